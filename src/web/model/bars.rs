//! The rates of one agent as bars, one for each number of neighbours, which can be dragged or typed.
//! Throughout, `n` is the number of occupied neighbours, as in the papers, and `neighbours` is the most it can be.

use crate::{
    maths::{
        max_abs,
        number::{round, short},
    },
    model::{MAX_RATE, Rates},
    web::{
        controls::{Number, alert, panel, segments},
        prelude::*,
    },
};
use web_sys::{Element, Event, PointerEvent};

/// Is given the birth and death rates after an edit.
pub type Edit = Rc<dyn Fn(Vec<f64>, Vec<f64>)>;

/// With more neighbours than this there is no room for a number under each bar.
const MOST_COLUMNS: usize = 6;
/// Under thin bars, n is marked in steps of this.
const SCALE_STEP: usize = 6;
/// A bar's track holds this many times the tallest bar.
const HEADROOM: f64 = 1.1;

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Birth,
    Death,
    /// Deaths for each attempted birth.
    Ratio,
}

impl Row {
    fn heading(self) -> &'static str {
        match self {
            Self::Birth => "Birth ",
            Self::Death => "Death ",
            Self::Ratio => "Deaths per birth ",
        }
    }

    /// Its letter in the papers.
    fn symbol(self) -> &'static str {
        match self {
            Self::Birth => "p",
            Self::Death => "d",
            Self::Ratio => "α",
        }
    }

    /// What one of its numbers is called.
    fn quantity(self) -> &'static str {
        match self {
            Self::Birth => "Birth rate",
            Self::Death => "Death rate",
            Self::Ratio => "Death ratio",
        }
    }

    fn values(self, rates: &Rates) -> Vec<f64> {
        match self {
            Self::Birth => rates.birth().to_vec(),
            Self::Death => rates.death().to_vec(),
            Self::Ratio => rates
                .death_ratios()
                .into_iter()
                .map(|ratio| ratio.unwrap_or(f64::INFINITY))
                .collect(),
        }
    }

    /// The rows that are drawn to this one's scale. Births and deaths share one, so that they can be compared by eye.
    fn on_same_scale(self) -> &'static [Self] {
        match self {
            Self::Birth | Self::Death => &[Self::Birth, Self::Death],
            Self::Ratio => &[Self::Ratio],
        }
    }
}

/// What decides the panel's elements. It is built anew when this changes, and not when a rate does.
#[derive(Clone, Copy, PartialEq)]
struct Layout {
    neighbours: usize,
    deaths: Row,
}

/// A bar is being dragged. Its scale stays put meanwhile, or it would move under the pointer.
#[derive(Clone, Copy, PartialEq)]
struct Drag {
    row: Row,
    full_height: f64,
}

#[derive(Clone, Copy)]
struct Bars {
    shown: Memo<Option<Rates>>,
    edit: Option<Signal<Edit>>,
    /// A rate that the scale must hold, though no bar is so tall just now.
    room_for: Option<Memo<Option<f64>>>,
    drag: Signal<Option<Drag>>,
    /// Why the last edit was not taken.
    refusal: Signal<Option<String>>,
}

/// Without an `edit`, the bars only show.
pub fn rate_bars(shown: Memo<Option<Rates>>, as_ratios: Field<bool>, edit: Option<Edit>) -> View {
    let hint = match edit {
        Some(_) => el("span.hint").text("Drag a bar or type"),
        None => nothing(),
    };
    panel_of_bars(shown, as_ratios, edit, None, hint)
}

/// For rates that change with time. The scale has `room_for` the largest, or the bars would not be seen to move.
pub fn moving_rate_bars(
    shown: Memo<Option<Rates>>,
    as_ratios: Field<bool>,
    room_for: Memo<Option<f64>>,
    hint: View,
) -> View {
    panel_of_bars(shown, as_ratios, None, Some(room_for), hint)
}

