//! The regime map over (α, R/r), and the marker that shows the present rule on it.
//! Dragging the marker sets α and R. The map itself comes from `analysis/switch/map.rs`.

use super::snap::snapped;
use crate::{
    analysis::switch::{EdgeStretch, Landmark, RegimeMap, Region, Switch},
    app::job::switch::MapRegimes,
    maths::{Interval, number::short},
    model::Regime,
    web::{
        chart::{Axis, Chart, Dot, Figure, Gesture, Layer, Point},
        prelude::*,
        workers::{Answer, query},
    },
    words,
};

/// The line α = 1 is drawn as a band out to here, so that it can be seen and hit.
const BAND_END: f64 = 1.14;
const BAND_MIDDLE: f64 = 0.5 + 0.5 * BAND_END;
/// An α this near to 1 is drawn in the band.
const ROUNDING: f64 = 1e-9;
/// The share of its height that the map grows by, for a marker that lies off it.
const MARGIN: f64 = 0.13;

#[derive(Clone, Copy)]
struct MapChart {
    rule: Field<Switch>,
    /// That of the present rule.
    regime: Memo<Option<Regime>>,
    map: Answer<RegimeMap>,
}

/// `regime` is that of the present rule.
pub fn chart(rule: Field<Switch>, regime: Memo<Option<Regime>>) -> Chart {
    let map = query(move || {
        Some(rule.with(|rule| MapRegimes {
            beta: rule.crowded_ratio,
            threshold: rule.threshold,
        }))
    });
    let chart = MapChart { rule, regime, map };
    Chart::new("Regime map", move || chart.figure())
        .draggable(move || chart.handle(), move |gesture| chart.drag(&gesture))
        .captioned(move || chart.caption())
}

impl MapChart {
    /// The present rule's α and R/r.
    fn marker(self) -> Point {
        self.rule
            .with(|rule| (rule.sparse_ratio, rule.crowded_birth / rule.sparse_birth))
    }

    /// Keys start from the band's inner edge, so that one press leaves it.
    fn handle(self) -> Option<Point> {
        let map = self.map.get()?;
        Some(within_range(&map, self.marker()))
    }

    fn drag(self, gesture: &Gesture) {
        let Some(map) = self.map.peek() else { return };
        let beta = self.rule.peek().crowded_ratio;
        let (alpha, ratio) = within_range(&map, snapped(&map, beta, self.marker(), gesture));
        self.rule.update(|rule| {
            // No R gives a finite R/r while r is zero.
            let has_sparse_births = rule.sparse_birth > 0.0;
            if !has_sparse_births {
                rule.sparse_birth = 1.0;
            }
            rule.sparse_ratio = alpha;
            rule.crowded_birth = ratio * rule.sparse_birth;
        });
    }

    fn caption(self) -> Option<String> {
        let Interval { low, high } = self.map.get()?.range;
        let (_, ratio) = self.marker();
        let caption = if (low..=high).contains(&ratio) {
            "Drag the marker. It snaps to the curves and the special points."
        } else {
            "This R/r lies off the map, so the marker waits in the margin."
        };
        Some(caption.into())
    }

    fn figure(self) -> Option<Figure> {
        let map = self.map.get()?;
        let rule = self.rule.get();
        let (alpha, ratio) = self.marker();
        let regime = self.regime.get();

        let mut figure = empty_figure(&map, &rule);
        draw_regions(&mut figure, &map);
        draw_band(&mut figure, &map);
        draw_borders(&mut figure, &map, rule.crowded_ratio);
        let height = if (map.range.low..=map.range.high).contains(&ratio) {
            ratio
        } else {
            draw_margin(&mut figure, &rule, (alpha, ratio), regime)
        };
        let marker = Layer::dots([drawn((alpha, height))], Dot::Target, Ink::Accent);
        figure.add(marker.named("This rule"));
        Some(figure)
    }
}

fn within_range(map: &RegimeMap, (alpha, ratio): Point) -> Point {
    (alpha, map.range.clamp(ratio))
}

fn point(landmark: Landmark) -> Point {
    (landmark.alpha, landmark.ratio)
}

/// Everything on the line α = 1 is drawn in the middle of its band.
fn drawn((alpha, ratio): Point) -> Point {
    if alpha >= 1.0 - ROUNDING {
        (BAND_MIDDLE, ratio)
    } else {
        (alpha, ratio)
    }
}

/// Short enough to be written inside a region.
fn label(regime: Regime) -> &'static str {
    match regime {
        Regime::Hyper => "Hyper-Allee",
        Regime::Reverse => "Reverse Allee",
        Regime::Strong => "Strong Allee",
        Regime::Extinction => "Extinction",
        Regime::Weak => "Weak Allee",
        other => words::growth::regime_name(other),
    }
}

fn ink(regime: Regime) -> Ink {
    match regime {
        Regime::Hyper => Ink::Series(3),
        Regime::Reverse => Ink::Series(4),
        Regime::Strong => Ink::Series(1),
        Regime::Extinction => Ink::Muted,
        _ => Ink::Series(2),
    }
}

