use super::{mathml::Math, *};
use crate::testing::seeded;
use proptest::prelude::*;

fn at_half(text: &str) -> f64 {
    Formula::parse(text)
        .unwrap_or_else(|e| panic!("{text}: {e}"))
        .body
        .value(0.5, &[2.0, 3.0, 5.0])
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
    assert_eq!(
        Formula::parse("r(1-C/K)(C/A-1)").unwrap().parameters,
        ["r", "K", "A"]
    );
    assert_eq!(
        Formula::parse("alpha(A1-C)(A_1-β)r_max")
            .unwrap()
            .parameters,
        ["alpha", "A1", "β", "r_max"]
    );
    assert_eq!(
        Formula::parse("dN/dt = cN(1-N/K)").unwrap().parameters,
        ["c", "K"]
    );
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
        ("dN/dt = N-t", Fault::Time("t".into()), 10..11),
        ("u_t = u_xx+u", Fault::Space("u_xx".into()), 6..10),
        ("max(C)", Fault::Arguments(function::Call::Max), 0..3),
        ("x+1=C", Fault::BadLeftSide, 0..4),
        (" ", Fault::Empty, 1..1),
    ] {
        assert_eq!(
            Formula::parse(text).unwrap_err(),
            SyntaxError { fault, span },
            "{text}"
        );
    }
}

#[test]
fn limits_are_named() {
    let nested = |depth| format!("{}C{}", "(".repeat(depth), ")".repeat(depth));
    assert!(Formula::parse(&nested(64)).is_ok());
    assert_eq!(
        Formula::parse(&nested(65)).unwrap_err().fault,
        Fault::TooDeep
    );
    assert_eq!(
        Formula::parse(&"-".repeat(1500)).unwrap_err().fault,
        Fault::TooDeep
    );
    assert_eq!(
        Formula::parse(&"1+".repeat(1001)).unwrap_err().fault,
        Fault::TooLong
    );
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
    let text = prop_oneof![
        "\\PC{0,30}",
        "([-+*/^().,=@_ 0-9CcNerK²⁻₁−√\\[\\]]|exp|ln|pi|dN/dt=|\
         \\\\frac|\\\\|_\\{|[{}$<>#:'xt]|max\\(|if\\(|lambda |def f|np\\.){0,25}"
    ];
    seeded(5000, text, |text| match Formula::parse(&text) {
        Ok(formula) => {
            let values = vec![0.5; formula.parameters.len()];
            formula.body.value(0.3, &values);
            formula.body.polynomial(1.0, &values);
            assert_eq!(formula.typeset("f").tag, "math");
        }
        Err(error) => {
            assert!(error.span.start <= error.span.end && error.span.end <= text.chars().count())
        }
    });
}

