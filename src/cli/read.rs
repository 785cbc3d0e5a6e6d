//! `allee read`, and the flags that say how a file is to be read.
//! The commands that fit a file take the same flags.

use super::report::Report;
use crate::{
    app::job::{Problem, native::read_file},
    data::{Choices, Role, Series},
    maths::number::plain,
    words::{self, reading::Explained},
};
use serde_json::json;
use std::path::PathBuf;

const DIGITS_PRINTED: usize = 8;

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

/// A column's number and its role, from `3=count`.
fn role(text: &str) -> Result<(usize, Role), &'static str> {
    const ADVICE: &str = "give a column's number and a role, such as 3=count";
    let (column, name) = text.split_once('=').ok_or(ADVICE)?;
    let column = column.parse().map_err(|_| ADVICE)?;
    let role = Role::ALL.into_iter().find(|role| role.name() == name);
    Ok((column, role.ok_or(ADVICE)?))
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" => Ok('\t'),
        "space" => Ok(' '),
        _ => match text.parse::<char>() {
            Ok(character) if character.is_ascii() => Ok(character),
            _ => Err("give one plain character, or \"tab\" or \"space\""),
        },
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
            time_column: self.time_column.or(self.column_with_role_of_time()),
            roles: self.role.clone(),
            interval: self.interval,
            keys: self.keys.clone(),
        }
    }

    /// `--role 3=time` is another way to say `--time-column 3`.
    fn column_with_role_of_time(&self) -> Option<usize> {
        let &(column, _) = self.role.iter().rfind(|&&(_, role)| role == Role::Time)?;
        Some(column)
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
        let Explained {
            reading,
            mut notes,
            doubts,
        } = read_file(&self.file, &self.flags.choices())?;
        notes.extend(words::reading::options(&reading));

        let mut lines: Vec<String> = reading.series.iter().map(summary).collect();
        lines.extend(doubts.iter().map(|doubt| format!("Check: {doubt}")));
        lines.extend(notes.iter().cloned());

        let doubts_and_notes = [doubts.clone(), notes].concat();
        let json = json!({
            "series": reading.series,
            "notes": doubts_and_notes,
            "doubts": doubts,
            "time_unit": reading.time_unit,
            "offered": reading.offered,
            "keys": reading.keys,
            "columns": reading.columns,
            "logarithm": reading.logarithm,
        });
        Ok(Report { lines, json })
    }
}

/// Its name, its length, and its first and last points.
fn summary(series: &Series) -> String {
    let point = |i: usize| {
        let t = plain(series.t[i], DIGITS_PRINTED);
        let y = plain(series.y[i], DIGITS_PRINTED);
        format!("({t}, {y})")
    };
    let points = series.t.len();
    let first = point(0);
    let last = point(points - 1);
    format!("{}: {points} points, {first} to {last}", series.name)
}
