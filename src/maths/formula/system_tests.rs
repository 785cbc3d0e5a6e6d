use super::{Fault, Formula, SystemFormula, is_system};
use crate::{
    maths::flow::Tape,
    testing::{assert_close, seeded},
};
use proptest::{prelude::*, sample::subsequence};

fn parse(text: &str) -> SystemFormula {
    SystemFormula::parse(text, &[]).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// At the amounts 2, 3 and 5, with the letters 7, 11, 13 and so on in order of appearance.
fn rates(text: &str) -> [f64; 3] {
    let formula = parse(text);
    let letters = [7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0];
    Tape::new(&formula, &letters[..formula.parameters.len()]).rates(&[2.0, 3.0, 5.0])
}

#[test]
fn one_system_is_read_from_many_spellings() {
    for text in [
        "dx/dt = ax - bxy; dy/dt = cxy - my",
        "x' = a x - b x y\r\ny' = c x y - m y\n",
        "x′ = ax − bxy, y′ = cxy − my.",
        "dN/dt = rN - aNP dP/dt = bNP - mP",
        "dN/dt = rN - aNPdP/dt = bNP - mP",
        "(1/N)dN/dt = r - aP; P'/P = bN - m",
        "dL/dt = aL - bLN; dN/dt = cLN - dN",
        "dN_1/dt = r_1N_1 - a_{12}N_1N_2; dN₂/dt = a21 N1 N₂ - mN2",
        "dH/dt = aH(t) - bH(t)L(t); dL/dt = cH(t)L(t) - mL(t)",
        "dprey/dt = a*prey - b*prey*pred  # eaten\ndpred/dt = c prey pred - decay pred",
        "dxdt <- alphax - betaxy; dydt <- deltaxy - gammay",
        "x' = rmaxx\n  - bxy\ny' = exy -\n  mortality y",
        r"\begin{aligned} \dot{x} &= \alpha x - \beta x y \\ \dot{y} &= \delta x y - \gamma y \end{aligned}",
        r"\frac{dC}{dt} = a\,C - b\;C\,c; \frac{dc}{dt} = g C c - m c",
    ] {
        assert_eq!(rates(text), [14.0 - 66.0, 78.0 - 51.0, 0.0], "{text}");
    }
}

#[test]
fn products_of_any_variables_need_no_signs() {
    let letters: Vec<char> = "uvwxyzHLNPRSI".chars().collect();
    let variables = subsequence(letters, 3).prop_shuffle();
    seeded(
        300,
        (variables, subsequence(vec!['a', 'b', 'k', 'r', 'g'], 2)),
        |(variables, constants)| {
            let [x, y, z] = variables[..] else { return };
            let [a, b] = constants[..] else { return };
            let text = format!(
                "{x}' = {a}{x}{y}(1-{z}); {y}' = {b}{x}{y}{z} - {y}; d{z}/dt = {x}{z}/({a}+{y})"
            );
            assert_close(&rates(&text), &[-168.0, 327.0, 1.0], 1e-12);
        },
    );
}

#[test]
fn values_for_single_letters_split_a_name() {
    let text = "x' = Kp x - y; y' = x";
    assert_eq!(parse(text).parameters, ["Kp"]);
    assert_eq!(
        SystemFormula::parse(text, &["p".into()])
            .unwrap()
            .parameters,
        ["K", "p"]
    );
}

#[test]
fn a_wrong_set_of_equations_is_refused_at_its_place() {
    for (text, fault, at) in [
        ("", Fault::NoEquations, ""),
        ("N' = N(1-N) - NP", Fault::OneEquation("N".into()), ""),
        ("x' = xz; y' = y", Fault::MissingEquation("z".into()), "z"),
        (
            "N1' = N1 N3; N2' = N2",
            Fault::MissingEquation("N3".into()),
            "N3",
        ),
        ("α' = α; dy/dt =", Fault::NoRightSide("y".into()), "dy/dt ="),
        (
            "x' = x; y' = y; dx/dt = 1",
            Fault::RepeatedEquation("x".into()),
            "dx/dt =",
        ),
        (
            "S' = 1; E' = 1; I' = 1; R' = 1",
            Fault::FourthEquation("R".into()),
            "R' =",
        ),
        ("x' = x; xy - y", Fault::NoRate, "xy - y"),
        ("x' = ax; y' = y; a = 2", Fault::NoRate, "a = 2"),
        (
            "εx' = x - y; y' = x",
            Fault::FactorOfRate("ε".into()),
            "εx' = x - y",
        ),
        (
            "tau v' = v - w; w' = v",
            Fault::FactorOfRate("tau".into()),
            "tau v' = v - w",
        ),
        (
            "w' = V; C dV/dt = -w",
            Fault::FactorOfRate("C".into()),
            "C dV/dt = -w",
        ),
        (
            "0.1x' = -y; y' = x",
            Fault::FactorOfRate("0.1".into()),
            "0.1x' = -y",
        ),
        ("x' = x(1-y; y' = y", Fault::Unclosed(')'), "("),
        ("x' = x; y' = y sin(t)", Fault::Time("t".into()), "t"),
    ] {
        let error = SystemFormula::parse(text, &[]).unwrap_err();
        let marked: String = text
            .chars()
            .take(error.span.end)
            .skip(error.span.start)
            .collect();
        assert_eq!((error.fault, &*marked), (fault, at), "{text}");
    }
    assert!(SystemFormula::parse("x' = xz; y' = y", &["z".into()]).is_ok());
}

#[test]
fn a_second_equation_is_told_from_a_second_sign() {
    let system = "dN/dt = rN - aNP; dP/dt = bNP - mP";
    assert!(is_system(system));
    assert_eq!(Formula::parse(system).unwrap_err().fault, Fault::System);
    for single in [
        "dN/dt = rN = 3",
        "dN/dt = IF(N>=5; 1; 0)",
        "dN/dt = rN;",
        "f = 1 - C",
    ] {
        assert!(!is_system(single), "{single}");
    }
}
