use super::{rosenbrock, *};
use crate::{
    maths::{formula::SystemFormula, max_abs},
    testing::assert_close,
};

impl Flow for Tape {
    fn rates(&self, at: &Vector) -> Vector {
        Tape::rates(self, at)
    }

    fn jacobian(&self, at: &Vector) -> Matrix {
        self.linearised(at).1
    }

    fn units(&self, at: &Vector) -> Vector {
        at.map(|value| value.abs() + 1e-6)
    }
}

fn tape(text: &str) -> Tape {
    Tape::new(&SystemFormula::parse(text, &[]).unwrap(), &[])
}

/// The state at the end, and the steps that it took.
fn solved(text: &str, start: Vector, end: f64) -> (Vector, u64) {
    let mut stepper = Stepper::new(tape(text), start, 1e-8);
    while stepper.time < end {
        stepper.step(end).unwrap();
    }
    (stepper.state, stepper.steps)
}

#[test]
fn the_jacobian_of_every_function_matches_differences() {
    let tape = tape(
        "x' = exp(xy) + ln(x+y) + log10(x) + log2(z) - sqrt(xz) + abs(x-y) + x^y + 1 - e^(-x);
         y' = tanh(x) sinh(y)/cosh(z) + sin(xy) - cos(z) + tan(x/3) + atan(yz) + y^3 (1 - exp(-xy));
         z' = min(x, y, z) - max(x, yz) + step(x) z + ln(1 + xy) - (exp(z) - 1)",
    );
    let at = [0.7, 1.3, 0.9];
    let (_, exact) = tape.linearised(&at);
    for j in 0..3 {
        let moved = |by: f64| tape.rates(&vector(|k| at[k] + by * IDENTITY[j][k]));
        let differences = vector(|i| (moved(1e-6)[i] - moved(-1e-6)[i]) / 2e-6);
        assert_close(&exact.map(|row| row[j]), &differences, 1e-7);
    }
}

#[test]
fn a_saturating_response_keeps_its_digits_for_a_rare_species() {
    let rates = tape("x' = 1 - exp(-2x); y' = ln(1 + 3y)").rates(&[1e-30, 1e-30, 0.0]);
    assert_close(&rates.map(|rate| rate * 1e30), &[2.0, 3.0, 0.0], 1e-12);
}

#[test]
fn the_implicit_step_and_its_interpolant_have_their_orders() {
    // x = 1/(1 + t), and y = 1 + t.
    let tape = tape("x' = -x/y; y' = x y");
    let errors = |length: f64| {
        let start = [1.0, 1.0, 0.0];
        let attempt = rosenbrock::step(
            |at| tape.rates(at),
            &tape.linearised(&start).1,
            &start,
            length,
        );
        let error = |found: Vector, time: f64| {
            max_abs([found[0] - 1.0 / (1.0 + time), found[1] - 1.0 - time])
        };
        [
            error(attempt.end, length),
            error(attempt.within.at(0.4), 0.4 * length),
        ]
    };
    let [long, short] = [0.02, 0.01].map(errors);
    assert!(long[0] / short[0] > 26.0, "{long:?} {short:?}");
    assert!(long[1] / short[1] > 13.0, "{long:?} {short:?}");
}

/// The values are those of the test set of Hairer and Wanner (1996).
#[test]
fn stiff_systems_take_few_steps() {
    let robertson = "x' = -0.04x + 1e4yz; y' = 0.04x - 1e4yz - 3e7y^2; z' = 3e7y^2";
    let (state, steps) = solved(robertson, [1.0, 0.0, 0.0], 40.0);
    assert_close(&[state[0], 1e6 * state[1]], &[0.715827, 9.185535], 1e-5);
    assert!(steps < 1000, "{steps}");

    let (state, steps) = solved("x' = y; y' = 1000(1 - x^2)y - x", [2.0, 0.0, 0.0], 3000.0);
    assert_close(&state[..1], &[-1.510607], 1e-4);
    assert!(steps < 10_000, "{steps}");
}

#[test]
fn eigenvalues_keep_their_digits_however_far_apart() {
    let parts = |matrix: Matrix| -> Vec<f64> {
        eigenvalues(&matrix, 3)
            .iter()
            .flat_map(|value| [value.real, value.imaginary])
            .collect()
    };
    // Each is the companion matrix of a cubic with known roots.
    let companion = |sum: f64, pairs: f64, product: f64| {
        [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [product, -pairs, sum]]
    };
    assert_close(
        &parts(companion(-1.0, -1.0, -15.0)),
        &[1.0, 2.0, 1.0, -2.0, -3.0, 0.0],
        1e-12,
    );
    let [slow, _, middle, _, fast, _] =
        parts(companion(-1e6 - 1.0 - 1e-6, 1e6 + 1.0 + 1e-6, -1.0))[..]
    else {
        panic!("three eigenvalues");
    };
    assert_close(&[slow * 1e6, middle, fast * 1e-6], &[-1.0; 3], 1e-8);
}
