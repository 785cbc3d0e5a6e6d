//! Dates and clock durations.

use super::numerals::number;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// From 1 to 12, for a month's name or its first three letters or more, in lower case.
pub fn month(name: &str) -> Option<i64> {
    MONTHS
        .iter()
        .position(|month| name.len() >= 3 && month.starts_with(name))
        .map(|month| month as i64 + 1)
}

/// Hours, from `9:00 PM`, `26:30:00`, `1.02:30:00`, `PT26H30M`, `90 min`, `1 h 30 min`, `2 days 04:00` or `day 3`.
pub fn duration(text: &str) -> Option<f64> {
    let either =
        |digits: &str| number(digits.trim(), false).or_else(|| number(digits.trim(), true));
    if text.len() > 36 {
        return None;
    }
    if let Some(parts) = text.strip_prefix("PT").filter(|parts| !parts.is_empty()) {
        let part = |part: &str| {
            [('H', 1.0), ('M', 60.0), ('S', 3600.0)]
                .into_iter()
                .find_map(|u| Some(either(part.strip_suffix(u.0)?)? / u.1))
        };
        return parts.split_inclusive(['H', 'M', 'S']).map(part).sum();
    }
    if let Some((hours, rest)) = text
        .split_once(':')
        .filter(|_| !text.contains(char::is_alphabetic))
    {
        let (days, hours) = hours.split_once('.').unwrap_or(("0", hours));
        let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
        let [days, hours, minutes] =
            [days, hours, minutes].map(|part| part.parse::<u32>().ok().map(f64::from));
        let seconds = number(&seconds.replace(',', "."), false);
        return Some(
            24.0 * days?
                + hours?
                + (minutes.filter(|&m| m < 60.0)? + seconds.filter(|&s| s < 60.0)? / 60.0) / 60.0,
        );
    }
    let text = text.to_ascii_lowercase();
    if text.contains(':')
        && text.starts_with(|c: char| c.is_ascii_digit())
        && (text.ends_with("am") || text.ends_with("pm"))
    {
        return time_of_day(&text.replace('\u{202f}', " "));
    }
    if let Some(digits) = text.strip_prefix("day") {
        return Some(24.0 * either(digits)?);
    }
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let (mut rest, mut hours, mut last_unit) = (text.as_str(), 0.0, f64::INFINITY);
    while let Some(at) = rest.find(is_letter) {
        let (digits, tail) = rest.split_at(at);
        let (unit, tail) = tail.split_at(tail.find(|c: char| !is_letter(c)).unwrap_or(tail.len()));
        let is_alone = last_unit.is_infinite() && tail.is_empty();
        let size = match unit {
            "s" | "sec" | "secs" | "seconds" => 1.0 / 3600.0,
            "min" | "mins" | "minute" | "minutes" => 1.0 / 60.0,
            "h" | "hr" | "hrs" | "hour" | "hours" => 1.0,
            "day" | "days" => 24.0,
            // Alone, these are as likely metres or a label.
            "m" if !is_alone => 1.0 / 60.0,
            "d" if !is_alone || digits.ends_with(' ') => 24.0,
            _ => return None,
        };
        (size < last_unit).then_some(())?;
        (rest, hours, last_unit) = (
            tail.trim_start_matches([' ', ',']),
            hours + either(digits)? * size,
            size,
        );
    }
    match (rest, last_unit) {
        ("", ..=24.0) => Some(hours),
        (clock, 24.0) if clock.contains(':') => Some(hours + duration(clock)?),
        (minutes, 1.0) if minutes.len() == 2 => {
            Some(hours + either(minutes).filter(|&m| m < 60.0)? / 60.0)
        }
        _ => None,
    }
}

/// Days since the start of 1970, if there is such a date.
pub fn day_number(year: i64, month: i64, day: i64) -> Option<f64> {
    let first_of = |year: i64, month: i64| {
        // Years are counted from March, which puts the leap day last.
        let (year, month) = if month <= 2 {
            (year - 1, month + 9)
        } else {
            (year, month - 3)
        };
        365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
    };
    let is_real = (1000..3000).contains(&year) && (1..=12).contains(&month) && day >= 1;
    let number = is_real.then(|| first_of(year, month) + day - 1)?;
    (number < first_of(year + month / 12, month % 12 + 1)).then_some(number as f64)
}

