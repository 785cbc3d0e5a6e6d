//! Maps, and formulas with time in them: how they are read, and their slopes, bounds, spans and periods.

use super::*;
use crate::{
    maths::{Interval, evenly},
    testing::seeded,
};
use proptest::prelude::*;

fn read(text: &str) -> Formula {
    Formula::parse_any(text, []).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn every_spelling_of_a_map_reads_the_same_with_any_letter() {
    // `#` is the variable, and `@` the index.
    let spellings = [
        ("#(@+1)", "#(@)"),
        ("#( @ + 1 )", "#( @ )"),
        ("#[@+1]", "#[@]"),
        ("#_{@+1}", "#_@"),
        ("#_{@+1}", "#_{@}"),
        ("$#_{@ + 1}", "#"),
        ("#_(@+1)", "#_(@)"),
        ("#_@+1", "#_@"),
        ("#@+1", "#@"),
        ("#\\left(@+1\\right)", "#\\left(@\\right)"),
        ("#(@)", "#(@-1)"),
        ("#[@]", "#[@ − 1]"),
    ];
    for variable in ["N", "x", "P", "n", "c", "C", "y", "a", "pop", "θ"] {
        for index in ["t", "n", "k"]
            .into_iter()
            .filter(|&index| index != variable)
        {
            for (left, present) in spellings {
                let text = format!("{left} = r {present} exp(1 - {present}/K) + sin({present})^2");
                let text = text.replace('#', variable).replace('@', index);
                let formula = read(&text);
                let clock = Clock::Steps {
                    index: index.into(),
                    gives: Gives::Next,
                };
                assert_eq!(
                    (&*formula.form.letter, &formula.clock),
                    (variable, &clock),
                    "{text}"
                );
                assert_eq!(formula.parameters, ["r", "K"], "{text}");
                let expected = 6.0 * 0.5_f64.exp() + 2_f64.sin().powi(2);
                assert!(
                    (formula.body.value(2.0, &[3.0, 4.0]) - expected).abs() < 1e-12,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_left_side_may_give_the_change_or_the_ratio() {
    for (text, index, gives) in [
        ("ΔN = rN(1-N/K)", "t", Gives::Change),
        ("∆N_t = rN_t(1-N_t/K)", "t", Gives::Change),
        ("\\Delta x_n = r x_n(1-x_n/K)", "n", Gives::Change),
        ("ΔN/Δt = rN(1-N/K)", "t", Gives::Change),
        (
            "\\frac{\\Delta N}{\\Delta t} = rN(1-N/K)",
            "t",
            Gives::Change,
        ),
        ("N(t+1) - N(t) = rN(t)(1-N(t)/K)", "t", Gives::Change),
        ("N_{t+1}/N_t = r(1-N_t/K)", "t", Gives::Ratio),
        ("xₙ₊₁ = rxₙ(1−xₙ/K)", "n", Gives::Next),
        ("N_{t+1} = N_te^{r(1-N_t/K)}", "t", Gives::Next),
    ] {
        let formula = read(text);
        let index = index.into();
        assert_eq!(formula.clock, Clock::Steps { index, gives }, "{text}");
        assert_eq!(formula.parameters, ["r", "K"], "{text}");
    }
}

#[test]
fn what_reads_as_a_constant_rate_is_still_that() {
    for text in [
        "N_t = rN(1-N)",
        "dN = rN",
        "N' = rNt",
        "dN/dt = N(t) - Kt",
        "y(t) = 1-C",
        "N_t = 2N_{t-1}",
        "ΔN = @(N) N(1-N)",
    ] {
        assert_eq!(read(text).clock, Clock::Constant, "{text}");
        assert_eq!(read(text).body, Formula::parse(text).unwrap().body);
    }
    assert_eq!(
        Formula::parse_any("dN/dt = tN", ["t"]).unwrap().parameters,
        ["t"]
    );
}

#[test]
fn time_is_no_slider_and_comes_after_the_letters() {
    for (text, time) in [("dN/dt = t a + bN", "t"), ("dy/dx = x a + b y", "x")] {
        let formula = read(text);
        assert_eq!(formula.clock, Clock::Changing(time.into()));
        assert_eq!(formula.parameters, ["a", "b"]);
        assert_eq!(formula.body.value(2.0, &[3.0, 5.0, 7.0]), 31.0);
    }
}

#[test]
fn what_cannot_be_followed_is_refused_at_its_place() {
    let unwritten = Fault::UnwrittenFunction {
        name: "K".into(),
        time: "t".into(),
    };
    for (text, fault, span) in [
        ("N(t+1) = N(t) + N(t-1)", Fault::OtherGeneration, 16..22),
        ("xₙ₊₁ = xₙ + n", Fault::StepInMap("n".into()), 12..13),
        ("x[n+1] = x sin(t)", Fault::StepInMap("t".into()), 15..16),
        ("N(t+1) = 2N(t)(1-N", Fault::Unclosed(')'), 14..15),
        ("dN/dt = N(1-N(t-2))", Fault::Delay("N".into()), 12..16),
        ("dN/dt = N(1-N/K(t))", unwritten, 14..18),
        ("N(t+2) = N", Fault::BadLeftSide, 0..8),
    ] {
        assert_eq!(
            Formula::parse_any(text, []).unwrap_err(),
            SyntaxError { fault, span },
            "{text}"
        );
    }
    assert_eq!(Formula::parse("N(t+1) = 2N").unwrap_err().fault, Fault::Map);
}

/// Formulas in which `#` is the one letter.
fn formulas() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        Just("#".to_string()),
        (-3.0..3.0_f64).prop_map(|number| format!("({number:.2})"))
    ];
    leaf.prop_recursive(4, 20, 2, |inner| {
        let shapes = vec![
            "A+B", "A-B", "A*B", "A/B", "A^2", "A^3", "A^-2", "abs(A)^B", "min(A,B)", "max(A,B)",
            "sin(A)", "cos(A)", "tan(A)", "exp(A)", "tanh(A)", "cosh(A)", "atan(A)", "sqrt(A)",
            "ln(A)", "step(A)",
        ];
        (prop::sample::select(shapes), inner.clone(), inner).prop_map(|(shape, one, other)| {
            format!("({})", shape.replace('A', &one).replace('B', &other))
        })
    })
}

#[test]
fn bounds_hold_every_value_that_is_taken() {
    seeded(
        2000,
        (formulas(), -4.0..4.0, 0.0..3.0),
        |(text, low, width)| {
            let body = read(&format!("dN/dt = N*t*0 + {}", text.replace('#', "t"))).body;
            let bounds = body.range(1.0, &[], Interval::new(low, low + width));
            let values: Vec<f64> = evenly(low, low + width, 200)
                .map(|time| body.value(1.0, &[time]))
                .collect();
            // A minimum or a step hides a part that has no value, and no bounds are promised for that.
            fn has_no_value(part: &Expression, time: f64) -> bool {
                part.value(1.0, &[time]).is_nan()
                    || part.parts().iter().any(|inner| has_no_value(inner, time))
            }
            if !evenly(low, low + width, 200).any(|time| has_no_value(&body, time)) {
                for value in values.into_iter().filter(|value| value.is_finite()) {
                    let slack = 1e-9 * value.abs();
                    assert!(
                        !(value < bounds.low - slack || value > bounds.high + slack),
                        "{text}: {value} {bounds:?}"
                    );
                }
            }
        },
    );
}

#[test]
fn slopes_are_those_of_the_values() {
    seeded(2000, (formulas(), 0.1..3.0), |(text, x)| {
        let body = read(&format!("dN/dt = N + {}", text.replace('#', "N"))).body;
        let chord = |by: f64| (body.value(x + by, &[]) - body.value(x - by, &[])) / (2.0 * by);
        let exact = body.with_slope(x, &[]);
        let is_smooth = (chord(1e-4) - chord(1e-5)).abs() < 1e-6 && exact.value.abs() < 1e3;
        if is_smooth && !exact.slope.is_nan() {
            assert_eq!(exact.value, body.value(x, &[]));
            assert!((exact.slope - chord(1e-5)).abs() < 1e-5, "{text} at {x}");
        }
    });
}

#[test]
fn a_period_is_read_from_waves_that_fall_into_step() {
    let tau = std::f64::consts::TAU;
    for (body, period) in [
        ("sin(2 pi t)", Some(1.0)),
        ("N cos(2pi(t - 3)/12)", Some(12.0)),
        ("sin(t) + cos(1.5t)", Some(2.0 * tau)),
        ("sin(2 pi t/7) sin(2 pi t/365)", Some(2555.0)),
        ("exp(sin(-t/2 + N))", Some(2.0 * tau)),
        ("sin(t) + sin(sqrt(2)t)", None),
        ("sin(t*t)", None),
        ("sin(N*t)", None),
        ("t + sin(t)", None),
    ] {
        let found = read(&format!("dN/dt = N + {body}")).body.period(&[]);
        let rounded =
            |period: Option<f64>| period.map(|period| crate::maths::number::round(period, 10));
        assert_eq!(rounded(found), rounded(period), "{body}");
    }
}

#[test]
fn a_pole_in_time_is_found_between_samples() {
    for (body, time) in [
        ("1/(t-3.21)", 3.21),
        ("tan(t)", std::f64::consts::FRAC_PI_2),
        ("sqrt(7.7-t)", 7.7),
    ] {
        let spans = read(&format!("dN/dt = N + {body}"))
            .body
            .gentle_spans(1.0, &[], 10.0);
        assert!(
            matches!(spans, Err(NoSpans::NotFinite(at)) if (at - time).abs() < 1e-9),
            "{body}: {spans:?}"
        );
    }
}
