use super::*;
use crate::{
    analysis::branch::BifurcationKind,
    lattice::{
        Boundary, EngineChoice, Lattice,
        layers::{LayerEnsemble, LayerTally},
    },
    maths::{
        Interval,
        flow::{Vector, vector},
        pause::to_the_end,
    },
    model::system::{System, tests::system},
    testing::{assert_close, field, reference, seeded},
};
use serde_json::Value;
use std::{collections::BTreeMap, f64::consts::TAU};

const PREDATOR: &str = "N' = N(1-N/K) - NP/(1+N); P' = NP/(1+N) - 0.5P";
const ALLEE_PREY: &str = "x' = x(x-0.5)(1-x) - xy; y' = y(x-m)";
const RIVALS: &str = "x' = x(3-x-2y); y' = y(2-x-y)";
/// Its cycles have radii r with r² = (1 ± √(1 + 4m))/2, of which the larger attracts.
const RINGS: &str = "x' = x(m + x^2+y^2 - (x^2+y^2)^2) - y; y' = y(m + x^2+y^2 - (x^2+y^2)^2) + x";

fn situation(system: System, start: &[f64], end: f64) -> Situation {
    Situation::new(system, [0, 1, 2].map(|i| start.get(i).copied()), Some(end)).unwrap()
}

fn outcome(text: &str, values: &[(&str, f64)], start: &[f64]) -> Outcome {
    SystemFinding::of(&situation(system(text, values), start, 1.0)).outcome
}

fn of_reference(row: &Value) -> Situation {
    let set: BTreeMap<String, f64> = field(row, "set");
    let values: Vec<(&str, f64)> = set.iter().map(|(name, &value)| (&**name, value)).collect();
    situation(
        system(&field::<String>(row, "typed"), &values),
        &field::<Vec<f64>>(row, "start"),
        field(row, "t_end"),
    )
}

#[track_caller]
fn assert_within_a_thousandth(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (one, other) in found.iter().zip(expected) {
        assert!(
            (one - other).abs() <= 1e-3 * other.abs(),
            "{found:?} is not {expected:?}"
        );
    }
}

fn branches(system: System, letter: &str, low: f64, high: f64, start: Vector) -> Branches {
    to_the_end(Branches::along(
        system,
        letter,
        Interval::new(low, high),
        start,
    ))
    .unwrap()
}

#[test]
fn the_reference_systems_have_their_solutions_equilibria_periods_and_bifurcations() {
    for row in reference!("systems") {
        let situation = of_reference(&row);
        let size = situation.system.size();
        assert_eq!(
            situation.system.formula.variables,
            field::<Vec<String>>(&row, "variables")
        );
        let (_, solution) = situation.sampled();
        assert_within_a_thousandth(
            &solution.amounts[100][..size],
            &field::<Vec<f64>>(&row, "final"),
        );

        let expected = row["equilibria"].as_array().cloned().unwrap_or_default();
        assert_eq!(situation.equilibria.has_line, expected.is_empty());
        assert_eq!(
            situation.equilibria.points.len(),
            expected.len(),
            "{}",
            row["name"]
        );
        for (point, expected) in situation.equilibria.points.iter().zip(&expected) {
            assert_within_a_thousandth(&point.at[..size], &field::<Vec<f64>>(expected, "at"));
            assert_eq!(point.kind, field(expected, "kind"));
        }
        let period = SystemFinding::of(&situation).period();
        assert_within_a_thousandth(period.as_slice(), row["period"].as_f64().as_slice());

        if let Some((letter, range)) = row["branch"].as_str().and_then(|text| text.split_once('='))
        {
            let (low, high) = range.split_once(':').unwrap();
            let found = branches(
                situation.system,
                letter,
                low.parse().unwrap(),
                high.parse().unwrap(),
                situation.start,
            );
            let expected: Vec<Value> = field(&row, "bifurcations");
            assert_eq!(found.bifurcations.len(), expected.len(), "{}", row["name"]);
            for (found, expected) in found.bifurcations.iter().zip(&expected) {
                assert_eq!(found.kind, field(expected, "kind"));
                assert_within_a_thousandth(&[found.at], &[field(expected, "at")]);
            }
        }
    }
}

