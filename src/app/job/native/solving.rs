//! Any formula for one population, solved from several starts: a constant rate, one that changes with time, or a map.

use crate::{
    analysis::generations::RunSettings,
    app::job::{
        Problem,
        grow::{Followed, MOST_STARTS, Solutions, SolveStarts, SolvedMap, SolvedSeasons},
    },
    maths::{evenly, number::within, pause::to_the_end},
    model::{ModelSpec, Split, generations::FixedPoints, seasons::Periodic},
    words::{self, Verdict, Voice},
};

/// The times in each solution of an equation.
const SAMPLES: usize = 101;
/// The most amounts in all of a map's solutions together.
const MOST_AMOUNTS: f64 = 5e6;

pub struct Solving {
    pub model: ModelSpec,
    /// With none, starts are spread over the range of interest.
    pub starts: Vec<f64>,
    /// With none, long enough to see what happens.
    pub end: Option<f64>,
    /// Whole individuals, beside a map.
    pub runs: Option<RunSettings>,
}

pub struct Solved {
    pub verdict: Verdict,
    pub times: Vec<f64>,
    /// For each start, an amount at each time.
    pub solutions: Vec<Vec<f64>>,
    /// Why no lattice can follow the formula.
    pub obstacle: Option<String>,
    pub detail: Detail,
}

pub enum Detail {
    Constant(Solutions),
    Map {
        fixed: FixedPoints,
        /// For each start.
        orbits: Vec<Followed>,
    },
    Seasons {
        periodic: Option<Periodic>,
        /// For each start.
        verdicts: Vec<Verdict>,
    },
}

impl Solving {
    pub fn solve(self) -> Result<Solved, Problem> {
        within(
            "The number of starts",
            self.starts.len() as f64,
            0.0,
            MOST_STARTS as f64,
        )?;
        if let Some(solved) = SolvedMap::of(&self.model) {
            return self.of_map(solved?);
        }
        if self.runs.is_some() {
            return Err(Problem::new(
                "Runs of whole generations need a map, such as N(t+1) = …. For a rate, use `allee simulate`.",
            ));
        }
        match SolvedSeasons::of(&self.model, self.end) {
            Some(solved) => self.of_seasons(solved?),
            None => self.of_constant_rate(),
        }
    }

    fn of_constant_rate(self) -> Result<Solved, Problem> {
        let solved = SolveStarts {
            model: self.model,
            starts: self.starts.iter().map(|&amount| (0.0, amount)).collect(),
            end: self.end,
            samples: SAMPLES,
        }
        .solve()?;
        let amounts = |curve: &Vec<(f64, f64)>| curve.iter().map(|&(_, amount)| amount).collect();
        Ok(Solved {
            verdict: words::growth::verdict(&solved.finding, Voice::Plain),
            // All start at time 0, so they share their times.
            times: solved.curves[0].iter().map(|&(time, _)| time).collect(),
            solutions: solved.curves.iter().map(amounts).collect(),
            obstacle: solved.obstacle.clone(),
            detail: Detail::Constant(solved),
        })
    }

    fn of_map(self, solved: SolvedMap) -> Result<Solved, Problem> {
        let starts = if self.starts.is_empty() {
            solved.usual_starts()
        } else {
            self.starts
        };
        let mut orbits = Vec::new();
        let mut solutions = Vec::new();
        for &start in &starts {
            let mut followed = to_the_end(solved.follow(start, self.end, self.runs))?;
            let in_all = starts.len() as f64 * followed.finding.steps as f64;
            within("Starts times generations", in_all, 0.0, MOST_AMOUNTS)?;
            solutions.push(std::mem::take(&mut followed.amounts));
            orbits.push(followed);
        }
        let verdicts: Vec<Verdict> = orbits.iter().map(|orbit| orbit.verdict.clone()).collect();
        Ok(Solved {
            verdict: words::of_many_starts(&starts, &verdicts),
            times: (0..).map(f64::from).take(solutions[0].len()).collect(),
            solutions,
            obstacle: Some(words::generations::NO_LATTICE.into()),
            detail: Detail::Map {
                fixed: solved.fixed,
                orbits,
            },
        })
    }

    fn of_seasons(self, solved: SolvedSeasons) -> Result<Solved, Problem> {
        let starts = if self.starts.is_empty() {
            solved.usual_starts()
        } else {
            self.starts
        };
        let timeline = solved.timeline()?;
        let times: Vec<f64> = evenly(0.0, solved.end, SAMPLES).collect();
        let mut solutions = Vec::new();
        let mut verdicts = Vec::new();
        for &start in &starts {
            let (course, finding) = solved.follow(&timeline, start, SAMPLES)?;
            // The course has these times, among others.
            let amount_at =
                |&time: &f64| course[course.partition_point(|&(other, _)| other < time)].1;
            solutions.push(times.iter().map(amount_at).collect());
            verdicts.push(words::seasons::verdict(&finding));
        }
        let obstacle = timeline.individuals(&self.model, Split::Deaths, 0.0).err();
        Ok(Solved {
            verdict: words::of_many_starts(&starts, &verdicts),
            times,
            solutions,
            obstacle: obstacle.as_ref().map(words::runs::no_lattice),
            detail: Detail::Seasons {
                periodic: solved.periodic,
                verdicts,
            },
        })
    }
}
