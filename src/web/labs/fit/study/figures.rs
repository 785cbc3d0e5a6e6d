//! A study's data, with the curve that was fitted to them and its band.

use crate::{
    analysis::study::{BandPoint, Landmark, Share},
    app::job::fit::{FitStudy, FittedStudy, StudiedGroup},
    data::study::{Observation, Study, StudyKind},
    maths::{
        Interval,
        number::{percent, short},
    },
    web::{
        chart::{Axis, Dot, Figure, Layer, Point},
        model::figures::add_shares,
        theme::Ink,
    },
    words,
};

/// A logarithmic axis reaches this factor beyond the sizes, and a plain one this factor above them.
const LOG_MARGIN: f64 = 1.4;
const MARGIN: f64 = 1.04;
/// Rates whose sizes span this factor are drawn on a logarithmic axis.
const WIDE_SPAN: f64 = 200.0;
/// With more rows than this, their dots are smaller.
const MANY_ROWS: usize = 80;
const DATA: Ink = Ink::Text;

/// What is drawn of each outcome.
#[derive(Clone, Copy, PartialEq)]
pub enum Drawn {
    Whole,
    PerSpawner,
}

impl Drawn {
    fn point(self, size: f64, outcome: f64) -> Point {
        match self {
            Self::Whole => (size, outcome),
            Self::PerSpawner => (size, outcome / size),
        }
    }
}

/// The rows alone. `shares` stand in for them if there are any. Those that are not `kept` are drawn open.
pub fn data(
    study: &Study,
    rows: &[Observation],
    shares: &[Share],
    drawn: Drawn,
    kept: &dyn Fn(f64) -> bool,
) -> Figure {
    let points: Vec<Point> = rows
        .iter()
        .map(|row| drawn.point(row.size, row.outcome))
        .collect();
    let y = match drawn {
        Drawn::Whole if !shares.is_empty() => {
            Axis::new(words::study::outcome_title(study), -0.04, 1.04)
        }
        Drawn::Whole => Axis::framing(
            words::study::outcome_title(study),
            points.iter().map(|&(_, y)| y),
        ),
        Drawn::PerSpawner => Axis::framing("Recruits per spawner", points.iter().map(|&(_, y)| y)),
    };
    let sizes = Interval::around(rows.iter().map(|row| row.size));
    let summary = format!("Sizes from {} to {}.", short(sizes.low), short(sizes.high));
    let mut figure = Figure::new(size_axis(study, sizes), y, summary);
    if shares.is_empty() {
        let radius = if rows.len() > MANY_ROWS { 2.2 } else { 3.5 };
        let (fitted, left_out): (Vec<Point>, Vec<Point>) =
            points.iter().partition(|&&(size, _)| kept(size));
        figure.add(
            Layer::dots(fitted, Dot::Filled, DATA)
                .sized(radius)
                .faded(0.75)
                .named("Data"),
        );
        figure.add(
            Layer::dots(left_out, Dot::Open, Ink::Muted)
                .sized(radius)
                .labelled("Left out"),
        );
    } else {
        let (fitted, left_out): (Vec<Share>, Vec<Share>) =
            shares.iter().partition(|share| kept(share.size));
        add_shares(&mut figure, &fitted, DATA);
        let left_out = left_out
            .iter()
            .map(|share| (share.size, share.successes / share.trials));
        figure.add(Layer::dots(left_out, Dot::Open, Ink::Muted).labelled("Left out"));
    }
    figure
}

fn size_axis(study: &Study, sizes: Interval) -> Axis {
    let title = words::study::size_title(study);
    let is_wide =
        study.kind == StudyKind::Rates && sizes.low > 0.0 && sizes.high >= WIDE_SPAN * sizes.low;
    if study.kind == StudyKind::Founders || is_wide {
        Axis::log(title, sizes.low / LOG_MARGIN, sizes.high * LOG_MARGIN)
    } else {
        Axis::new(title, 0.0, sizes.high * MARGIN)
    }
}

/// For groups side by side. Stocks have none, since each has its own size.
pub fn shared_axis(study: &Study) -> Option<Axis> {
    let sizes = Interval::around(study.rows().map(|row| row.size));
    (study.kind != StudyKind::Recruits).then(|| size_axis(study, sizes))
}

/// The group in this `place`.
pub fn fitted(fitted: &FittedStudy, place: usize, drawn: Drawn) -> Option<Figure> {
    let asked = &fitted.asked;
    let group = fitted.groups.get(place)?;
    let rows = &asked.study.groups.get(place)?.rows;
    let mut figure = data(&asked.study, rows, &group.shares, drawn, &|size| {
        asked.keeps(size)
    });
    let dots = std::mem::take(&mut figure.layers);
    add_guides(&mut figure, asked, group);
    add_curves(&mut figure, asked.study.kind, group, drawn);
    figure.layers.extend(dots);
    figure.summary = format!("{} {}.", figure.summary, group.verdict.headline);
    Some(figure)
}

fn add_guides(figure: &mut Figure, asked: &FitStudy, group: &StudiedGroup) {
    let finding = &group.finding;
    if finding.kind == StudyKind::Recruits && !group.fits.is_empty() {
        let unseen = Layer::rectangle(
            (0.0, figure.y.low),
            (finding.range.low, figure.y.high),
            Ink::Muted,
        );
        figure.add(unseen.labelled(format!("Below {} of the largest", percent(finding.depth()))));
    }
    if let Some(level) = asked
        .study
        .rate
        .break_even()
        .filter(|_| finding.kind == StudyKind::Rates)
    {
        figure.add(figure.level(level, Ink::Muted));
    }
    if let Some(threshold) = finding.threshold() {
        figure.add(
            figure
                .upright(threshold, Ink::Series(3))
                .labelled("Threshold"),
        );
    }
    if let Some(peak) = finding.landmark(Landmark::Peak).and_then(|peak| peak.value)
        && finding.kind == StudyKind::Rates
    {
        figure.add(figure.upright(peak, Ink::Series(2)).labelled("Peak"));
    }
}

fn add_curves(figure: &mut Figure, kind: StudyKind, group: &StudiedGroup, drawn: Drawn) {
    let Some(model) = group.shown else { return };
    let points = &group.picture.points;
    let band = points.iter().map(
        |&BandPoint {
             size, low, high, ..
         }| {
            let (_, low) = drawn.point(size, low);
            let (_, high) = drawn.point(size, high);
            (size, low, high)
        },
    );
    figure.add(Layer::band(band, Ink::Accent).labelled("95% band"));
    let plain = points
        .iter()
        .filter_map(|point| Some(drawn.point(point.size, point.plain?)));
    let name = match kind {
        StudyKind::Founders => "Independent founders",
        _ => "No Allee effect",
    };
    figure.add(Layer::dashed(plain, Ink::Series(1)).labelled(name));
    if group.picture.has_best {
        let best = points
            .iter()
            .map(|point| drawn.point(point.size, point.best));
        let line = Layer::line(best, Ink::Accent).labelled(words::study::model_name(model));
        figure.add(line.sized(2.5).shown_as("Best fit"));
    }
}
