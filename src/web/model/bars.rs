//! The rates of one agent as bars, one for each number of neighbours, which can be dragged or typed.

use crate::{
    maths::{
        largest,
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

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Birth,
    Death,
    /// Deaths for each attempted birth.
    Ratio,
}

impl Row {
    /// The row's heading, its symbol, and what one of its numbers is called.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Birth => ["Birth ", "p", "Birth rate"],
            Self::Death => ["Death ", "d", "Death rate"],
            Self::Ratio => ["Deaths per birth ", "α", "Death ratio"],
        }
    }
}

#[derive(Clone, Copy)]
struct Bars {
    shown: Memo<Option<Rates>>,
    edit: Option<Signal<Edit>>,
    /// The height of a full bar, which stays put during a drag.
    frozen: Signal<Option<(Row, f64)>>,
    refusal: Signal<Option<String>>,
}

/// Without an `edit`, the bars only show.
pub fn rate_bars(shown: Memo<Option<Rates>>, as_ratios: Field<bool>, edit: Option<Edit>) -> View {
    let bars = Bars {
        shown,
        edit: edit.map(Signal::new),
        frozen: Signal::new(None),
        refusal: Signal::new(None),
    };
    let shape = move || {
        shown.with(|shown| {
            Some((
                shown.as_ref()?.neighbours(),
                if as_ratios.get() {
                    Row::Ratio
                } else {
                    Row::Death
                },
            ))
        })
    };
    let tools = vec![
        all(bars
            .edit
            .map(|_| el("span.hint").text("Drag a bar or type"))),
        segments(
            "Show deaths as",
            as_ratios,
            &[("Rate", false), ("Ratio", true)],
        ),
    ];
    panel("rates.wide", "Rates of one agent", tools)
        .child(dynamic(shape, move |shape| {
            let view = |(neighbours, deaths)| {
                if neighbours > MOST_COLUMNS {
                    bars.strips(neighbours, deaths)
                } else {
                    bars.table(neighbours, deaths)
                }
            };
            all(shape.map(view))
        }))
        .child(alert(move || bars.refusal.get()))
}

impl Bars {
    fn values(self, row: Row) -> Vec<f64> {
        let of = |rates: &Rates| match row {
            Row::Birth => rates.birth().to_vec(),
            Row::Death => rates.death().to_vec(),
            Row::Ratio => rates
                .death_ratios()
                .into_iter()
                .map(|ratio| ratio.unwrap_or(f64::INFINITY))
                .collect(),
        };
        self.shown
            .with(|shown| shown.as_ref().map(of).unwrap_or_default())
    }

    /// Births and deaths share a scale, so that they can be compared by eye.
    fn full_height(self, row: Row) -> f64 {
        let rows = if row == Row::Ratio {
            [row, row]
        } else {
            [Row::Birth, Row::Death]
        };
        let tallest = largest(
            rows.into_iter()
                .flat_map(|row| self.values(row))
                .filter(|value| value.is_finite()),
        );
        let frozen = self.frozen.get().filter(|frozen| rows.contains(&frozen.0));
        frozen.map_or(if tallest > 0.0 { 1.1 * tallest } else { 1.0 }, |frozen| {
            frozen.1
        })
    }

    fn set(self, row: Row, n: usize, value: f64) {
        let [mut birth, mut death] = [Row::Birth, Row::Death].map(|row| self.values(row));
        match row {
            Row::Birth => birth[n] = value,
            Row::Death => death[n] = value,
            Row::Ratio if birth[n] == 0.0 => {
                let advice = "A ratio needs a birth rate to multiply. Raise that first, or show deaths as a rate.";
                return self.refusal.set(Some(advice.into()));
            }
            Row::Ratio => death[n] = value * birth[n],
        }
        self.refusal.set(None);
        if let Some(edit) = self.edit {
            edit.peek()(birth, death);
        }
    }

