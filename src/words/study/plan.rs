//! The chance that a planned study would detect an Allee effect, from `analysis/study/plan`.

use crate::{
    analysis::study::plan::{Design, Detection, Prospect, Subject},
    maths::{
        number::{grouped, short},
        statistics::wilson,
    },
    words::Verdict,
};

/// `enough` is the least of the other efforts that would be likely to, if the chosen one is not.
pub fn verdict(
    chosen: Detection,
    enough: Option<Detection>,
    design: Design,
    subject: &Subject,
) -> Verdict {
    let headline = match chosen.prospect() {
        Prospect::Likely => "This study would probably detect the effect",
        Prospect::Uncertain => "This study could well miss the effect",
        Prospect::Unlikely => "This study would probably miss the effect",
    };
    let Detection { found, trials, .. } = chosen;
    let chance = wilson(chosen.share(), trials.into());
    let mut sentences = vec![format!(
        "{found} of {trials} simulated studies gave some or strong evidence, so the chance is {:.0} to {:.0}%.",
        100.0 * chance.low,
        100.0 * chance.high
    )];
    if let Some(enough) = enough {
        sentences.push(format!(
            "With {} {}, {} did.",
            enough.replicates,
            replicates_noun(design),
            enough.found
        ));
    }
    sentences.push(match subject {
        Subject::Curve { .. } => "That takes the fitted curve as true, and a small study's often overstates an effect.".into(),
        Subject::Individuals { room, turnover, .. } => {
            let room = grouped((*room).into());
            let turnover = turnover.map_or(String::new(), |it| format!(" and an assumed turnover of {}", short(it)));
            format!("That takes the model as true, well mixed and with no bad years, with room for {room}{turnover}.")
        }
    });
    Verdict::new(headline, sentences.join(" "))
}

fn replicates_noun(design: Design) -> &'static str {
    match design {
        Design::Founders => "releases of each size",
        Design::Recruits => "years",
        Design::Rates | Design::Seedings => "replicates",
        Design::Census => "populations",
    }
}

pub fn replicates_title(design: Design) -> &'static str {
    match design {
        Design::Founders => "Releases of each size",
        Design::Recruits => "Years",
        Design::Rates | Design::Seedings => "Replicates of each",
        Design::Census => "Populations",
    }
}