/// Each is 0.1N(1 − N/900), by some letter, with r = 0.1 and K = 900 under any name that starts with them.
const LOGISTIC: [&str; 63] = [
    "u_t = 0.1u(1-u/900)",
    "P_{t} = rP(1-P/K)",
    "∂u/∂t = ru(1-u/K)",
    r"\partial_t u = ru(1-u/K)",
    r"\frac{\partial u}{\partial t} = ru(1-u/K)",
    "dP/dt = 0.1P(1-P/900)",
    "dp/dt = 0.1p(1-p/900)",
    "dx/dt = rx(1-x/K)",
    "dy/dx = 0.1y(1-y/900)",
    "y' = 0.1y(1-y/900)",
    "y′ = 0.1y − y²/9000",
    "N'(t) = 0.1N(t)(1-N(t)/900)",
    "dN(t)/dt = r N(t) [1 - N(t)/K]",
    "d/dt P = 0.1P(1-P/900)",
    "dNdt = r*N*(1-N/K)",
    "dN_dt = r*N*(1-N/K);",
    "dn/dt = rn(1-n/K)",
    "Ndot = rN(1-N/K)",
    "Ṅ = rN(1-N/K)",
    "dpop/dt = 0.1*pop*(1-pop/900)",
    "dN/dt = rN_t(1-N_t/K)",
    "(1/N)dN/dt = 0.1(1-N/900)",
    "1/N * dN/dt = r(1-N/K)",
    "(dP/dt)/P = r(1-P/K)",
    "dN/(N dt) = r(1-N/K)",
    "x'/x = r(K-x)/K",
    "d ln N/dt = r(1-N/K)",
    "f(P) = r(1-P/K)",
    "dN/dt = rmax N(1-N/Kmax)",
    "dN/dt = rmaxN(1-N/Kmax)",
    "f(N) = rmax(1-N/Kc)",
    "dx/dt = rmaxx(1-x/Kmax)",
    "dN/dt = r_maxN(1-N/K_1)",
    "dN/dt = Nr(1-N/K)",
    "dN/dt = rate*N*(1-N/Kcapacity)",
    r"$$\frac{dN}{dt} = rN \left( 1 - \frac{N}{K} \right),$$",
    r"\frac{\mathrm{d}P}{\mathrm{d}t} = 0.1 \cdot P \left(1-\dfrac{P}{900}\right).",
    r"\[ \dot{x} = r_{\max} x \bigl(1 - x/K_{\text{eq}}\bigr) \]",
    r"\frac{1}{N}\frac{dN}{dt} &= r\,\frac{K-N}{K}",
    r"$N^\prime = rN - \frac{r}{K} N^{2}$",
    r"\frac{dN}{dt} = rN \times \max\{-9, 1 - e^{\ln N}/K\}",
    "dNdt = r*N*(1 - np.exp(np.log(N))/K)  # logistic",
    "dNdt = r*N - r*N**2/K",
    "dNdt = lambda N: r*N*(1-N/K)",
    "lambda t, y: 0.1*y*(1-y/900)",
    "lambda N: r*N*(1-N/K)",
    "def f(N): return r*N*(1-N/K)",
    "def logistic(t, P):\n    return r*P - r*math.pow(P, 2)/K",
    "return r*N*(1-N/K)",
    "dN <- r*N*(1-N/K)",
    "dP.dt <- r * P * (1 - P/K)",
    "growth <- function(N) r*N*(1-N/K)",
    "function(t, x, parms) { r*x*pmin(1, 1-x/K) }",
    "f = @(t,y) 0.1.*y.*(1-y./900);",
    "=0.1*N*(1-N/900)",
    "=0.1*C2*(1-C2/900)",
    "=0.1*$A2-POWER(A$2;2)/9000",
    "dN/dt = 0.1N*min(1, 1-N/900, 7)",
    "dN/dt = 0.1N - pow(N,2)/9000",
    "dN/dt = 0.1N(1-N/900)step(N-5) - 20step(N-2000)",
    "dN/dt = 0.1N(1-N/900) - 20heaviside(N-2000, 0)",
    "dN/dt = 0.1N(1-N/900)(N>=5) - 20(N<5)",
    "dN/dt = ifelse(N>5, 0.1N(1-N/900), 0)",
];

#[test]
fn every_spelling_of_the_logistic_equation_gives_its_rate() {
    for text in LOGISTIC {
        let formula = Formula::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let value = |name: &String| if name.starts_with('r') { 0.1 } else { 900.0 };
        assert!(
            formula.parameters.len() <= 2
                && formula
                    .parameters
                    .iter()
                    .all(|name| name.starts_with(['r', 'K'])),
            "{text}: {formula:?}"
        );
        let rate = crate::model::per_individual(
            &formula,
            &formula.parameters.iter().map(value).collect::<Vec<_>>(),
            225.0,
        );
        assert!(
            formula.form.in_counts && (rate - 0.075).abs() < 1e-12,
            "{text}: {rate}"
        );
    }
}

#[test]
fn a_name_is_kept_whole_and_a_product_is_kept_apart() {
    for (text, letters) in [
        ("dN/dt = rN(1-N/Kmax)(N/Nc-1)", &["r", "Kmax", "Nc"][..]),
        (
            "dN/dt = rN(1-N/K) - qEN - harvest",
            &["r", "K", "q", "E", "harvest"],
        ),
        ("dN/dt = rN(1-N/N0) - aNexp(-bN)", &["r", "N_0", "a", "b"]),
        ("dx/dt = abx(1-x) - Hx", &["a", "b", "H"]),
        ("rmax(0,1-C/Cc)", &["r", "Cc"]),
        ("rtheta(1-C)-Ae^C", &["r", "theta", "A"]),
        (
            "dN/dt = growth_rate*N*(1-N/carrying_capacity)",
            &["growth_rate", "carrying_capacity"],
        ),
    ] {
        assert_eq!(Formula::parse(text).unwrap().parameters, letters, "{text}");
    }
}