#[test]
fn any_saturating_predator_has_the_bifurcations_of_its_formulas() {
    seeded(
        12,
        (0.2..5.0, 0.2..0.8, -3.0..4.0),
        |(r, m, size): (f64, f64, f64)| {
            let h = 10f64.powf(size);
            let text = "N' = rN(1-N/K) - NP/(h+N); P' = NP/(h+N) - mP";
            let system = system(text, &[("r", r), ("m", m), ("h", h)]).scaled_to(&[h, h, 0.0]);
            let prey = m * h / (1.0 - m);
            let found = branches(system, "K", 0.1 * h, 11.0 * h, [h, h, 0.0]);
            let kinds: Vec<_> = found.bifurcations.iter().map(|found| found.kind).collect();
            assert_eq!(
                kinds,
                [BifurcationKind::Transcritical, BifurcationKind::Hopf]
            );
            let places: Vec<f64> = found.bifurcations.iter().map(|found| found.at).collect();
            assert_within_a_thousandth(&places, &[prey, h + 2.0 * prey]);
            // The cycle goes from the Hopf point to the end, around the equilibrium.
            let [run] = &found.cycles[..] else {
                panic!("{:?}", found.cycles)
            };
            assert_within_a_thousandth(&[run[0].at, run[run.len() - 1].at], &[places[1], 11.0 * h]);
            assert!(
                run[1..]
                    .iter()
                    .all(|cycle| cycle.range.low[0] < prey && prey < cycle.range.high[0])
            );
        },
    );
}

#[test]
fn three_species_have_their_pitchfork_and_their_hopf_point() {
    let lorenz = system("x' = 10(y-x); y' = x(r-z) - y; z' = xy - 8z/3", &[]);
    let found = branches(lorenz, "r", 0.2, 30.0, [1.0; 3]).distinct_bifurcations();
    let kinds: Vec<_> = found.iter().map(|found| found.kind).collect();
    assert_eq!(
        kinds,
        [BifurcationKind::Transcritical, BifurcationKind::Hopf]
    );
    assert_close(&[found[0].at, found[1].at], &[1.0, 470.0 / 19.0], 1e-5);
}

#[test]
fn a_cycle_ends_on_a_loop_of_saddles_or_by_meeting_another() {
    let found = branches(system(ALLEE_PREY, &[]), "m", 0.6, 1.1, [0.76, 0.06, 0.0]);
    assert_close(&found.cycle_ends, &[0.735442], 5e-6);
    assert!(
        found.cycles[0]
            .iter()
            .all(|cycle| cycle.range.low[0] > 0.499)
    );
    assert_close(
        &branches(system(RINGS, &[]), "m", -0.5, 0.3, [1.0, 0.0, 0.0]).cycle_ends,
        &[-0.25],
        1e-4,
    );

    let centre = branches(
        system("x' = ax - xy; y' = xy - y", &[]),
        "a",
        0.5,
        2.0,
        [2.0, 1.0, 0.0],
    );
    assert!(centre.bifurcations.is_empty() && centre.cycles.is_empty());
}

#[test]
fn a_fate_is_right_on_both_sides_of_a_border() {
    let cycles = |outcome: Outcome| {
        matches!(
            outcome,
            Outcome::Cycles {
                is_neutral: false,
                ..
            }
        )
    };
    let settles = |outcome: Outcome, prey: f64| matches!(outcome, Outcome::Settles { at, .. } if at[0] == prey);
    assert!(cycles(outcome(PREDATOR, &[("K", 3.003)], &[2.0, 1.0])));
    assert!(settles(outcome(PREDATOR, &[("K", 3.0)], &[2.0, 1.0]), 1.0));
    assert!(settles(
        outcome(PREDATOR, &[("K", 2.997)], &[2.0, 1.0]),
        1.0
    ));
    assert!(cycles(outcome(ALLEE_PREY, &[("m", 0.7355)], &[0.76, 0.06])));
    assert!(settles(
        outcome(ALLEE_PREY, &[("m", 0.7354)], &[0.76, 0.06]),
        0.0
    ));
}

#[test]
fn slow_chaotic_and_widening_swings_are_told_apart() {
    let chain =
        "x' = x(1-x) - 5xy/(1+bx); y' = 5xy/(1+bx) - 0.1yz/(1+2y) - my; z' = 0.1yz/(1+2y) - nz";
    let chaos = outcome(
        chain,
        &[("b", 3.0), ("m", 0.4), ("n", 0.01)],
        &[0.8, 0.2, 8.0],
    );
    assert_eq!(chaos, Outcome::Irregular);
    // It swings hundreds of times while the top predator slowly builds up, and then settles.
    let slow = outcome(
        chain,
        &[("b", 1.7), ("m", 0.41), ("n", 0.0106)],
        &[0.366, 0.202, 0.465],
    );
    assert!(
        matches!(slow, Outcome::Settles { at, .. } if (at[2] - 14.954).abs() < 0.001),
        "{slow:?}"
    );

    let rivals = "x' = x(1-x-ay-bz); y' = y(1-y-az-bx); z' = z(1-z-ax-by)";
    assert_eq!(
        outcome(rivals, &[("a", 0.2), ("b", 2.2)], &[0.3, 0.2, 0.1]),
        Outcome::Widens
    );
    let balanced = outcome(rivals, &[("a", 0.8), ("b", 1.2)], &[0.3, 0.2, 0.1]);
    assert!(matches!(
        balanced,
        Outcome::Cycles {
            is_neutral: true,
            ..
        }
    ));
}

