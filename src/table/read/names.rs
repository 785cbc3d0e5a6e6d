//! What a column's heading says about it.

/// Words for a unit of time, and the unit.
const UNITS: [(&str, &str); 7] = [
    ("s sec secs second seconds", "s"),
    ("min mins minute minutes", "min"),
    ("h hr hrs hour hours stunden heures horas", "h"),
    ("d day days tag tage jour jours dia dias día días", "days"),
    ("week weeks", "weeks"),
    ("month months", "months"),
    ("yr year years jahr année annee año ano", "years"),
];

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric() && c != '°' && c != '#')
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

fn has_any(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| list.split(' ').any(|known| known == word))
}

pub fn time_unit(name: &str) -> Option<&'static str> {
    UNITS.iter().find(|unit| has_any(name, unit.0)).map(|unit| unit.1)
}

/// How strongly a heading says "time", from 0 to 5.
pub fn timeliness(name: &str) -> i32 {
    let words = words(name);
    let first = words.first().map_or("", String::as_str);
    let is_alone = words.len() == 1 || (words.len() == 2 && time_unit(&words[1]).is_some());
    match first {
        _ if has_any(name, "elapsed") => 5,
        _ if has_any(
            name,
            "time times timepoint timestamp zeit temps tiempo tempo date datum datetime generation age",
        ) =>
        {
            4
        }
        "t" | "x" if is_alone => 4,
        // "Cells per day" is no time, and "D" or "H" alone is as likely a well.
        _ if first.len() > 1 && time_unit(first).is_some() => 4,
        _ if !name.contains('/')
            && !has_any(name, "per")
            && words.iter().any(|word| word.len() > 2 && time_unit(word).is_some()) =>
        {
            2
        }
        _ => 0,
    }
}

pub fn is_row_number(name: &str) -> bool {
    words(name).len() <= 2 && has_any(name, "rownames row index idx id # nr cycle unnamed obs")
}

pub fn is_temperature(name: &str) -> bool {
    name.contains('°') && words(name).first().is_some_and(|word| word == "t°")
        || has_any(name, "temp temperature temperatur") && !name.contains('=')
}

pub fn is_mean(name: &str) -> bool {
    has_any(name, "mean average avg median")
}

pub fn is_spread(name: &str) -> bool {
    has_any(name, "sd stdev stddev std se sem stderr deviation variance ci")
}

/// A unit on a line of its own under a heading.
pub fn is_unit(text: &str) -> bool {
    text.starts_with(['(', '[']) || (words(text).len() == 1 && time_unit(text).is_some())
}

/// The first few of `items` in quotation marks, joined as in a sentence.
pub fn listed(items: &[impl AsRef<str>]) -> String {
    let mut shown: Vec<String> =
        items.iter().take(4).map(|item| format!("“{}”", item.as_ref().chars().take(40).collect::<String>())).collect();
    let last = if items.len() > 4 { format!("{} more", items.len() - 4) } else { shown.pop().unwrap_or_default() };
    if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) }
}
