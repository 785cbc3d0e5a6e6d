//! The Habitat lab's groups of controls: the question and the patch, the model, and the landscape.

use super::brush::Brush;
use crate::{
    analysis::habitat::{Outline, Painting, Question},
    app::{job::habitat::Plan, scenario::habitat::Settings},
    lattice::Boundary,
    maths::number::{figures, round},
    model::ModelSpec,
    web::{
        controls::{
            Number, Part, button, fold, formula_field, note, seed_control, segments, select,
        },
        model::letters::{ParameterSliders, typed_formula},
        prelude::*,
        workers::Answer,
    },
};

/// The motility's slider ends at this many moves for each birth, or until the model is known, at `FIRST_TOP_MOTILITY`.
const TOP_MOVES_PER_BIRTH: f64 = 150.0;
const FIRST_TOP_MOTILITY: f64 = 100.0;
/// With the width's and the motility's, that makes four sliders.
const MOST_PLAIN_LETTERS: usize = 2;

pub fn patch(settings: Field<Settings>) -> [Part; 3] {
    let question = part!(settings.question);
    let outline = part!(settings.outline);
    let asked = Field::new(
        move || question.get(),
        move |question| settings.update(|settings| ask(settings, question)),
    );
    let questions = [
        ("Release", Question::Release),
        ("Reserve", Question::Reserve),
        ("Crossing", Question::Crossing),
    ];
    let questions = move || el("div.tabs").child(segments("Question", asked, &questions));
    let shapes = move || {
        dynamic(
            move || question.get(),
            move |question| select("Shape", outline, shapes(question)),
        )
    };
    [
        Part::control("question", "Question", questions),
        Part::control("shape", "Shape", shapes),
        Part::control("width", "Width", move || size_slider(settings))
            .only_if(derived(move || outline.get() != Outline::Painted)),
    ]
    .map(|part| part.under("Patch"))
}

/// Sets the question, with a shape and edges that suit it.
fn ask(settings: &mut Settings, question: Question) {
    settings.question = question;
    if question == Question::Crossing {
        settings.outline = Outline::Strip;
        // With wrapped edges the far side would be next to the start.
        settings.boundary = Boundary::Reflecting;
    } else if settings.outline == Outline::Scatter {
        settings.outline = Outline::Disc;
    }
}

/// The shapes on offer for a question, each with its label.
fn shapes(question: Question) -> &'static [(&'static str, Outline)] {
    match question {
        Question::Release => &[
            ("Disc", Outline::Disc),
            ("Strip", Outline::Strip),
            ("Scatter, of the disc's number", Outline::Scatter),
            ("Four discs, of the same area", Outline::Pieces),
            ("Painted", Outline::Painted),
        ],
        Question::Reserve => &[
            ("Disc", Outline::Disc),
            ("Strip", Outline::Strip),
            ("Four discs, of the same area", Outline::Pieces),
            ("Painted", Outline::Painted),
        ],
        Question::Crossing => &[
            ("Strip at the left", Outline::Strip),
            ("Painted", Outline::Painted),
        ],
    }
}

fn size_slider(settings: Field<Settings>) -> View {
    Number::new(
        app().wording("Starting width", "Width"),
        part!(settings.size),
        0.0,
        1000.0,
    )
    .sliding(move || (0.0, settings.with(|settings| settings.width.into())))
    .slider()
}

pub fn growth(
    settings: Field<Settings>,
    letters: ParameterSliders,
    plan: Answer<Plan>,
) -> [Part; 4] {
    let formula = Field::new(
        move || letters.model.with(formula_text),
        move |text| {
            letters.retype(text);
            settings.update(|settings| settings.handed = None);
        },
    );
    let handed = move || dynamic(move || settings.with(handed_name), handed_card);
    let field = move || {
        let problem = derived(move || plan.problem.get());
        all([
            formula_field("Per-capita rate f(C)", formula, problem),
            note(move || approximation(plan)),
        ])
    };
    let movement = move || {
        motility(settings, app().wording("Move rate", "Motility"))
            .sliding(move || (0.0, top_motility(plan)))
            .slider()
    };
    [
        Part::control("handed", "A handed-over model", handed),
        Part::control("formula", "Formula", field),
        Part::control("letters", "The formula's letters", move || {
            letters.sliders(MOST_PLAIN_LETTERS)
        }),
        Part::control("motility", "Motility", movement),
    ]
    .map(|part| part.under("Growth"))
}

