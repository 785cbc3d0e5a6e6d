use super::*;
use crate::{
    maths::{
        binomial, evenly,
        flow::{Vector, vector},
    },
    model::Parameter,
    testing::{assert_close, seeded},
};
use proptest::prelude::*;

pub fn system(text: &str, values: &[(&str, f64)]) -> System {
    let parameters = values
        .iter()
        .map(|&(name, value)| Parameter::around(name, value))
        .collect();
    System::new(&SystemSpec {
        text: text.into(),
        parameters,
    })
    .unwrap()
}

fn equilibria(text: &str) -> Equilibria {
    let system = system(text, &[]);
    Equilibria::of(&system, !system.keeps_quadrant())
}

fn kinds(text: &str) -> Vec<Kind> {
    equilibria(text)
        .points
        .iter()
        .map(|point| point.kind)
        .collect()
}

fn individuals(
    text: &str,
    start: Vector,
    end: f64,
    neighbours: usize,
) -> Result<Individuals, NoLattice> {
    let system = system(text, &[]).scaled_to(&start);
    Individuals::new(
        &system,
        &Solution::drawn(&system, &start, end),
        [None; 3],
        neighbours,
    )
}

/// Growth per individual of one species on a well-mixed lattice, summed over every neighbourhood.
fn mean_field(individuals: &Individuals, species: usize, amounts: &Vector, z: usize) -> f64 {
    let layers = individuals.rooms.len();
    let rates = &individuals.rates[species];
    let term = |place: usize| {
        let counts = neighbour_counts(place, layers, z);
        let chance = |j: usize| {
            let density = amounts[j] / individuals.rooms[j];
            binomial(z, counts[j])
                * density.powi(counts[j] as i32)
                * (1.0 - density).powi((z - counts[j]) as i32)
        };
        let net = rates.birth[place] * (z - counts[species]) as f64 / z as f64 - rates.death[place];
        net * (0..layers).map(chance).product::<f64>()
    };
    (0..rates.birth.len()).map(term).sum()
}

#[test]
fn rivals_have_the_equilibria_of_their_formulas_in_any_units() {
    let harms = (0.1..1.9, 0.1..1.9)
        .prop_filter("apart from a bifurcation", |&(a, b): &(f64, f64)| {
            (a - 1.0).abs() > 0.01 && (b - 1.0).abs() > 0.01
        });
    seeded(
        60,
        (harms, -6.0..9.0, -4.0..4.0),
        |((a, b), size, pace): ((f64, f64), f64, f64)| {
            let k = 10f64.powf(size);
            let text = "x' = x(1 - (x + ay)/K); y' = r y(1 - (y + bx)/K)";
            let system = system(
                text,
                &[("a", a), ("b", b), ("K", k), ("r", 10f64.powf(pace))],
            );
            let found = Equilibria::of(&system, false).points;
            let edge = |harm: f64| {
                if harm > 1.0 {
                    Kind::StableNode
                } else {
                    Kind::Saddle
                }
            };
            let mut expected = vec![([0.0, 0.0], Kind::UnstableNode), ([0.0, 1.0], edge(a))];
            if (a > 1.0) == (b > 1.0) {
                let kind = if a > 1.0 {
                    Kind::Saddle
                } else {
                    Kind::StableNode
                };
                expected.push(([1.0 - a, 1.0 - b].map(|top| top / (1.0 - a * b)), kind));
            }
            expected.push(([1.0, 0.0], edge(b)));
            assert_eq!(found.len(), expected.len(), "{a} {b} {k}");
            for (point, (at, kind)) in found.iter().zip(expected) {
                assert_close(&[point.at[0] / k, point.at[1] / k], &at, 1e-9);
                assert_eq!(point.kind, kind, "{a} {b} {k}");
            }
        },
    );
}

#[test]
fn twins_near_a_fold_are_two_and_at_it_are_one() {
    let mutualists = |b: f64| {
        kinds(&format!(
            "x' = x({b}y/(1+y) - 1 - x); y' = y({b}x/(1+x) - 1 - y)"
        ))
    };
    assert_eq!(
        mutualists(4.00001),
        [Kind::StableNode, Kind::Saddle, Kind::StableNode]
    );
    assert_eq!(mutualists(4.0), [Kind::StableNode, Kind::Degenerate]);
    assert_eq!(mutualists(3.9999), [Kind::StableNode]);
}

#[test]
fn a_stiff_equilibrium_is_not_taken_for_a_degenerate_one() {
    assert_eq!(
        kinds("x' = y; y' = 1000(1 - x^2)y - x"),
        [Kind::UnstableNode]
    );
    assert_eq!(
        kinds("x' = 1e9(1 - x); y' = 1e-3(x - y)"),
        [Kind::StableNode]
    );
    assert_eq!(kinds("x' = -x^3; y' = 1 - y"), [Kind::Degenerate]);
}

#[test]
fn a_line_of_equilibria_is_told_and_none_of_its_points_is_listed() {
    for (text, apart) in [
        ("S' = -SI; I' = SI - 0.2I; R' = 0.2I", 0),
        ("S' = -SI; I' = SI - 0.2I", 0),
        ("S' = 0.2I - SI; I' = SI - 0.2I", 0),
        ("x' = x(1 - x - y); y' = 2y(1 - x - y)", 1),
        ("x' = y - x; y' = x - y", 0),
    ] {
        let found = equilibria(text);
        assert_eq!(
            (found.has_line, found.points.len()),
            (true, apart),
            "{text}"
        );
    }
    assert!(!equilibria("x' = x(1 - x - 0.999y); y' = y(1 - 0.999x - y)").has_line);
}

