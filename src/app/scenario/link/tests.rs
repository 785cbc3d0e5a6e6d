use super::*;
use crate::app::scenario::{Scenario, grow};

fn link_to(scenario: &Scenario) -> String {
    write(
        scenario.lab,
        &serde_json::to_string(&scenario.written()).unwrap(),
    )
    .unwrap()
}

#[test]
fn a_scenario_survives_its_link() {
    for preset in grow::presets() {
        let scenario = Scenario {
            grow: preset.settings,
            ..Scenario::default()
        };
        assert_eq!(
            serde_json::from_str::<Scenario>(&read(&link_to(&scenario)).unwrap()).unwrap(),
            scenario
        );
    }
}

#[test]
fn a_link_cut_short_anywhere_is_called_damaged() {
    let link = link_to(&Scenario::default());
    (1..link.len())
        .for_each(|length| assert_eq!(read(&link[..length]), Err(LinkError::Damaged), "{length}"));
}

#[test]
fn a_lesson_and_the_scenario_within_it_come_apart_again() {
    let lesson = pack(r#"{"title":"Ours"}"#).unwrap();
    let sent = to_lesson(&lesson);
    assert_eq!(sent, format!("v1/lesson/{lesson}"));
    assert_eq!(read(&sent), Err(LinkError::WholeLesson));

    let begun = within_lesson(&lesson, r#"{"lab":"fit"}"#).unwrap();
    assert_eq!(in_lesson(&begun).unwrap().lesson, lesson);
    assert_eq!(read(&begun).unwrap(), r#"{"lab":"fit"}"#);
    assert_eq!(in_lesson(&link_to(&Scenario::default())), None);
}

#[test]
fn a_newer_or_oversized_link_is_called_that() {
    assert_eq!(read("v2/grow/abc"), Err(LinkError::Newer(2)));
    let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; MAX_BYTES + 1], 6));
    assert_eq!(read(&format!("v1/grow/{bomb}")), Err(LinkError::TooLarge));
}

/// Enough that some forty end in a frail letter when they are packed plainly.
fn many_texts() -> impl Iterator<Item = String> {
    (0..4000_u64).map(|seed| format!(r#"{{"seed":{}}}"#, seed.pow(5)))
}

fn packed_plainly(json: &str) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), 6))
}

#[test]
fn no_link_ends_in_a_letter_that_a_message_would_drop() {
    let mut changed = 0;
    for json in many_texts() {
        let payload = pack(&json).unwrap();
        assert!(payload.ends_with(|last: char| last.is_ascii_alphanumeric()));
        // With no mending, as a release before this rule reads it.
        assert_eq!(inflate(&payload).unwrap(), json);
        if payload != packed_plainly(&json) {
            assert!(packed_plainly(&json).ends_with(FRAIL));
            changed += 1;
        }
    }
    assert!(changed > 20, "{changed}");
}

#[test]
fn a_released_link_opens_without_its_frail_ending() {
    let frail = many_texts().filter(|json| packed_plainly(json).ends_with(FRAIL));
    let mut mended = 0;
    for json in frail {
        let cut = packed_plainly(&json);
        let cut = cut.trim_end_matches(FRAIL);
        assert_eq!(inflate(cut), Err(LinkError::Damaged));
        assert_eq!(unpack(cut).unwrap(), json);
        mended += 1;
    }
    assert!(mended > 20, "{mended}");
}

#[test]
fn a_link_opens_whatever_is_stuck_to_its_end() {
    let punctuation = (' '..='~').filter(|letter| !letter.is_ascii_alphanumeric());
    let longer = [
        ").",
        "%29",
        "%3E,",
        "%E3%80%82",
        "。",
        "_.",
        "__",
        "&utm=a/b",
        "%20and",
    ];
    let endings: Vec<String> = punctuation
        .map(String::from)
        .chain(longer.map(String::from))
        .collect();
    for json in many_texts().take(300) {
        let in_a_lesson = within_lesson(&pack("{}").unwrap(), &json).unwrap();
        let released = format!("v1/grow/{}", packed_plainly(&json));
        for link in [write(Lab::Grow, &json).unwrap(), in_a_lesson, released] {
            for ending in &endings {
                let received = format!("{link}{ending}");
                assert_eq!(read(&tidied(&received)), Ok(json.clone()), "{received}");
            }
            assert_eq!(tidied(&link.replace('/', "%2F")), link);
        }
    }
    let relabelled = write_labelled("week%203.1", "{}").unwrap();
    assert_eq!(tidied(&format!("{relabelled}.")), relabelled);
    assert_eq!(bare_lab(&tidied("waves).")), Some(Lab::Waves));
    assert_eq!(read(&tidied("!waves")), Err(LinkError::Damaged));
}

#[test]
fn no_address_is_given_out_that_firefox_would_refuse() {
    let home = format!("https://example.org/{}", "folder/".repeat(100));
    assert!(at(&home, &"a".repeat(LONGEST)).unwrap().len() < 1 << 20);
    assert_eq!(at(&home, &"a".repeat(LONGEST + 1)), Err(LinkError::TooLong));
}
