//! `allee read`, and the flags that say how a file is to be read.

use super::report::Report;
use crate::{
    app::job::{Problem, native::read_file},
    data::{self, Choices, Reading, Role},
    maths::number::plain,
};
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading (worked out from the file unless given)")]
pub struct Flags {
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The character between cells, or "tab" or "space"
    #[arg(long, value_name = "CHAR", value_parser = separator)]
    separator: Option<char>,
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The order of a date such as 01/02/2024
    #[arg(long, value_parser = ["day-first", "month-first"])]
    dates: Option<String>,
    /// Which way time runs; with "across", rows and columns trade places in the flags below
    #[arg(long, value_parser = ["down", "across"])]
    direction: Option<String>,
    /// Counted from 1; 0 for no header
    #[arg(long, value_name = "N")]
    header_row: Option<usize>,
    /// The last row of data
    #[arg(long, value_name = "N")]
    last_row: Option<usize>,
    /// Counted from 1
    #[arg(long, value_name = "N")]
    time_column: Option<usize>,
    /// The columns that say which series a row belongs to; 0 for none
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    keys: Option<Vec<usize>>,
    /// Give a column another role: key, count, uncertainty, derived or other
    #[arg(long, value_name = "N=ROLE", value_delimiter = ',', value_parser = role)]
    role: Vec<(usize, Role)>,
    /// The file has no times, and its readings are this far apart
    #[arg(long, value_name = "T")]
    interval: Option<f64>,
}

fn role(text: &str) -> Result<(usize, Role), &'static str> {
    let read = |(column, name): (&str, &str)| {
        Some((
            column.parse().ok()?,
            Role::ALL.into_iter().find(|role| role.name() == name)?,
        ))
    };
    text.split_once('=')
        .and_then(read)
        .ok_or("give a column's number and a role, such as 3=count")
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" => Ok('\t'),
        "space" => Ok(' '),
        _ => text
            .parse()
            .ok()
            .filter(char::is_ascii)
            .ok_or("give one plain character, or \"tab\" or \"space\""),
    }
}

impl Flags {
    pub fn choices(&self) -> Choices {
        let is = |flag: &Option<String>, word: &str| flag.as_ref().map(|given| given == word);
        Choices {
            sheet: self.sheet.clone(),
            separator: self.separator,
            decimal_comma: is(&self.decimal, "comma"),
            day_first: is(&self.dates, "day-first"),
            across: is(&self.direction, "across"),
            header_row: self.header_row,
            last_row: self.last_row,
            time_column: self.time_column.or(self
                .role
                .iter()
                .rfind(|given| given.1 == Role::Time)
                .map(|given| given.0)),
            roles: self.role.clone(),
            interval: self.interval,
            keys: self.keys.clone(),
        }
    }
}

#[derive(clap::Args)]
pub struct Read {
    /// A spreadsheet (.xls, .xlsx, .ods) or a text table
    file: PathBuf,
    #[command(flatten)]
    flags: Flags,
}

impl Read {
    pub fn run(self) -> Result<Report, Problem> {
        let Reading {
            series,
            offered,
            keys,
            columns,
            logarithm,
            mut notes,
            doubts,
            time_unit,
            ..
        } = read_file(&self.file, &self.flags.choices())?;
        let names: Vec<&str> = keys.iter().map(|key| &*key.name).collect();
        notes.extend(
            (!keys.is_empty())
                .then(|| format!("The series can be grouped by: {}.", names.join("; "))),
        );
        notes.extend(logarithm.map(|_| "By their heading, the values are logarithms.".into()));
        let point = |series: &data::Series, i: usize| {
            format!("({}, {})", plain(series.t[i], 8), plain(series.y[i], 8))
        };
        let line = |s: &data::Series| {
            format!(
                "{}: {} points, {} to {}",
                s.name,
                s.t.len(),
                point(s, 0),
                point(s, s.t.len() - 1)
            )
        };
        let lines = series
            .iter()
            .map(line)
            .chain(doubts.iter().map(|doubt| format!("Check: {doubt}")))
            .chain(notes.clone())
            .collect();
        let notes = [doubts.clone(), notes].concat();
        Ok(Report {
            lines,
            json: json!({ "series": series, "notes": notes, "doubts": doubts, "time_unit": time_unit, "offered": offered, "keys": keys, "columns": columns, "logarithm": logarithm }),
        })
    }
}
