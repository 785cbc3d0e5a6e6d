//! Tables of studies as people write them.

mod misleading;

use crate::{
    data::{
        Choices, kind_of_study, read_study,
        study::{
            Observation, Rate, Scale, Study, StudyChoices, StudyError, StudyKind,
            finding::{StudyDoubt, StudyReading, WhyLeftOut},
        },
    },
    lattice::Random,
    testing::assert_close,
};
use std::f64::consts::E;

fn read_as(text: &str, wanted: StudyChoices) -> StudyReading {
    read_study(text.as_bytes(), &Choices::default(), &wanted).unwrap()
}

fn read(text: &str) -> StudyReading {
    read_as(text, StudyChoices::default())
}

fn study(text: &str) -> Study {
    read(text)
        .study
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn of_kind(kind: StudyKind) -> StudyChoices {
    StudyChoices {
        kind: Some(kind),
        ..StudyChoices::default()
    }
}

/// Each size, with its successes and its trials.
fn tally(study: &Study) -> Vec<[f64; 3]> {
    let mut tally: Vec<[f64; 3]> = Vec::new();
    for row in study.rows() {
        if tally.iter().all(|entry| entry[0] != row.size) {
            tally.push([row.size, 0.0, 0.0]);
        }
        let entry = tally.iter_mut().find(|entry| entry[0] == row.size).unwrap();
        entry[1] += (row.outcome * row.weight()).round();
        entry[2] += row.weight();
    }
    tally
}

const RELEASES: [[f64; 3]; 4] = [
    [2.0, 1.0, 10.0],
    [5.0, 4.0, 10.0],
    [20.0, 7.0, 10.0],
    [60.0, 9.0, 10.0],
];

fn one_by_one(heading: &str, success: &str, failure: &str) -> String {
    let mut text = format!("{heading}\n");
    for [size, established, trials] in RELEASES {
        for trial in 0..trials as usize {
            text += &format!(
                "{size},{}\n",
                if trial < established as usize {
                    success
                } else {
                    failure
                }
            );
        }
    }
    text
}

fn by_size(heading: &str, row: fn(f64, f64, f64) -> String) -> String {
    let rows = RELEASES.map(|[size, established, trials]| row(size, established, trials));
    format!("{heading}\n{}", rows.join("\n"))
}

#[test]
fn outcomes_may_be_digits_answers_or_words() {
    for (heading, success, failure) in [
        ("released,established", "1", "0"),
        ("Propagule size,Success", "Yes", "No"),
        ("founders,outcome", "TRUE", "FALSE"),
        ("N,fate", "persisted", "extinct"),
        ("N released,Result", "Established", "Not established"),
        ("N released,Result", "established", "failed to establish"),
        ("inoculum,growth", "+", "-"),
        ("released,extinct", "0", "1"),
        ("released,Extinct?", "no", "yes"),
    ] {
        let reading = read(&one_by_one(heading, success, failure));
        assert_eq!(
            reading
                .doubts
                .iter()
                .find(|&doubt| *doubt != StudyDoubt::Columns),
            None,
            "{heading}"
        );
        assert_eq!(
            tally(&reading.study.unwrap()),
            RELEASES,
            "{heading}: {success}"
        );
    }
}

#[test]
fn words_that_are_not_known_go_by_the_sizes_with_a_doubt_and_can_be_overruled() {
    for (success, failure) in [("vakiintui", "katosi"), ("a", "b"), ("1", "2"), ("2", "1")] {
        let text = one_by_one("koko,tulos", success, failure);
        let reading = read_as(&text, of_kind(StudyKind::Founders));
        assert!(
            reading
                .doubts
                .contains(&StudyDoubt::Success(success.into())),
            "{success}"
        );
        assert_eq!(tally(&reading.study.unwrap()), RELEASES);
        let wanted = StudyChoices {
            success: Some(failure.into()),
            ..of_kind(StudyKind::Founders)
        };
        assert_eq!(
            tally(&read_as(&text, wanted).study.unwrap())[0],
            [2.0, 9.0, 10.0]
        );
    }
}

#[test]
fn so_many_of_so_many_is_read_however_it_is_written() {
    for text in [
        by_size("released,established,trials", |n, k, of| {
            format!("{n},{k},{of}")
        }),
        by_size("releases;release size;successes", |n, k, of| {
            format!("{of};{n};{k}")
        }),
        by_size("size,successes,n", |n, k, of| format!("{n},{k},{of}")),
        by_size("released,failed,established", |n, k, of| {
            format!("{n},{},{k}", of - k)
        }),
        by_size("released,extinctions,attempts", |n, k, of| {
            format!("{n},{},{of}", of - k)
        }),
        by_size("released,established", |n, k, of| format!("{n},{k}/{of}")),
        by_size("released,established", |n, k, of| {
            format!("{n},{k} of {of}")
        }),
        by_size("released,established (%),replicates", |n, k, of| {
            format!("{n},{},{of}", 100.0 * k / of)
        }),
        by_size("released,established,replicates", |n, k, of| {
            format!("{n},{}%,{of}", 100.0 * k / of)
        }),
        by_size("released;share established;sites", |n, k, of| {
            format!("{n};0,{k};{of}")
        }),
        by_size(
            "Trial of 2019\n\nreleased,established,trials\n(adults),(sites),(sites)",
            |n, k, of| format!("{n},{k},{of}"),
        ),
    ] {
        let study = study(&text);
        assert_eq!(
            (study.kind, tally(&study)),
            (StudyKind::Founders, RELEASES.into()),
            "{text}"
        );
    }
}

/// The headings mean nothing, and the columns come in any order.
#[test]
fn founders_are_found_by_their_numbers_alone() {
    for seed in 0..200 {
        let random = &mut Random::new(seed, 0);
        let first = 2.0 + random.index(8) as f64;
        let trials = 8 + random.index(15);
        let is_pooled = seed % 2 == 0;
        let mut order = vec![0, 1];
        order.extend(is_pooled.then_some(2));
        order.rotate_left(random.index(2 + u32::from(is_pooled)));
        let line =
            |cells: [String; 3]| Vec::from_iter(order.iter().map(|&i| &*cells[i])).join(",") + "\n";
        let mut text = line(["qa", "qb", "qc"].map(String::from));
        let mut truth = Vec::new();
        for step in 0..6 {
            let size = first * f64::from(1 << step);
            let fates: Vec<bool> = (0..trials)
                .map(|_| random.exponential() < size / (6.0 * first))
                .collect();
            let established = fates.iter().filter(|&&fate| fate).count() as f64;
            truth.push([size, established, trials as f64]);
            if is_pooled {
                text += &line([size, established, trials as f64].map(|it| it.to_string()));
            } else {
                text.extend(fates.iter().map(|&fate| {
                    line([size, f64::from(u8::from(fate)), 0.0].map(|it| it.to_string()))
                }));
            }
        }
        let reading = read_as(&text, of_kind(StudyKind::Founders));
        assert!(reading.doubts.contains(&StudyDoubt::Columns), "{text}");
        assert_eq!(
            reading.study.map(|study| tally(&study)),
            Ok(truth),
            "{text}"
        );
    }
}

#[test]
fn logarithms_of_whole_numbers_are_undone_with_a_doubt() {
    for (base, decimals) in [(E, 9), (E, 3), (10.0, 4), (2.0, 5)] {
        let sizes = [3.0, 6.0, 12.0, 25.0, 50.0f64];
        let rows =
            sizes.map(|size| format!("{:.decimals$},{}", size.log(base), u8::from(size > 10.0)));
        let reading = read(&format!("x,established\n{}", rows.join("\n")));
        assert!(
            reading.doubts.contains(&StudyDoubt::UndidLogarithms(base)),
            "{base}"
        );
        assert_close(
            &Vec::from_iter(reading.study.unwrap().rows().map(|row| row.size)),
            &sizes,
            0.03,
        );
    }
    let dilutions = read("x,established\n2.5903,0\n3.2834,0\n3.9766,1\n4.6697,0\n5.3629,1");
    assert_eq!(dilutions.choices.scale, Some(Scale::Logarithm(E)));
    let reading = read("dose,established\n0.5,0\n1.5,0\n2.5,1\n4.5,0\n7.5,1");
    assert_eq!(reading.choices.scale, Some(Scale::Plain));
    assert!(reading.doubts.contains(&StudyDoubt::MayBeLogarithms));
}

#[test]
fn a_row_that_cannot_be_true_is_named_and_one_that_lacks_something_is_listed() {
    let error = |text: &str| read(text).study.unwrap_err().to_string();
    assert!(
        error("released,established,trials\n2,1,10\n5,12,10\n9,7,10")
            .starts_with("Row 3 has more successes than trials: 12 of 10.")
    );
    assert!(
        error("released,established\n2,1/10\n5,12/10")
            .starts_with("Row 3 has more successes than trials")
    );
    assert!(error("released,established\n2,1\n5,4\n9,7").contains("choose the column of trials"));
    assert!(error("released,established\n2,1\n-5,0\n9,1").starts_with("Row 3 has a size of −5"));
    assert!(error("spawners,recruits\n2,1\n5,-4").starts_with("Row 3 has −4 in “recruits”"));
    let wanted = StudyChoices {
        size: Some("N".into()),
        ..StudyChoices::default()
    };
    let missing = read_as("spawners,recruits\n2,1\n5,4", wanted)
        .study
        .unwrap_err();
    assert!(
        matches!(missing, StudyError::NoColumn { headings, .. } if headings == "spawners, recruits")
    );

    let reading = read("released,outcome\n2,failed\n5,unknown\nNA,failed\n0,failed\n9,established");
    use WhyLeftOut::*;
    assert_eq!(
        reading.left_out,
        [
            (NoOutcome, vec![3]),
            (NoSize, vec![4]),
            (SizeOfZero, vec![5])
        ]
    );
}

fn stocks(heading: &str) -> String {
    let rows = (0..20).map(|i| {
        format!(
            "{},{},{},{}",
            ["North", "South"][i % 2],
            2009 - i / 2,
            40 + 7 * i,
            100 + i
        )
    });
    format!("{heading}\n{}", Vec::from_iter(rows).join("\n"))
}

#[test]
fn stocks_are_told_apart_and_put_in_order_of_year() {
    let text = stocks("Area,Year,Recruits,SSB");
    let reading = read(&text);
    assert_eq!(reading.doubts, [StudyDoubt::MayBeTimeSeries("Year".into())]);
    let study = reading.study.unwrap();
    assert_eq!(
        (&*study.groups[1].name, study.groups[1].rows[0]),
        ("South", Observation::new(119.0, 173.0))
    );

    let pooled = StudyChoices {
        key: Some(String::new()),
        ..StudyChoices::default()
    };
    assert!(read_as(&text, pooled).study.unwrap().groups[0].repeats_years);
}

#[test]
fn treatments_are_groups_and_replicates_are_not() {
    let table = |heading: &str| {
        let rows = (0..24).map(|i| format!("{},{},{}", 2 << (i % 4), i % 3 % 2, 1 + i / 12));
        format!(
            "released,established,{heading}\n{}",
            Vec::from_iter(rows).join("\n")
        )
    };
    assert_eq!(study(&table("treatment")).groups.len(), 2);
    assert_eq!(study(&table("replicate")).groups.len(), 1);
    let named = StudyChoices {
        size: Some("released".into()),
        outcome: Some("Established".into()),
        ..StudyChoices::default()
    };
    let reading = read_as(&table("treatment"), named);
    assert_eq!(reading.doubts, [StudyDoubt::Pooled("treatment".into())]);
    assert_eq!(reading.study.unwrap().groups.len(), 1);
}

#[test]
fn a_rate_goes_by_its_heading_and_a_total_is_doubted() {
    let table = |heading: &str| format!("density,{heading}\n5,0.2\n10,0.3\n20,0.35\n40,0.3");
    for (heading, rate) in [
        ("per capita growth rate", Rate::Growth),
        ("lambda", Rate::Multiplication),
        ("Survival", Rate::Survival),
        ("fledglings per pair", Rate::Offspring),
    ] {
        let reading = read(&table(heading));
        assert_eq!(
            (reading.study.unwrap().rate, reading.doubts),
            (rate, vec![]),
            "{heading}"
        );
    }
    let outcomes = |text: &str| Vec::from_iter(study(text).rows().map(|row| row.outcome));
    assert_close(
        &outcomes(&table("mortality")),
        &[0.8, 0.7, 0.65, 0.7],
        1e-12,
    );
    assert_close(
        &outcomes(&table("dN/dt")),
        &[0.04, 0.03, 0.0175, 0.0075],
        1e-12,
    );
    assert_close(
        &outcomes("group size,survivors\n5,2\n10,5\n20,15"),
        &[0.4, 0.5, 0.75],
        1e-12,
    );
    assert_close(
        &outcomes("group size,survival\n5,40\n10,50\n20,75"),
        &[0.4, 0.5, 0.75],
        1e-12,
    );
    assert!(
        read("density,seeds\n5,52\n10,98\n20,190\n40,330")
            .doubts
            .contains(&StudyDoubt::MayBeTotals)
    );
}

#[test]
fn a_census_with_rates_or_answers_beside_it_is_no_study() {
    for text in [
        "Year,N,growth rate\n2001,10,0.1\n2002,11,0.2\n2003,13,0.1",
        "Year,Population,Hunted\n2001,10,no\n2002,11,yes\n2003,13,no",
        "Year,Adults,Juveniles\n2001,10,4\n2002,11,7\n2003,13,5",
        "year,moose,Adult survival,% recruitment\n2001,10,0.8,4\n2002,11,0.9,7\n2003,13,0.7,5",
        "t,S,I,R\n0,99,1,0\n1,95,4,1\n2,85,11,4",
        "day,density,survival\n0,10,1\n1,9,0.9\n2,7,0.7",
        "income,war\n751,0\n779,1\n810,1\n760,0",
        "x,y\n0,2\n1,4\n2,9",
        "x,growth\n0,2\n1,4\n2,9",
    ] {
        assert_eq!(
            kind_of_study(text.as_bytes(), &Choices::default()),
            None,
            "{text}"
        );
    }
}

#[test]
fn stored_choices_read_as_the_guesses_did_and_a_swap_of_columns_swaps_them() {
    let text = stocks("Area,Year,Recruits,SSB");
    let first = read(&text);
    assert_eq!(read_as(&text, first.choices.clone()).study, first.study);
    let swapped = first
        .choices
        .after(&|choices| choices.size = Some("Recruits".into()));
    assert_eq!(
        read_as(&text, swapped).study.unwrap().groups[1].rows[0],
        Observation::new(173.0, 119.0)
    );
}
