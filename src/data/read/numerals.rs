//! Numbers as they are written around the world.

/// The value of `text` if the decimal mark is a comma, or else a point. The other mark,
/// a space or an apostrophe may group thousands.
pub fn number(text: &str, decimal_comma: bool) -> Option<f64> {
    if text.len() < 16 && !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse().ok();
    }
    let text = text.strip_suffix('%').unwrap_or(text).trim_end();
    let (sign, text) = text
        .strip_prefix(['-', '−', '–'])
        .map_or((1.0, text.strip_prefix('+').unwrap_or(text)), |rest| {
            (-1.0, rest)
        });
    let (digits, exponent) = times_ten(text)
        .or(text.split_once(['e', 'E', 'D']))
        .unwrap_or((text, "0"));
    let (whole, fraction) = digits
        .split_once(if decimal_comma { ',' } else { '.' })
        .unwrap_or((digits, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let grouping = if decimal_comma { '.' } else { ',' };
    let groups: Vec<&str> = whole
        .split([grouping, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'])
        .collect();
    let is_grouped_well = match groups[..] {
        // Indian grouping has pairs in the middle: 12,34,567.
        [first, ref middle @ .., last] => {
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && last.len() == 3
                && middle.iter().all(|g| matches!(g.len(), 2 | 3))
        }
        _ => true,
    };
    if !is_grouped_well
        || !is_digits(fraction)
        || !groups.iter().all(|group| is_digits(group))
        || whole.len() + fraction.len() == 0
    {
        return None;
    }
    let value: f64 = format!(
        "0{}.{fraction}e{}",
        groups.concat(),
        exponent.chars().map(upright).collect::<String>()
    )
    .parse()
    .ok()?;
    value.is_finite().then_some(sign * value)
}

/// The two numbers of `4.5 x 10^5` or `4.5×10⁵`.
fn times_ten(text: &str) -> Option<(&str, &str)> {
    let (digits, power) = text.split_once(['x', 'X', '×', '*', '·'])?;
    let power = power.trim_start().strip_prefix("10")?;
    let raised = power.starts_with(|c| upright(c) != c).then_some(power);
    Some((digits.trim_end(), power.strip_prefix('^').or(raised)?))
}

fn upright(c: char) -> char {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻−"
        .chars()
        .zip("0123456789--".chars())
        .find(|pair| pair.0 == c)
        .map_or(c, |pair| pair.1)
}

/// The part of `c. 20`, `20*`, `20 ± 3`, `20+/-3`, `20 (SE 3)` or `20 [15, 26]` that is the value.
pub fn without_error(text: &str) -> Option<&str> {
    let rough = ["~", "≈", "c.", "ca.", "ca ", "approx.", "about "]
        .iter()
        .find_map(|mark| text.strip_prefix(mark));
    let bare = rough
        .unwrap_or(text)
        .trim_end_matches(['*', '†', '‡'])
        .trim();
    if bare.len() < text.len() {
        return Some(bare);
    }
    if text.len() > 48 || !text.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.') {
        return None;
    }
    // A sign that was saved in another code page may have become any other character.
    let is_sign = |c: char| !c.is_ascii() && !c.is_whitespace() && !"–—−×’年月/".contains(c);
    let marks = [
        "+/", "+-", "+ -", "+ /", "+−", "\\pm", "(", "[", " SE", " SD", " se", " sd",
    ]
    .iter()
    .filter_map(|mark| text.find(mark));
    let (value, error) = text.split_at(marks.chain(text.find(is_sign)).min()?);
    let words = error
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty());
    let is_known = |word: &str| {
        ["se", "sd", "sem", "ci", "to", "pm", "e"]
            .iter()
            .any(|known| word.eq_ignore_ascii_case(known))
    };
    (error.contains(|c: char| c.is_ascii_digit()) && words.into_iter().all(is_known))
        .then(|| value.trim_end())
}

/// What the numbers of a file show of its decimal mark.
#[derive(Default)]
pub struct Evidence<'a> {
    for_point: usize,
    for_comma: usize,
    /// A number such as 1,234, which can be read both ways.
    ambiguous: Option<&'a str>,
}

impl<'a> Evidence<'a> {
    pub fn weigh(&mut self, text: &'a str) {
        if self.for_point + self.for_comma < 1000 && text.contains(['.', ',']) {
            match (number(text, false), number(text, true)) {
                (Some(_), None) => self.for_point += 1,
                (None, Some(_)) => self.for_comma += 1,
                (Some(_), Some(_)) => self.ambiguous = self.ambiguous.or(Some(text)),
                (None, None) => {}
            }
        }
    }

    /// Whether the mark is a comma, and a doubt if that is a guess. Spreadsheets that
    /// write decimal commas separate with semicolons, and those that separate with commas write points.
    pub fn verdict(&self, separator: Option<char>) -> (bool, Option<String>) {
        let Some(text) = self.ambiguous.filter(|_| self.for_point == self.for_comma) else {
            return (self.for_comma > self.for_point, None);
        };
        let is_comma = separator == Some(';');
        let [taken, other] = [is_comma, !is_comma].map(|comma| number(text, comma).unwrap_or(0.0));
        let doubt = format!(
            "“{text}” could be {taken} or {other}. It was read as {taken}; if that is wrong, change the decimal mark."
        );
        (
            is_comma,
            (separator != Some(',') || text.contains(',')).then_some(doubt),
        )
    }
}
