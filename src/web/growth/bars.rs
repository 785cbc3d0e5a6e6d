//! The rates of one agent as bars, one for each number of neighbours, which can be dragged or typed.

use crate::{
    model::{MAX_RATE, Rates},
    number::{figures, round},
    numerics::largest,
    web::{
        controls::{Number, alert, dynamic, segments},
        dom,
        state::{Field, derived},
        theme::Ink,
    },
};
use leptos::prelude::*;
use web_sys::{Element, PointerEvent};

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Birth,
    Death,
    /// Deaths for each attempted birth.
    Ratio,
}

#[derive(Clone, Copy)]
struct Bars {
    /// The rates and their γ_n.
    shown: Memo<Option<(Rates, Vec<f64>)>>,
    changed: Option<Callback<(Vec<f64>, Vec<f64>)>>,
    /// The height of a full bar, which stays put during a drag.
    frozen: RwSignal<Option<(Row, f64)>>,
    refusal: RwSignal<Option<String>>,
}

/// `changed` is given the birth and death rates after an edit. Without it the bars only show.
pub fn rate_bars(
    shown: Memo<Option<(Rates, Vec<f64>)>>,
    as_ratios: Field<bool>,
    changed: Option<Callback<(Vec<f64>, Vec<f64>)>>,
) -> AnyView {
    let bars = Bars { shown, changed, frozen: RwSignal::new(None), refusal: RwSignal::new(None) };
    let shape = move || (shown.with(|shown| shown.as_ref().map(|shown| shown.0.neighbours())), as_ratios.get());
    let table = move |(neighbours, as_ratios): (Option<usize>, bool)| {
        neighbours.map(|z| bars.table(z, if as_ratios { Row::Ratio } else { Row::Death })).into_any()
    };
    view! {
        <section class="panel rates wide">
            <header>
                <h2>"Rates of one agent"</h2>
                {changed.map(|_| view! { <span class="hint">"Drag a bar or type"</span> })}
                {segments("Show deaths as", as_ratios, vec![("Rate", false), ("Ratio", true)])}
            </header>
            {dynamic(shape, table)}
            {alert(move || bars.refusal.get())}
        </section>
    }
    .into_any()
}

impl Bars {
    fn values(self, row: Row) -> Vec<f64> {
        let of = |rates: &Rates| match row {
            Row::Birth => rates.birth().to_vec(),
            Row::Death => rates.death().to_vec(),
            Row::Ratio => rates.death_ratios().into_iter().map(|ratio| ratio.unwrap_or(f64::INFINITY)).collect(),
        };
        self.shown.with(|shown| shown.as_ref().map(|shown| of(&shown.0)).unwrap_or_default())
    }

    /// Births and deaths share a scale, so that they can be compared by eye.
    fn full_height(self, row: Row) -> f64 {
        let rows = if row == Row::Ratio { [row, row] } else { [Row::Birth, Row::Death] };
        let tallest = largest(rows.into_iter().flat_map(|row| self.values(row)).filter(|value| value.is_finite()));
        let frozen = self.frozen.get().filter(|frozen| rows.contains(&frozen.0));
        frozen.map_or(if tallest > 0.0 { 1.1 * tallest } else { 1.0 }, |frozen| frozen.1)
    }

    fn set(self, row: Row, n: usize, value: f64) {
        let [mut birth, mut death] = untrack(|| [Row::Birth, Row::Death].map(|row| self.values(row)));
        match row {
            Row::Birth => birth[n] = value,
            Row::Death => death[n] = value,
            Row::Ratio if birth[n] == 0.0 => {
                return self.refusal.set(Some(
                    "A ratio needs a birth rate to multiply. Raise that first, or show deaths as a rate.".into(),
                ));
            }
            Row::Ratio => death[n] = value * birth[n],
        }
        self.refusal.set(None);
        self.changed.into_iter().for_each(|changed| changed.run((birth.clone(), death.clone())));
    }

    fn table(self, neighbours: usize, deaths: Row) -> AnyView {
        let net = move |n: usize| {
            let text = move || self.shown.with(|shown| Some(figures(*shown.as_ref()?.1.get(n)?, 3)));
            view! { <td>{text}</td> }
        };
        let cells = |row: Row| {
            let (values, full) = (derived(move || self.values(row)), derived(move || self.full_height(row)));
            (0..=neighbours).map(|n| self.cell(row, n, neighbours, values, full)).collect_view()
        };
        let (word, letter) = if deaths == Row::Ratio { ("Deaths per birth ", "α") } else { ("Death ", "d") };
        view! {
            <div class="scroller" tabindex="0" role="group" aria-label="Rates by number of neighbours">
                <table>
                    <tr><th scope="row">"Neighbours "<i>"n"</i></th>{(0..=neighbours).map(|n| view! { <th scope="col">{n}</th> }).collect_view()}</tr>
                    <tr class="bars"><th scope="row">"Birth "<i>"p"<sub>"n"</sub></i></th>{cells(Row::Birth)}</tr>
                    <tr class="bars"><th scope="row">{word}<i>{letter}<sub>"n"</sub></i></th>{cells(deaths)}</tr>
                    <tr><th scope="row">"Net "<i>"γ"<sub>"n"</sub></i></th>{(0..=neighbours).map(net).collect_view()}</tr>
                </table>
            </div>
        }
        .into_any()
    }

    fn cell(self, row: Row, n: usize, neighbours: usize, values: Memo<Vec<f64>>, full: Memo<f64>) -> AnyView {
        let field = Field::new(
            move || values.with(|values| values.get(n).copied().unwrap_or(0.0)),
            move |value| self.set(row, n, value),
        );
        let drag = move |event: PointerEvent| {
            let track: Element = event_target(&event);
            if event.type_() == "pointerdown" && self.changed.is_some() {
                _ = track.set_pointer_capture(event.pointer_id());
                self.frozen.set(Some((row, full.get_untracked())));
            }
            if self.changed.is_some() && track.has_pointer_capture(event.pointer_id()) {
                let share = 1.0 - dom::position(&track, &event).1 / f64::from(track.client_height());
                field.set(round(share.max(0.0) * full.get_untracked(), 2));
            }
        };
        let name = match row {
            Row::Birth => "Birth rate",
            Row::Death => "Death rate",
            Row::Ratio => "Death ratio",
        };
        let number = match self.changed {
            Some(_) => Number::new(format!("{name} at n = {n}"), field, 0.0, MAX_RATE)
                .rounded(3)
                .refusing_in(self.refusal)
                .entry(),
            None => (move || figures(field.get(), 3)).into_any(),
        };
        view! {
            <td>
                <div class="track" class:draggable=self.changed.is_some() on:pointerdown=drag on:pointermove=drag on:lostpointercapture=move |_| self.frozen.set(None)>
                    <div
                        style:height=move || format!("{:.1}%", (100.0 * field.get() / full.get()).min(100.0))
                        style:background=Ink::neighbours(n, neighbours).css()
                    ></div>
                </div>
                {number}
            </td>
        }
        .into_any()
    }
}
