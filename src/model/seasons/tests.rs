use super::*;
use crate::{
    maths::{evenly, max_abs},
    model::{ModelError, ModelSpec, Split, Stability},
    testing::{assert_close, seeded},
};
use std::f64::consts::PI;

fn forced(text: &str, end: f64) -> Forced {
    ModelSpec::formula(text).forced(end).unwrap().unwrap()
}

fn reached(text: &str, start: f64, end: f64) -> f64 {
    forced(text, end)
        .timeline(end)
        .unwrap()
        .reached(start)
        .unwrap()
}

#[test]
fn no_pulse_is_stepped_over_however_short_and_however_written() {
    // `A` is its time and `W` its width. Each comes with its area, in widths.
    let pulses = [
        ("(t>A)(t<A+W)", 1.0),
        ("(step(t-A) - step(t-A-W))", 1.0),
        ("if(abs(t-A)<W, 1, 0)", 2.0),
        ("exp(-((t-A)/W)^2)", PI.sqrt()),
        ("exp(-(t-A)*(t-A)/W^2)", PI.sqrt()),
        ("exp(-abs(t-A)/W)", 2.0),
        ("max(0, 1 - abs(t-A)/W)", 1.0),
        ("1/(1 + ((t-A)/W)^4)", PI / 2_f64.sqrt()),
        ("1/cosh((t-A)/W)^2", 2.0),
        ("(tanh((t-A)/W) - tanh((t-A)/W - 1))", 2.0),
        ("(1/(1+exp((A-t)/W)) - 1/(1+exp((A-t)/W + 1)))", 1.0),
    ];
    seeded(
        25,
        (0.1..0.9_f64, 3.0..7.0_f64, 0.0..3.0_f64),
        |(share, shortness, length)| {
            let end = 10_f64.powf(length);
            let width = end / 10_f64.powf(shortness);
            for (pulse, area) in pulses {
                let pulse = pulse
                    .replace('A', &format!("({})", share * end))
                    .replace('W', &format!("({width})"));
                let height = 0.5 / (area * width);
                // It takes a share of the population, or a set number, on top of a season that comes to nothing.
                let season = format!("sin(2 pi t/{end})/{end}");
                let share_left =
                    reached(&format!("dN/dt = N({season} - {height}*{pulse})"), 1.0, end);
                let number_left = reached(
                    &format!("dN/dt = {season} - {height}*{pulse} + 0N"),
                    1.0,
                    end,
                );
                let misses = [share_left - (-0.5_f64).exp(), number_left - 0.5];
                assert!(max_abs(misses) < 1e-6, "{pulse} to {end}: {misses:?}");
            }
        },
    );
}

#[test]
fn solutions_match_their_closed_forms() {
    let linear = |t: f64| 1.0 + 0.5 * (t.sin() - t.cos()) + 0.5 * (-t).exp();
    for (text, exact) in [
        ("dN/dt = N cos(t)", 20_f64.sin().exp()),
        ("dN/dt = 1 + sin(t) - N", linear(20.0)),
        ("dy/dx = x - y", 19.0 + 2.0 * (-20_f64).exp()),
        // Five summers, with a kink at each end of each.
        ("dN/dt = 0.001max(0, sin(pi t/2 - 0.3))N", (0.02 / PI).exp()),
        // It falls to e^−100 and comes all the way back.
        ("dN/dt = 2N*(t-10)", 1.0),
        // A stiff one, which lags its season by 1e-6.
        ("dN/dt = 1e6(2 + sin(t) - N)", 2.0 + (20.0 - 1e-6_f64).sin()),
        // It is held on the jump.
        ("dN/dt = 1 - (3 + sin(t))step(N - 5)", 5.0),
    ] {
        assert_close(&[reached(text, 1.0, 20.0)], &[exact], 2e-6);
    }
    assert_eq!(reached("dN/dt = N^2(1 + sin(t))", 1.0, 20.0), f64::INFINITY);
}

#[test]
fn a_harvest_stops_at_zero_and_only_newcomers_begin_again() {
    let harvest = forced("dN/dt = -2t + 0N", 10.0);
    let course = harvest
        .timeline(10.0)
        .unwrap()
        .solve(9.0, &[0.0, 10.0])
        .unwrap();
    assert_close(
        &[course.amounts[1], course.emptied_at.unwrap()],
        &[0.0, 3.0],
        1e-6,
    );
    assert_eq!(reached("dN/dt = 9N(1-N) - 99(t<1)", 0.5, 1000.0), 0.0);
    assert_close(&[reached("dN/dt = t - 4 + 0N", 1.0, 10.0)], &[18.0], 1e-6);
}

