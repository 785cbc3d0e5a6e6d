//! The column of controls.

use super::{data::Data, letters, state::InteractLab};
use crate::{
    app::{
        job::interact::Solved,
        scenario::interact::{self, Community, Settings, Species},
    },
    maths::number::{round, short},
    web::{
        controls::{Number, Part, alert, equations_field, fold, math, note, preset_picker, select},
        model::lattice_entries,
        prelude::*,
    },
};

const LARGEST_AMOUNT: f64 = 1e30;
const MOST_MOTILITY: f64 = 1e12;
const MOST_RUNS: f64 = 10_000.0;
/// A plain view has sliders for the first so many starts.
const MOST_PLAIN_STARTS: usize = 2;

pub fn parts(lab: InteractLab, data: Data) -> Vec<Part> {
    let settings = lab.settings;
    let presets = move || preset_picker(settings, interact::presets(), Settings::is_like);
    vec![
        Part::control("preset", "Preset", presets),
        Part::control("formula", "Equations", move || equations(lab)).under("System"),
        Part::control("letters", "The equations' letters", move || {
            letters::sliders(lab)
        })
        .under("System"),
        Part::control("branch", "Branch diagram", move || branch_chooser(lab)).under("System"),
        Part::control("start", "Starting amounts", move || {
            for_each_species(lab, start)
        })
        .under("Start"),
        Part::control("motility", "Motility", move || {
            for_each_species(lab, motility)
        })
        .under("Individuals")
        .only_if(lab.has_lattice),
        Part::control("size", "Size of the lattice", move || lattice(lab)),
        Part::control("runs", "Time and ensemble", move || time_and_runs(lab)),
        Part::control("data", "Data", move || data.controls()),
    ]
}

fn equations(lab: InteractLab) -> View {
    let text = lab.settings.part(
        |settings| settings.community.system.text.clone(),
        Settings::retype,
    );
    let problem = derived(move || lab.solved.problem.get());
    let typeset = move |line: usize| math(move || lab.solved.get()?.math.get(line).cloned());
    all([
        equations_field("Two or three equations", text, problem),
        dynamic(
            move || lab.labels.with(Vec::len),
            move |lines| all((0..lines).map(typeset)),
        ),
    ])
}

fn branch_chooser(lab: InteractLab) -> View {
    let settings = lab.settings;
    let chooser = move |names: Vec<String>| {
        let mut choices = vec![(String::from("None"), None)];
        choices.extend(names.into_iter().map(|name| (name.clone(), Some(name))));
        let is_empty = choices.len() == 1;
        select("Branch diagram", part!(settings.branch), &choices).hidden(move || is_empty)
    };
    dynamic(move || letters::names(lab), chooser)
}

/// A `control` for each species. They are built anew for other equations, which need other ranges.
fn for_each_species(lab: InteractLab, control: fn(InteractLab, &Solved, usize) -> View) -> View {
    let key = move || {
        let mut key = lab.labels.get();
        key.extend(lab.solved.get().map(|solved| solved.text.clone()));
        // A fit brings its own time span, and amounts of the data's size.
        if lab.settings.with(|settings| settings.data.is_some()) {
            key.extend(lab.solved.get().map(|solved| short(solved.end)));
        }
        key
    };
    dynamic(key, move |_| match lab.solved.get() {
        Some(solved) => {
            all((0..solved.names.count()).map(|species| control(lab, &solved, species)))
        }
        None => nothing(),
    })
}

/// A number of one species: as it is `set`, or else as it was `found` when the system was solved.
fn number_of(
    lab: InteractLab,
    solved: &Solved,
    species: usize,
    set: fn(&Species) -> Option<f64>,
    found: fn(&Solved, usize) -> Option<f64>,
    write: fn(&mut Community, &str, f64),
) -> Field<f64> {
    let variable = solved.names.variables[species].clone();
    let same_variable = variable.clone();
    Field::new(
        move || {
            let own = lab
                .settings
                .with(|settings| set(settings.community.of(&variable)?));
            own.or_else(|| found(&*lab.solved.get()?, species))
                .unwrap_or_default()
        },
        move |value| lab.change(&|community| write(community, &same_variable, value)),
    )
}