/// Days since the start of 1970, for a date written as one number: 20240131.
pub fn packed_date(number: f64) -> Option<f64> {
    let digits =
        Some(number as i64).filter(|&digits| digits as f64 == number && digits < 22_000_000)?;
    day_number(digits / 10_000, digits / 100 % 100, digits % 100)
}

/// For text shaped like `1998/99` or `1998-1999`, the first year, and whether the second follows it as in a season.
pub fn season(text: &str) -> Option<(f64, bool)> {
    let (first, second) = text
        .split_once(['/', '-', '–'])
        .filter(|(first, _)| first.len() == 4)?;
    let (year, next) = (first.parse::<u32>().ok()?, second.parse::<u32>().ok()?);
    Some((
        year.into(),
        next == year + 1 || (second.len() == 2 && next == (year + 1) % 100),
    ))
}

/// Days since the start of 1970, for a date that may have a time of day. `day_first` settles 01/02/2024.
pub fn date(text: &str, day_first: bool) -> Option<f64> {
    if !(6..48).contains(&text.len()) || !text.contains(['-', '/', '.', ' ']) {
        return None;
    }
    let text = text.to_ascii_lowercase().replace('\u{202f}', " ");
    let clock_starts = text.find(':').map_or(text.len(), |colon| {
        text[..colon]
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .len()
    });
    let (day, clock) = text.split_at(clock_starts);
    let day = day.strip_suffix('t').unwrap_or(day);
    let parts: Vec<&str> = day
        .split(['-', '/', '.', ' ', ','])
        .filter(|part| !part.is_empty())
        .collect();
    let named = month;
    let value = |part: &str| part.parse::<u16>().ok().map(i64::from);
    let year = |part: &str| {
        value(part).map(|year| {
            year + if part.len() != 2 {
                0
            } else if year < 70 {
                2000
            } else {
                1900
            }
        })
    };
    let (year, month, day) = match parts[..] {
        [y, m, d] if y.len() == 4 && value(y).is_some() => {
            (value(y)?, named(m).or(value(m))?, value(d)?)
        }
        [d, m, y] | [m, d, y] if named(m).is_some() => (year(y)?, named(m)?, value(d)?),
        // Three numbers with spaces between them are a row of a table.
        [_, _, _] if day.trim().contains([' ', ',']) && clock.is_empty() => return None,
        [d, m, y] if day_first => (year(y)?, value(m)?, value(d)?),
        [m, d, y] => (year(y)?, value(m)?, value(d)?),
        [m, y] if named(m).is_some() && y.len() == 4 => (value(y)?, named(m)?, 1),
        [y, m] if y.len() == 4 && m.len() == 2 && day.contains('-') => (value(y)?, value(m)?, 1),
        _ => return None,
    };
    Some(
        day_number(year, month, day)?
            + if clock.is_empty() {
                0.0
            } else {
                time_of_day(clock)? / 24.0
            },
    )
}

/// Hours after midnight, at Greenwich if a zone is given.
fn time_of_day(clock: &str) -> Option<f64> {
    let (clock, rest) = clock.split_at(
        clock
            .find(|c: char| !c.is_ascii_digit() && !":.".contains(c))
            .unwrap_or(clock.len()),
    );
    let hours = duration(clock)?;
    match rest.trim() {
        "" | "z" | "utc" | "gmt" => Some(hours),
        "am" => Some(hours % 12.0),
        "pm" => Some(hours % 12.0 + 12.0),
        zone => {
            let offset: f64 = zone
                .replace(':', "")
                .parse()
                .ok()
                .filter(|offset: &f64| offset.abs() < 1500.0)?;
            Some(
                hours
                    - if zone.len() <= 3 {
                        offset
                    } else {
                        (offset / 100.0).trunc() + offset % 100.0 / 60.0
                    },
            )
        }
    }
}
