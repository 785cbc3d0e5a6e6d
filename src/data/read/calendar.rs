//! Dates and durations as people and instruments write them.
//! A date becomes days since the start of 1970, and a duration becomes hours.

use super::numerals::number;
use std::ops::Range;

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

pub const HOURS_IN_A_DAY: f64 = 24.0;
/// In bytes. Other text is passed over without being parsed.
const LONGEST_DURATION: usize = 36;
const DATE_LENGTHS: Range<usize> = 6..48;
/// A year of two digits is in the 2000s below this, and otherwise in the 1900s.
const CENTURY_PIVOT: i64 = 70;
/// From 1 March of the year 0 to 1 January 1970.
const DAYS_BEFORE_1970: i64 = 719_468;
/// A number from here up is not taken for a date, which would be in the year 2200 or later.
const END_OF_PACKED_DATES: i64 = 22_000_000;
/// No time zone is 15 hours from Greenwich. It is written as hours and minutes: +1500.
const ZONE_LIMIT: f64 = 1500.0;

/// From 1 to 12, for a month's name or its first three letters or more, in lower case.
pub fn month(name: &str) -> Option<i64> {
    if name.len() < 3 {
        return None;
    }
    let index = MONTHS.iter().position(|month| month.starts_with(name))?;
    Some(index as i64 + 1)
}

