//! Turns bytes into text whose lines end in `\n`.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use crate::problem::{Placed, Warning, ambiguous, cut_off, line_at, unreadable};

/// How much text the guess of a code page rests on.
const EVIDENCE_BYTES: usize = 1 << 18;

pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
    /// Set if the encoding is a guess.
    pub warning: Option<Warning>,
}

pub fn decode(
    mut bytes: Vec<u8>,
    label: Option<&str>,
    limits: &Limits,
    stop: &Stop,
) -> Result<Decoded> {
    let asked = label.map(named).transpose()?;
    refuse_other_files(&bytes)?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let known = marked.or(asked).or_else(|| unmarked_utf16(&bytes));
    if known.is_none_or(|encoding| encoding.is_ascii_compatible()) {
        bytes = with_plain_line_ends(bytes);
        refuse_binary(&bytes)?;
    }
    let known = known
        .or_else(|| std::str::from_utf8(&bytes).is_ok().then_some(UTF_8))
        .or_else(|| declared(&bytes));
    let encoding = known.unwrap_or_else(|| guess(&bytes));
    let mut text = convert(bytes, encoding, limits, stop)?;
    if !encoding.is_ascii_compatible() {
        text = convert(with_plain_line_ends(text.into_bytes()), UTF_8, limits, stop)?;
        refuse_binary(text.as_bytes())?;
    }
    tidy(&mut text);
    if text.trim().is_empty() {
        return Err(unreadable("the file is empty").on_line(1));
    }
    let warning = known.is_none().then(|| guess_warning(&text, encoding));
    Ok(Decoded { text, encoding: encoding.name(), warning })
}

fn named(label: &str) -> Result<&'static Encoding> {
    let label = label.to_ascii_lowercase();
    let standard = match label.as_str() {
        "utf-8-sig" | "utf_8" => "utf-8",
        "utf16" | "utf-16-le" => "utf-16le",
        "utf-16-be" => "utf-16be",
        "latin-1" | "ansi" => "windows-1252",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "macroman" | "mac_roman" => "macintosh",
        other => other,
    };
    Encoding::for_label_no_replacement(standard.as_bytes()).ok_or_else(|| {
        Error::invalid(format!(
            "encoding is {}; it must be a name such as utf-8, utf-16le, windows-1252 or shift_jis",
            quoted(&label)
        ))
    })
}

fn refuse_other_files(bytes: &[u8]) -> Result<()> {
    const REPACK: &str = "unpack it, or pack it with gzip or zip";
    const EXPORT: &str = "export the graph as CSV, GraphML or another text format";
    let kinds: [(&[u8], &str, &str); 13] = [
        (b"\xD0\xCF\x11\xE0", "an old or password-protected Office file", "save it as xlsx or CSV"),
        (b"\xFF\xFE\0\0", "UTF-32 text", "save it as UTF-8"),
        (b"\0\0\xFE\xFF", "UTF-32 text", "save it as UTF-8"),
        (b"\xFD7zXZ", "packed with xz", REPACK),
        (b"\x28\xB5\x2F\xFD", "packed with zstd", REPACK),
        (b"7z\xBC\xAF", "packed with 7-Zip", REPACK),
        (b"Rar!\x1A", "packed with RAR", REPACK),
        (b"%PDF-", "a PDF document", EXPORT),
        (b"{\\rtf", "a rich text document", "save it as plain text"),
        (b"\x89PNG", "a picture", EXPORT),
        (b"\xFF\xD8\xFF", "a picture", EXPORT),
        (b"PAR1\x15", "a Parquet table", EXPORT),
        (b"version https://git-lfs", "a Git LFS pointer", "fetch the file that it stands for"),
    ];
    let bzip2 = bytes.starts_with(b"BZh") && bytes.get(4..10) == Some(b"1AY&SY");
    let found = kinds.iter().find(|kind| bytes.starts_with(kind.0)).map(|kind| (kind.1, kind.2));
    match found.or(bzip2.then_some(("packed with bzip2", REPACK))) {
        Some((kind, fix)) => Err(unreadable(format!("the file is {kind}; {fix}")).on_line(1)),
        None => Ok(()),
    }
}

