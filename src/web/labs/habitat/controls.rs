//! The question, the patch, the model and the landscape.

use super::brush::Brush;
use crate::{
    analysis::habitat::{Outline, Painting, Question},
    app::{job::habitat::Plan, scenario::habitat::Settings},
    lattice::Boundary,
    maths::number::figures,
    web::{
        controls::{
            Number, button, fold, formula_field, group, note, seed_control, segments, select,
        },
        model::letters::{Letters, typed},
        prelude::*,
        workers::Answer,
    },
};

pub fn patch(settings: Field<Settings>) -> View {
    let (question, outline) = (part!(settings.question), part!(settings.outline));
    let shapes = move |question: Question| {
        let (disc, strip, pieces) = (
            ("Disc", Outline::Disc),
            ("Strip", Outline::Strip),
            ("Four discs, of the same area", Outline::Pieces),
        );
        match question {
            Question::Release => select(
                "Shape",
                outline,
                &[
                    disc,
                    strip,
                    ("Scatter, of the disc's number", Outline::Scatter),
                    pieces,
                    ("Painted", Outline::Painted),
                ],
            ),
            Question::Reserve => select(
                "Shape",
                outline,
                &[disc, strip, pieces, ("Painted", Outline::Painted)],
            ),
            Question::Crossing => select(
                "Shape",
                outline,
                &[
                    ("Strip at the left", Outline::Strip),
                    ("Painted", Outline::Painted),
                ],
            ),
        }
    };
    // With wrapped edges the far side would be next to the start.
    let asked = Field::new(
        move || question.get(),
        move |question| {
            settings.update(|s| match question {
                Question::Crossing => {
                    (s.question, s.outline, s.boundary) =
                        (question, Outline::Strip, Boundary::Reflecting)
                }
                _ => {
                    (s.question, s.outline) = (
                        question,
                        if s.outline == Outline::Scatter {
                            Outline::Disc
                        } else {
                            s.outline
                        },
                    )
                }
            });
        },
    );
    let size = move || {
        Number::new("Width", part!(settings.size), 0.0, 1000.0)
            .sliding(move || (0.0, settings.with(|s| s.width.into())))
            .slider()
    };
    group(
        "Patch",
        vec![
            el("div.tabs").child(segments(
                "Question",
                asked,
                &[
                    ("Release", Question::Release),
                    ("Reserve", Question::Reserve),
                    ("Crossing", Question::Crossing),
                ],
            )),
            dynamic(move || question.get(), shapes),
            when(move || outline.get() != Outline::Painted, size),
        ],
    )
}

pub fn motility(settings: Field<Settings>, label: &str) -> Number {
    Number::new(label, part!(settings.motility), 0.0, 1e9)
}

pub fn growth(settings: Field<Settings>, letters: Letters, plan: Answer<Plan>) -> View {
    let text = Field::new(
        move || {
            letters
                .model
                .with(|model| typed(model).map(|typed| typed.0.clone()))
                .unwrap_or_default()
        },
        move |text| {
            letters.retype(text);
            settings.update(|settings| settings.handed = None);
        },
    );
    let card = move |name: Option<String>| {
        let words = "Its rates were handed over. Type a formula to replace them.";
        all(name.map(|name| {
            el("div.handed")
                .child(el("b").text(&name))
                .child(el("p.note").text(words))
        }))
    };
    let approximation = move || {
        let error = Some(plan.get()?.max_error).filter(|&error| error > 0.0)?;
        Some(format!(
            "The pictures use the nearest polynomial, which is off by at most {}. The critical width uses yours.",
            figures(error, 2)
        ))
    };
    group(
        "Growth",
        vec![
            dynamic(
                move || settings.with(|s| s.handed.as_ref().map(|handed| handed.0.clone())),
                card,
            ),
            formula_field(
                "Per-capita rate f(C)",
                text,
                derived(move || plan.problem.get()),
            ),
            note(approximation),
            letters.sliders(),
            motility(settings, "Motility")
                .sliding(move || {
                    (
                        0.0,
                        plan.get().map_or(100.0, |plan| {
                            crate::maths::number::round(150.0 * plan.situation.pace, 1).max(1e-9)
                        }),
                    )
                })
                .slider(),
        ],
    )
}

pub fn landscape(settings: Field<Settings>, brush: Brush) -> View {
    let side = |label, field| Number::new(label, field, 8.0, 400.0).whole().typed();
    let is_culled = move || settings.with(|s| s.land.0.iter().any(|row| row.contains('c')));
    let clear = move || {
        settings.update(|s| {
            (s.land, s.outline) = (
                Painting::default(),
                if s.question == Question::Reserve {
                    Outline::Disc
                } else {
                    s.outline
                },
            )
        })
    };
    all([
        group(
            "Landscape",
            vec![
                Number::new("Brush radius", brush.radius, 0.5, 100.0)
                    .sliding(|| (0.5, 20.0))
                    .slider(),
                when(is_culled, move || {
                    Number::new("Extra deaths in a cull", part!(settings.cull), 0.0, 1e9)
                        .sliding(|| (0.0, 1.0))
                        .slider()
                }),
                button("Clear the land", clear)
                    .hidden(move || settings.with(|s| s.land.0.is_empty())),
            ],
        ),
        fold(
            "Lattice and runs",
            vec![
                Number::new("Time span", part!(settings.end), 1e-6, 1e9)
                    .sliding(|| (1.0, 1000.0))
                    .log()
                    .slider(),
                side("Columns", part!(settings.width as u32)),
                side("Rows", part!(settings.height as u32)),
                segments(
                    "Edges",
                    part!(settings.boundary),
                    &[
                        ("Walls", Boundary::Reflecting),
                        ("Periodic", Boundary::Periodic),
                    ],
                ),
                Number::new("Runs", part!(settings.runs as u32), 1.0, 4096.0)
                    .whole()
                    .typed(),
                seed_control(part!(settings.seed as u32)),
            ],
        ),
    ])
}