#[test]
fn letters_that_were_given_values_keep_their_released_meaning() {
    let letters = |text, given: &[&'static str]| {
        Formula::parse_with(text, given.iter().copied()).map(|formula| formula.parameters.join(" "))
    };
    assert_eq!(letters("r(1-C/Kmax)", &["K", "m"]).unwrap(), "r K m a x");
    assert_eq!(letters("r(1-C/Kmax)", &["r"]).unwrap(), "r Kmax");
    assert_eq!(letters("t(1-C)", &["t"]).unwrap(), "t");
    assert_eq!(letters("-x(1-x)", &["x"]).unwrap(), "x");
    assert_eq!(letters("b-d", &[]).unwrap(), "b d");
    assert!(letters("rt(1-C)", &["r"]).is_err());
}

#[test]
fn a_formula_with_no_left_side_is_offered_its_likely_reading() {
    for (text, reading) in [
        ("rN(1-N/K)", "dN/dt = rN(1-N/K)"),
        ("0.5x(1-x)", "dx/dt = 0.5x(1-x)"),
        ("0.1P(1-P/900) - 20", "dP/dt = 0.1P(1-P/900) - 20"),
        ("rN ln(K/N)", "dN/dt = rN ln(K/N)"),
        ("1-N/800", "f(N) = 1-N/800"),
        ("cp(1-p) - ep", "dp/dt = cp(1-p) - ep"),
        ("dP/dt = rN(1-N/K)", "dN/dt = rN(1-N/K)"),
        ("f(N) = 1-C", "f(C) = 1-C"),
    ] {
        let readings = Formula::parse(text).unwrap_err().fault.readings();
        assert_eq!(readings[0], reading);
        assert!(
            readings
                .iter()
                .all(|reading| Formula::parse(reading).unwrap().body.varies())
        );
    }
}

#[test]
fn e_is_a_letter_where_it_cannot_be_a_base() {
    for (text, letters) in [
        ("dp/dt = cp(1-p) - ep", "c e"),
        ("dN/dt = rN(1-N/K) - eN", "r K e"),
        ("dN/dt = rN(1-N/K) - 0.5q*e*N", "r K q e"),
        ("f(p) = c(1-p) - e", "c e"),
        ("dN/dt = 4Ne^(-N) - eN", "e"),
        ("dN/dt = 4e^(-N)", ""),
        ("dN/dt = 4*math.e**-N - {e}^{N} + e²", ""),
        ("dN/dt = pow(e, -N) + ln(N+e) - sqrt(e) - N/e", ""),
        ("a(1-a)(1-c)", "a"),
    ] {
        let formula = Formula::parse(text).unwrap();
        assert_eq!(formula.parameters.join(" "), letters, "{text}");
    }
    assert_eq!(at_half("e^C - eC"), 0.5f64.exp() - 1.0);
}

#[test]
fn a_comma_that_could_belong_to_a_number_is_refused_with_its_readings() {
    for (body, readings) in [
        ("min(N, 1,500)", &["min(N, 1500)", "min(N, 1, 500)"][..]),
        ("min(N,1,500)", &["min(N,1500)", "min(N,1, 500)"]),
        (
            "max(2,000,000, N)",
            &["max(2000000, N)", "max(2, 000, 000, N)"],
        ),
        (
            "max(0,1-N/1,000.5)",
            &["max(0,1-N/1000.5)", "max(0, 1-N/1, 000.5)"],
        ),
        ("min(N; 0,5)", &["min(N; 0.5)", "min(N; 0, 5)"]),
        ("min(0,25N, N^2)", &["min(0.25N, N^2)", "min(0, 25N, N^2)"]),
        ("step(N-1,000)", &["step(N-1000)", "step(N-1, 000)"]),
        ("step(N-2,5)", &["step(N-2.5)", "step(N-2, 5)"]),
        ("if(N>1,000, 20, 0)", &["if(N>1000, 20, 0)"]),
        ("pow(N,0,5)", &["pow(N,0.5)"]),
    ] {
        let fault = Formula::parse(&format!("N' = {body}")).unwrap_err().fault;
        let expected: Vec<String> = readings.iter().map(|one| format!("N' = {one}")).collect();
        assert_eq!(fault.readings(), expected, "{body}");
        for reading in expected {
            assert!(fault.to_string().contains(&reading) && Formula::parse(&reading).is_ok());
        }
    }
    for body in [
        "max(0,1-N)",
        "min(N/2,100)",
        "if(N>50,100,200)",
        "min(N/2,3N,N^2)",
        "heaviside(N-2000,0)",
        "heaviside(N-5,0.5)",
        "min(N, 1, 500)",
    ] {
        assert!(Formula::parse(&format!("N' = {body}")).is_ok(), "{body}");
    }
}
