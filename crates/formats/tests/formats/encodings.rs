use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::support::{FIXTURES, outcome, outline, read};

#[test]
fn marks_and_line_ends_give_the_same_graph_in_every_format() {
    for (format, file, expected) in FIXTURES {
        let marked = format!("\u{feff}{file}");
        let saved: [Vec<u8>; 8] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            file.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            file.replace('\n', "\r\n").into(),
            file.replace('\n', "\r").into(),
            file.replace('\n', " \n\n").into(),
            WINDOWS_1252.encode(file).0.into(),
        ];
        for (index, bytes) in saved.iter().enumerate() {
            assert_eq!(outcome(bytes, ""), expected, "{format:?}, form {index}");
        }
    }
}

#[test]
fn a_code_page_is_guessed_aloud_or_named() {
    let cases: [(&'static Encoding, _, _); 4] = [
        (WINDOWS_1252, "José", "Müller"),
        (WINDOWS_1251, "Анна Иванова", "Борис Петров"),
        (SHIFT_JIS, "さくら", "山田たろう"),
        (GBK, "张三的朋友", "李四的同学"),
    ];
    for (encoding, a, b) in cases {
        let file = format!("source,target\n{a},{b}\n");
        let bytes = encoding.encode(&file).0;
        let guessed = read(&bytes, "").unwrap();
        assert_eq!(outline(&guessed.built.graph), format!("{a}~{b}"));
        assert!(guessed.warnings[0].contains(encoding.name()));
        assert!(
            read(&bytes, &format!("encoding={}", encoding.name())).unwrap().warnings.is_empty()
        );
    }
}

#[test]
fn an_xml_declaration_names_the_encoding() {
    let file = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><node id='\xB3'/></graphml>";
    assert_eq!(outcome(file, ""), "ł");
}

#[test]
fn what_is_not_text_is_refused() {
    assert_eq!(outcome(b"", ""), "unreadable 1");
    assert_eq!(outcome(b"\xEF\xBB\xBF \n", ""), "unreadable 1");
    assert_eq!(outcome(b"a b\nc \0d\n", ""), "unreadable 2");
    assert_eq!(outcome(b"\x01\x02 \x03\x04", ""), "unreadable 1");
    assert_eq!(outcome(b"\xC3\xA9 b\nb \xE9\nb c\n", ""), "ambiguous encoding 2");
    assert_eq!(outcome(b"\xC3\xA9 b\nb \xC3", ""), "unreadable 2");
    assert_eq!(outcome(b"a b", "encoding=runes"), "invalid");
    assert!(read(b"BZh91AY&SY", "").unwrap_err().detail.contains("bzip2"));
}
