use super::{mathml::Math, *};
use crate::testing::seeded;
use proptest::prelude::*;

fn at_half(text: &str) -> f64 {
    Formula::parse(text).unwrap_or_else(|e| panic!("{text}: {e}")).body.value(0.5, &[2.0, 3.0, 5.0])
}

#[test]
fn every_spelling_of_one_formula_has_one_value() {
    for text in [
        "2.5(C-0.4)(1-C)",
        "2.5.*(C-0.4).*(1-C)",
        "f = @(c) 2.5.*(c-.4).*(1-c);",
        "f(C) = 2.5 × (C − 0.4) · [1 – C]",
        "𝑓(𝐶) = 2.5(𝐶−0.4)(1−𝐶)",
        "-2.5C**2+3.5C-1",
        "−2.5C² + 3.5C − 1",
        "25e-1(C-2/5)(1-C.^1)",
    ] {
        assert!((at_half(text) - 0.125).abs() < 1e-12, "{text}");
    }
}

#[test]
fn operators_bind_as_on_paper() {
    for (text, value) in [
        ("-C^2+1", 0.75),
        ("(1+C)^-1", 1.0 / 1.5),
        ("(1+C)⁻¹", 1.0 / 1.5),
        ("C(1-C)", 0.25),
        ("1e-1(1-C)", 0.05),
        ("2^3^2", 512.0),
        ("1/2C", 0.25),
        ("C^2(1-C)", 0.125),
        ("2^-C*4", 8f64.sqrt()),
        ("rC(1-C/K)", 1.0 - 1.0 / 6.0),
        ("rexp(-C)", 2.0 * (-0.5f64).exp()),
        ("sin(pi C)cos(0)+tanh(0)+abs(-C)", 1.5),
        ("ln(e)+log(exp(2))+sqrt(4)+√4", 7.0),
        ("2e-C", 2.0 * std::f64::consts::E - 0.5),
    ] {
        assert!((at_half(text) - value).abs() < 1e-12, "{text}");
    }
}

#[test]
fn other_letters_are_parameters_in_order() {
    assert_eq!(Formula::parse("r(1-C/K)(C/A-1)").unwrap().parameters, ["r", "K", "A"]);
    assert_eq!(Formula::parse("alpha(A1-C)(A_1-β)r_max").unwrap().parameters, ["alpha", "A1", "β", "r_max"]);
    assert_eq!(Formula::parse("dN/dt = cN(1-N/K)").unwrap().parameters, ["c", "K"]);
}

#[test]
fn errors_point_at_the_place() {
    for (text, fault, span) in [
        ("2e1.5", Fault::BadNumber("2e1.5".into()), 0..5),
        ("2.5(C−0.4(1−C)", Fault::Unclosed(')'), 3..4),
        ("1−C)", Fault::Unopened, 3..4),
        ("(1-C]", Fault::Mismatched(')'), 4..5),
        ("1-", Fault::MissingValue, 1..2),
        ("C2", Fault::MissingOperator, 1..2),
        ("0,4-C", Fault::Comma, 1..2),
        ("1-foo(C)", Fault::UnknownFunction("foo".into()), 2..5),
        ("sin C", Fault::BareFunction("sin"), 0..3),
        ("1-N/800", Fault::CountWithoutLeftSide, 2..3),
        ("x+1=C", Fault::BadLeftSide, 0..4),
        (" ", Fault::Empty, 1..1),
    ] {
        assert_eq!(Formula::parse(text).unwrap_err(), SyntaxError { fault, span }, "{text}");
    }
}

#[test]
fn limits_are_named() {
    let nested = |depth| format!("{}C{}", "(".repeat(depth), ")".repeat(depth));
    assert!(Formula::parse(&nested(64)).is_ok());
    assert_eq!(Formula::parse(&nested(65)).unwrap_err().fault, Fault::TooDeep);
    assert_eq!(Formula::parse(&"-".repeat(1500)).unwrap_err().fault, Fault::TooDeep);
    assert_eq!(Formula::parse(&"1+".repeat(1001)).unwrap_err().fault, Fault::TooLong);
}

#[test]
fn typesetting_shows_how_a_formula_was_read() {
    fn flat(math: &Math) -> String {
        let parts: Vec<String> = math.children.iter().map(flat).collect();
        match math.tag.as_str() {
            "mfrac" => format!("{{{}÷{}}}", parts[0], parts[1]),
            "msup" => format!("{}^{{{}}}", parts[0], parts[1]),
            _ => math.text.clone() + &parts.concat(),
        }
    }
    let set = |text| flat(&Formula::parse(text).unwrap().typeset("f"));
    assert_eq!(set("1/2c-(1-c)^-2*3"), "f(C)={1÷2}C−(1−C)^{−2}·3");
    assert_eq!(set("dN/dt=2*3N"), "{dN÷dt}=2·3N");
}

#[test]
fn the_parser_never_panics() {
    let text = prop_oneof!["\\PC{0,30}", "([-+*/^().,=@_ 0-9CcNerK²⁻₁−√\\[\\]]|exp|ln|pi|dN/dt=){0,25}"];
    seeded(5000, text, |text| match Formula::parse(&text) {
        Ok(formula) => {
            let values = vec![0.5; formula.parameters.len()];
            formula.body.value(0.3, &values);
            formula.body.polynomial(1.0, &values);
            assert_eq!(formula.typeset("f").tag, "math");
        }
        Err(error) => assert!(error.span.start <= error.span.end && error.span.end <= text.chars().count()),
    });
}