fn panel_of_bars(
    shown: Memo<Option<Rates>>,
    as_ratios: Field<bool>,
    edit: Option<Edit>,
    room_for: Option<Memo<Option<f64>>>,
    hint: View,
) -> View {
    let bars = Bars {
        shown,
        edit: edit.map(Signal::new),
        room_for,
        drag: Signal::new(None),
        refusal: Signal::new(None),
    };
    let choices = [("Rate", false), ("Ratio", true)];
    let tools = vec![hint, segments("Show deaths as", as_ratios, &choices)];
    panel("rates.wide", "Rates of one agent", tools)
        .child(dynamic(
            move || bars.layout(as_ratios),
            move |layout| match layout {
                Some(layout) if layout.neighbours > MOST_COLUMNS => bars.strips(layout),
                Some(layout) => bars.table(layout),
                None => nothing(),
            },
        ))
        .child(alert(move || bars.refusal.get()))
}

/// Reading and changing the rates.
impl Bars {
    fn layout(self, as_ratios: Field<bool>) -> Option<Layout> {
        let neighbours = self
            .shown
            .with(|shown| shown.as_ref().map(Rates::neighbours))?;
        let deaths = if as_ratios.get() {
            Row::Ratio
        } else {
            Row::Death
        };
        Some(Layout { neighbours, deaths })
    }

    fn values(self, row: Row) -> Vec<f64> {
        self.shown.with(|shown| match shown {
            Some(rates) => row.values(rates),
            None => Vec::new(),
        })
    }

    /// The value of a bar that fills its track.
    fn full_height(self, row: Row) -> f64 {
        let rows = row.on_same_scale();
        let values = rows.iter().flat_map(|&row| self.values(row));
        let room = self
            .room_for
            .filter(|_| row != Row::Ratio)
            .and_then(|room| room.get());
        let tallest = max_abs(values.filter(|value| value.is_finite()).chain(room));
        match self.drag.get() {
            Some(drag) if rows.contains(&drag.row) => drag.full_height,
            _ if tallest > 0.0 => HEADROOM * tallest,
            _ => 1.0,
        }
    }

    fn field(self, row: Row, n: usize, values: Memo<Vec<f64>>) -> Field<f64> {
        Field::new(
            move || values.with(|values| values.get(n).copied().unwrap_or(0.0)),
            move |value| self.set(row, n, value),
        )
    }

    fn set(self, row: Row, n: usize, value: f64) {
        let mut birth = self.values(Row::Birth);
        let mut death = self.values(Row::Death);
        match row {
            Row::Birth => birth[n] = value,
            Row::Death => death[n] = value,
            Row::Ratio if birth[n] == 0.0 => {
                let advice = "A ratio needs a birth rate to multiply. \
                              Raise that first, or show deaths as a rate.";
                self.refusal.set(Some(advice.into()));
                return;
            }
            Row::Ratio => death[n] = value * birth[n],
        }
        self.refusal.set(None);
        if let Some(edit) = self.edit {
            edit.peek()(birth, death);
        }
    }
}

/// For few neighbours: a table, with a column for each n.
impl Bars {
    fn table(self, Layout { neighbours, deaths }: Layout) -> View {
        let counts = (0..=neighbours).map(|n| el("th").attr("scope", "col").text(&n.to_string()));
        let table = el("table").children([
            el("tr")
                .child(row_heading("Neighbours\u{a0}", el("i").text("n")))
                .children(counts),
            self.bar_row(Row::Birth, neighbours),
            self.bar_row(deaths, neighbours),
            self.computed_row(
                row_heading("Net growth", nothing()),
                "Births that find room, less deaths",
                |rates| rates.per_capita_rate().coefficients().to_vec(),
                neighbours,
            ),
            self.computed_row(
                row_heading("Paper's ", subscripted("γ")),
                "Net growth over the share of free neighbours; with none free, the death rate",
                Rates::gamma,
                neighbours,
            ),
        ]);
        el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "Rates by number of neighbours")
            .child(table)
    }

    fn bar_row(self, row: Row, neighbours: usize) -> View {
        let values = derived(move || self.values(row));
        let full_height = derived(move || self.full_height(row));
        let cells = (0..=neighbours).map(|n| {
            let field = self.field(row, n, values);
            el("td")
                .child(self.bar(row, field, Ink::neighbours(n, neighbours), full_height))
                .child(self.number(row, n, field))
        });
        el("tr.bars")
            .child(row_heading(row.heading(), subscripted(row.symbol())))
            .children(cells)
    }

    /// Numbers that follow from the rates, and cannot be edited.
    fn computed_row(
        self,
        heading: View,
        meaning: &str,
        compute: fn(&Rates) -> Vec<f64>,
        neighbours: usize,
    ) -> View {
        let values = derived(move || {
            let values = self.shown.with(|shown| shown.as_ref().map(compute));
            values.unwrap_or_default()
        });
        let cells = (0..=neighbours).map(|n: usize| {
            el("td").live_text(move || {
                let value = values.with(|values| values.get(n).copied());
                value.map(short).unwrap_or_default()
            })
        });
        el("tr")
            .attr("title", meaning)
            .child(heading)
            .children(cells)
    }
}

