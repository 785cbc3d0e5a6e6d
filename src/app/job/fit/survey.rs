//! Many groups fitted apart, in a sentence and as a table.

use super::{Assessed, Ranking};
use crate::{
    analysis::fit::{Estimate, Evidence, Kind, Level, preparation::Group},
    app::job::Problem,
    data::{Key, spreadsheet},
    maths::{
        Interval,
        number::{grouped, short},
        statistics::quantile,
    },
    words::Verdict,
};

pub struct Survey<'a> {
    pub keys: &'a [Key],
    pub rows: Vec<(&'a Group, Result<&'a Ranking, &'a Problem>)>,
}

fn level_in_words(evidence: &Evidence) -> &'static str {
    match evidence.level {
        Level::Strong => "strong",
        Level::Some => "some",
        Level::Unclear => "unclear",
        Level::None => "none",
    }
}

impl Ranking {
    pub fn shown(&self) -> &Assessed {
        &self.fits[self.preferred]
    }

    /// The fitted curves never double or halve, so r is how fast they settle, and is no rate of growth.
    pub fn is_nearly_flat(&self) -> bool {
        let is_flat = |range: Interval| range.high < 2.0 * range.low;
        self.shown().fit.kind != Kind::Exponential
            && self
                .curves
                .iter()
                .all(|curve| is_flat(Interval::around(curve.iter().map(|point| point.1))))
    }

    /// One word, or nothing if there was no test.
    pub fn level(&self) -> &'static str {
        self.evidence.as_ref().map_or("", level_in_words)
    }
}

impl Survey<'_> {
    pub fn verdict(&self) -> Verdict {
        let fitted: Vec<&Ranking> = self.rows.iter().filter_map(|row| row.1.ok()).collect();
        let (count, failed) = (grouped(fitted.len() as u64), self.rows.len() - fitted.len());
        let Some(first) = fitted.first() else {
            return Verdict::new(
                "Nothing could be fitted",
                self.rows
                    .first()
                    .and_then(|row| row.1.err())
                    .map_or("", |problem| &problem.message),
            );
        };
        let mut sentences = Vec::new();
        let tests: Vec<&Evidence> = fitted
            .iter()
            .filter_map(|ranking| ranking.evidence.as_ref())
            .collect();
        let those =
            |holds: fn(&Evidence) -> bool| tests.iter().filter(|evidence| holds(evidence)).count();
        let claims = those(Evidence::is_claim);
        if tests.is_empty() {
            let known = |ranking: &&Ranking| {
                ranking.shown().fit.value("r").filter(|_| {
                    ranking
                        .shown()
                        .assessment
                        .of("r")
                        .is_some_and(|r| r.is_determined())
                })
            };
            let mut rates: Vec<f64> = fitted
                .iter()
                .filter(|ranking| !ranking.is_nearly_flat())
                .filter_map(known)
                .collect();
            let model = first.shown().fit.kind.name();
            sentences.push(match rates.len() {
                0 if first.shown().fit.value("r").is_none() => format!("The model is “{model}”."),
                0 => format!("Under “{model}”, none gives a rate of growth r. Try another model."),
                known => {
                    let [low, middle, high] = [0.0, 0.5, 1.0].map(|share| short(quantile(&mut rates, share)));
                    format!(
                        "Under “{model}”, r is determined in {known}: from {low} to {high}, with a median of {middle}."
                    )
                }
            });
            let flat = fitted
                .iter()
                .filter(|ranking| ranking.is_nearly_flat())
                .count();
            sentences.extend((flat > 0).then(|| {
                format!(
                    "In {flat} the curve never doubles or halves, so r is no rate of growth there."
                )
            }));
            sentences.push("One model alone says nothing of an Allee effect.".into());
        } else {
            if claims > 0 && 20 * claims <= tests.len() + 10 && tests.len() > 9 {
                sentences.push("Among so many tests, that could be chance.".into());
            }
            let counts = [
                (
                    those(|evidence| evidence.rival.is_some()),
                    "something else, such as a background or a lag, explains the shape as well as an Allee effect",
                ),
                (
                    those(|evidence| evidence.series_differ),
                    "the series differ among themselves",
                ),
                (
                    those(|evidence| {
                        evidence.level == Level::Unclear
                            && evidence.rival.is_none()
                            && !evidence.series_differ
                    }),
                    "the data cannot tell",
                ),
                (
                    those(|evidence| evidence.level == Level::None),
                    "growth per individual rises no more than noise would make it",
                ),
            ];
            sentences.extend(
                counts
                    .iter()
                    .filter(|count| count.0 > 0)
                    .map(|(count, finding)| format!("In {count}, {finding}.")),
            );
        }
        sentences.extend((failed > 0).then(|| format!("{failed} more could not be fitted.")));
        let headline = match claims {
            _ if tests.is_empty() => format!("{count} fitted apart"),
            0 => format!("No claim of an Allee effect in any of {count}"),
            _ => format!("Evidence of an Allee effect in {claims} of {count}"),
        };
        Verdict::new(headline, sentences.join(" "))
    }

    /// A row for each parameter of each model of each group, or one that says why the group has none.
    pub fn csv(&self) -> String {
        let heading = ["group"]
            .into_iter()
            .chain(self.keys.iter().map(|key| &*key.name));
        let rest = [
            "model",
            "parameter",
            "status",
            "allee_evidence",
            "value",
            "standard_error",
            "low",
            "high",
            "aicc",
        ];
        let mut text = spreadsheet::row(&heading.chain(rest).collect::<Vec<_>>(), &[]);
        for (group, outcome) in &self.rows {
            let mut add = |texts: [&str; 4], numbers: [Option<f64>; 5]| {
                let labels = [&group.name]
                    .into_iter()
                    .chain(&group.labels)
                    .map(String::as_str);
                text += &spreadsheet::row(
                    &labels.chain(texts).collect::<Vec<_>>(),
                    &numbers.map(|number| number.unwrap_or(f64::NAN)),
                );
            };
            let ranking = match outcome {
                Ok(ranking) => ranking,
                Err(problem) => {
                    add(["", "", &problem.message, ""], [None; 5]);
                    continue;
                }
            };
            for Assessed { fit, assessment } in &ranking.fits {
                for Estimate { name, value, .. } in &fit.parameters {
                    let known = assessment.of(name);
                    let status = known.map_or("fixed", |known| {
                        if known.is_determined() {
                            "fitted"
                        } else {
                            "not determined"
                        }
                    });
                    let [low, high] = known.map_or([None; 2], |known| known.interval);
                    add(
                        [&fit.kind.name(), name, status, ranking.level()],
                        [
                            Some(*value),
                            known.and_then(|known| known.standard_error),
                            low,
                            high,
                            fit.aicc,
                        ],
                    );
                }
            }
        }
        text
    }
}
