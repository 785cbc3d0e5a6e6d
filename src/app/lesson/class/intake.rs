//! From dropped files to one hand-in for each student, lesson by lesson.

use super::{Dropped, Read};
use crate::app::{
    lesson::{faults::MOST_STEPS, hand_in::HandIn},
    scenario::link::{self, LinkError},
};
use std::cmp::Reverse;

/// The largest group comes first, and each is in the order of the students' names.
/// What is left out or in doubt is said in `remarks`.
pub fn by_lesson(files: &[Dropped], remarks: &mut Vec<String>) -> Vec<Vec<Read>> {
    let mut groups: Vec<Vec<Read>> = Vec::new();
    for file in files {
        let read = match read(file) {
            Ok(read) => read,
            Err(reason) => {
                remarks.push(format!("{} is left out. {reason}", file.name));
                continue;
            }
        };
        let is_its_group =
            |group: &&mut Vec<Read>| is_same_lesson(&group[0].hand_in, &read.hand_in);
        match groups.iter_mut().find(is_its_group) {
            Some(group) => add(group, read, remarks),
            None => groups.push(vec![read]),
        }
    }
    groups.sort_by_key(|group| Reverse(group.len()));
    for group in &mut groups {
        group.sort_by_key(|read| name_of(&read.hand_in));
        remark_on_likenesses(group, remarks);
    }
    if let Some((largest, others)) = groups.split_first() {
        remarks.extend(others.iter().map(|group| of_another_lesson(group, largest)));
    }
    groups
}

fn read(file: &Dropped) -> Result<Read, String> {
    let Some(record) = &file.record else {
        let is_zipped = file.name.to_lowercase().ends_with(".zip");
        return Err(if is_zipped {
            "Unzip it, and drop the files that are in it.".into()
        } else {
            "It is not a file that “Hand in” made.".into()
        });
    };
    let damaged = || String::from("It is damaged, or has been cut short.");
    let json = link::read_payload(record).map_err(|error| match error {
        LinkError::Damaged => damaged(),
        other => other.to_string(),
    })?;
    let hand_in: HandIn = serde_json::from_str(&json).map_err(|_| damaged())?;
    if hand_in.questions.len() > MOST_STEPS {
        return Err(damaged());
    }
    let file = file.name.clone();
    Ok(Read { file, hand_in })
}

/// A lesson on the site keeps its identity when it is rewritten, so the questions are compared too.
fn is_same_lesson(one: &HandIn, other: &HandIn) -> bool {
    let mut pairs = one.questions.iter().zip(&other.questions);
    one.lesson == other.lesson
        && one.questions.len() == other.questions.len()
        && pairs.all(|(one, other)| {
            one.step == other.step
                && one.kind == other.kind
                && one.text == other.text
                && one.choices == other.choices
        })
}

/// A student's name, whatever its capitals and spaces.
fn name_of(hand_in: &HandIn) -> String {
    let words: Vec<&str> = hand_in.student.split_whitespace().collect();
    words.join(" ").to_lowercase()
}

/// Of two files from one sheet under one name, the later counts.
fn add(group: &mut Vec<Read>, new: Read, remarks: &mut Vec<String>) {
    let is_same_student = |old: &&mut Read| {
        old.hand_in.seed == new.hand_in.seed && name_of(&old.hand_in) == name_of(&new.hand_in)
    };
    let Some(kept) = group.iter_mut().find(is_same_student) else {
        group.push(new);
        return;
    };
    if kept.hand_in.questions == new.hand_in.questions {
        remarks.push(format!(
            "{} is left out. It repeats {}.",
            new.file, kept.file
        ));
        return;
    }
    let earlier = if new.hand_in.written.time > kept.hand_in.written.time {
        std::mem::replace(kept, new)
    } else {
        new
    };
    remarks.push(format!(
        "{} is left out. {} is a later one from {}.",
        earlier.file, kept.file, kept.hand_in.student
    ));
}

/// `group` is in the order of names.
fn remark_on_likenesses(group: &[Read], remarks: &mut Vec<String>) {
    for namesakes in group.chunk_by(|one, next| name_of(&one.hand_in) == name_of(&next.hand_in)) {
        if namesakes.len() > 1 {
            remarks.push(format!(
                "{} have the same name, {}, but different seeds. Each has a row.",
                files_of(namesakes),
                namesakes[0].hand_in.student
            ));
        }
    }
    let mut by_seed: Vec<&Read> = group.iter().collect();
    by_seed.sort_by_key(|read| read.hand_in.seed);
    for sharers in by_seed.chunk_by(|one, next| one.hand_in.seed == next.hand_in.seed) {
        if sharers.len() > 1 {
            remarks.push(format!(
                "{} have the same seed, as when a computer is shared and its answers are not cleared. \
                 Each has a row.",
                files_of(sharers.iter().copied())
            ));
        }
    }
}

fn of_another_lesson(group: &[Read], largest: &[Read]) -> String {
    let title = &group[0].hand_in.title;
    let lesson = if *title == largest[0].hand_in.title {
        "another version of the lesson".into()
    } else {
        format!("another lesson, “{title}”")
    };
    let verb = if group.len() == 1 { "is" } else { "are" };
    format!(
        "{} {verb} for {lesson}, which has a table of its own.",
        files_of(group)
    )
}

fn files_of<'a>(reads: impl IntoIterator<Item = &'a Read>) -> String {
    let names: Vec<&str> = reads.into_iter().map(|read| read.file.as_str()).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
