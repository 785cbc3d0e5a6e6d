//! Bytes to text, in whatever encoding they were saved.

use crate::data::{Reading, TableError};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1f\x8b", "a compressed archive"),
    (b"MATLAB 5", "a MATLAB data file"),
    (b"{\\rtf", "a formatted document"),
    (b"\xff\xfe\0\0", "UTF-32 text"),
];

/// The text, with every line ending made a line feed.
pub fn decode(bytes: &[u8], reading: &mut Reading) -> Result<String, TableError> {
    if let Some((_, kind)) = SIGNATURES
        .iter()
        .find(|signature| bytes.starts_with(signature.0))
    {
        return Err(TableError::WrongType(kind));
    }
    let head = &bytes[..bytes.len().min(4096)];
    let zeros_at = |parity: usize| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let encoding = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        None if zeros_at(1) > head.len() / 4 + 4 * zeros_at(0) => UTF_16LE,
        None if zeros_at(0) > head.len() / 4 + 4 * zeros_at(1) => UTF_16BE,
        None if is_mostly_utf8(bytes) => UTF_8,
        None => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&bytes[..bytes.len().min(1 << 20)], true);
            let guess = detector.guess(None, Utf8Detection::Deny);
            reading.notes.push(format!(
                "The text is not Unicode. It was read as {}, so accents in names may be wrong.",
                guess.name()
            ));
            guess
        }
    };
    let text = encoding.decode(bytes).0;
    // Old programs end a file with a control character, or pad it with zeros.
    let text = text
        .trim_end_matches(['\0', '\x1a'])
        .trim_start_matches('\u{feff}');
    let controls = text
        .chars()
        .take(4096)
        .filter(|c| c.is_control() && !c.is_whitespace())
        .count();
    match text.trim_start().chars().next() {
        None => Err(TableError::Empty),
        _ if 50 * controls > text.len().min(4096) => Err(TableError::WrongType("a binary file")),
        Some('<') if text.contains("</") && text.trim_end().ends_with('>') => {
            Err(TableError::WrongType("a web page or XML"))
        }
        Some('{' | '[') if text.trim_end().ends_with(['}', ']']) => {
            Err(TableError::WrongType("JSON"))
        }
        _ => Ok(text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace(['\r', '\u{85}', '\u{2028}'], "\n")),
    }
}

/// A stray byte does not make a file legacy text, in which sound UTF-8 sequences are rare.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let tally = |(sound, stray): (usize, usize), chunk: std::str::Utf8Chunk| {
        (
            sound + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            stray + usize::from(!chunk.invalid().is_empty()),
        )
    };
    let (sound, stray) = bytes.utf8_chunks().fold((0, 0), tally);
    sound >= 3 * stray
}
