use super::*;
use crate::{
    model::ModelSpec,
    words::{self, Voice},
};

/// Each with the first values of its letters, and the headline of its first picture.
/// Links rely on these values: add rows, and change none.
const TEXTBOOK: [(&str, &str, &str); 45] = [
    ("dp/dt = cp(1-p) - ep(1-p)", "c=1 e=0.5", "Logistic growth"),
    ("dP/dt = kP(1-P/M)", "k=1 M=800", "Logistic growth"),
    ("dN/dt = rN(1-N/K)", "r=1 K=800", "Logistic growth"),
    ("dN/dt = aN - bN^2", "a=1 b=0.00125", "Logistic growth"),
    ("dN/dt = rN - rN^2/K", "r=1 K=800", "Logistic growth"),
    (
        "dN/dt = N(b - d - cN)",
        "b=1 d=0.1 c=0.00112",
        "Logistic growth",
    ),
    ("dP/dt = kP(M-P)", "k=1 M=800", "Logistic growth"),
    ("dx/dt = x(a - bx)", "a=1 b=0.00125", "Logistic growth"),
    (
        "dP/dt = kP(1-P/M)(P/m-1)",
        "k=1 M=800 m=100",
        "Strong Allee effect",
    ),
    (
        "dN/dt = rN(N/A-1)(1-N/K)",
        "r=1 A=100 K=800",
        "Strong Allee effect",
    ),
    (
        "dy/dt = -r(1-y/T)(1-y/K)y",
        "r=1 T=100 K=800",
        "Strong Allee effect",
    ),
    (
        "dP/dt = kP(M-P)(P-m)",
        "k=1 M=800 m=100",
        "Strong Allee effect",
    ),
    (
        "dN/dt = rN(1-N/K)(N/2000-1)",
        "r=1 K=20000",
        "Strong Allee effect",
    ),
    ("u_t = u(1-u)(u-a)", "a=0.125", "Strong Allee effect"),
    ("dN/dt = aN ln(b/N)", "a=1 b=800", "No Allee effect"),
    ("dN/dt = -aN ln(N/K)", "a=1 K=800", "No Allee effect"),
    ("dN/dt = rN(1-(N/K)^s)", "r=1 K=800 s=2", "No Allee effect"),
    (
        "dN/dt = rN(1-N/K) - H",
        "r=1 K=800 H=20",
        "A threshold for collapse",
    ),
    (
        "dP/dt = 0.5P(1-P/50) - h",
        "h=3.1",
        "A threshold for collapse",
    ),
    (
        "dN/dt = 0.1N - 0.001N^2 - H",
        "H=1.3",
        "A threshold for collapse",
    ),
    (
        "dN/dt = rN(1-N/K) - 500",
        "r=5 K=800",
        "A threshold for collapse",
    ),
    (
        "dN/dt = rN(1-N/K) - qEN",
        "r=1 K=800 q=1 E=0.1",
        "Logistic growth",
    ),
    (
        "dN/dt = rN(1-N/K) - eN",
        "r=1 K=800 e=0.1",
        "Logistic growth",
    ),
    ("dp/dt = cp(1-p) - ep", "c=1 e=0.1", "Logistic growth"),
    (
        "dN/dt = rN(1-N/K) - BN^2/(A^2+N^2)",
        "r=1 K=800 B=190 A=100",
        "Hyper-Allee effect",
    ),
    (
        "du/dt = ru(1-u/q) - u^2/(1+u^2)",
        "r=0.45 q=10",
        "Hyper-Allee effect",
    ),
    (
        "dN/dt = rN(1-N/K) - aN/(1+ahN)",
        "r=1 K=800 a=1.8 h=0.00556",
        "Strong Allee effect",
    ),
    (
        "dI/dt = beta I(N-I)/N - gamma I",
        "beta=1 N=800 gamma=0.1",
        "Logistic growth",
    ),
    ("dT/dt = -k(T-M)", "k=1 M=800", "No Allee effect"),
    ("dW/dt = aW^(2/3) - bW", "a=1 b=0.108", "No Allee effect"),
    ("dN/dt = I - dN", "I=1 d=0.1", "No Allee effect"),
    (
        "dN/dt = bN exp(-cN) - dN",
        "b=1 c=0.01 d=0.1",
        "No Allee effect",
    ),
    (
        "dN/dt = aN/(1+bN) - dN",
        "a=1 b=0.01 d=0.111",
        "No Allee effect",
    ),
    (
        "dN/dt = rN(1-N/K)N/(theta+N)",
        "r=1 K=800 theta=100",
        "Weak Allee effect",
    ),
    (
        "dN/dt = bN^2/(theta+N) - dN - cN^2",
        "b=1 theta=100 d=0.1 c=0.000986",
        "Strong Allee effect",
    ),
    ("dN/dt = rN(K-N)/(K+cN)", "r=1 K=800 c=8", "No Allee effect"),
    ("dP/dt = kP", "k=1", "Growth without limit"),
    ("dP/dt = -kP", "k=0.1", "Extinction"),
    ("r(1-C/K)(C/A-1)", "r=1 K=0.8 A=0.2", "Strong Allee effect"),
    ("a(1-C)(C-b)", "a=1 b=0.2", "Strong Allee effect"),
    ("r(1-C)(A-C)(B-C)", "r=1 A=0.2 B=0.5", "Hyper-Allee effect"),
    ("b(1-C) - d", "b=1 d=0.1", "Logistic growth"),
    ("dN/dt = (b-d)N", "b=1 d=0.1", "Growth without limit"),
    ("dN/dt = rN(1-N/K) + I", "r=1 K=800 I=1", "No Allee effect"),
    ("dN/dt = rN(N/A-1)", "r=1 A=100", "Strong Allee effect"),
];

