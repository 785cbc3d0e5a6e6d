//! Writing CSV that a spreadsheet opens safely.

/// At the start of a file, tells Excel that it is UTF-8.
pub const MARK: char = '\u{feff}';

/// A line of `texts` followed by `numbers`. Text that a spreadsheet would run as a formula is kept
/// as text by an apostrophe, and a number that is not finite is left empty.
pub fn row(texts: &[&str], numbers: &[f64]) -> String {
    let text = |text: &&str| {
        let guard = if text.trim_start().starts_with(['=', '+', '-', '@'])
            || text.starts_with(['\t', '\r'])
        {
            "'"
        } else {
            ""
        };
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    };
    let number = |value: &f64| {
        if value.is_finite() {
            crate::maths::number::plain(*value, 12)
        } else {
            String::new()
        }
    };
    texts
        .iter()
        .map(text)
        .chain(numbers.iter().map(number))
        .collect::<Vec<_>>()
        .join(",")
        + "\r\n"
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_stay_text() {
        assert_eq!(
            super::row(&["=1+1", "a \"b\", c"], &[-0.5, f64::NAN]),
            "\"'=1+1\",\"a \"\"b\"\", c\",-0.5,\r\n"
        );
    }
}
