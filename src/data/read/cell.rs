//! One cell of a table, and the turning of text into numbers and times.

use super::{
    calendar::{date, duration, month, season},
    names,
    numerals::{Evidence, number, without_error},
};
use crate::{
    data::{Choices, Reading},
    maths::number::plain,
};

const MISSING: [&str; 16] = [
    "na", "n/a", "nan", "null", "none", "nil", "nd", "n.a.", "n.d.", "#n/a", "-", "--", "–", "—",
    ".", "?",
];

/// "The same as above."
pub const DITTO: &str = "〃";

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Text(Box<str>),
    Number(f64),
    /// Hours, and how they were written.
    Duration(f64, Box<str>),
    /// Days since the start of 1970, and how they were written.
    Date(f64, Box<str>),
}

impl Cell {
    pub fn of_text(text: &str) -> Self {
        // East Asian keyboards type full-width forms of the plain characters.
        let is_wide = |c: char| ('\u{ff01}'..='\u{ff5e}').contains(&c);
        if text.contains(is_wide) {
            return Self::of_text(
                &text
                    .chars()
                    .map(|c| {
                        if is_wide(c) {
                            char::from((c as u32 - 0xfee0) as u8)
                        } else {
                            c
                        }
                    })
                    .collect::<String>(),
            );
        }
        let blank =
            |c: char| c.is_whitespace() || c.is_control() || c == '\u{200b}' || c == '\u{feff}';
        // Excel keeps a number as text by writing ="12" or '12.
        let text = text.trim_matches(blank);
        let text = text
            .strip_prefix("=\"")
            .unwrap_or(text)
            .trim_matches('"')
            .trim_matches(blank);
        let text = text
            .strip_prefix('\'')
            .filter(|rest| Self::could_be_value(rest))
            .unwrap_or(text);
        if text.is_empty() {
            Self::Empty
        } else {
            Self::Text(text.into())
        }
    }

    /// Whether `text` is a number or a time under any convention.
    pub fn could_be_value(text: &str) -> bool {
        let text = without_error(text).unwrap_or(text);
        [false, true]
            .into_iter()
            .any(|way| number(text, way).or_else(|| date(text, way)).is_some())
            || duration(text).is_some()
            || season(text).is_some_and(|season| season.1)
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self {
            Some(text)
        } else {
            None
        }
    }

    /// Text that is not just a way of saying "missing".
    pub fn words(&self) -> Option<&str> {
        self.text().filter(|text| {
            !MISSING
                .iter()
                .any(|missing| text.eq_ignore_ascii_case(missing))
        })
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(value) = self {
            Some(*value)
        } else {
            None
        }
    }

    /// The cell as a time: a number, hours or days.
    pub fn time(&self) -> Option<f64> {
        if let Self::Number(value) | Self::Duration(value, _) | Self::Date(value, _) = self {
            Some(*value)
        } else {
            None
        }
    }

    pub fn shown(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Number(value) => plain(*value, 12),
            Self::Text(text) | Self::Duration(_, text) | Self::Date(_, text) => {
                text.split_whitespace().collect::<Vec<_>>().join(" ")
            }
        }
    }
}

/// Turns text into numbers and times, by one decimal mark and one order of dates for the whole table.
pub fn interpret(rows: &mut [Vec<Cell>], asked: &Choices, reading: &mut Reading) {
    drop_errors(rows, reading);
    repeat_dittos(rows);
    let texts = || rows.iter().flatten().filter_map(Cell::text);
    let mut evidence = Evidence::default();
    texts().for_each(|text| evidence.weigh(text));
    let (guess, doubt) = evidence.verdict(reading.choices.separator);
    let decimal_comma = asked.decimal_comma.unwrap_or(guess);
    reading.choices.decimal_comma = Some(decimal_comma);
    reading
        .doubts
        .extend(doubt.filter(|_| asked.decimal_comma.is_none()));
    for cell in rows.iter_mut().flatten() {
        if let Some(value) = cell.text().and_then(|text| number(text, decimal_comma)) {
            *cell = Cell::Number(value);
        }
    }
    unmask_missing_codes(rows);
    unmask_nines(rows);
    number_months(rows, asked);
    read_seasons(rows, reading);
    let day_first = date_order(rows, asked, reading);
    for cell in rows.iter_mut().flatten() {
        let Some(text) = cell.text() else { continue };
        if let Some(days) = date(text, day_first) {
            *cell = Cell::Date(days, text.into());
        } else if let Some(hours) = duration(text) {
            *cell = Cell::Duration(hours, text.into());
        }
    }
}

fn drop_errors(rows: &mut [Vec<Cell>], reading: &mut Reading) {
    let mut example = None;
    for cell in rows.iter_mut().flatten() {
        let is_number = |value: &&str| {
            [false, true]
                .into_iter()
                .any(|way| number(value, way).is_some())
        };
        if let Some(value) = cell.text().and_then(without_error).filter(is_number) {
            let value = Cell::Text(value.into());
            example.get_or_insert_with(|| cell.shown());
            *cell = value;
        }
    }
    reading.notes.extend(example.map(|text| {
        format!("In cells such as “{text}”, the value was read and its error or mark was not.")
    }));
}

