use super::{field::MovingGrid, *};
use crate::{
    app::scenario::waves,
    maths::pause::to_the_end,
    model::ModelSpec,
    testing::{assert_close, field, reference},
    words::{self, Verdict, Voice, waves::all_warnings},
};

fn medium(motility: [f64; 2], birth: [f64; 2], death: [f64; 2]) -> Medium {
    Medium::on_line(&motility, &birth, &death).unwrap()
}

fn solved(medium: &Medium) -> Front {
    to_the_end(Front::solve(medium, Resolution::default())).unwrap()
}

fn speed(medium: &Medium) -> f64 {
    solved(medium).wave.unwrap().speed
}

fn verdict_on(front: &Front, theory: Theory) -> Verdict {
    words::waves::verdict(&FrontFinding::of(front, theory), Voice::Plain)
}

fn preset(name: &str) -> Medium {
    waves::presets()
        .into_iter()
        .find(|preset| preset.name.contains(name))
        .unwrap()
        .settings
        .medium()
        .unwrap()
}

#[test]
fn every_reference_case_has_its_class_and_its_speed() {
    for row in reference!("waves") {
        let medium = medium(
            field(&row, "motility"),
            field(&row, "birth"),
            field(&row, "death"),
        );
        let class = Class::of(&medium);
        let front = solved(&medium);
        assert_eq!(class.number(), field::<String>(&row, "class"));
        let found = front
            .wave
            .unwrap_or_else(|| panic!("{row}: {:?}", all_warnings(&front)))
            .speed;
        let is_near = |key: &str| {
            (found - field::<f64>(&row, key)).abs() <= 0.03 * field::<f64>(&row, key).abs() + 0.004
        };
        assert!(
            is_near("speed_printed") || is_near("speed_recomputed"),
            "{row}: {found}"
        );
        // That allowance is as large as the slowest speeds, so it would let a retreat pass for an advance.
        assert_eq!(
            found.signum(),
            field::<f64>(&row, "speed_printed").signum(),
            "{row}: {found}"
        );
        assert_eq!(
            all_warnings(&front)
                .iter()
                .map(|warning| warning.contains("depends on the grid"))
                .collect::<Vec<_>>(),
            vec![true; class.diffusivity.is_ever_negative().into()],
            "{row}"
        );
        match Theory::of(&medium) {
            Theory::Exactly(exact) => assert_close(&[found / exact], &[1.0], 0.01),
            Theory::Between { low, high } => assert!(0.99 * low < found && found < high, "{row}"),
            Theory::AtLeast(low) => assert!(found > 0.99 * low, "{row}"),
            Theory::Advances(advances) => assert_eq!(advances, found > 0.0, "{row}"),
            Theory::Silent => {}
        }
    }
}

#[test]
fn the_gallery_has_each_of_the_22_classes() {
    let gallery = waves::gallery();
    for preset in &gallery {
        let medium = preset.settings.medium().unwrap();
        assert!(
            preset
                .name
                .starts_with(&format!("{}:", Class::of(&medium).number())),
            "{}",
            preset.name
        );
        assert!(solved(&medium).wave.is_some(), "{}", preset.name);
    }
    assert_eq!(
        gallery
            .iter()
            .map(|preset| preset.name.split(':').next())
            .collect::<std::collections::BTreeSet<_>>()
            .len(),
        22
    );
}

#[test]
fn the_exact_speeds_are_met_within_one_percent() {
    for (motility, birth) in [(1.0, 0.3), (0.02, 5.0), (400.0, 0.001)] {
        assert_close(
            &[speed(&medium([motility; 2], [birth; 2], [0.0; 2]))
                / (2.0 * (birth * motility / 2.0).sqrt())],
            &[1.0],
            0.01,
        );
    }
    for allee in [-0.3, 0.0, 0.1, 0.25, 0.4, 0.6, 0.8] {
        let rates = ModelSpec::formula(&format!("2(1-C)(C-({allee}))"))
            .solve(0.0)
            .unwrap()
            .rates;
        assert_close(
            &[speed(&Medium::even(rates, 3.0).unwrap())
                / ((2.0 * 2.0 * 0.75f64).sqrt() * (0.5 - allee))],
            &[1.0],
            0.01,
        );
    }
}

