//! Tables that would give a wrong finding if their numbers were taken as they stand.

use super::*;

fn outcomes(study: &Study) -> Vec<f64> {
    study.rows().map(|row| row.outcome).collect()
}

const SPAWNERS: [f64; 5] = [12.0, 35.0, 60.0, 110.0, 240.0];
const RECRUITS: [f64; 5] = [40.0, 90.0, 150.0, 170.0, 160.0];

/// The recruits are written as a function of the spawners and of themselves.
fn stock(heading: &str, written: fn(f64, f64) -> f64) -> String {
    let rows = SPAWNERS.iter().zip(RECRUITS);
    let rows =
        rows.map(|(&spawners, recruits)| format!("{spawners},{}", written(spawners, recruits)));
    format!("{heading}\n{}", Vec::from_iter(rows).join("\n"))
}

#[test]
fn recruits_are_restored_from_logarithms_and_from_recruits_per_spawner() {
    let tables = [
        stock("SSB,ln recruits", |_, recruits| recruits.ln()),
        stock("SSB,log10(Recruits)", |_, recruits| recruits.log10()),
        stock("Spawners,Recruits per spawner", |spawners, recruits| {
            recruits / spawners
        }),
        stock("Spawners,R/S", |spawners, recruits| recruits / spawners),
        stock("Spawners,ln(R/S)", |spawners, recruits| {
            (recruits / spawners).ln()
        }),
    ];
    for table in tables {
        let study = study(&table);
        assert_eq!(study.kind, StudyKind::Recruits, "{table}");
        assert_close(&outcomes(&study), &RECRUITS, 1e-9);
    }
}

#[test]
fn a_logarithm_of_recruits_with_no_base_is_doubted_and_can_be_overruled() {
    let table = stock("SSB,log recruits", |_, recruits| recruits.ln());
    assert_eq!(read(&table).doubts, [StudyDoubt::UndidRecruits(10.0)]);
    let natural = StudyChoices {
        recruits_scale: Some(Scale::Logarithm(E)),
        ..StudyChoices::default()
    };
    let reading = read_as(&table, natural);
    assert_eq!(reading.doubts, []);
    assert_close(&outcomes(&reading.study.unwrap()), &RECRUITS, 1e-9);
}

#[test]
fn a_total_is_doubted_though_its_heading_says_rate_or_per() {
    let is_doubted = |heading: &str| {
        let table = format!("density,{heading}\n5,4.7\n10,9.1\n20,16\n40,24\n80,16\n95,4.8");
        read(&table).doubts.contains(&StudyDoubt::MayBeTotals)
    };
    assert!(is_doubted("Growth rate (ind/day)"));
    assert!(is_doubted("Offspring per cage"));
    assert!(!is_doubted("Offspring per female"));
    assert!(!is_doubted("Per capita growth rate"));
}

#[test]
fn headings_and_blanks_say_which_outcome_is_the_success() {
    for (heading, success, failure) in [
        ("released,Failed to establish", "no", "yes"),
        ("released,\"Outcome (0=established, 1=extinct)\"", "0", "1"),
        ("released,Extinct (1 = yes; 0 = no)", "0", "1"),
        ("released,Outcome (1=extinct)", "0", "1"),
        ("released,Established", "x", ""),
        ("released,Extinct", "", "x"),
    ] {
        let reading = read(&one_by_one(heading, success, failure));
        let has_blanks = success.is_empty() || failure.is_empty();
        assert_eq!(
            reading.doubts.contains(&StudyDoubt::Blanks("x".into())),
            has_blanks,
            "{heading}"
        );
        assert_eq!(tally(&reading.study.unwrap()), RELEASES, "{heading}");
    }
}

#[test]
fn releases_that_do_worse_for_being_large_may_be_the_wrong_way_round() {
    let doubts = |success, failure| read(&one_by_one("released,outcome", success, failure)).doubts;
    assert!(doubts("0", "1").contains(&StudyDoubt::MayBeReversed));
    assert!(!doubts("1", "0").contains(&StudyDoubt::MayBeReversed));
}

#[test]
fn a_release_is_the_sum_of_its_parts_which_are_not_its_trials() {
    let table = by_size(
        "Males released,Females released,Total released,Established,Releases",
        |size, established, trials| {
            let males = (size / 2.0).floor();
            format!("{males},{},{size},{established},{trials}", size - males)
        },
    );
    let reading = read(&table);
    assert!(
        reading
            .doubts
            .contains(&StudyDoubt::OtherSize("Males released".into()))
    );
    assert_eq!(tally(&reading.study.unwrap()), RELEASES);
}

#[test]
fn survival_is_in_percent_only_if_most_of_it_is_above_one() {
    let reading = read("density,survival\n5,40\n10,50\n20,75\n40,1");
    assert_eq!(reading.doubts, [StudyDoubt::Percentages]);
    assert_close(
        &outcomes(&reading.study.unwrap()),
        &[0.4, 0.5, 0.75, 0.01],
        1e-12,
    );

    let error = read("density,survival\n5,0.4\n10,0.5\n20,7.5\n40,0.8")
        .study
        .unwrap_err();
    assert!(error.to_string().contains("7.5"), "{error}");
}

#[test]
fn shares_of_releases_ask_for_their_trials() {
    let table = by_size("released,established", |size, established, trials| {
        format!("{size},{}", established / trials)
    });
    let error = read(&table).study.unwrap_err();
    assert_eq!(error, StudyError::SharesAlone("established".into()));
}

#[test]
fn first_rows_that_lack_an_outcome_are_listed_and_do_not_hide_the_headings() {
    let table = one_by_one("released,established\n2,\n5,", "1", "0");
    let reading = read(&table);
    assert_eq!(reading.left_out, [(WhyLeftOut::NoOutcome, vec![2, 3])]);
    assert_eq!(reading.doubts, []);
    assert_eq!(tally(&reading.study.unwrap()), RELEASES);
}
