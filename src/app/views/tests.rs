use super::*;

fn offer(id: &'static str, place: Place) -> Offer {
    Offer {
        id,
        place,
        is_available: true,
        is_secondary: false,
        states_result: false,
    }
}

fn offers() -> Vec<Offer> {
    vec![
        offer("lattice", Place::Picture),
        offer("slopes", Place::Picture),
        offer("over-time", Place::Chart),
        Offer {
            is_secondary: true,
            ..offer("residuals", Place::Chart)
        },
        offer("per-capita", Place::Chart),
        offer("rates", Place::Chart),
        offer("preset", Place::Control),
        offer("start", Place::Control),
        Offer {
            states_result: true,
            ..offer("planner", Place::Control)
        },
    ]
}

fn own(panels: &[&str], controls: &[&str]) -> PartList {
    PartList {
        panels: panels.iter().map(|&id| id.into()).collect(),
        controls: controls.iter().map(|&id| id.into()).collect(),
        ..PartList::default()
    }
}

fn arranged(choice: &ViewChoice, occasion: Occasion) -> Arrangement {
    Arrangement::of(choice, Lab::Grow, &offers(), occasion)
}

#[test]
fn the_full_view_leaves_nothing_more_than_a_click_away() {
    let full = arranged(&ViewChoice::Full, Occasion::default());
    assert_eq!(full.pictures, ["lattice", "slopes"]);
    assert_eq!(full.charts, ["over-time", "per-capita", "rates"]);
    assert_eq!(full.folded, ["residuals"]);
    assert_eq!(full.controls, ["preset", "start", "planner"]);

    let presenting = Occasion {
        is_presenting: true,
        ..Occasion::default()
    };
    let presented = arranged(&ViewChoice::Full, presenting);
    assert_eq!(presented.charts, ["over-time", "per-capita"]);
    assert_eq!(presented.folded, ["residuals", "rates"]);
}

#[test]
fn a_list_shows_what_it_names_and_nothing_else() {
    let list = own(&["residuals"], &["start", "preset", "start"]);
    let shown = arranged(&ViewChoice::Own(list), Occasion::default());
    assert!(shown.pictures.is_empty() && shown.folded.is_empty());
    assert_eq!(shown.charts, ["residuals"]);
    assert_eq!(shown.controls, ["start", "preset"]);
}

#[test]
fn a_picture_that_cannot_be_drawn_gives_way_to_one_that_can() {
    let mut offers = offers();
    let pictures = |offers: &[Offer]| {
        Arrangement::of(&ViewChoice::Simple, Lab::Grow, offers, Occasion::default()).pictures
    };
    assert_eq!(pictures(&offers), ["lattice"]);
    offers[0].is_available = false;
    assert_eq!(pictures(&offers), ["slopes"]);
}

#[test]
fn no_result_is_shown_until_it_is_predicted() {
    let predicting = Occasion {
        is_predicting: true,
        ..Occasion::default()
    };
    let controls_alone = Arrangement {
        controls: vec!["preset", "start"],
        ..Arrangement::default()
    };
    assert_eq!(arranged(&ViewChoice::Full, predicting), controls_alone);
}

#[test]
fn an_id_that_the_lab_lacks_or_has_elsewhere_is_reported() {
    let list = own(&["lattice", "latice", "start"], &["start", TOOLS, "rates"]);
    assert_eq!(unknown_ids(&list, &offers()), ["latice", "start", "rates"]);
}
