//! Along a curve of equilibria, a bifurcation is where one of these changes sign (Kuznetsov 2004, *Elements of Applied
//! Bifurcation Theory*):
//!
//! | Bifurcation | Test |
//! |---|---|
//! | Fold | The determinant for the species that are present, where the curve also turns back |
//! | Exchange of stability | The same where it does not; or the growth per individual of an absent species |
//! | Hopf | The product of the sums of each two eigenvalues, where a pair is complex |

use super::continuation::{LETTER, Place, Tracer, amounts_at};
use crate::{
    analysis::branch::BifurcationKind,
    maths::{
        flow::{determinant, eigenvalues, vector},
        max_abs,
        search::have_opposite_signs,
    },
    model::system::{Kind, SystemEquilibrium},
};

const HALVINGS: usize = 40;
/// A test for Hopf's bifurcation below this is rounding, as it is all along Lotka and Volterra's centre.
const NEUTRAL: f64 = 1e-8;
/// A test that is not this much smaller where it changes sign has jumped, or gone through a pole.
const VANISHED: f64 = 0.01;
/// The places of the tests, after one for each species that may be absent.
const DETERMINANT: usize = 3;
const HOPF: usize = 4;
pub const TESTS: usize = 5;

/// The tests at one point of a curve.
pub struct Reading {
    tests: [f64; TESTS],
    pub is_stable: Option<bool>,
    has_complex_pair: bool,
}

impl Reading {
    pub fn at(tracer: &mut Tracer, place: &Place) -> Self {
        let amounts = amounts_at(place);
        tracer.system.set_letter(tracer.letter, place[LETTER]);
        let system = &*tracer.system;
        let point = SystemEquilibrium::new(system, amounts, &tracer.typical);
        let (_, conditions) = tracer.face.conditions(system, &amounts);

        let mut tests = [0.0; TESTS];
        for i in (0..system.size()).filter(|&i| tracer.face.is_absent[i]) {
            tests[i] = point.jacobian[i][i];
        }
        tests[DETERMINANT] = determinant(&conditions);
        // Only the species that are present can cycle. The others are given an eigenvalue that is far to the left.
        let far_left = -4.0 * max_abs(point.jacobian.as_flattened().iter().copied());
        let mut among_present = point.jacobian;
        for i in (0..3).filter(|&i| tracer.face.is_absent[i]) {
            among_present[i] = vector(|j| f64::from(i == j) * far_left);
        }
        let values = eigenvalues(&among_present, 3);
        tests[HOPF] = 1.0;
        for (one, other) in [(0, 1), (0, 2), (1, 2)].map(|(i, j)| (values[i], values[j])) {
            // A sum that is complex has its conjugate in the product, so it does not change the sign.
            if one.imaginary == -other.imaginary {
                tests[HOPF] *= (one.real + other.real) / (one.size() + other.size());
            }
        }
        let grows = point
            .eigenvalues
            .first()
            .is_some_and(|value| value.real > 0.0);
        Self {
            tests,
            is_stable: (point.kind != Kind::Centre && !point.eigenvalues.is_empty())
                .then_some(!grows),
            has_complex_pair: values.iter().any(|value| value.imaginary != 0.0),
        }
    }
}

/// The bifurcation at which a `test` changes sign between a `pair` of neighbouring points, if it does.
pub fn crossing(
    tracer: &mut Tracer,
    test: usize,
    pair: &[Place],
    readings: [&Reading; 2],
) -> Option<(BifurcationKind, Place)> {
    let values = readings.map(|reading| reading.tests[test]);
    let is_landed_on = values[1] == 0.0 && values[0] != 0.0;
    let is_rounding = test == HOPF && max_abs(values) < NEUTRAL;
    if !(have_opposite_signs(values[0], values[1]) || is_landed_on) || is_rounding {
        return None;
    }
    let units = tracer.units(&pair[0]);
    let chord = [0, 1, 2, LETTER].map(|i| (pair[1][i] - pair[0][i]) / units[i]);
    let mut ends = [pair[0], pair[1]];
    let mut middle = pair[1];
    for _ in 0..HALVINGS {
        let guess = [0, 1, 2, LETTER].map(|i| 0.5 * (ends[0][i] + ends[1][i]));
        // Where two curves cross, the correction has no one answer, and the guess is as good.
        middle = tracer.corrected(&guess, &chord).unwrap_or(guess);
        let value = Reading::at(tracer, &middle).tests[test];
        ends[usize::from(value == 0.0 || have_opposite_signs(value, values[0]))] = middle;
    }
    let found = Reading::at(tracer, &middle);
    if found.tests[test].abs() > VANISHED * max_abs(values) {
        return None;
    }
    let kind = match test {
        HOPF if found.has_complex_pair => BifurcationKind::Hopf,
        HOPF => return None,
        DETERMINANT => {
            let before = tracer.tangent(&pair[0], &chord)?[LETTER];
            let after = tracer.tangent(&pair[1], &chord)?[LETTER];
            if have_opposite_signs(before, after) {
                BifurcationKind::Fold
            } else {
                BifurcationKind::Transcritical
            }
        }
        _ => BifurcationKind::Transcritical,
    };
    Some((kind, middle))
}