fn periodic_starts(text: &str) -> (Vec<f64>, Vec<Stability>) {
    let periodic = forced(text, 1.0).periodic().unwrap().unwrap();
    periodic
        .solutions
        .iter()
        .map(|one| (one.start, one.stability))
        .unzip()
}

#[test]
fn periodic_solutions_start_where_the_reference_and_the_closed_forms_say() {
    use Stability::{Stable, Unstable};
    for (text, starts, stabilities) in [
        (
            "dx/dt = 2x(1-x) - 0.3(1 + sin(2 pi t))",
            &[0.231_496, 0.860_311][..],
            &[Unstable, Stable][..],
        ),
        ("dx/dt = 2x(1-x) - 0.494(1 + sin(2 pi t))", &[], &[]),
        ("dN/dt = 1 + sin(t) - N", &[0.5], &[Stable]),
        (
            "dN/dt = (1 + 2sin(t))N(1 - N/7)",
            &[0.0, 7.0],
            &[Unstable, Stable],
        ),
        // Only a short pulse feeds it: N = ∫ e^(t − 2π) over the pulse, over 1 − e^(−2π).
        (
            "dN/dt = 1000(cos(t) < -cos(0.001)) - N",
            &[2.0 * (-PI).exp() / (1.0 - (-2.0 * PI).exp())],
            &[Stable],
        ),
    ] {
        let found = periodic_starts(text);
        assert_close(&found.0, starts, 1e-6);
        assert_eq!(found.1, stabilities, "{text}");
    }
    let (_, under_a_quota) = periodic_starts("dN/dt = N(1-N) - 0.3step(N-0.5)(1.2 + sin(2 pi t))");
    assert_eq!(under_a_quota, [Unstable, Stable]);
    let neutral = forced("dN/dt = N sin(t)", 1.0).periodic().unwrap().unwrap();
    assert!(neutral.does_every_start_repeat());
    assert_eq!(forced("dN/dt = sin(t)^2 - N", 1.0).period, Some(PI));
}

#[test]
fn the_schedule_gives_the_typed_growth_at_every_time_within_its_bounds() {
    for (text, neighbours, split) in [
        ("4(1-C) - 1.5(1 + cos(2 pi t))", 6, Split::Deaths),
        ("(1-C)(C - 0.3 - 0.2sin(t))", 18, Split::Paper),
        (
            "dN/dt = N(1 - N/(100 + 50sin(t))) - 900N exp(-((t-4)/0.001)^2)",
            4,
            Split::Deaths,
        ),
    ] {
        let mut model = ModelSpec::formula(text);
        model.neighbours = neighbours;
        let forced = forced(text, 10.0);
        let timeline = forced.timeline(10.0).unwrap();
        let scheduled = timeline.individuals(&model, split, 0.0).unwrap();
        let full = scheduled.full.unwrap_or(1.0);
        for time in evenly(0.0, 9.99, 700).chain(evenly(3.995, 4.005, 100)) {
            let rates = scheduled.schedule.rates_at(time);
            for density in [0.1, 0.6, 1.0] {
                let typed = forced.rate(density * full, time) / (density * full);
                let miss = rates.per_capita_rate().at(density) - typed;
                assert!(
                    miss.abs() < 1e-4 * (1.0 + typed.abs()),
                    "{text} at {time}: {miss}"
                );
            }
            let piece = &scheduled.schedule.pieces[scheduled.schedule.leg_at(time).unwrap().piece];
            assert!(rates.top_turnover() <= piece.highest().top_turnover() * (1.0 + 1e-12));
        }
    }
}

#[test]
fn a_rate_that_no_lattice_can_follow_even_for_a_moment_has_none() {
    for (text, obstacle) in [
        ("dN/dt = N(1-N) - (t>3)(t<3.0001)", "not 0 at N = 0"),
        ("1 - C + (t>3)(t<3.0001)", "A full lattice cannot grow"),
        ("dN/dt = N(1 + sin(t))", "still growing"),
    ] {
        let forced = forced(text, 10.0);
        let scheduled = forced.timeline(10.0).unwrap().individuals(
            &ModelSpec::formula(text),
            Split::Deaths,
            0.0,
        );
        let error: ModelError = scheduled.err().unwrap();
        assert!(error.to_string().contains(obstacle), "{text}: {error}");
    }
}