fn row_heading(text: &str, symbol: View) -> View {
    el("th").attr("scope", "row").text(text).child(symbol)
}

fn subscripted(letter: &str) -> View {
    el("i").text(letter).child(el("sub").text("n"))
}

/// For many neighbours: strips of thin bars, with numbers for the n that was touched last.
impl Bars {
    fn strips(self, Layout { neighbours, deaths }: Layout) -> View {
        let chosen = Field::local(0.0);
        let chooser = Number::new("Neighbours n", chosen, 0.0, neighbours as f64)
            .whole()
            .refusing_in(self.refusal);
        let marks = (0..=neighbours)
            .step_by(SCALE_STEP)
            .map(|n| el("span").text(&n.to_string()));
        let numbers_at = move |n: f64| {
            all([
                self.labelled_number(Row::Birth, n as usize),
                self.labelled_number(deaths, n as usize),
            ])
        };
        el("div.strips")
            .role("group", "Rates by number of neighbours")
            .children([
                self.strip(Row::Birth, neighbours, chosen),
                self.strip(deaths, neighbours, chosen),
                el("span").text("n"),
                el("div.scale").children(marks),
                el("div.row")
                    .child(el("label").text("At n = ").child(chooser.entry()))
                    .child(dynamic(move || chosen.get(), numbers_at)),
            ])
    }

    fn strip(self, row: Row, neighbours: usize, chosen: Field<f64>) -> View {
        let values = derived(move || self.values(row));
        let full_height = derived(move || self.full_height(row));
        let bars = (0..=neighbours).map(|n| {
            let field = self.field(row, n, values);
            self.bar(row, field, Ink::neighbours(n, neighbours), full_height)
                .class("chosen", move || chosen.get() == n as f64)
                .on("pointerdown", move |_: Event| chosen.set(n as f64))
        });
        all([
            el("span").text(row.heading()),
            el("div.strip").children(bars),
        ])
    }

    fn labelled_number(self, row: Row, n: usize) -> View {
        let field = self.field(row, n, derived(move || self.values(row)));
        el("label")
            .text(row.heading())
            .child(self.number(row, n, field))
    }
}

/// One rate, as a number and as a bar.
impl Bars {
    fn number(self, row: Row, n: usize, field: Field<f64>) -> View {
        if self.edit.is_none() {
            return el("p").live_text(move || short(field.get()));
        }
        let label = format!("{} at n = {n}", row.quantity());
        Number::new(&label, field, 0.0, MAX_RATE)
            .rounded(3)
            .refusing_in(self.refusal)
            .entry()
    }

    fn bar(self, row: Row, field: Field<f64>, ink: Ink, full_height: Memo<f64>) -> View {
        let filling = el("div")
            .style("height", move || {
                let percent = 100.0 * field.get() / full_height.get();
                format!("{:.1}%", percent.min(100.0))
            })
            .style("background", move || ink.css());
        if self.edit.is_none() {
            return el("div.track").child(filling);
        }
        let follow =
            move |event: PointerEvent| self.follow_pointer(&event, row, field, full_height);
        el("div.track.draggable")
            .child(filling)
            .on("pointerdown", follow)
            .on("pointermove", follow)
            .on("lostpointercapture", move |_: Event| self.drag.set(None))
    }

    fn follow_pointer(
        self,
        event: &PointerEvent,
        row: Row,
        field: Field<f64>,
        full_height: Memo<f64>,
    ) {
        if !dom::is_dragging(event) {
            return;
        }
        self.drag.set(Some(Drag {
            row,
            full_height: full_height.peek(),
        }));
        let (_, from_top) = dom::position(event);
        let track_height = f64::from(dom::listener_of::<Element>(event).client_height());
        let share = 1.0 - from_top / track_height;
        field.set(round(share.max(0.0) * full_height.peek(), 2));
    }
}
