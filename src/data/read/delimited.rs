//! Text to rows of cells, by the separator that makes the best table of it.

use super::cell::{Cell, DITTO};
use crate::data::{Choices, MAX_CELLS, Reading, TableError};
use std::{borrow::Cow, ops::Range};

/// In order of preference when two do equally well: `1,5;2,5` splits at either.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES: usize = 300;

pub fn split(
    text: &str,
    asked: &Choices,
    reading: &mut Reading,
) -> Result<Vec<Vec<Cell>>, TableError> {
    let declared = text
        .lines()
        .next()
        .and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.parse().ok());
    let separator = asked
        .separator
        .or(declared)
        .filter(char::is_ascii)
        .unwrap_or_else(|| sniff(text));
    reading.choices.separator = Some(separator);
    let mut rows = rows(text, separator)?;
    rows.iter_mut()
        .filter(|row| is_rule(row))
        .for_each(Vec::clear);
    Ok(rows)
}

/// A line drawn across a table, as Markdown and databases put under the header.
fn is_rule(row: &[Cell]) -> bool {
    let is_drawn = |text: &str| text.len() > 2 && text.chars().all(|c| "-=:+_─━┼ ".contains(c));
    row.iter().all(|cell| cell.text().is_none_or(is_drawn))
        && row.iter().any(|cell| *cell != Cell::Empty)
}

/// Counts the lines that split into two or more values, less a little for each piece that is no value.
fn sniff(text: &str) -> char {
    let lines: Vec<&str> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(SAMPLE_LINES)
        .collect();
    let sample: String = lines
        .iter()
        .flat_map(|line| line.chars().take(20_000).chain(['\n']))
        .collect();
    let merit = |separator: char| -> i64 {
        let of_row = |row: &Vec<Cell>| {
            let texts = row.iter().filter_map(Cell::text).take(12);
            let values = texts
                .clone()
                .filter(|text| Cell::could_be_value(text))
                .count() as i64;
            // A piece that still holds a stronger separator was cut in the wrong place.
            let is_miscut = texts
                .clone()
                .any(|text| text.contains(|c| c != separator && ['\t', ';', '|'].contains(&c)));
            let dangles = separator == ' '
                && texts
                    .clone()
                    .any(|text| text.starts_with(',') || text.ends_with(','));
            if values < 2 {
                0
            } else {
                100 - texts.count() as i64 + values - if is_miscut || dangles { 50 } else { 0 }
            }
        };
        rows(&sample, separator).map_or(0, |rows| rows.iter().map(of_row).sum())
    };
    SEPARATORS
        .into_iter()
        .rev()
        .filter(|&c| sample.contains(c))
        .max_by_key(|&c| merit(c))
        .unwrap_or(',')
}

/// One row for each line, so that row numbers are the line numbers that an editor shows.
fn rows(text: &str, separator: char) -> Result<Vec<Vec<Cell>>, TableError> {
    // Counted before anything is laid out. A run of spaces parts two cells, and so does each other separator.
    let ends_cell = |pair: &[u8]| {
        pair[1] == b'\n' || (pair[1] == separator as u8 && (separator != ' ' || pair[0] != b' '))
    };
    if text
        .as_bytes()
        .windows(2)
        .filter(|pair| ends_cell(pair))
        .count()
        > MAX_CELLS
    {
        return Err(TableError::TooManyCells);
    }
    if separator == ' ' {
        return aligned(text);
    }
    let text = &*without_stray_quotes(text, separator as u8);
    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true);
    let (mut reader, mut record) = (
        builder.from_reader(text.as_bytes()),
        csv::StringRecord::new(),
    );
    let (mut rows, mut cells, mut end) = (Vec::new(), 0, 0);
    while let Ok(true) = reader.read_record(&mut record) {
        cells += record.len();
        if cells > MAX_CELLS {
            return Err(TableError::TooManyCells);
        }
        // The reader passes over empty lines without a word.
        rows.extend(
            text.as_bytes()[end..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .map(|_| Vec::new()),
        );
        rows.push(record.iter().map(Cell::of_text).collect());
        end = reader.position().byte() as usize;
    }
    Ok(rows)
}