#[test]
fn negative_equilibria_are_listed_only_where_amounts_can_turn_negative() {
    assert_eq!(equilibria("x' = x(1 - x^2); y' = -y").points.len(), 2);
    assert_eq!(equilibria("x' = y; y' = x(1 - x^2) - y").points.len(), 3);
}

#[test]
fn a_blow_up_is_timed_and_told_from_growth_and_from_a_pole() {
    let ending = |text: &str, end: f64| {
        Solution::at_times(&system(text, &[]), &[1.0, 2.0, 0.0], &[end], 100_000).breakdown
    };
    for (text, expected) in [
        ("x' = x^2; y' = -y", 1.0),
        ("x' = xy; y' = xy", 2f64.ln()),
        ("x' = e^x; y' = -y", (-1f64).exp()),
        ("x' = x^1.1; y' = -y", 10.0),
    ] {
        let Some(Breakdown::BlowsUp {
            species: 0 | 1,
            time,
        }) = ending(text, 20.0)
        else {
            panic!("{text}: {:?}", ending(text, 20.0));
        };
        assert_close(&[time], &[expected], 1e-6);
    }
    assert!(matches!(
        ending("x' = x; y' = -y", 300.0),
        Some(Breakdown::Overflows { species: 0, .. })
    ));
    assert!(matches!(
        ending("x' = -1/x; y' = -y", 1.0),
        Some(Breakdown::Undefined { .. })
    ));
    assert_eq!(ending("x' = -sqrt(x); y' = -y", 5.0), None);
}

#[test]
fn a_deep_trough_keeps_its_digits() {
    // x − ln x + y − ln y never changes, though x falls below 1e-40.
    let solution = Solution::drawn(
        &system("x' = x - xy; y' = xy - y", &[]),
        &[100.0, 1.0, 0.0],
        300.0,
    );
    assert!(solution.range().low[0] < 1e-40);
    let conserved = |at: &Vector| at[0] - at[0].ln() + at[1] - at[1].ln();
    assert_close(
        &[conserved(solution.amounts.last().unwrap())],
        &[conserved(&solution.amounts[0])],
        1e-4,
    );
}

#[test]
fn the_rates_of_a_polynomial_system_add_up_to_it_on_every_lattice() {
    let text = "x' = x((x - 0.2)(1 - x) - yz); y' = y(2 - y - x^2); z' = z(1 - z - xy^2)";
    let system = system(text, &[]);
    for neighbours in [2, 4, 6, 18] {
        let found = individuals(text, [0.5; 3], 1.0, neighbours).unwrap();
        assert_eq!(
            (&found.rooms[..], &found.errors[..]),
            (&[1.0, 2.0, 1.0][..], &[0.0; 3][..])
        );
        for amounts in [[0.3, 1.1, 0.9], [0.0, 2.0, 0.4], [1.0, 0.1, 0.0]] {
            let achieved = vector(|species| mean_field(&found, species, &amounts, neighbours));
            assert_close(&achieved, &system.per_capita(&amounts), 1e-9);
        }
        assert!(
            found
                .rates
                .iter()
                .flat_map(|rates| rates.birth.iter().chain(&rates.death))
                .all(|&rate| rate >= 0.0)
        );
    }
}

#[test]
fn a_species_with_no_ceiling_gets_room_to_spare_and_its_error_is_reported() {
    let found = individuals(
        "x' = x - 0.1xy; y' = 0.05xy - 0.5y",
        [15.0, 10.0, 0.0],
        15.0,
        6,
    )
    .unwrap();
    assert_close(&found.rooms[..1], &[2.5 * 15.0], 1e-6);
    // The prey's rate of 1 is cut off among six of its own, at a density of 0.4.
    assert_close(&found.errors[..1], &[0.4f64.powi(6)], 1e-9);

    let text = "N' = N(1 - N/3.5) - NP/(1+N); P' = NP/(1+N) - 0.5P";
    let found = individuals(text, [2.0, 1.0, 0.0], 25.0, 6).unwrap();
    assert_eq!(found.rooms[0], 3.5);
    let gap = |prey: f64| {
        let amounts = [prey, 0.4 * found.rooms[1], 0.0];
        (mean_field(&found, 0, &amounts, 6) - system(text, &[]).per_capita(&amounts)[0]).abs()
    };
    let worst = evenly(0.0, 3.5, 200).map(gap).fold(0.0, f64::max);
    assert!(
        (0.9..1.1).contains(&(worst / found.errors[0])) && worst < 0.01,
        "{worst} {:?}",
        found.errors
    );
}

#[test]
fn a_system_with_no_lattice_names_the_species_at_fault() {
    let reason = |text: &str| individuals(text, [1.0, 1.0, 0.0], 5.0, 6).unwrap_err();
    assert_eq!(
        reason("F' = F(1 - F - S); S' = 1 - S"),
        NoLattice::ChangesWhenAbsent("S".into())
    );
    assert_eq!(
        reason("x' = x ln(2/x); y' = -y"),
        NoLattice::UnboundedWhenRare("x".into())
    );
    assert_eq!(
        reason("N' = N(1 - N - P); P' = P(1 - P/N)"),
        NoLattice::NotFinite("P".into())
    );
    assert_eq!(reason("x' = x^2; y' = -y"), NoLattice::NoRoom("x".into()));
}