/// Mostly-Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].chunks_exact(2);
    let zeros = |side: usize| pairs.clone().filter(|pair| pair[side] == 0).count();
    let mostly = |side: usize| zeros(side) * 2 > pairs.len() && zeros(1 - side) * 10 < pairs.len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| mostly(*side)).map(|found| found.1)
}

fn with_plain_line_ends(mut bytes: Vec<u8>) -> Vec<u8> {
    if memchr::memchr(b'\r', &bytes).is_some() {
        let mut after_return = false;
        bytes.retain_mut(|byte| {
            let keep = !(after_return && *byte == b'\n');
            after_return = *byte == b'\r';
            if after_return {
                *byte = b'\n';
            }
            keep
        });
    }
    bytes
}

fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let head = &bytes[..bytes.len().min(4096)];
    let control = |byte: &u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let dense = head.iter().filter(|byte| control(byte)).count() * 50 > head.len();
    let found = head.iter().position(control).filter(|_| dense);
    match found.or_else(|| memchr::memchr(0, bytes)) {
        Some(at) => {
            let detail = format!("the byte 0x{:02X} is not text; the file is binary", bytes[at]);
            Err(unreadable(detail + " or damaged").on_line(line_at(bytes, at)))
        }
        None => Ok(()),
    }
}

/// The encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// The code page of text that is not valid UTF-8.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut evidence = Vec::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
        let start = line.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(40);
        evidence.extend(line[start..].iter().take(EVIDENCE_BYTES));
        if evidence.len() >= EVIDENCE_BYTES {
            break;
        }
    }
    let (mut sound, mut broken) = (0, 0);
    for chunk in evidence.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    if sound >= broken {
        // UTF-8 with a few stray bytes: the conversion reports the first.
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&evidence, evidence.len() < EVIDENCE_BYTES);
    detector.guess(None, Utf8Detection::Deny)
}

fn convert(
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    limits: &Limits,
    stop: &Stop,
) -> Result<String> {
    let invalid = |line: u64| {
        let cause = format!("this line is not valid {}", encoding.name());
        let advice = "save the whole file as UTF-8, or name its encoding, such as \
            encoding=windows-1252";
        ambiguous("encoding", cause, advice).on_line(line)
    };
    if encoding == UTF_8 {
        return String::from_utf8(bytes).map_err(|error| {
            let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
            match error.utf8_error().error_len() {
                Some(_) => invalid(line),
                None => cut_off("inside a character").on_line(line),
            }
        });
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut piece) = (String::new(), String::with_capacity(1 << 16));
    let mut rest = bytes.as_slice();
    loop {
        stop.check()?;
        piece.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(rest, &mut piece, true);
        rest = &rest[read..];
        text.push_str(&piece);
        within("the text's size", text.len() as u64, "unpacked_bytes", limits.unpacked_bytes)?;
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => return Err(invalid(line_at(&text, text.len()))),
        }
    }
}

/// Drops a second byte-order mark, the end mark of DOS, and a Markdown fence around the text.
fn tidy(text: &mut String) {
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    text.truncate(text.trim_end_matches('\x1A').len());
    if text.trim_start().starts_with("```")
        && let Some(body) = text.trim_end().strip_suffix("```")
    {
        text.truncate(body.len());
        let start = text.len() - text.trim_start().len();
        let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
        text.drain(start..end);
    }
}

fn guess_warning(text: &str, encoding: &'static Encoding) -> Warning {
    let mut words = text.split(|letter: char| letter.is_ascii() && !letter.is_alphanumeric());
    let fact = format!(
        "The file is not UTF-8. It was read as {}, which gives words such as {}",
        encoding.name(),
        quoted(words.find(|word| !word.is_ascii()).unwrap_or_default())
    );
    Warning::advising(fact, "if that is wrong, set encoding")
}