#[test]
fn three_rivals_swing_ever_wider_at_any_pace() {
    // May and Leonard (1975): they do if a + b > 2. Each passage is (b − 1)/(1 − a) times as long as the last.
    let rivals = "x' = x(1-x-ay-bz); y' = y(1-y-az-bx); z' = z(1-z-ax-by)";
    for a in [0.0, 0.3, 0.481, 0.914, 0.98, 0.999] {
        for start in [[0.122, 0.108, 0.0408], [0.232, 0.137, 0.25]] {
            let outcome = |b: f64| outcome(rivals, &[("a", a), ("b", b)], &start);
            for b in [2.03 - a, 2.04, 2.43, 3.0] {
                assert_eq!(outcome(b), Outcome::Widens, "a = {a}, b = {b}, {start:?}");
            }
            let barely = outcome(2.001 - a);
            assert!(
                matches!(barely, Outcome::Widens | Outcome::Unknown),
                "a = {a}, {start:?}: {barely:?}"
            );
        }
    }
}

#[test]
fn exponential_growth_is_taken_neither_for_a_blow_up_nor_for_rest() {
    for (text, start) in [
        ("x' = x - xy/(1+0.1x); y' = xy/(1+0.1x) - y", [1.0, 1.0]),
        (
            "x' = x(0.88 - 0.089x + 1.5y); y' = y(0.78x/(1+0.16x) - 0.52)",
            [0.16, 0.55],
        ),
        ("x' = x(1-x+y); y' = y(1-y+x)", [1.0, 1.0]),
        ("x' = x(0.01-x+2y); y' = y(0.03-y+0.5x)", [1.0, 2.0]),
    ] {
        let finding = SystemFinding::of(&situation(system(text, &[]), &start, 1.0));
        assert!(
            matches!(finding.outcome, Outcome::Unbounded(_)),
            "{text}: {finding:?}"
        );
        assert!(!finding.has_line, "{text}");
    }
    let shared_room = "x' = x(1-(x+y)/1e12); y' = y(1-(x+y)/1e12)";
    let Outcome::Settles { at, .. } = outcome(shared_room, &[], &[1.0, 3.0]) else {
        panic!("it has a limit, though a distant one");
    };
    assert_within_a_thousandth(&at, &[2.5e11, 7.5e11, 0.0]);
}

#[test]
fn a_species_is_lost_where_the_jacobian_does_not_decide() {
    for (text, start, lost) in [
        ("x' = x(1-x-y); y' = y(1-0.5x-y)", [0.1, 0.3], &[0][..]),
        ("x' = x(1-x-0.5y); y' = y(1-x-y)", [0.1, 0.3], &[1]),
        (
            "x' = x(100-x-0.5y)/100; y' = y(200-y-0.5x)/200",
            [10.0, 10.0],
            &[0],
        ),
        (
            "x' = x(1-x) - sqrt(x)y; y' = sqrt(x)y - 0.3y",
            [0.5, 0.5],
            &[0, 1],
        ),
    ] {
        let finding = SystemFinding::of(&situation(system(text, &[]), &start, 1.0));
        assert_eq!(finding.lost, lost, "{text}: {finding:?}");
        assert!(
            matches!(
                finding.outcome,
                Outcome::Settles {
                    is_precarious: false,
                    ..
                }
            ),
            "{text}"
        );
    }
}

#[test]
fn a_stiff_cycle_has_its_period() {
    let Outcome::Cycles { period, .. } = outcome("x' = y; y' = 1000(1-x^2)y - x", &[], &[2.0, 0.0])
    else {
        panic!("no cycle");
    };
    assert_within_a_thousandth(&[period], &[1614.401]);
}

#[test]
fn a_species_that_is_lost_leaves_the_others_to_cycle() {
    let text = format!("{PREDATOR}; Q' = Q(N/(1+N) - 0.6)");
    let finding = SystemFinding::of(&situation(
        system(&text, &[("K", 3.5)]),
        &[2.0, 1.0, 1.0],
        10.0,
    ));
    assert_eq!(finding.lost, [2]);
    assert_within_a_thousandth(finding.period().as_slice(), &[16.89091]);
}

#[test]
fn only_a_start_that_a_push_would_move_is_precarious() {
    let is_precarious = |start: &[f64]| {
        matches!(
            outcome(PREDATOR, &[("K", 4.0)], start),
            Outcome::Settles {
                is_precarious: true,
                ..
            }
        )
    };
    assert!(is_precarious(&[1.0, 1.5]));
    assert!(!is_precarious(&[2.0, 0.0]));
}