#[test]
fn halving_the_spacing_quarters_the_error() {
    let bistable = medium([1.0; 2], [0.0, 0.75], [0.25, 0.0]);
    let exact = 0.25;
    let error = |dx: f64| {
        let resolution = Resolution {
            dx: Some(dx),
            dt: Some(0.002),
            end: Some(160.0),
        };
        to_the_end(Front::solve(&bistable, resolution))
            .unwrap()
            .wave
            .unwrap()
            .speed
            - exact
    };
    let errors = [0.8, 0.4, 0.2].map(error);
    assert_close(
        &[errors[0] / errors[1], errors[1] / errors[2]],
        &[4.0; 2],
        0.3,
    );
}

#[test]
fn without_births_or_deaths_mass_is_conserved() {
    for motility in [[1.0, 1.0], [0.0, 1.0], [1.0, 0.1]] {
        let mut field = MovingGrid::new(
            &medium(motility, [0.0; 2], [0.0; 2]),
            1.0,
            0.25,
            None,
            Some(40),
        );
        to_the_end(field.advance_to(50.0)).unwrap();
        assert_close(&[field.cells.iter().sum()], &[40.0], 1e-9);
        assert!(field.cells[44] > 0.1);
    }
}

#[test]
fn fronts_turn_back_at_the_persistence_thresholds() {
    for (motility, threshold) in [
        ([0.0, 1.0], 6.0 / 11.0),
        ([1.0, 1.0], 0.5),
        ([1.0, 0.25], 2.0 / 7.0),
    ] {
        let with = |allee: f64| medium(motility, [0.0, 1.0 - allee], [allee, 0.0]);
        assert_close(
            &[persistence_threshold(&with(0.5).diffusivity(), 1.0)],
            &[threshold],
            1e-12,
        );
        assert_eq!(
            [-0.03, 0.03].map(|beside| solved(&with(threshold + beside)).fate),
            [Fate::Invades, Fate::Retreats],
            "{motility:?}"
        );
    }
    assert_eq!(
        solved(&medium([1.0; 2], [0.0, 0.5], [0.5, 0.0])).fate,
        Fate::Stalls
    );
}

#[test]
fn the_shocks_of_figure_20_skip_the_densities_where_diffusivity_is_negative() {
    for (name, fate) in [
        ("Figure 20a", Fate::Invades),
        ("Figure 20d", Fate::Retreats),
    ] {
        let medium = preset(name);
        let front = solved(&preset(name));
        assert_eq!(
            (front.fate, front.wave.unwrap().shape),
            (fate, Shape::Shock),
            "{name}"
        );
        let crate::maths::Interval { low, high } = medium.negative_interval().unwrap();
        // A moving shock takes one cell across at a time. On a finer grid a smooth front would have more inside.
        let finer = to_the_end(Front::solve(
            &medium,
            Resolution {
                dx: Some(0.7 * front.dx),
                ..Resolution::default()
            },
        ))
        .unwrap();
        let inside = |frame: &Profile| {
            frame
                .points()
                .filter(|&(_, density)| low < density && density < high)
                .count()
        };
        assert!(
            [front, finer]
                .iter()
                .flat_map(|front| &front.frames[48..])
                .all(|frame| inside(frame) <= 1),
            "{name}"
        );
    }
}

/// The largest of 600 differences, each with a standard error of up to 0.016, is about 0.05 by chance alone.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn in_both_regimes_of_figure_1_the_lattice_follows_the_equation() {
    for (name, bound) in [("Figure 1g", 0.08), ("Figure 1h", 0.08)] {
        let invasion = discrete::Invasion::new(&preset(name)).unwrap();
        let runs = to_the_end(invasion.mean_profiles(1000, 1)).profiles;
        let predicted = to_the_end(invasion.predicted_profiles()).unwrap();
        let gap = runs.largest_gap(&predicted);
        assert!(invasion.end == 1000.0 && gap < bound, "{name}: {gap}");
    }
}

