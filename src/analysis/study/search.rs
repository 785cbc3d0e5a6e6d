//! The likeliest curve of a model. Many starts are screened, and the best few are refined by Fisher scoring.

use super::{
    curve::{Curve, Link},
    likelihood::{CEILING, CROWDING, Coordinates, Family, HEIGHT, LOG_HALF, SHAPE, residuals},
    model::Model,
    sample::Sample,
};
use crate::maths::{
    evenly,
    pause::pause,
    regression::Regression,
    scoring::{Effort, Likelihood, Point, maximise},
    statistics::mean,
};

pub const EFFORT: Effort = Effort {
    most_steps: 200,
    least_gain: 1e-6,
};
/// A bend is tried at this many sizes, and with each of the shapes.
const BENDS: usize = 7;
const SHAPES: [f64; 5] = [0.4, 1.0, 2.0, 4.0, 9.0];
const STARTS_REFINED: usize = 3;

#[derive(Clone)]
pub struct Fitted {
    pub model: Model,
    pub curve: Curve,
    pub log_likelihood: f64,
}

/// `known` are curves of related models, to start from as well. So a model is never worse than one that it extends.
pub async fn fit(model: Model, sample: &Sample, known: &[Curve]) -> Fitted {
    let family = Family::new(model, sample);
    let bounds = family.bounds();
    let mut screened: Vec<Point> = Vec::new();
    for mut start in starts(&family) {
        for (value, bounds) in start.iter_mut().zip(bounds) {
            *value = bounds.clamp(*value);
        }
        screened.push(family.point(levelled(&family, start).into()));
        pause().await;
    }
    screened.sort_unstable_by(|one, other| other.log_likelihood.total_cmp(&one.log_likelihood));
    screened.truncate(STARTS_REFINED);

    let mut best = screened[0].clone();
    let known = known.iter().map(|curve| family.coordinates(curve).to_vec());
    for start in screened.into_iter().map(|point| point.at).chain(known) {
        let point = maximise(&family, &bounds, start, EFFORT).await;
        if point.log_likelihood > best.log_likelihood {
            best = point;
        }
    }
    Fitted {
        model,
        curve: family.curve(&best.at),
        log_likelihood: best.log_likelihood,
    }
}

/// At least one. Each lacks its height.
fn starts(family: &Family) -> Vec<Coordinates> {
    let sample = family.sample;
    let start = |shape: f64, log_half: f64| {
        let mut start = [0.0; 6];
        start[SHAPE] = shape;
        start[LOG_HALF] = log_half;
        start[CEILING] = 0.9;
        start
    };
    let log_lowest = (sample.least_positive / sample.range.high).ln();
    let bends = evenly(log_lowest - 1.0, 1.0, BENDS);
    match family.model {
        // The first five have likelihoods with one peak.
        Model::Independent | Model::Weibull | Model::Ricker | Model::SailaLorda => {
            vec![start(1.0, 0.0)]
        }
        Model::IndependentCeiling => vec![start(1.0, 0.0)],
        Model::WeibullCeiling => vec![start(1.0, 0.0), start(4.0, 0.0)],
        Model::BevertonHolt => bends.map(|bend| start(1.0, bend)).collect(),
        Model::SigmoidBevertonHolt => {
            let finer = evenly(log_lowest - 1.0, 1.0, 3 * BENDS);
            finer
                .flat_map(|bend| SHAPES.map(|shape| start(shape, bend)))
                .collect()
        }
        Model::NeverRises => SHAPES.map(|shape| start(shape, 0.0)).into(),
        Model::Rises | Model::FlatTopped => bends.map(|bend| start(0.0, bend)).collect(),
    }
}

/// The `start` at a height that suits the data. A curve of rates also gets its strengths, in which it is linear.
fn levelled(family: &Family, mut start: Coordinates) -> Coordinates {
    let sample = family.sample;
    let strengths: &[usize] = match family.model {
        Model::NeverRises => &[CROWDING],
        Model::Rises | Model::FlatTopped => &[SHAPE, CROWDING],
        _ => &[],
    };
    if !strengths.is_empty() {
        fit_strengths(family, &mut start, strengths);
    }
    start[HEIGHT] = if sample.is_binomial() {
        0.0
    } else {
        mean(&residuals(&family.curve(&start), sample))
    };
    start
}

/// By least squares on the link's scale. One that comes out negative is left at zero.
fn fit_strengths(family: &Family, start: &mut Coordinates, strengths: &[usize]) {
    let rows = &family.sample.rows;
    let observed = rows.iter().map(|row| match family.sample.link {
        Link::Scaled(unit) => row.outcome / unit,
        // Half a success and half a failure are added, so that the odds are finite.
        _ => ((row.outcome * row.weight() + 0.5) / ((1.0 - row.outcome) * row.weight() + 0.5)).ln(),
    });
    let mut columns = vec![vec![1.0; rows.len()]];
    for &strength in strengths {
        let mut alone = *start;
        alone[strength] = 1.0;
        let mut curve = family.curve(&alone);
        if curve.model == Model::FlatTopped {
            curve.model = Model::Rises;
        }
        columns.push(rows.iter().map(|row| curve.form(row.size)).collect());
    }
    let columns: Vec<&[f64]> = columns.iter().map(Vec::as_slice).collect();
    if let Some(regression) = Regression::of(&Vec::from_iter(observed), &columns) {
        for (&strength, &value) in strengths.iter().zip(&regression.coefficients[1..]) {
            start[strength] = family.bounds()[strength].clamp(value);
        }
    }
}
