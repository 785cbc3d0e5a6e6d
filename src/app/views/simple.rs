//! Each lab's question, and its simple view: one large picture, one chart, up to four sliders and one thing to try.
//!
//! An introduction and a prompt must make sense of every preset that the view offers, and wherever its sliders are.

use crate::app::scenario::{Lab, view::PartList};

struct SimpleView {
    question: &'static str,
    /// What a reader who has read nothing else needs, to make sense of the screen.
    introduction: &'static str,
    prompt: &'static str,
    panels: &'static [&'static str],
    controls: &'static [&'static str],
}

pub fn question(lab: Lab) -> &'static str {
    of(lab).question
}

/// `can_draw` says whether the lab now has the picture with some id.
pub fn introduction(lab: Lab, can_draw: &dyn Fn(&str) -> bool) -> &'static str {
    present(lab, can_draw).introduction
}

pub fn list(lab: Lab, can_draw: &dyn Fn(&str) -> bool) -> PartList {
    let view = present(lab, can_draw);
    let owned = |ids: &[&str]| ids.iter().map(|&id| id.into()).collect();
    PartList {
        title: view.question.into(),
        prompt: view.prompt.into(),
        panels: owned(view.panels),
        controls: owned(view.controls),
    }
}

/// Grow has another simple view for a map. So has Fit for a study, and for a plan for one.
fn present(lab: Lab, can_draw: &dyn Fn(&str) -> bool) -> SimpleView {
    match lab {
        Lab::Grow if can_draw("cobweb") => SimpleView {
            question: "What if a population breeds in whole generations?",
            introduction: "The formula is a map: it gives the size of the next generation from the size of this one.",
            prompt: "Press Step to follow one generation at a time. Then move the start.",
            panels: &["cobweb", "over-time"],
            ..of(lab)
        },
        Lab::Fit if can_draw("study") => SimpleView {
            question: "Does this study show an Allee effect?",
            introduction: "Under an Allee effect, individuals do worse when they are few. \
                The page compares small populations with large ones.",
            prompt: "Leave out the smallest sizes. Can the rest still tell?",
            // Each kind of study has one of the last three charts, and groups have the table in its place.
            panels: &[
                "study-groups",
                "study",
                "study-table",
                "to-release",
                "per-spawner",
                "landmarks",
            ],
            controls: &["smallest", "files", "preset"],
        },
        Lab::Fit if can_draw("plan") => SimpleView {
            question: "Would this study detect the Allee effect?",
            introduction: "The page makes up many such studies from the model, and tests each one.",
            prompt: "Use fewer replicates. How small a study would still do?",
            panels: &["plan", "detection"],
            controls: &["plan-design", "plan-replicates", "plan-sizes"],
        },
        _ => of(lab),
    }
}

fn of(lab: Lab) -> SimpleView {
    match lab {
        Lab::Grow => SimpleView {
            question: "When is a population too small to survive?",
            introduction: "Under an Allee effect, individuals do worse when they are few. \
                Density is the share of all places that are taken.",
            prompt: "Start with fewer individuals. How few can still survive?",
            panels: &["lattice", "over-time"],
            controls: &["start", "letters", "formula", "preset"],
        },
        Lab::Switch => SimpleView {
            question: "What if individuals do better in company?",
            introduction: "Each one switches to other rates of birth and death once it has enough neighbours. \
                A birth needs an empty place.",
            prompt: "Make them need more neighbours. Does the population still grow?",
            panels: &["lattice", "over-time"],
            controls: &[
                "threshold",
                "sparse-death",
                "crowded-birth",
                "rule",
                "start",
                "preset",
            ],
        },
        Lab::Fit => SimpleView {
            question: "Do these counts show an Allee effect?",
            introduction: "Under an Allee effect, individuals do worse when they are few. \
                The page tests for that in counts over time.",
            prompt: "Stop counting earlier. How short a study would still give the same answer?",
            // Early growth takes the place of the next. The last two are there only for a plate of many wells.
            panels: &["data", "early-growth", "per-capita", "across", "table"],
            controls: &["window", "files", "preset"],
        },
        Lab::Extinction => SimpleView {
            question: "How likely is a small population to die out, and when?",
            introduction: "Luck decides each birth and death, so populations with the same start can meet different fates.",
            prompt: "Raise the starting number. How many does it take for most to last?",
            panels: &["many-fates", "chance"],
            controls: &[
                "start",
                "handed",
                "sites",
                "horizon",
                "death-isolated",
                "preset",
            ],
        },
        Lab::Waves => SimpleView {
            question: "Does an invasion advance or retreat, and how fast?",
            introduction: "A population starts at the left of a strip. \
                Its edge, or front, moves as individuals wander, breed and die.",
            prompt: "Make it more dangerous to be alone. Can you turn the invasion back?",
            panels: &["lattice", "live-profile"],
            controls: &[
                "handed",
                "death-isolated",
                "death-grouped",
                "birth-isolated",
                "motility-isolated",
                "preset",
            ],
        },
        Lab::Habitat => SimpleView {
            question: "How large must a release or a reserve be?",
            introduction: "A group starts on a disc, and does badly if it thins out. \
                Around a release is open land; around a reserve, deadly land.",
            prompt: "Narrow the disc until the population fails. Would moving faster save it?",
            panels: &["landscape", "over-time"],
            controls: &["width", "handed", "letters", "motility", "preset"],
        },
        Lab::Interact => SimpleView {
            question: "What happens when species meet?",
            introduction: "Each kind changes the births and deaths of the others. \
                They may eat, harm, help or infect each other.",
            prompt: "Drag the first slider slowly from end to end. Where does the outcome change?",
            panels: &["lattice", "over-time"],
            controls: &["letters", "start", "preset"],
        },
    }
}
