//! Numbers as people read them, and the refusal of one that is out of range.

use thiserror::Error;

/// A number outside these sizes is written with an exponent.
const LEAST_PLAIN: f64 = 1e-4;
const TOO_LARGE_FOR_PLAIN: f64 = 1e7;
/// A float reaches 10^308. Past this power of ten, only the power is given.
const GREATEST_POWER: f64 = 300.0;

/// `value` to `digits` significant figures, without trailing zeros, as text that parses back.
pub fn plain(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let rounded = round(value, digits);
    if (LEAST_PLAIN..TOO_LARGE_FOR_PLAIN).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// As [`plain`], for prose: a true minus sign, and whole numbers keep their digits.
pub fn figures(value: f64, digits: usize) -> String {
    let whole_digits = if (1.0..TOO_LARGE_FOR_PLAIN).contains(&value.abs()) {
        value.abs().log10() as usize + 1
    } else {
        0
    };
    plain(value, digits.max(whole_digits)).replace('-', "−")
}

/// Three significant figures, for prose.
pub fn short(value: f64) -> String {
    figures(value, 3)
}

/// A probability as a percentage. One that is only near 0 or 1 is never shown as either.
pub fn percent(probability: f64) -> String {
    match probability {
        0.0 | 1.0 => format!("{}%", 100.0 * probability),
        ..1e-12 => "under 1e−10%".into(),
        0.9995.. => "over 99.9%".into(),
        0.99.. => format!("{}%", figures(100.0 * probability, 3)),
        _ => format!("{}%", figures(100.0 * probability, 2)),
    }
}

/// The number with this base-10 logarithm, which may be beyond a float.
pub fn from_log(logarithm: f64) -> String {
    match logarithm {
        f64::INFINITY => "infinite".into(),
        ..GREATEST_POWER => short(10f64.powf(logarithm)),
        _ => format!("about 1e{}", logarithm.round()),
    }
}

/// `value` rounded to `digits` significant figures.
pub fn round(value: f64, digits: usize) -> f64 {
    parse(&format!("{value:.*e}", digits.max(1) - 1)).unwrap_or(value)
}

/// The nearest float to a numeral such as `-1.5e3`.
pub fn parse(text: &str) -> Option<f64> {
    if text.is_empty()
        || !text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte))
    {
        return None;
    }
    // The browser rounds just as Rust does, and spares each download 13 KB of tables.
    #[cfg(target_arch = "wasm32")]
    return Some(wasm_bindgen::JsValue::from_str(text).unchecked_into_f64())
        .filter(|value| !value.is_nan());
    #[cfg(not(target_arch = "wasm32"))]
    text.parse().ok()
}

/// A whole number with its thousands set apart.
pub fn grouped(value: u64) -> String {
    let digits = value.to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

#[derive(Clone, Debug, Error, PartialEq)]
#[error("{name} must be between {} and {}, not {}.", bound(*low), bound(*high), bound(*value))]
pub struct OutOfRange {
    name: String,
    low: f64,
    high: f64,
    value: f64,
}

/// A limit as a refusal gives it. Large whole numbers have their thousands set apart.
fn bound(value: f64) -> String {
    if value.fract() == 0.0 && (1e4..1e10).contains(&value) {
        grouped(value as u64)
    } else {
        figures(value, 6)
    }
}

/// `value`, if it lies in `low..=high`.
pub fn within(name: &str, value: f64, low: f64, high: f64) -> Result<f64, OutOfRange> {
    if (low..=high).contains(&value) {
        Ok(value)
    } else {
        Err(OutOfRange {
            name: name.into(),
            low,
            high,
            value,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    #[cfg(target_arch = "wasm32")]
    use wasm_bindgen_test::wasm_bindgen_test as test;

    #[test]
    fn numbers_lose_noise_and_keep_meaning() {
        assert_eq!(plain(0.1 + 0.2, 6), "0.3");
        assert_eq!(plain(-1.234e-9, 3), "-1.23e-9");
        assert_eq!(short(-12345.6), "−12346");
        assert_eq!(grouped(4_000_000), "4,000,000");
    }

    #[test]
    fn a_refusal_names_the_range() {
        assert_eq!(
            within("Density", 1.7, 0.0, 1.0).unwrap_err().to_string(),
            "Density must be between 0 and 1, not 1.7."
        );
        assert!(within("Density", f64::NAN, 0.0, 1.0).is_err());
    }

    #[test]
    fn a_numeral_parses_to_the_nearest_float_and_nothing_else_parses() {
        let numerals = [
            ("0.1", 0.1),
            ("-1.5E3", -1500.0),
            ("+.5", 0.5),
            ("007.", 7.0),
            ("5e-324", 5e-324),
            ("1e999", f64::INFINITY),
        ];
        numerals
            .into_iter()
            .for_each(|(text, value)| assert_eq!(super::parse(text), Some(value)));
        for text in [
            "", " 1", ".", "-", "1e", "1.2.3", "0x10", "inf", "Infinity", "NaN",
        ] {
            assert_eq!(super::parse(text), None, "{text}");
        }
    }
}
