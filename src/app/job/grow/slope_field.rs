//! The picture of an equation from many starts: its slopes, its solutions, and the levels that part or draw them.

use super::{
    Curve, LARGEST_START,
    outline::Level,
    solved_seasons::{SolvedSeasons, top_of},
    starts::{MOST_STARTS, SLOPE_ROWS, SolveStarts, at_time_zero},
};
use crate::{
    app::job::{Job, Problem, Work, done},
    maths::number::within,
    model::ModelSpec,
};
use serde::{Deserialize, Serialize};

const POINTS_PER_SOLUTION: usize = 241;
/// Rates that change need more columns of slopes to show it. That number is prime, to keep out of step with them.
const STEADY_COLUMNS: usize = 14;
const CHANGING_COLUMNS: usize = 29;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct DrawStarts {
    pub model: ModelSpec,
    /// The time and amount of each. With none, starts are spread over the range of interest.
    pub starts: Vec<(f64, f64)>,
    pub end: f64,
}

/// All amounts are in the model's own units.
#[derive(Deserialize, Serialize)]
pub struct SlopeField {
    /// An amount that frames the starts and the levels.
    pub top: f64,
    /// The amount against time, from each start. A solution that has run away is infinite.
    pub curves: Vec<Curve>,
    /// Each is a time and an amount, and then a point along the tangent there.
    pub slopes: Vec<[(f64, f64); 2]>,
    /// The equilibria, or the periodic solutions.
    pub levels: Vec<Level>,
}

impl Job for DrawStarts {
    type Reply = SlopeField;

    fn start(self) -> Result<Work<SlopeField>, Problem> {
        done(match SolvedSeasons::of(&self.model, Some(self.end)) {
            Some(solved) => self.under_changing_rates(&solved?)?,
            None => self.under_constant_rates()?,
        })
    }
}

impl DrawStarts {
    fn under_constant_rates(self) -> Result<SlopeField, Problem> {
        let end = self.end;
        let solved = SolveStarts {
            model: self.model,
            starts: self.starts,
            end: Some(end),
            samples: POINTS_PER_SOLUTION,
        }
        .solve()?;
        let levels = solved.equilibria.iter().map(|equilibrium| Level {
            stability: equilibrium.stability,
            course: vec![(0.0, equilibrium.at), (end, equilibrium.at)],
        });
        Ok(SlopeField {
            top: solved.top,
            slopes: tangents(STEADY_COLUMNS, end, &|_, row| solved.slopes[row]),
            levels: levels.collect(),
            curves: solved.curves,
        })
    }

    fn under_changing_rates(self, solved: &SolvedSeasons) -> Result<SlopeField, Problem> {
        within(
            "The number of starts",
            self.starts.len() as f64,
            0.0,
            MOST_STARTS as f64,
        )?;
        let timeline = solved.timeline()?;
        let starts = match self.starts.is_empty() {
            true => at_time_zero(solved.usual_starts()),
            false => self.starts,
        };
        let mut curves: Vec<Curve> = Vec::new();
        let mut top: f64 = 0.0;
        for (time, amount) in starts {
            within("A start", amount, 0.0, LARGEST_START)?;
            let times = timeline.times_to_draw(time.max(0.0), POINTS_PER_SOLUTION);
            let amounts = timeline.solve(amount, &times)?.amounts;
            let curve: Curve = times.into_iter().zip(amounts).collect();
            top = top.max(top_of(&curve, solved.reach()));
            curves.push(curve);
        }
        let slope = |time: f64, row: usize| {
            let amount = (row as f64 + 0.5) * top / SLOPE_ROWS as f64;
            (amount, solved.forced.rate(amount, time))
        };
        Ok(SlopeField {
            top,
            curves,
            slopes: tangents(CHANGING_COLUMNS, self.end, &slope),
            levels: solved.levels(),
        })
    }
}

/// `slope` gives the amount and its rate of change, at a time and in a row.
fn tangents(
    columns: usize,
    end: f64,
    slope: &dyn Fn(f64, usize) -> (f64, f64),
) -> Vec<[(f64, f64); 2]> {
    let mut tangents = Vec::new();
    for column in 0..columns {
        let time = (column as f64 + 0.5) * end / columns as f64;
        for row in 0..SLOPE_ROWS {
            let (amount, rate) = slope(time, row);
            tangents.push([(time, amount), (time + end, amount + rate * end)]);
        }
    }
    tangents
}