fn start(lab: InteractLab, solved: &Solved, species: usize) -> View {
    if species >= app().wording(MOST_PLAIN_STARTS, usize::MAX) {
        return nothing();
    }
    let found = |solved: &Solved, species: usize| Some(solved.start[species]);
    let amount = number_of(
        lab,
        solved,
        species,
        |own| own.start,
        found,
        Community::set_start,
    );
    // The slider reaches as far as the solution first did, and stretches for a value that is typed.
    let amounts = || solved.amounts.iter().map(|at| at[species]);
    let furthest = amounts()
        .fold(0.0, |most: f64, amount| most.max(amount.abs()))
        .min(solved.ceiling);
    let room = lab.settings.with(|settings| {
        settings
            .community
            .of(&solved.names.variables[species])?
            .room
    });
    let high = room.unwrap_or(if furthest > 0.0 {
        round(1.5 * furthest, 1)
    } else {
        1.0
    });
    let low = if amounts().any(|amount| amount < 0.0) {
        -high
    } else {
        0.0
    };
    let label = format!("{} at the start", solved.names.label(species));
    Number::new(&label, amount, -LARGEST_AMOUNT, LARGEST_AMOUNT)
        .sliding(move || (low.min(amount.get()), high.max(amount.get())))
        .slider()
}

fn motility(lab: InteractLab, solved: &Solved, species: usize) -> View {
    let found = |solved: &Solved, species: usize| {
        solved.stock.as_ref().ok()?.motility.get(species).copied()
    };
    let write = |community: &mut Community, variable: &str, rate| {
        community.entry(variable).motility = Some(rate)
    };
    let rate = number_of(lab, solved, species, |own| own.motility, found, write);
    let pace = solved
        .stock
        .as_ref()
        .map_or(1.0, |stock| stock.pace.max(f64::MIN_POSITIVE));
    Number::new(
        &format!("Motility of {}", solved.names.bare(species)),
        rate,
        0.0,
        MOST_MOTILITY,
    )
    .sliding(move || (round(0.02 * pace, 1), round(200.0 * pace, 1)))
    .log()
    .slider()
}

fn room(lab: InteractLab, solved: &Solved, species: usize) -> View {
    let found =
        |solved: &Solved, species: usize| solved.stock.as_ref().ok()?.rooms.get(species).copied();
    let write = |community: &mut Community, variable: &str, room| {
        community.entry(variable).room = (room > 0.0).then_some(room);
    };
    let room = number_of(lab, solved, species, |own| own.room, found, write);
    Number::new(
        &format!("Room for {}", solved.names.bare(species)),
        room,
        0.0,
        LARGEST_AMOUNT,
    )
    .rounded(4)
    .typed()
}

fn lattice(lab: InteractLab) -> View {
    let settings = lab.settings;
    let sides = [
        part!(settings.community.width as u32),
        part!(settings.community.height as u32),
    ];
    let boundary = part!(settings.community.boundary);
    let mut entries = lattice_entries(
        sides,
        derived(|| true),
        boundary,
        part!(settings.seed as u32),
    );
    entries.extend([
        for_each_species(lab, room),
        note(|| Some("A room is the amount that fills a species' layer. With 0 it follows from the equations.".into())),
        note(move || lab.solved.get()?.stock.as_ref().ok()?.approximation.clone()),
    ]);
    fold("Lattice", entries)
}

fn time_and_runs(lab: InteractLab) -> View {
    let settings = lab.settings;
    let end = Field::new(
        move || {
            let own = settings.with(|settings| settings.community.end);
            own.or_else(|| Some(lab.solved.get()?.end)).unwrap_or(1.0)
        },
        move |end| lab.change(&|community| community.end = Some(end)),
    );
    let span = Number::new("Time span", end, 1e-9, 1e12)
        .sliding(|| (1.0, 1000.0))
        .log();
    let runs = Number::new("Runs", part!(settings.runs as u32), 0.0, MOST_RUNS).whole();
    let refusal = alert(move || {
        lab.runs
            .current_message()
            .filter(|_| !lab.solved.has_failed())
    });
    all([
        fold("Time and ensemble", vec![span.slider(), runs.typed()]),
        refusal,
    ])
}
