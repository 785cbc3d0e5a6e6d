//! The file that a student hands in: one page of HTML that needs nothing else, and prints well.

use super::{
    Lesson, draw, feedback,
    hand_in::{Asked, HandIn, META_NAME},
    question::{Kind, Question},
    sheet::Answer,
};
use crate::words::{Verdict, report::Report};
use serde::{Deserialize, Serialize};

const STYLE: &str = "\
    h1{margin-bottom:0}h2{margin:1.6rem 0 .4rem;font-size:1.15rem;break-after:avoid}\
    p{margin:.4rem 0;white-space:pre-wrap;overflow-wrap:anywhere}h1,td{overflow-wrap:anywhere}\
    section{break-inside:avoid}\
    .answer{padding:.4rem .7rem;border-left:4px solid #0b6bcb;background:#f2f6fb}\
    .small{color:#5b6675;font-size:.85rem}\
    figure{display:inline-block;box-sizing:border-box;width:50%;margin:.3rem 0;padding:0 .3rem;vertical-align:top}\
    img{display:block;width:100%;max-height:15rem;object-fit:contain}figcaption{text-align:center}\
    table{font-size:.85rem;margin:.3rem 0}\
    @media screen and (max-width:600px){figure{width:100%}}\
    @media print{html{font-size:14px}body{max-width:none;margin:0;font-size:1rem}}";

/// What was on a student's screen at one step. The browser stores it until it is handed in.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Seen {
    /// The part after `#` of a link to those settings. It is empty if none can hold them.
    pub fragment: String,
    pub headline: String,
    pub sentence: String,
    /// The settings in words.
    pub settings: String,
    pub pictures: Vec<Picture>,
    pub tables: Vec<Table>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Picture {
    pub title: String,
    /// What it shows, for those who cannot see it.
    pub description: String,
    /// The bytes of a PNG file, in base 64.
    pub png: String,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Table {
    pub title: String,
    /// The first is the headings.
    pub rows: Vec<Vec<String>>,
}

pub struct Printout<'a> {
    pub lesson: &'a Lesson,
    pub hand_in: &'a HandIn,
    /// The same hand-in, packed.
    pub record: &'a str,
    /// One for each step, which is `None` if nothing was seen of it.
    pub seen: &'a [Option<Seen>],
    /// The address of the site.
    pub home: &'a str,
}

impl Printout<'_> {
    pub fn html(&self) -> String {
        let hand_in = self.hand_in;
        let mut report = Report::carrying(&self.lesson.title, META_NAME, self.record, STYLE);
        report.labelled("", "Name:", &hand_in.student);
        let mut facts = format!(
            "Handed in {}. Seed {}. {}",
            hand_in.written.local,
            hand_in.seed,
            hand_in.progress()
        );
        if hand_in.out_of() > 0 {
            facts += &format!(" Right: {} of {}.", hand_in.score(), hand_in.out_of());
        }
        report.labelled("small", "", &facts);
        for index in 0..self.lesson.steps.len() {
            report.section(|report| self.step(report, index));
        }
        report.finish()
    }

    fn step(&self, report: &mut Report, index: usize) {
        let step = &self.lesson.steps[index];
        let values = self.lesson.drawn(index, self.hand_in.seed);
        report.heading(&format!("Step {}", index + 1));
        report.paragraph(&draw::fill_in(&step.text, &values));

        let questions = &self.hand_in.questions;
        if let Some(question) = &step.question
            && let Some(asked) = questions.iter().find(|asked| asked.step == index)
        {
            write_question(report, question, asked);
        }
        match self.seen.get(index) {
            Some(Some(seen)) => self.write_seen(report, seen),
            _ => report.labelled("small", "", "No figure was kept for this step."),
        }
    }

    fn write_seen(&self, report: &mut Report, seen: &Seen) {
        if !seen.headline.is_empty() {
            report.verdict(&Verdict::new(&seen.headline, &seen.sentence));
        }
        for picture in &seen.pictures {
            report.picture(&picture.png, &picture.description, &picture.title);
        }
        for table in &seen.tables {
            if let Some((headings, rows)) = table.rows.split_first() {
                let headings: Vec<&str> = headings.iter().map(String::as_str).collect();
                report.labelled("small", "", &table.title);
                report.table(&headings, rows.to_vec());
            }
        }
        report.labelled("small", "", &seen.settings);
        if !seen.fragment.is_empty() {
            let address = format!("{}#{}", self.home, seen.fragment);
            report.link(&address, "Open these settings in Allee Lab");
        }
    }
}

fn write_question(report: &mut Report, question: &Question, asked: &Asked) {
    match question.kind {
        Kind::Choice => report.labelled("small", "Choices:", &question.choices.join(" · ")),
        Kind::Number => report.labelled("small", "Values:", &asked.values),
        Kind::Challenge => report.labelled("small", "Goal:", &feedback::goals(&question.goals)),
        Kind::Free => {}
    }
    let label = if question.is_prediction() {
        "Prediction:"
    } else {
        "Answer:"
    };
    let answer = match &asked.answer {
        Some(answer) => with_mark(answer, question),
        None => "none given".into(),
    };
    report.labelled("answer", label, &answer);
}

fn with_mark(answer: &Answer, question: &Question) -> String {
    let mut text = answer.given.clone();
    if question.kind == Kind::Number && !question.unit.is_empty() {
        text += &format!(" {}", question.unit);
    }
    let mark = feedback::mark(question.kind, answer.mark);
    if mark.is_empty() {
        return text;
    }
    text += &format!("\n{mark}");
    if answer.tries > 1 {
        text += &format!(", after {} tries", answer.tries);
    }
    text += ".";
    if let Some(told) = answer.told.as_ref().filter(|&told| *told != answer.given) {
        text += &match question.kind {
            Kind::Choice => format!(" The answer is “{told}”."),
            _ => format!(" The answer is {told}."),
        };
    }
    text
}