/// Hours, from `9:00 PM`, `26:30:00`, `1.02:30:00`, `PT26H30M`, `90 min`, `1 h 30 min`, `2 days 04:00` or `day 3`.
pub fn duration(text: &str) -> Option<f64> {
    if text.len() > LONGEST_DURATION {
        return None;
    }
    if let Some(parts) = text.strip_prefix("PT")
        && !parts.is_empty()
    {
        return parts.split_inclusive(['H', 'M', 'S']).map(iso_part).sum();
    }
    if let Some((hours, rest)) = text.split_once(':')
        && !text.contains(char::is_alphabetic)
    {
        return clock_duration(hours, rest);
    }
    let text = text.to_ascii_lowercase();
    let is_twelve_hour_clock = text.contains(':')
        && text.starts_with(is_digit)
        && (text.ends_with("am") || text.ends_with("pm"));
    if is_twelve_hour_clock {
        return time_of_day(&text.replace('\u{202f}', " "));
    }
    if let Some(days) = text.strip_prefix("day") {
        return Some(HOURS_IN_A_DAY * amount(days)?);
    }
    duration_in_units(&text)
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

/// A number with either decimal mark.
fn amount(digits: &str) -> Option<f64> {
    number(digits.trim(), false).or_else(|| number(digits.trim(), true))
}

/// Hours, from one part of an ISO 8601 duration: `26H`, `30M` or `15S`.
fn iso_part(part: &str) -> Option<f64> {
    for (unit, in_an_hour) in [('H', 1.0), ('M', 60.0), ('S', 3600.0)] {
        if let Some(digits) = part.strip_suffix(unit) {
            return Some(amount(digits)? / in_an_hour);
        }
    }
    None
}

/// Hours, from the two sides of the first colon in `[days.]hours:minutes[:seconds]`.
fn clock_duration(before: &str, after: &str) -> Option<f64> {
    let whole = |digits: &str| digits.parse::<u32>().ok().map(f64::from);
    let (days, hours) = before.split_once('.').unwrap_or(("0", before));
    let (minutes, seconds) = after.split_once(':').unwrap_or((after, "0"));
    let days = whole(days)?;
    let hours = whole(hours)?;
    let minutes = whole(minutes)?;
    let seconds = number(&seconds.replace(',', "."), false)?;
    if minutes >= 60.0 || seconds >= 60.0 {
        return None;
    }
    Some(HOURS_IN_A_DAY * days + hours + (minutes + seconds / 60.0) / 60.0)
}

/// Hours, from amounts with ever smaller units, in lower case: `1 h 30 min`, `1h30` or `2 days 04:00`.
fn duration_in_units(text: &str) -> Option<f64> {
    let is_letter = |character: char| character.is_ascii_alphabetic();
    let mut rest = text;
    let mut hours = 0.0;
    // In hours, as is `unit`.
    let mut last_unit = f64::INFINITY;
    while let Some(name_starts) = rest.find(is_letter) {
        let (digits, tail) = rest.split_at(name_starts);
        let name_ends = tail.find(|next| !is_letter(next)).unwrap_or(tail.len());
        let (name, tail) = tail.split_at(name_ends);
        let is_alone = last_unit.is_infinite() && tail.is_empty();
        let unit = match name {
            "s" | "sec" | "secs" | "seconds" => 1.0 / 3600.0,
            "min" | "mins" | "minute" | "minutes" => 1.0 / 60.0,
            "h" | "hr" | "hrs" | "hour" | "hours" => 1.0,
            "day" | "days" => HOURS_IN_A_DAY,
            // Alone, these are as likely metres or a label.
            "m" if !is_alone => 1.0 / 60.0,
            "d" if !is_alone || digits.ends_with(' ') => HOURS_IN_A_DAY,
            _ => return None,
        };
        if unit >= last_unit {
            return None;
        }
        hours += amount(digits)? * unit;
        last_unit = unit;
        rest = tail.trim_start_matches([' ', ',']);
    }
    if rest.is_empty() && last_unit.is_finite() {
        Some(hours)
    } else if last_unit == HOURS_IN_A_DAY && rest.contains(':') {
        Some(hours + duration(rest)?)
    } else if last_unit == 1.0 && rest.len() == 2 {
        let minutes = amount(rest).filter(|&minutes| minutes < 60.0)?;
        Some(hours + minutes / 60.0)
    } else {
        None
    }
}

/// Days since the start of 1970, if there is such a date.
pub fn day_number(year: i64, month: i64, day: i64) -> Option<f64> {
    if !(1000..3000).contains(&year) || !(1..=12).contains(&month) || day < 1 {
        return None;
    }
    let days = first_of_month(year, month) + day - 1;
    let first_of_next_month = first_of_month(year + month / 12, month % 12 + 1);
    (days < first_of_next_month).then_some(days as f64)
}

/// Days since the start of 1970, in the Gregorian calendar. Years are counted from March, which puts the leap day
/// last. The m months since March then have ⌊(153 m + 2) / 5⌋ days, since every five of them have 153.
fn first_of_month(year: i64, month: i64) -> i64 {
    let years = if month <= 2 { year - 1 } else { year };
    let months_since_march = (month + 9) % 12;
    let leap_days = years / 4 - years / 100 + years / 400;
    365 * years + leap_days + (153 * months_since_march + 2) / 5 - DAYS_BEFORE_1970
}

/// Days since the start of 1970, for a date written as one number: 20240131.
pub fn packed_date(number: f64) -> Option<f64> {
    let digits = number as i64;
    if digits as f64 != number || digits >= END_OF_PACKED_DATES {
        return None;
    }
    day_number(digits / 10_000, digits / 100 % 100, digits % 100)
}

/// Text shaped like `1998/99` or `1998-1999`.
pub struct Season {
    pub first_year: f64,
    /// The second number is the next year. If not, it may be a month.
    pub is_consecutive: bool,
}

pub fn season(text: &str) -> Option<Season> {
    let (first, second) = text.split_once(['/', '-', '–'])?;
    if first.len() != 4 {
        return None;
    }
    let year: u32 = first.parse().ok()?;
    let next: u32 = second.parse().ok()?;
    Some(Season {
        first_year: year.into(),
        is_consecutive: next == year + 1 || (second.len() == 2 && next == (year + 1) % 100),
    })
}

/// With the day first or the month first.
pub fn could_be_date(text: &str) -> bool {
    date(text, false).is_some() || date(text, true).is_some()
}

/// Days since the start of 1970, for a date that may have a time of day. `day_first` settles 01/02/2024.
pub fn date(text: &str, day_first: bool) -> Option<f64> {
    if !DATE_LENGTHS.contains(&text.len()) || !text.contains(['-', '/', '.', ' ']) {
        return None;
    }
    let text = text.to_ascii_lowercase().replace('\u{202f}', " ");
    let clock_starts = match text.find(':') {
        Some(colon) => text[..colon].trim_end_matches(is_digit).len(),
        None => text.len(),
    };
    let (day, clock) = text.split_at(clock_starts);
    let day = day.strip_suffix('t').unwrap_or(day);
    let days = calendar_day(day, day_first, !clock.is_empty())?;
    if clock.is_empty() {
        Some(days)
    } else {
        Some(days + time_of_day(clock)? / HOURS_IN_A_DAY)
    }
}

/// Days since the start of 1970, for the part of a date before any clock. In the patterns, `y`, `m` and `d` are the
/// text of the year, the month and the day.
fn calendar_day(text: &str, day_first: bool, has_clock: bool) -> Option<f64> {
    let parts: Vec<&str> = text
        .split(['-', '/', '.', ' ', ','])
        .filter(|part| !part.is_empty())
        .collect();
    match parts[..] {
        [y, m, d] if y.len() == 4 && integer(y).is_some() => {
            day_number(integer(y)?, month(m).or(integer(m))?, integer(d)?)
        }
        [d, m, y] | [m, d, y] if month(m).is_some() => {
            day_number(full_year(y)?, month(m)?, integer(d)?)
        }
        // Three numbers with spaces between them are a row of a table.
        [_, _, _] if text.trim().contains([' ', ',']) && !has_clock => None,
        [d, m, y] if day_first => day_number(full_year(y)?, integer(m)?, integer(d)?),
        [m, d, y] => day_number(full_year(y)?, integer(m)?, integer(d)?),
        [m, y] if month(m).is_some() && y.len() == 4 => day_number(integer(y)?, month(m)?, 1),
        [y, m] if y.len() == 4 && m.len() == 2 && text.contains('-') => {
            day_number(integer(y)?, integer(m)?, 1)
        }
        _ => None,
    }
}

fn integer(digits: &str) -> Option<i64> {
    digits.parse::<u16>().ok().map(i64::from)
}

fn full_year(digits: &str) -> Option<i64> {
    let year = integer(digits)?;
    if digits.len() != 2 {
        Some(year)
    } else if year < CENTURY_PIVOT {
        Some(2000 + year)
    } else {
        Some(1900 + year)
    }
}

/// Hours after midnight, at Greenwich if a zone is given.
fn time_of_day(text: &str) -> Option<f64> {
    let ends_clock = |character: char| !is_digit(character) && !":.".contains(character);
    let (clock, suffix) = text.split_at(text.find(ends_clock).unwrap_or(text.len()));
    let hours = duration(clock)?;
    match suffix.trim() {
        "" | "z" | "utc" | "gmt" => Some(hours),
        "am" => Some(hours % 12.0),
        "pm" => Some(hours % 12.0 + 12.0),
        zone => Some(hours - hours_ahead(zone)?),
    }
}

/// From `+01`, `+0130` or `+01:30`.
fn hours_ahead(zone: &str) -> Option<f64> {
    let digits: Option<f64> = zone.replace(':', "").parse().ok();
    let offset = digits.filter(|offset| offset.abs() < ZONE_LIMIT)?;
    if zone.len() <= "+01".len() {
        Some(offset)
    } else {
        Some((offset / 100.0).trunc() + offset % 100.0 / 60.0)
    }
}
