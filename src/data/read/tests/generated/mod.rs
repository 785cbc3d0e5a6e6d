//! Tables drawn at random, whose truth is known. Each is read right, or carries a doubt that names what is right.
//! `scripts/reader-check.sh` runs ten thousand.

mod formats;
mod sheet;
mod study;
mod wording;

use super::*;
use formats::Format;
use sheet::Sheet;
use study::{Dice, Study, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Right,
    RightWithDoubt,
    /// The doubts name each column that was taken wrongly, or the place of the true times.
    WrongWithTellingDoubt,
    /// In silence, with a doubt about something else, or by a refusal.
    Misread,
}

fn is_series_of(series: &Series, times: &[f64], counts: &[Option<f64>]) -> bool {
    let points = times
        .iter()
        .zip(counts)
        .filter_map(|(&time, &count)| Some((time, count?)));
    let is_same = |((time, count), (t, y)): ((f64, f64), (&f64, &f64))| {
        (time - t).abs() < 1e-6 && count == *y
    };
    points.clone().count() == series.t.len()
        && points.zip(series.t.iter().zip(&series.y)).all(is_same)
}

fn judge(study: &Study, sheet: &Sheet, reading: &Explained) -> Outcome {
    let is_true = |series: &Series| {
        let mut populations = study.populations.iter();
        populations.any(|population| is_series_of(series, &study.times, &population.counts))
    };
    let is_read = |counts: &[Option<f64>]| {
        reading
            .series
            .iter()
            .any(|series| is_series_of(series, &study.times, counts))
    };
    // The heading of a series that has keys follows them.
    let false_ones = reading.series.iter().filter(|series| !is_true(series));
    let false_names = false_ones.map(|series| {
        let heading = series.name.rsplit(": ").next().unwrap();
        // A heading that comes up again is numbered.
        let number = heading
            .rsplit_once(" (")
            .filter(|(_, rest)| rest.len() == "2)".len());
        number.map_or(heading, |(plain, _)| plain)
    });
    let lost = study
        .populations
        .iter()
        .filter(|population| !is_read(&population.counts));
    let mistakes: Vec<&str> = false_names
        .chain(lost.map(|population| &*population.name))
        .collect();

    let doubts = reading.doubts.concat();
    if mistakes.is_empty() && reading.series.len() == study.populations.len() {
        return if doubts.is_empty() {
            Outcome::Right
        } else {
            Outcome::RightWithDoubt
        };
    }
    let is_named = |name: &&str| doubts.contains(&format!("“{name}”"));
    let names_the_times = doubts.contains(&format!("{} could be meant", sheet.times.name()))
        || doubts.contains(&format!("could run across, in {}.", sheet.times.name()));
    if (!mistakes.is_empty() && mistakes.iter().all(is_named)) || names_the_times {
        Outcome::WrongWithTellingDoubt
    } else {
        Outcome::Misread
    }
}

/// With an account of the table and its reading.
fn trial(seed: u64, asked: &Choices) -> (Outcome, String) {
    let dice = &mut Dice::new(seed);
    let study = Study::draw(dice);
    let sheet = Sheet::draw(dice, &study);
    let format = dice.pick(&Format::ALL);
    let (outcome, said) = match read(&format.write(&sheet.rows), asked) {
        Ok(reading) => {
            let names: Vec<&String> = reading.series.iter().map(|series| &series.name).collect();
            let left_out: Vec<String> = reading.left_out.iter().map(Omission::sentence).collect();
            (
                judge(&study, &sheet, &reading),
                format!("{names:?} {:?} {left_out:?}", reading.doubts),
            )
        }
        Err(refusal) => (Outcome::Misread, refusal.to_string()),
    };
    let table = formats::delimited(&sheet.rows, ",");
    let arrangement = sheet.arrangement;
    (
        outcome,
        format!("seed {seed}, {outcome:?}, {arrangement:?}, {format:?}: {said}\n{table}"),
    )
}

