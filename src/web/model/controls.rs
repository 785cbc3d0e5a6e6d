//! The controls of an experiment: its start, its lattice and its ensemble.

use super::experiment::Experiment;
use crate::{
    app::scenario::{Layout, RunSpec},
    lattice::{Boundary, MAX_RUNS, Motility, Shape},
    web::{
        controls::{Number, Part, alert, checkbox, fold, note, seed_control, segments},
        prelude::*,
    },
    words,
};

/// The most sites along one side of the lattice.
const LONGEST_SIDE: f64 = 2000.0;

const LAYOUTS: [(&str, Layout); 3] = [
    ("Uniform", Layout::Uniform),
    ("Disc", Layout::Disc),
    ("Scratch", Layout::Scratch),
];
const BOUNDARIES: [(&str, Boundary); 2] = [
    ("Reflecting", Boundary::Reflecting),
    ("Periodic", Boundary::Periodic),
];

impl Experiment {
    pub fn start_parts(self) -> [Part; 2] {
        let run = self.run;
        let layout = move || segments("Layout", part!(run.layout), &LAYOUTS);
        [
            Part::control("start", "Start", move || self.start_control()).under("Start"),
            Part::control("layout", "Layout", layout)
                .under("Start")
                .only_if(self.has_lattice),
        ]
    }

    fn start_control(self) -> View {
        let in_counts = move || self.outline.get().is_some_and(|outline| outline.in_counts);
        let amount = dynamic(in_counts, move |in_counts| {
            if in_counts {
                self.count_slider()
            } else {
                self.density_slider()
            }
        });
        all([
            amount,
            note(move || self.agent_scale_note()),
            note(move || self.painting_note()),
            alert(move || self.start_problem()),
        ])
    }

    fn count_slider(self) -> View {
        let count = self.run.part(
            |run| run.count,
            |run, count| {
                forget_painting(run);
                run.count = count;
            },
        );
        Number::new("Starting number", count, 0.0, 1e15)
            .sliding(move || (0.0, self.highest_slid_count()))
            .slider()
    }

    fn highest_slid_count(self) -> f64 {
        self.outline
            .get()
            .map_or(1.0, |outline| outline.highest_start)
    }

    fn density_slider(self) -> View {
        let density = self.run.part(
            |run| run.density,
            |run, density| {
                forget_painting(run);
                run.density = density;
            },
        );
        Number::new("Starting density", density, 0.0, 1.0).slider()
    }

    fn agent_scale_note(self) -> Option<String> {
        let outline = self.outline.get()?;
        let scale = outline.agent_scale(self.run.with(|run| run.count))?;
        Some(words::runs::agent_scale(scale, &outline.letter))
    }

    fn painting_note(self) -> Option<String> {
        let is_painted = self.run.with(is_painted);
        is_painted.then(|| "Runs start from your painting.".into())
    }

    fn start_problem(self) -> Option<String> {
        if let Some(problem) = self.lattice_problem() {
            return Some(problem);
        }
        let problem = self.ensemble.get()?.err()?;
        Some(problem.message)
    }

    pub fn lattice_parts(self) -> [Part; 2] {
        let has_lattice = self.has_lattice;
        [
            Part::control("motility", "Motility", move || self.motility_slider())
                .only_if(has_lattice),
            Part::control("size", "Size of the lattice", move || self.lattice_fold())
                .only_if(has_lattice),
        ]
    }

    /// An equation with no lattice has only its time span.
    pub fn time_and_runs(self) -> View {
        dynamic(
            move || self.has_lattice.get(),
            move |has_lattice| match has_lattice {
                true => self.ensemble_fold(),
                false => self.time_span_slider(),
            },
        )
    }

    fn motility_slider(self) -> View {
        let motility = self.run.part(
            |run| match run.motility {
                Motility::Relative(multiple) => multiple,
                _ => 0.0,
            },
            |run, multiple| run.motility = Motility::Relative(multiple),
        );
        Number::new("Motility (× top birth rate)", motility, 0.0, 1e6)
            .sliding(|| (0.0, 200.0))
            .slider()
    }

    fn lattice_fold(self) -> View {
        let run = self.run;
        let has_height = derived(move || Shape::sensing(self.neighbours.get()) != Shape::Line);
        let sides = [part!(run.width as u32), part!(run.height as u32)];
        fold(
            "Lattice",
            lattice_entries(
                sides,
                has_height,
                part!(run.boundary),
                part!(run.seed as u32),
            ),
        )
    }

    fn ensemble_fold(self) -> View {
        let run = self.run;
        fold(
            "Time and ensemble",
            vec![
                self.time_span_slider(),
                checkbox("Average many runs", part!(run.ensemble)),
                runs_slider(run),
            ],
        )
    }

    fn time_span_slider(self) -> View {
        let run = self.run;
        Number::new("Time span", part!(run.end), 1e-6, 1e9)
            .sliding(|| (1.0, 1000.0))
            .log()
            .slider()
    }
}

pub fn runs_slider(run: Field<RunSpec>) -> View {
    Number::new("Runs", part!(run.runs as u32), 1.0, MAX_RUNS as f64)
        .sliding(|| (10.0, 10_000.0))
        .log()
        .whole()
        .slider()
}

/// A lattice's width and height, its edges and its seed.
pub fn lattice_entries(
    [width, height]: [Field<f64>; 2],
    has_height: Memo<bool>,
    boundary: Field<Boundary>,
    seed: Field<f64>,
) -> Vec<View> {
    vec![
        side_entry("Width", width),
        when(
            move || has_height.get(),
            move || side_entry("Height", height),
        ),
        segments("Edges", boundary, &BOUNDARIES),
        seed_control(seed),
    ]
}

fn side_entry(label: &str, sites: Field<f64>) -> View {
    Number::new(label, sites, 1.0, LONGEST_SIDE).whole().typed()
}

fn is_painted(run: &RunSpec) -> bool {
    matches!(run.layout, Layout::Painted(_))
}

/// Moving the start's slider after painting goes back to an even start.
fn forget_painting(run: &mut RunSpec) {
    if is_painted(run) {
        run.layout = Layout::Uniform;
    }
}