    fn table(self, neighbours: usize, deaths: Row) -> View {
        let heading =
            |words: &str, symbol: View| el("th").attr("scope", "row").text(words).child(symbol);
        let indexed = |letter: &str| el("i").text(letter).child(el("sub").text("n"));
        let bars = |row: Row| {
            let (values, full) = (
                derived(move || self.values(row)),
                derived(move || self.full_height(row)),
            );
            let cells = (0..=neighbours).map(|n| self.cell(row, n, neighbours, values, full));
            el("tr.bars")
                .child(heading(row.names()[0], indexed(row.names()[1])))
                .children(cells)
        };
        let worked_out = |of: fn(&Rates) -> Vec<f64>, heading: View, meaning: &str| {
            let values = derived(move || {
                self.shown
                    .with(|shown| shown.as_ref().map(of))
                    .unwrap_or_default()
            });
            let text = move |n: usize| {
                values
                    .with(|values| values.get(n).copied().map(short))
                    .unwrap_or_default()
            };
            let cells = (0..=neighbours).map(|n: usize| el("td").live_text(move || text(n)));
            el("tr")
                .attr("title", meaning)
                .child(heading)
                .children(cells)
        };
        let counts = (0..=neighbours).map(|n| el("th").attr("scope", "col").text(&n.to_string()));
        let table = el("table").children([
            el("tr")
                .child(heading("Neighbours\u{a0}", el("i").text("n")))
                .children(counts),
            bars(Row::Birth),
            bars(deaths),
            worked_out(
                |rates| rates.per_capita_rate().coefficients().to_vec(),
                heading("Net growth", nothing()),
                "Births that find room, less deaths",
            ),
            worked_out(
                Rates::gamma,
                heading("Paper's ", indexed("γ")),
                "Net growth over the share of free neighbours; with none free, the death rate",
            ),
        ]);
        el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "Rates by number of neighbours")
            .child(table)
    }

    /// Thin bars, with numbers for the one that was touched last.
    fn strips(self, neighbours: usize, deaths: Row) -> View {
        let chosen = Field::local(0.0);
        let strip = |row: Row| {
            let (values, full) = (
                derived(move || self.values(row)),
                derived(move || self.full_height(row)),
            );
            let bar = |n: usize| {
                self.track(
                    row,
                    self.field(row, n, values),
                    Ink::neighbours(n, neighbours),
                    full,
                )
                .class("chosen", move || chosen.get() == n as f64)
                .on("pointerdown", move |_: Event| chosen.set(n as f64))
            };
            all([
                el("span").text(row.names()[0]),
                el("div.strip").children((0..=neighbours).map(bar)),
            ])
        };
        let numbers = move |n: f64| {
            let number = |row: Row| {
                let field = self.field(row, n as usize, derived(move || self.values(row)));
                el("label")
                    .text(row.names()[0])
                    .child(self.number(row, n as usize, field))
            };
            all([Row::Birth, deaths].map(number))
        };
        let which = Number::new("Neighbours n", chosen, 0.0, neighbours as f64)
            .whole()
            .refusing_in(self.refusal);
        el("div.strips")
            .role("group", "Rates by number of neighbours")
            .children([
                strip(Row::Birth),
                strip(deaths),
                el("span").text("n"),
                el("div.scale").children(
                    (0..=neighbours)
                        .step_by(6)
                        .map(|n| el("span").text(&n.to_string())),
                ),
                el("div.row")
                    .child(el("label").text("At n = ").child(which.entry()))
                    .child(dynamic(move || chosen.get(), numbers)),
            ])
    }

    fn field(self, row: Row, n: usize, values: Memo<Vec<f64>>) -> Field<f64> {
        Field::new(
            move || values.with(|all| all.get(n).copied().unwrap_or(0.0)),
            move |value| self.set(row, n, value),
        )
    }

    fn cell(
        self,
        row: Row,
        n: usize,
        neighbours: usize,
        values: Memo<Vec<f64>>,
        full: Memo<f64>,
    ) -> View {
        let field = self.field(row, n, values);
        el("td")
            .child(self.track(row, field, Ink::neighbours(n, neighbours), full))
            .child(self.number(row, n, field))
    }

    fn number(self, row: Row, n: usize, field: Field<f64>) -> View {
        if self.edit.is_none() {
            return el("p").live_text(move || short(field.get()));
        }
        let number = Number::new(
            &format!("{} at n = {n}", row.names()[2]),
            field,
            0.0,
            MAX_RATE,
        )
        .rounded(3);
        number.refusing_in(self.refusal).entry()
    }

    fn track(self, row: Row, field: Field<f64>, ink: Ink, full: Memo<f64>) -> View {
        let bar = el("div")
            .style("height", move || {
                format!("{:.1}%", (100.0 * field.get() / full.get()).min(100.0))
            })
            .style("background", move || ink.css());
        if self.edit.is_none() {
            return el("div.track").child(bar);
        }
        let drag = move |event: PointerEvent| {
            if dom::is_dragging(&event) {
                self.frozen.set(Some((row, full.peek())));
                let share = 1.0
                    - dom::position(&event).1
                        / f64::from(dom::listener_of::<Element>(&event).client_height());
                field.set(round(share.max(0.0) * full.peek(), 2));
            }
        };
        el("div.track.draggable")
            .child(bar)
            .on("pointerdown", drag)
            .on("pointermove", drag)
            .on("lostpointercapture", move |_: Event| self.frozen.set(None))
    }
}
