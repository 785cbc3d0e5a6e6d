//! Other people's files.

use super::*;
use crate::data::Collection;

/// The right readings are in the data's own README, which is read here so that none of its numbers is copied.
#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn every_field_file_gets_its_right_reading() {
    let guide = shared_file("data/README.md");
    let sections: Vec<String> = String::from_utf8(guide)
        .unwrap()
        .split("\n### ")
        .skip(1)
        .map(String::from)
        .collect();
    // These are the readings that give their first and last point.
    let sections: Vec<_> = sections
        .iter()
        .filter(|section| section.contains(") to ("))
        .collect();
    assert_eq!(sections.len(), 11);
    for section in sections {
        let file = section.lines().next().unwrap();
        let right = section.split("Right reading: ").nth(1).unwrap();
        let reading = automatic(shared_file(&format!("data/field/{file}")));
        let count_before = |word: &str| {
            right
                .match_indices(word)
                .find_map(|(at, _)| right[..at].rsplit(' ').next()?.parse::<usize>().ok())
        };
        // The otters have a total besides their segments, and the Bioscreen run a blank.
        let extra = usize::from(right.contains("plus `Total`") || right.contains("with `Blank`"));
        assert_eq!(
            reading.series.len(),
            count_before(" series")
                .or(count_before(" segment"))
                .unwrap()
                + extra,
            "{file}: {:?}",
            reading.notes
        );
        let first = reading
            .series
            .iter()
            .find(|series| series.name != "Blank")
            .unwrap();
        assert_eq!(Some(first.t.len()), count_before(" points"), "{file}");
        let (before, after) = right.split_once(") to (").unwrap();
        let ends = [
            before.rsplit('(').next().unwrap(),
            after.split(')').next().unwrap(),
        ];
        for (end, index) in ends.into_iter().zip([0, first.t.len() - 1]) {
            let (time, value) = end.split_once(", ").unwrap();
            let time = time
                .parse()
                .ok()
                .or(calendar::duration(time.split(' ').next().unwrap()))
                .unwrap();
            assert_close(
                &[first.t[index], first.y[index]],
                &[time, value.parse().unwrap()],
                1e-6,
            );
        }
        let is_unsafe = file.contains("otters") || file.contains("Rat42");
        assert_eq!(
            !reading.doubts.is_empty(),
            is_unsafe,
            "{file}: {:?}",
            reading.doubts
        );
        let chosen = read(
            &shared_file(&format!("data/field/{file}")),
            &reading.choices,
        )
        .unwrap();
        assert_eq!(
            chosen.series, reading.series,
            "{file}: its own choices give the same reading"
        );
    }
}

fn field(file: &str) -> Explained {
    automatic(shared_file(&format!("data/field/{file}")))
}

fn key<'a>(reading: &'a Reading, name: &str) -> std::collections::BTreeSet<&'a String> {
    reading
        .keys
        .iter()
        .find(|key| key.name == name)
        .unwrap_or_else(|| panic!("{name}: {:?}", reading.keys))
        .values
        .iter()
        .collect()
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn instruments_and_surveys_get_their_right_readings() {
    for (file, count, first, points) in [
        ("clariostar.xlsx", 96, "A01", 409),
        ("fermenter.xlsx", 2, "F3", 14),
        ("tecan_infinite.xlsx", 96, "A1", 77),
        ("isle_royale.csv", 2, "wolves", 61),
        ("mcf10a_counts.csv", 12, "A01", 25),
        ("protists.csv", 4 * 27, "Tet, 1: Tet", 13),
    ] {
        let reading = field(file);
        assert_eq!(
            (
                reading.series.len(),
                &*reading.series[0].name,
                reading.series[0].t.len()
            ),
            (count, first, points),
            "{file}"
        );
        assert!(
            file.starts_with("ferm")
                || reading.series.iter().all(|series| series.t.len() == points),
            "{file}"
        );
        assert_eq!(
            read(
                &shared_file(&format!("data/field/{file}")),
                &reading.choices
            )
            .unwrap()
            .series,
            reading.series,
            "{file}"
        );
    }
    let plate = field("clariostar.xlsx");
    let tecan = field("tecan_infinite.xlsx");
    let island = field("isle_royale.csv");
    assert!(Collection::of(&[("plate", Some(&plate))]).is_too_high("Blank"));
    assert_eq!(
        (key(&plate, "Strain").len(), key(&plate, "Treatment").len()),
        (4, 8)
    );
    assert_eq!(key(&field("mcf10a_counts.csv"), "drug1.conc").len(), 2);
    assert_eq!(
        (tecan.choices.time_column, tecan.choices.sheet.as_deref()),
        (Some(60), Some("Sheet9"))
    );
    assert!(
        tecan
            .doubts
            .concat()
            .contains("of the numbers in the file were used")
    );
    assert_eq!(
        (
            field("fermenter.xlsx").series[1].t.len(),
            field("protists.csv").choices.time_column
        ),
        (9, Some(11))
    );
    assert!(
        island.series[1].name == "moose" && crate::analysis::fit::are_far_apart(&island.series)
    );
    assert_eq!(
        Collection::of(&[("", Some(&island))])
            .select(&["kill rate".into()])
            .unwrap()
            .len(),
        1
    );
}