fn repeat_dittos(rows: &mut [Vec<Cell>]) {
    for row in 1..rows.len() {
        for column in 0..rows[row].len() {
            if rows[row][column].text().is_some_and(|text| {
                [DITTO, "″", "''", "”", "do.", "ditto", "idem"]
                    .iter()
                    .any(|mark| text.eq_ignore_ascii_case(mark))
            }) {
                rows[row][column] = rows[row - 1].get(column).cloned().unwrap_or(Cell::Empty);
            }
        }
    }
}

/// Makes words of codes such as -999, unless the table has other numbers well below zero.
fn unmask_missing_codes(rows: &mut [Vec<Cell>]) {
    let is_code = |value: f64| [-99.0, -999.0, -9999.0, -99999.0].contains(&value);
    if rows
        .iter()
        .flatten()
        .filter_map(Cell::number)
        .all(|value| value > -10.0 || is_code(value))
    {
        let codes = rows
            .iter_mut()
            .flatten()
            .filter(|cell| cell.number().is_some_and(is_code));
        codes.for_each(|cell| *cell = Cell::Text(cell.shown().into()));
    }
}

/// The same for 9999, where it is far above all else in its column.
fn unmask_nines(rows: &mut [Vec<Cell>]) {
    let is_code = |cell: &Cell| matches!(cell.number(), Some(9999.0 | 99999.0 | 999999.0));
    let places = |row: &Vec<Cell>| {
        (0..row.len())
            .filter(|&column| is_code(&row[column]))
            .collect::<Vec<_>>()
    };
    for column in rows
        .iter()
        .flat_map(places)
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .take(100)
    {
        let others = rows
            .iter()
            .filter_map(|row| row.get(column))
            .filter(|cell| !is_code(cell))
            .filter_map(Cell::number);
        let ceiling = if others.clone().count() < 4 {
            f64::MAX
        } else {
            10.0 * crate::maths::largest(others)
        };
        let cells = rows.iter_mut().filter_map(|row| row.get_mut(column));
        cells
            .filter(|cell| is_code(cell) && cell.number() > Some(ceiling))
            .for_each(|cell| *cell = Cell::Text(cell.shown().into()));
    }
}

/// Names of months become their numbers, under a heading that says so, unless the column was chosen as a key.
fn number_months(rows: &mut [Vec<Cell>], asked: &Choices) {
    let is_heading = |cell: &Cell| {
        cell.text()
            .is_some_and(|name| name.len() < 7 && names::time_unit(name) == Some("months"))
    };
    let heading = rows
        .iter()
        .take(100)
        .find_map(|row| row.iter().take(40).position(is_heading));
    let Some(column) =
        heading.filter(|column| !asked.keys.iter().flatten().any(|key| *key == column + 1))
    else {
        return;
    };
    for cell in rows.iter_mut().filter_map(|row| row.get_mut(column)) {
        if let Some(number) = cell
            .text()
            .and_then(|text| month(&text.trim_end_matches('.').to_ascii_lowercase()))
        {
            *cell = Cell::Number(number as f64);
        }
    }
}

/// `2000-01` is January unless all such cells could be seasons.
fn read_seasons(rows: &mut [Vec<Cell>], reading: &mut Reading) {
    let seasons = || {
        rows.iter()
            .flatten()
            .filter_map(|cell| season(cell.text()?))
    };
    if seasons().count() > 1 && seasons().all(|season| season.1) {
        reading
            .notes
            .push("A season that spans two years is counted as its first.".into());
        for cell in rows.iter_mut().flatten() {
            if let Some((year, _)) = cell.text().and_then(season) {
                *cell = Cell::Number(year);
            }
        }
    }
}

/// Whether days come before months. A 13 or more settles it; failing that, the order that packs the dates closer.
fn date_order(rows: &[Vec<Cell>], asked: &Choices, reading: &mut Reading) -> bool {
    let both_ways = rows
        .iter()
        .flatten()
        .filter_map(Cell::text)
        .map(|text| (text, date(text, true), date(text, false)));
    let differing: Vec<_> = both_ways.filter(|(_, a, b)| a != b).collect();
    let [day_first, month_first]: [Vec<f64>; 2] = [
        differing.iter().filter_map(|d| d.1).collect(),
        differing.iter().filter_map(|d| d.2).collect(),
    ];
    let travel = |days: &[f64]| {
        days.windows(2)
            .map(|pair| (pair[1] - pair[0]).abs())
            .sum::<f64>()
    };
    let is_settled = day_first.len() != month_first.len();
    let guess = if is_settled {
        day_first.len() > month_first.len()
    } else {
        travel(&day_first) <= travel(&month_first)
    };
    if let [(text, ..), _, ..] = differing[..] {
        reading.choices.day_first = Some(asked.day_first.unwrap_or(guess));
        let order = if guess { "day first" } else { "month first" };
        let doubt = format!(
            "Dates such as “{text}” can be read two ways. They were read {order}; if that is wrong, change the order."
        );
        reading
            .doubts
            .extend((!is_settled && asked.day_first.is_none()).then_some(doubt));
    }
    asked.day_first.unwrap_or(guess)
}