/// Whether a point is inside an outline, by the number of its edges that lie to the right.
fn holds(outline: &Line, (x, y): (f64, f64)) -> bool {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1));
    edges
        .filter(|(from, to)| (from.1 > y) != (to.1 > y) && from.0 > x)
        .count()
        % 2
        == 1
}

#[test]
fn the_separatrix_parts_the_basins_and_the_nullclines_are_where_a_rate_is_zero() {
    let situation = situation(system(RIVALS, &[]), &[1.0, 0.9], 8.0);
    let frame = Frame::around(&situation, [0, 1]);
    let plane = Plane::new(&situation, frame);
    for (species, line) in plane.nullclines.iter().enumerate() {
        let points = line.iter().filter(|(x, _)| x.is_finite());
        assert!(points.clone().count() > 50);
        assert!(
            points
                .into_iter()
                .all(|&(x, y)| situation.system.rates(&[x, y, 0.0])[species].abs() < 1e-9)
        );
    }

    let basins = to_the_end(Fates::of(&situation, &frame)).basins;
    let fates_at = |point| {
        basins
            .iter()
            .filter(|basin| holds(&basin.outline, point))
            .map(|basin| basin.fate)
            .collect::<Vec<_>>()
    };
    let on_show = plane
        .into_saddles
        .iter()
        .filter(|&&(x, y)| (0.2..2.0).contains(&x) && (0.2..1.8).contains(&y));
    assert!(on_show.clone().count() > 10);
    for &(x, y) in on_show {
        assert_eq!(
            fates_at((x + 0.06, y - 0.06)),
            [Fate::Rests([3.0, 0.0, 0.0])]
        );
        assert_eq!(
            fates_at((x - 0.06, y + 0.06)),
            [Fate::Rests([0.0, 2.0, 0.0])]
        );
    }
}

#[test]
fn cycles_that_the_start_never_meets_are_found_too() {
    let situation = situation(system(RINGS, &[("m", -0.16)]), &[0.1, 0.0], 8.0);
    let frame = Frame {
        pair: [0, 1],
        ranges: [Interval::new(-1.2, 1.2); 2],
    };
    let fates = to_the_end(Fates::of(&situation, &frame));
    assert_eq!(fates.basins.len(), 2);
    for (cycles, squared_radius) in [(fates.attracting, 0.8), (fates.repelling, 0.2)] {
        let [cycle] = cycles[..] else {
            panic!("{cycles:?}")
        };
        assert_within_a_thousandth(
            &[cycle.period, cycle.range.high[0].powi(2)],
            &[TAU, squared_radius],
        );
    }
}

fn runs(situation: &Situation, side: u32, motility: f64) -> LayerRuns {
    let lattice = Lattice::new(6, side, side, Boundary::Periodic).unwrap();
    let chosen = Populating {
        motility: [Some(motility); 3],
        ..Populating::default()
    };
    let populace = Populace::new(situation, lattice, chosen).unwrap().unwrap();
    let ensemble = LayerEnsemble::new(
        populace.setup.clone(),
        situation.end,
        32,
        1,
        EngineChoice::Auto,
    )
    .unwrap();
    let tally: LayerTally = ensemble.part(0).finished();
    LayerRuns::new(
        &populace,
        &SystemFinding::of(situation),
        &situation.sampled().1,
        &tally,
    )
}

#[test]
fn at_motility_100_the_mean_follows_the_equations_within_15_percent() {
    for row in &reference!("systems")[..3] {
        let situation = of_reference(row);
        let runs = runs(&situation, 60, 100.0);
        let (_, exact) = situation.sampled();
        let peaks = exact.range().high;
        for (mean, exact) in runs.mean.iter().zip(&exact.amounts) {
            let gaps = vector(|i| (mean[i] - exact[i]).abs());
            assert!(
                (0..2).all(|i| gaps[i] < 0.15 * peaks[i]),
                "{}: {gaps:?}",
                row["name"]
            );
        }
        assert_eq!(runs.agreement, Agreement::Follow);
    }
}

#[test]
fn slow_movers_damp_a_cycle_and_a_small_lattice_loses_a_species() {
    let cycling = situation(system(PREDATOR, &[("K", 3.5)]), &[2.0, 1.0], 80.0);
    let slow = runs(&cycling, 50, 1.0);
    assert!(
        slow.is_slow && matches!(slow.agreement, Agreement::Damped { .. }),
        "{:?}",
        slow.agreement
    );
    let small = runs(&cycling, 8, 100.0);
    assert!(
        !small.is_slow && matches!(small.agreement, Agreement::Lose { .. }),
        "{:?}",
        small.agreement
    );

    let rare = situation(system(PREDATOR, &[("K", 3.5)]), &[2.0, 1e-4], 80.0);
    assert_eq!(
        runs(&rare, 8, 100.0).agreement,
        Agreement::Unplaced { species: 1 }
    );
}
