//! A walk over well-formed XML. Only the five built-in entities and character references are
//! resolved, so a document cannot make the reader open a file, fetch a URL or multiply text.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::problem::{Placed, cut_off, unreadable, within_depth};
use whotold_core::error::{Error, Result, quoted, shortened};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

/// Text and attribute values past this length are no names, and are not copied.
const LONGEST_VALUE: usize = 1 << 20;
/// No format that is read has nearly so many on one element.
const MOST_ATTRIBUTES: usize = 32;

pub enum Step<'a> {
    Open(Tag<'a>),
    /// The element's name without its prefix.
    Close(&'a str),
    Text(Cow<'a, str>),
}

pub struct Tag<'a> {
    /// Without its prefix.
    pub name: &'a str,
    /// The name of the element around this one; empty for the root.
    pub parent: &'a str,
    start: BytesStart<'a>,
}

impl Tag<'_> {
    /// The value of the attribute with this name, whatever its prefix.
    pub fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            if attribute.key.local_name().into_inner() != name {
                continue;
            }
            if attribute.value.len() > LONGEST_VALUE {
                return Err(unreadable(format!("the attribute {name} is longer than 1 MiB")));
            }
            return attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map(Some)
                .map_err(malformed);
        }
        Ok(None)
    }

    /// Every attribute's name, without its prefix, and value.
    pub fn attributes(&self) -> Result<Vec<(String, String)>> {
        let mut attributes = self.start.attributes();
        let pairs = attributes.with_checks(false).take(MOST_ATTRIBUTES).map(|attribute| {
            let name = attribute.map_err(malformed)?.key.local_name().into_inner();
            Ok((name.to_owned(), self.get(name)?.unwrap_or_default().into_owned()))
        });
        pairs.collect()
    }

    pub fn need(&self, name: &str) -> Result<Cow<'_, str>> {
        self.get(name)?.ok_or_else(|| unreadable(format!("this <{}> has no {name}", self.name)))
    }

    pub fn has(&self, name: &str, value: &str) -> Result<bool> {
        Ok(self.get(name)?.is_some_and(|found| found.eq_ignore_ascii_case(value)))
    }
}

/// Calls `visit` for each step of the document, and adds the line to any error.
pub fn walk<'a>(
    text: &'a str,
    limits: &Limits,
    stop: &Stop,
    mut visit: impl FnMut(Step<'a>) -> Result<()>,
) -> Result<()> {
    let mut reader = Reader::from_str(text);
    // End tags are matched here, against borrowed names.
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut open = Vec::new();
    loop {
        stop.check()?;
        let at = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(malformed).at_offset(text, at)?;
        if event == Event::Eof {
            let inside = |name: &&str| cut_off(&format!("inside <{}>", shortened(name, 40)));
            return open.last().map(inside).map_or(Ok(()), Err).at_offset(text, at);
        }
        step(event, &text[at.min(text.len())..], &mut open, limits, &mut visit)
            .at_offset(text, at)?;
    }
}

/// `source` is the document from this event on.
fn step<'a>(
    event: Event<'a>,
    source: &'a str,
    open: &mut Vec<&'a str>,
    limits: &Limits,
    visit: &mut impl FnMut(Step<'a>) -> Result<()>,
) -> Result<()> {
    let empty = matches!(event, Event::Empty(_));
    match event {
        Event::Start(start) | Event::Empty(start) => {
            within_depth(open.len() + 1, limits)?;
            let full = source.get(1..=start.name().into_inner().len()).unwrap_or_default();
            let name = full.split_once(':').map_or(full, |(_, local)| local);
            visit(Step::Open(Tag { name, parent: open.last().unwrap_or(&""), start }))?;
            if empty {
                return visit(Step::Close(name));
            }
            open.push(name);
            Ok(())
        }
        Event::End(end) => match open.pop() {
            Some(name) if name == end.local_name().into_inner() => visit(Step::Close(name)),
            _ => Err(malformed(format_args!("</{}> closes nothing", shortened(&end, 40)))),
        },
        Event::Text(text) => visit(Step::Text(text.into_inner())),
        Event::CData(text) => visit(Step::Text(text.into_inner())),
        Event::GeneralRef(name) => match entity(&name) {
            Some(letter) => visit(Step::Text(letter.to_string().into())),
            None => Err(unreadable(format!(
                "the entity {} is not one of XML's own; write its text out",
                quoted(&name)
            ))),
        },
        Event::DocType(doctype) if doctype.contains("<!ENTITY") => {
            Err(unreadable("the file declares XML entities, which are not read; write them out"))
        }
        _ => Ok(()),
    }
}

fn malformed(cause: impl std::fmt::Display) -> Error {
    let cause = shortened(&cause.to_string(), 200);
    unreadable(format!("the XML is malformed or cut off: {cause}"))
}

/// Adds a piece of an element's text, up to a length that no name reaches.
pub fn append(text: &mut String, piece: &str) {
    text.push_str(&piece[..piece.floor_char_boundary(LONGEST_VALUE.saturating_sub(text.len()))]);
}

fn entity(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => number.parse().ok()?,
        },
        None => return quick_xml::escape::resolve_xml_entity(name)?.chars().next(),
    };
    char::from_u32(code).filter(|&letter| letter != '\0')
}

/// Resolves the references that GML and Pajek borrow from HTML. Any other `&` is text.
pub fn unescape_loosely(text: &str) -> Cow<'_, str> {
    let text = &text[..text.floor_char_boundary(LONGEST_VALUE)];
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let resolved = piece
            .split_once(';')
            .and_then(|(name, rest)| Some((entity(name).or_else(|| latin_letter(name))?, rest)));
        let (letter, rest) = resolved.unwrap_or(('&', piece));
        plain.push(letter);
        plain.push_str(rest);
    }
    Cow::Owned(plain)
}

/// HTML's names for the letters from U+00C0 to U+00FF, which GML's specification prescribes.
fn latin_letter(name: &str) -> Option<char> {
    const NAMES: &str = "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc \
        Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash \
        Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig \
        ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc \
        otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
    NAMES.split(' ').position(|known| known == name).map(|index| char::from(0xC0 + index as u8))
}