#[test]
fn where_no_wave_forms_there_is_a_reason_and_no_speed() {
    for (medium, reason) in [
        (medium([0.0; 2], [0.0; 2], [0.0; 2]), "no net growth"),
        (medium([1.0; 2], [0.0; 2], [0.0; 2]), "no net growth"),
        (medium([1.0; 2], [0.2; 2], [0.3; 2]), "dies out everywhere"),
        (
            medium([0.5, 0.0], [0.5, 0.4], [0.6, 0.0]),
            "no steady front",
        ),
        (
            medium([0.5, 0.05], [0.7, 0.5], [0.8, 0.1]),
            "no steady front",
        ),
    ] {
        let front = solved(&medium);
        assert!(
            front.wave.is_none()
                && front.fate == Fate::NoWave
                && all_warnings(&front)[0].contains(reason),
            "{:?}",
            all_warnings(&front)
        );
    }
    assert_eq!(speed(&medium([0.0; 2], [0.5; 2], [0.1; 2])), 0.0);
    let too_fine = Resolution {
        dx: Some(1e-5),
        ..Resolution::default()
    };
    assert_eq!(
        to_the_end(Front::solve(&preset("Figure 20a"), too_fine)),
        Err(WaveError::TooMuchWork)
    );
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn any_rates_give_finite_numbers_or_say_why_not() {
    use proptest::prelude::*;
    let positive = || (1..=100).prop_map(|hundredths| f64::from(hundredths) / 100.0);
    let rate = || prop_oneof![1 => Just(0.0), 4 => positive()];
    crate::testing::seeded(
        150,
        [[rate(), rate()], [rate(), rate()], [rate(), rate()]],
        |[motility, birth, death]| {
            let medium = medium(motility, birth, [death[0], death[1] / 4.0]);
            // Only an ill-posed equation can overshoot or blow up, and then the result says so.
            let front = match to_the_end(Front::solve(&medium, Resolution::default())) {
                Err(WaveError::BlewUp(_)) if medium.negative_interval().is_some() => return,
                outcome => outcome.unwrap(),
            };
            let is_warned = medium.negative_interval().is_some()
                && all_warnings(&front).concat().contains("leaves the range");
            let is_sound = |(x, density): (f64, f64)| {
                (x + density).is_finite() && (is_warned || (-0.02..1.02).contains(&density))
            };
            assert!(front.frames.iter().flat_map(Profile::points).all(is_sound));
            assert!(
                front.wave.is_none_or(|wave| wave.speed.is_finite())
                    && (front.wave.is_some() || !all_warnings(&front).is_empty())
            );
        },
    );
}

#[test]
fn a_verdict_gives_the_direction_and_withholds_it_when_theory_disagrees() {
    let front = solved(&preset("Figure 17d"));
    let verdict = verdict_on(&front, Theory::Advances(false));
    assert_eq!(verdict.headline, "Retreats");
    assert!(
        verdict
            .sentence
            .starts_with("A smooth front falls back at speed 0.004"),
        "{verdict}"
    );
    assert_eq!(
        verdict_on(&front, Theory::Advances(true)).headline,
        "Too close to call"
    );
}

#[test]
fn a_gap_to_the_lattice_is_blamed_on_fast_rates_only_where_they_are_fast() {
    let words = |name| words::waves::largest_gap(0.2, Discrepancy::behind_gap(&preset(name), 0.2));
    assert_eq!(
        words("Figure 1g"),
        "The largest gap is 0.2, noise included."
    );
    assert!(words("Figure 17a").contains("too fast beside movement"));
}

#[test]
fn a_speed_that_is_still_changing_is_not_given_as_a_result() {
    let medium = preset("the classic front");
    let verdict = |resolution| {
        let front = to_the_end(Front::solve(&medium, resolution)).unwrap();
        verdict_on(&front, Theory::of(&medium))
    };
    assert_eq!(verdict(Resolution::default()).headline, "Invades");
    for resolution in [
        Resolution {
            end: Some(10.0),
            ..Resolution::default()
        },
        Resolution {
            dx: Some(5.0),
            ..Resolution::default()
        },
    ] {
        let verdict = verdict(resolution);
        assert!(
            verdict.headline.ends_with("not yet settled") && verdict.sentence.contains("roughly"),
            "{verdict}"
        );
    }
}

#[test]
fn the_surveys_of_figures_16_and_19_follow_their_formulas() {
    for (allee, exact) in [(-2.0, 2.0), (0.25, 0.25), (0.75, -0.25), (2.0, 2.0)] {
        assert_close(
            &[speed(&waves::Settings::default().with_threshold(allee).unwrap()) / exact],
            &[1.0],
            0.01,
        );
    }
    // At α = 1/3, F = (1 − C)(1 − 3C), and the two integrals are 29/14580 and 7/540.
    assert_close(&[smooth_advance_below(1.0 / 3.0)], &[29.0 / 189.0], 1e-12);
}