fn empty_figure(map: &RegimeMap, rule: &Switch) -> Figure {
    let Interval { low, high } = map.range;
    let x = Axis::new(
        "Sparse death ratio α (the band at the right is α = 1)",
        0.0,
        BAND_END,
    );
    let y = Axis::log("Crowded over sparse birth rate, R/r", low, high);
    let summary = format!(
        "For β = {} and M = {}. {} {}",
        short(rule.crowded_ratio),
        rule.threshold,
        words::switch::triple_point(map.triple_point),
        words::switch::junction_point(map.junction_point)
    );
    Figure::new(
        x.ticked_within(0.0, 1.0),
        y.ticked_within(low, high),
        summary,
    )
}

/// The regimes for α below 1: weak growth everywhere, and then the one other region over it.
fn draw_regions(figure: &mut Figure, map: &RegimeMap) {
    let Interval { low, high } = map.range;
    figure.add(Layer::rectangle((0.0, low), (1.0, high), ink(Regime::Weak)).faded(0.13));
    let top_left = (0.08, figure.y.value(0.88));
    figure.add(Layer::text(top_left, label(Regime::Weak), Ink::Text));

    let Some(Region { regime, outline }) = &map.region else {
        return;
    };
    // The first layer blanks out the weak region's tint.
    figure.add(Layer::area(outline.iter().copied(), Ink::Surface).faded(1.0));
    figure.add(Layer::area(outline.iter().copied(), ink(*regime)).faded(0.24));

    // The label goes a little above the junction point, midway between the region's left border and the band.
    let height = match map.junction_point {
        Some(junction) => 1.4 * junction.ratio,
        None => figure.y.value(0.55),
    };
    let left = match map.positive.iter().find(|&&(_, ratio)| ratio < height) {
        Some(&(alpha, _)) => alpha,
        // Where the reverse Allee region begins.
        None => 1.0 / 6.0,
    };
    let middle = (0.5 + 0.5 * left).min(0.89);
    figure.add(Layer::text((middle, height), label(*regime), Ink::Text));
}

/// The regimes on the line α = 1.
fn draw_band(figure: &mut Figure, map: &RegimeMap) {
    for &EdgeStretch { regime, from, to } in &map.edge {
        figure.add(Layer::rectangle((1.0, from), (BAND_END, to), ink(regime)).faded(0.3));
        let middle = (BAND_MIDDLE, (from * to).sqrt());
        figure.add(Layer::text(middle, label(regime), Ink::Text).turned());
    }
    let Interval { low, high } = map.range;
    figure.add(Layer::line([(1.0, low), (1.0, high)], Ink::Muted).sized(1.0));
}

/// The two branches of the tangential manifold, and the special points.
fn draw_borders(figure: &mut Figure, map: &RegimeMap, beta: f64) {
    let triple = map.triple_point.map(point);
    let junction = map.junction_point.map(point).map(drawn);
    let logistic = drawn((beta, 1.0));
    let positive = map.positive.iter().copied();
    let negative = map.negative.iter().copied().chain(junction);
    figure.add(Layer::line(positive, Ink::Text).labelled("Positive tangent"));
    figure.add(Layer::dashed(negative, Ink::Text).labelled("Negative tangent"));
    figure.add(
        Layer::dots(triple, Dot::Diamond, Ink::Series(3))
            .sized(5.5)
            .labelled("Triple point"),
    );
    figure.add(
        Layer::dots(junction, Dot::Half, Ink::Series(1))
            .sized(6.5)
            .labelled("Junction point"),
    );
    figure.add(Layer::dots([logistic], Dot::Filled, ink(Regime::Weak)).labelled("Logistic"));
}

/// Adds a margin for a marker whose R/r is not on the map, and gives the height of its middle.
fn draw_margin(
    figure: &mut Figure,
    rule: &Switch,
    (alpha, ratio): Point,
    regime: Option<Regime>,
) -> f64 {
    let is_above = ratio > figure.y.high;
    let beyond_map = |share: f64| figure.y.value(if is_above { 1.0 + share } else { -share });
    let inner = beyond_map(0.0);
    let middle = beyond_map(0.5 * MARGIN);
    let outer = beyond_map(MARGIN);
    figure.y.low = figure.y.low.min(outer);
    figure.y.high = figure.y.high.max(outer);

    let tint = regime.map_or(Ink::Grid, ink);
    figure.add(Layer::rectangle((0.0, inner), (BAND_END, outer), Ink::Surface).faded(1.0));
    figure.add(Layer::rectangle((0.0, inner), (BAND_END, outer), tint));
    figure.add(Layer::line([(0.0, inner), (BAND_END, inner)], Ink::Muted).sized(1.0));

    let place = if rule.sparse_birth == 0.0 {
        "r = 0".into()
    } else if rule.crowded_birth == 0.0 {
        "R = 0".into()
    } else {
        format!("R/r = {}", short(ratio))
    };
    let text = format!("{place}: {}", regime.map_or("", label));
    let away_from_marker = if alpha > 0.55 { 0.0 } else { BAND_END };
    figure.add(Layer::text((away_from_marker, middle), &text, Ink::Text));
    figure.summary += &format!(" The marker is off the map, at {text}.");
    middle
}
