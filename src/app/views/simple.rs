//! Each lab's question, and its simple view: one large picture, one chart, up to four sliders and one thing to try.
//!
//! A prompt must make sense of every preset that the view offers, and wherever its sliders are.

use crate::app::scenario::{Lab, view::PartList};

struct SimpleView {
    question: &'static str,
    prompt: &'static str,
    panels: &'static [&'static str],
    controls: &'static [&'static str],
}

pub fn question(lab: Lab) -> &'static str {
    of(lab).question
}

pub fn list(lab: Lab) -> PartList {
    let view = of(lab);
    let owned = |ids: &[&str]| ids.iter().map(|&id| id.into()).collect();
    PartList {
        title: view.question.into(),
        prompt: view.prompt.into(),
        panels: owned(view.panels),
        controls: owned(view.controls),
    }
}

fn of(lab: Lab) -> SimpleView {
    match lab {
        Lab::Grow => SimpleView {
            question: "When is a population too small to survive?",
            prompt: "Start with fewer individuals. How few can still survive?",
            panels: &["lattice", "over-time"],
            controls: &["start", "letters", "formula", "preset"],
        },
        Lab::Switch => SimpleView {
            question: "What if individuals do better in company?",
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
            prompt: "Stop counting earlier. How soon could you have told?",
            // The last two are there only for a plate of many wells.
            panels: &["data", "per-capita", "across", "table"],
            controls: &["window", "files", "preset"],
        },
        Lab::Extinction => SimpleView {
            question: "How likely is a small population to die out, and when?",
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
            question: "How large a patch does a population need?",
            prompt: "Make the patch narrower. At what width does the population fail?",
            panels: &["landscape", "over-time"],
            controls: &["width", "handed", "letters", "motility", "preset"],
        },
    }
}
