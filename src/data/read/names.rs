//! What a column's heading says about it.

/// Words for a unit of time, and the unit.
const UNITS: [(&str, &str); 7] = [
    ("s sec secs second seconds", "s"),
    ("min mins minute minutes", "min"),
    ("h hr hrs hour hours stunden heures horas", "h"),
    (
        "d day days doy yday julian tag tage jour jours dia dias día días",
        "days",
    ),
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
    words(name)
        .iter()
        .any(|word| list.split(' ').any(|known| known == word))
}

pub fn time_unit(name: &str) -> Option<&'static str> {
    UNITS
        .iter()
        .find(|unit| has_any(name, unit.0))
        .map(|unit| unit.1)
}

/// How strongly a heading says "time", from 0 to 5.
pub fn timeliness(name: &str) -> i32 {
    let words = words(name);
    let first = words.first().map_or("", String::as_str);
    let is_alone = words.len() == 1 || (words.len() == 2 && time_unit(&words[1]).is_some());
    match first {
        // "Doubling time" and "mean age" are measured, and are not when something was.
        _ if has_any(name, "doubling mean lag settle integration") => 0,
        _ if has_any(name, "elapsed") => 5,
        _ if has_any(
            name,
            "time times timepoint timestamp zeit temps tiempo tempo date datum datetime generation age",
        ) =>
        {
            4
        }
        "t" | "x" if is_alone || name.starts_with("t_") => 4,
        _ if name.to_ascii_lowercase().contains(":mm")
            || name.to_ascii_lowercase().contains("mm:ss") =>
        {
            4
        }
        // "Cells per day" is no time, and "D" or "H" alone is as likely a well.
        _ if first.len() > 1 && time_unit(first).is_some() => 4,
        _ if !name.contains('/')
            && !has_any(name, "per")
            && words
                .iter()
                .any(|word| word.len() > 2 && time_unit(word).is_some()) =>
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

pub fn is_count(name: &str) -> bool {
    let has_density = words(name)
        .iter()
        .any(|word| word.trim_end_matches(|c: char| c.is_ascii_digit()) == "od");
    has_density
        || has_any(
            name,
            "count counts population pop abundance cells density estimate individuals cfu biomass",
        )
}

/// It tells series apart, or is a treatment that a whole series had.
pub fn is_identifier(name: &str) -> bool {
    // "Site 1" and "rep2" are one site and one replicate, and so head counts.
    let is_numbered = words(name)
        .iter()
        .skip(1)
        .any(|word| word.len() == 1 || word.parse::<f64>().is_ok());
    !is_numbered
        && !is_count(name)
        && has_any(
            name,
            "id uid replicate rep repeat well site plot tube flask tank vessel plate batch strain species line trial \
             quadrat transect station route cage experiment treatment dose conc concentration dilution",
        )
}

/// A number that only labels a record, or says how a sample was made ready.
pub fn is_bookkeeping(name: &str) -> bool {
    let is_joined = ["ID", "Id"]
        .iter()
        .filter_map(|end| name.strip_suffix(end))
        .any(|rest| rest.ends_with(char::is_lowercase));
    is_joined
        || words(name)
            .last()
            .is_some_and(|word| ["id", "dilution"].contains(&word.as_str()))
}

/// What was counted on a plate, from which the culture's CFU are worked out.
pub fn is_plate_count(name: &str, beside: &str) -> bool {
    has_any(name, "colonies") && !has_any(name, "cfu") && has_any(beside, "cfu")
}

/// It is in units of mass, length or concentration.
pub fn is_amount(name: &str) -> bool {
    has_any(name, "ml ul µl mg ug µg ng kg um µm nm cm km")
}

/// It measures the surroundings or a rate, and no population.
pub fn is_covariate(name: &str) -> bool {
    is_temperature(name)
        || has_any(name, "rate ratio proportion survival")
        || !is_count(name)
            && !name.contains('=')
            && !words(name).iter().any(|word| word.parse::<f64>().is_ok())
            && has_any(
                name,
                "mortality recruitment fecundity degree precip precipitation rain rainfall snow \
                 humidity salinity ph nao enso latitude lat longitude lon elevation altitude effort observers",
            )
}

/// Worked out from counts, by its own account.
pub fn is_derived(name: &str) -> bool {
    let is_running_mean = is_mean(name)
        && name.starts_with(|c: char| c.is_ascii_digit())
        && time_unit(name).is_some();
    is_running_mean
        || has_any(name, "running moving rolling smoothed")
        || has_any(
            name,
            "change diff difference delta lambda lag lagged normalised normalized cumulative fold fitted predicted residual",
        )
}

/// An end of an interval, or else a level of some treatment.
pub fn is_bound(name: &str) -> bool {
    let stem = |word: &String| word.trim_matches(|c: char| c.is_ascii_digit()).to_string();
    let list = "low lo lower lwr high hi upper upr min max minimum maximum lcl ucl lci uci ll ul lb ub q p l u";
    name.contains("2.5")
        || name.contains("97.5")
        || words(name)
            .iter()
            .any(|word| list.split(' ').any(|known| known == stem(word)))
}

pub fn is_middle_level(name: &str) -> bool {
    has_any(
        name,
        "medium med mid middle intermediate moderate control ambient normal",
    )
}

/// A column of labels that says little of what a series is.
pub fn is_incidental(name: &str) -> bool {
    is_covariate(name)
        || has_any(
            name,
            "unit units method methods note notes comment comments source reference citation",
        )
}

/// The base of the logarithms that a heading says its values are.
pub fn logarithm(name: &str) -> Option<f64> {
    let is_phase = has_any(name, "phase");
    words(name)
        .iter()
        .filter(|_| !is_phase)
        .find_map(|word| match word.as_str() {
            "log2" => Some(2.0),
            "ln" | "lnn" | "loge" => Some(std::f64::consts::E),
            "log" | "lg" | "logn" | "logcfu" | "logod" => Some(10.0),
            word => word.starts_with("log10").then_some(10.0),
        })
}

/// Whether two headings name the times of different series, as `time_WT` and `time_mut` do.
pub fn are_sibling_times(a: &str, b: &str) -> bool {
    let [a_words, b_words] = [a, b].map(words);
    stem(a) == stem(b)
        || (a_words.len() > 1
            && a_words.len() == b_words.len()
            && a_words[0] == b_words[0]
            && time_unit(a) == time_unit(b))
}

/// A heading without its number or letter, which replicates share.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || " _.-".contains(c))
}

pub fn is_spread(name: &str) -> bool {
    name.contains('±')
        || has_any(
            name,
            "sd stdev stddev std se sem stderr deviation variance var ci ci95 cv err error uncertainty",
        )
}

/// A unit on a line of its own under a heading.
pub fn is_unit(text: &str) -> bool {
    text.starts_with(['(', '[']) || (words(text).len() == 1 && time_unit(text).is_some())
}

/// The first few of `items` in quotation marks, joined as in a sentence.
pub fn listed(items: &[impl AsRef<str>]) -> String {
    let mut shown: Vec<String> = items
        .iter()
        .take(4)
        .map(|item| format!("“{}”", item.as_ref().chars().take(40).collect::<String>()))
        .collect();
    let last = if items.len() > 4 {
        format!("{} more", items.len() - 4)
    } else {
        shown.pop().unwrap_or_default()
    };
    if shown.is_empty() {
        last
    } else {
        format!("{} and {last}", shown.join(", "))
    }
}