fn first_picture(text: &str) -> (String, String) {
    let values: Vec<String> = letters(&Formula::parse(text).unwrap())
        .iter()
        .map(|letter| format!("{}={}", letter.slider.name, letter.slider.value))
        .collect();
    let model = ModelSpec {
        letters_by_role: true,
        ..ModelSpec::formula(text)
    };
    let finding = model.finding(&model.curve(0.0).unwrap());
    (
        values.join(" "),
        words::growth::verdict(&finding, Voice::Plain).headline,
    )
}

#[test]
fn a_textbook_formula_opens_on_its_textbook_behaviour() {
    for (text, values, headline) in TEXTBOOK {
        assert_eq!(
            first_picture(text),
            (values.into(), headline.into()),
            "{text}"
        );
    }
}

#[test]
fn a_first_picture_does_not_depend_on_the_names_of_the_letters() {
    // Each of these has a customary value that suits few roles.
    let names = ["K", "k", "A", "H", "r", "d", "q", "B", "m"];
    for (text, _, headline) in TEXTBOOK {
        for shift in 0..names.len() {
            let mut formula = Formula::parse(text).unwrap();
            let original = letters(&formula);
            for (index, name) in formula.parameters.iter_mut().enumerate() {
                *name = names[(index + shift) % names.len()].into();
            }
            let sorted_values = |letters: &[Letter]| {
                let mut values: Vec<f64> = letters.iter().map(|one| one.slider.value).collect();
                values.sort_by(f64::total_cmp);
                values
            };
            assert_eq!(
                sorted_values(&letters(&formula)),
                sorted_values(&original),
                "{text}: {headline}"
            );
        }
    }
}

#[test]
fn a_stored_formula_keeps_the_values_of_its_letters_names() {
    let stored = r#"{"rule": {"formula": {"text": "dP/dt = kP(1-P/M) - eP"}}}"#;
    let model: ModelSpec = serde_json::from_str(stored).unwrap();
    let equation = model.equation().unwrap();
    assert_eq!(equation.per_capita(0.5), 800.0 * 0.5 - std::f64::consts::E);
}