/// A ditto mark or an inch mark at the start of a cell would open a quotation, and swallow the rows after it.
fn without_stray_quotes(text: &str, separator: u8) -> Cow<'_, str> {
    if !text.contains('"') {
        return text.into();
    }
    let (bytes, mut mended, mut copied, mut at) = (text.as_bytes(), String::new(), 0, 0);
    let is_border = |byte: Option<&u8>| byte.is_none_or(|&byte| byte == separator || byte == b'\n');
    let is_row = |line: &str| {
        let cells = || line.split(char::from(separator));
        cells().nth(1).is_some()
            && cells()
                .take(12)
                .any(|cell| Cell::could_be_value(cell.trim()))
    };
    while let Some(found) = text[at..].find('"') {
        let open = at + found;
        at = open + 1;
        if open > 0 && !is_border(bytes.get(open - 1)) {
            continue;
        }
        let mut close = text[at..].find('"').map(|found| at + found);
        while let Some(doubled) = close.filter(|&close| bytes.get(close + 1) == Some(&b'"')) {
            close = text[doubled + 2..]
                .find('"')
                .map(|found| doubled + 2 + found);
        }
        let is_alone = is_border(bytes.get(at));
        match close.filter(|&close| !is_alone && !text[at..close].lines().skip(1).any(is_row)) {
            Some(close) => at = close + 1,
            None => {
                mended += &text[copied..open];
                mended += if is_alone { DITTO } else { "" };
                copied = at;
            }
        }
    }
    (mended + &text[copied..]).into()
}

/// The stretches of `line` between runs of at least `gap` spaces. Quotes and bracketed units hold together.
fn pieces(line: &str, gap: usize) -> Vec<(Range<usize>, &str)> {
    let mut pieces: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let (mut spaces, mut is_quoted) = (gap, false);
    for (column, (byte, c)) in line.char_indices().enumerate() {
        if (c == ' ' || c == '\t') && !is_quoted {
            spaces += if c == '\t' { gap } else { 1 };
            continue;
        }
        is_quoted = if is_quoted {
            c != '"'
        } else {
            c == '"' && line[byte + 1..].contains('"')
        };
        match pieces
            .last_mut()
            .filter(|_| spaces < gap || (spaces == 1 && "([".contains(c)))
        {
            Some(piece) => (piece.0.end, piece.1.end) = (column + 1, byte + c.len_utf8()),
            None => pieces.push((column..column + 1, byte..byte + c.len_utf8())),
        }
        spaces = 0;
    }
    pieces
        .into_iter()
        .map(|(columns, bytes)| (columns, &line[bytes]))
        .collect()
}

/// Columns set apart by spaces. A line with a cell left blank is matched to the others by position.
fn aligned(text: &str) -> Result<Vec<Vec<Cell>>, TableError> {
    let is_data = |pieces: &[(Range<usize>, &str)]| {
        pieces
            .iter()
            .filter(|piece| Cell::could_be_value(piece.1))
            .take(2)
            .count()
            == 2
    };
    let sample = |gap| {
        text.lines()
            .take(2000)
            .map(move |line| pieces(line, gap))
            .filter(|line| is_data(line))
    };
    // Wide gaps throughout leave single spaces free for names, dates and grouped thousands.
    let gap = if 10 * sample(2).count() >= 9 * sample(1).count() {
        2
    } else {
        1
    };
    let mut lines: Vec<_> = sample(gap).collect();
    lines.sort_by_key(Vec::len);
    let usual = lines
        .chunk_by(|a, b| a.len() == b.len())
        .rfind(|same| 4 * same.len() >= lines.len());
    let spans: Vec<Range<usize>> = usual
        .map(|same| same[0].iter().map(|piece| piece.0.clone()).collect())
        .unwrap_or_default();
    let is_ruled = usual.is_some_and(|same| {
        same.iter().all(|line| {
            line.iter()
                .zip(&spans)
                .all(|(piece, span)| piece.0.start == span.start || piece.0.end == span.end)
        })
    });
    let (mut rows, mut cells) = (Vec::new(), 0);
    for line in text.lines() {
        let mut found = [gap, 3 - gap]
            .map(|gap| pieces(line, gap))
            .into_iter()
            .map(|mut found| {
                if found.len() > spans.len()
                    && found
                        .first()
                        .is_some_and(|first| first.1 == "#" || first.1.ends_with(':'))
                {
                    found.remove(0);
                }
                found
            });
        let (first, second) = (
            found.next().unwrap_or_default(),
            found.next().unwrap_or_default(),
        );
        let found = if first.len() != spans.len() && second.len() == spans.len() {
            second
        } else {
            first
        };
        let mut row = Vec::new();
        for (index, (place, piece)) in found.iter().enumerate() {
            if is_ruled && found.len() < spans.len() && Cell::could_be_value(piece) {
                let miss = |span: &Range<usize>| {
                    span.start
                        .abs_diff(place.start)
                        .min(span.end.abs_diff(place.end))
                };
                let open = row.len()..=spans.len() - (found.len() - index);
                row.resize(
                    open.min_by_key(|&column| miss(&spans[column]))
                        .unwrap_or(row.len()),
                    Cell::Empty,
                );
            }
            row.push(Cell::of_text(piece));
        }
        cells += row.len();
        if cells > MAX_CELLS {
            return Err(TableError::TooManyCells);
        }
        rows.push(row);
    }
    Ok(rows)
}