/// Empty for a model that is given by its rates.
fn formula_text(model: &ModelSpec) -> String {
    typed_formula(model).cloned().unwrap_or_default()
}

fn handed_name(settings: &Settings) -> Option<String> {
    let (name, _) = settings.handed.as_ref()?;
    Some(name.clone())
}

fn handed_card(name: Option<String>) -> View {
    let Some(name) = name else {
        return nothing();
    };
    el("div.handed")
        .child(el("b").text(&name))
        .child(el("p.note").text("Its rates were handed over. Type a formula to replace them."))
}

fn approximation(plan: Answer<Plan>) -> Option<String> {
    let error = Some(plan.get()?.max_error).filter(|&error| error > 0.0)?;
    Some(format!(
        "The pictures use the nearest polynomial, which is off by at most {}. \
         The critical width uses yours.",
        figures(error, 2)
    ))
}

pub fn motility(settings: Field<Settings>, label: &str) -> Number {
    Number::new(label, part!(settings.motility), 0.0, 1e9)
}

fn top_motility(plan: Answer<Plan>) -> f64 {
    match plan.get() {
        // The slider needs some length, even if every rate is zero.
        Some(plan) => round(TOP_MOVES_PER_BIRTH * plan.situation.top_birth_rate, 1).max(1e-9),
        None => FIRST_TOP_MOTILITY,
    }
}

pub fn landscape(settings: Field<Settings>, brush: Brush) -> [Part; 3] {
    let has_cull = derived(move || settings.with(|settings| settings.land.has_cull()));
    [
        Part::control("cull", "Extra deaths in a cull", move || {
            cull_slider(settings)
        })
        .under("Landscape")
        .only_if(has_cull),
        Part::control("brush", "Brush", move || painting(settings, brush)).under("Landscape"),
        Part::control("runs", "Lattice and runs", move || {
            lattice_and_runs(settings)
        }),
    ]
}

fn painting(settings: Field<Settings>, brush: Brush) -> View {
    all([
        Number::new("Brush radius", brush.radius, 0.5, 100.0)
            .sliding(|| (0.5, 20.0))
            .slider(),
        button("Clear the land", move || settings.update(clear_land))
            .hidden(move || settings.with(|settings| settings.land.is_empty())),
    ])
}

fn cull_slider(settings: Field<Settings>) -> View {
    Number::new("Extra deaths in a cull", part!(settings.cull), 0.0, 1e9)
        .sliding(|| (0.0, 1.0))
        .slider()
}

fn clear_land(settings: &mut Settings) {
    settings.land = Painting::default();
    // A painted reserve is its land, so it goes with it.
    if settings.question == Question::Reserve {
        settings.outline = Outline::Disc;
    }
}

fn lattice_and_runs(settings: Field<Settings>) -> View {
    let side = |label, field| Number::new(label, field, 8.0, 400.0).whole().typed();
    let edges = [
        ("Walls", Boundary::Reflecting),
        ("Periodic", Boundary::Periodic),
    ];
    fold(
        "Lattice and runs",
        vec![
            Number::new("Time span", part!(settings.end), 1e-6, 1e9)
                .sliding(|| (1.0, 1000.0))
                .log()
                .slider(),
            side("Columns", part!(settings.width as u32)),
            side("Rows", part!(settings.height as u32)),
            segments("Edges", part!(settings.boundary), &edges),
            Number::new("Runs", part!(settings.runs as u32), 1.0, 4096.0)
                .whole()
                .typed(),
            seed_control(part!(settings.seed as u32)),
        ],
    )
}
