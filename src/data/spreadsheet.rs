//! Writing CSV that a spreadsheet opens safely.

use crate::maths::number;

/// At the start of a file, tells Excel that it is UTF-8.
pub const MARK: char = '\u{feff}';
const SIGNIFICANT_DIGITS: usize = 12;

/// A line of `texts` followed by `numbers`.
pub fn row(texts: &[&str], numbers: &[f64]) -> String {
    let mut cells: Vec<String> = texts.iter().map(|text| text_cell(text)).collect();
    cells.extend(numbers.iter().map(|&value| number_cell(value)));
    line(&cells)
}

/// A line of `cells`, each from [`text_cell`] or [`number_cell`].
pub fn line(cells: &[String]) -> String {
    cells.join(",") + "\r\n"
}

/// Text that a spreadsheet would run as a formula is kept as text by an apostrophe.
pub fn text_cell(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let guard = if is_formula { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A number that is not finite is left empty.
pub fn number_cell(value: f64) -> String {
    if value.is_finite() {
        number::plain(value, SIGNIFICANT_DIGITS)
    } else {
        String::new()
    }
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