fn check(seeds: std::ops::Range<u64>) {
    let trials: Vec<(Outcome, String)> =
        seeds.map(|seed| trial(seed, &Choices::default())).collect();
    let with = |wanted: Outcome| trials.iter().filter(move |(outcome, _)| *outcome == wanted);
    if std::env::var_os("ALLEE_SHOW_DOUBTS").is_some() {
        for (_, account) in
            with(Outcome::RightWithDoubt).chain(with(Outcome::WrongWithTellingDoubt))
        {
            println!("{account}");
        }
    }
    for outcome in [
        Outcome::Right,
        Outcome::RightWithDoubt,
        Outcome::WrongWithTellingDoubt,
        Outcome::Misread,
    ] {
        println!("{outcome:?}: {} of {}", with(outcome).count(), trials.len());
    }
    let misread: Vec<&str> = with(Outcome::Misread)
        .map(|(_, account)| &**account)
        .collect();
    assert!(misread.is_empty(), "{}", misread.join("\n"));
    assert!(100 * with(Outcome::Right).count() >= 95 * trials.len());
}

#[test]
fn a_table_is_read_right_or_its_doubt_names_what_is_right() {
    check(0..600);
}

#[test]
#[ignore = "run by scripts/reader-check.sh"]
fn ten_thousand_tables() {
    let first = std::env::var("ALLEE_FIRST_SEED").map_or(0, |text| text.parse().unwrap());
    check(first..first + 10_000);
}

#[test]
fn the_check_catches_a_reader_that_goes_by_words() {
    let by_words = Choices {
        edition: Edition::First,
        ..Choices::default()
    };
    let misread = (0..100).filter(|&seed| trial(seed, &by_words).0 == Outcome::Misread);
    assert!(misread.count() > 20);
}

#[test]
fn one_table_gives_one_reading_in_every_format() {
    let row = |step: u32| {
        let count = Value::Percent(5 + step * step);
        vec![
            Value::Date(50 + step / 3),
            Value::Minutes(step % 3 * 480),
            count,
        ]
    };
    let mut rows = vec![
        ["Date", "Time", "Cover"]
            .map(|name| Value::Text(name.into()))
            .to_vec(),
    ];
    rows.extend((0..9).map(row));
    for format in Format::ALL {
        let reading = automatic(format.write(&rows));
        let times: Vec<f64> = (0..9).map(|step| f64::from(step) / 3.0).collect();
        assert_close(&reading.series[0].t, &times, 1e-9);
        assert_eq!(reading.series[0].y[..3], [0.05, 0.06, 0.09], "{format:?}");
    }
    for seed in 0..60 {
        let dice = &mut Dice::new(seed);
        let study = Study::draw(dice);
        let rows = Sheet::draw(dice, &study).rows;
        let values = |format: Format| -> Vec<Vec<f64>> {
            let series = automatic(format.write(&rows)).reading.series;
            series.into_iter().map(|series| series.y).collect()
        };
        for format in [Format::Xlsx, Format::Ods] {
            assert_eq!(
                values(format),
                values(Format::Commas),
                "seed {seed}, {format:?}"
            );
        }
    }
}

#[test]
fn counts_over_time_are_hardly_ever_taken_for_a_study_and_never_without_a_doubt() {
    let mut taken = 0;
    for seed in 0..5000 {
        let dice = &mut Dice::new(seed);
        let study = Study::draw(dice);
        let table = formats::delimited(&Sheet::draw(dice, &study).rows, ",");
        if kind_of_study(table.as_bytes(), &Choices::default()).is_some() {
            taken += 1;
            let reading =
                read_study(table.as_bytes(), &Choices::default(), &Default::default()).unwrap();
            assert!(
                reading.study.is_err() || !reading.doubts.is_empty(),
                "seed {seed}\n{table}"
            );
        }
    }
    assert!(taken <= 5, "{taken} of 5,000");
}
