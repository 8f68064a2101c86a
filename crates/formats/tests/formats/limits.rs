use whotold_core::error::Code;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{ImportOptions, import};

use crate::support::{FIXTURES, gzip, read_within, workbook, workbook_parts, zip};

#[track_caller]
fn assert_past(file: impl AsRef<[u8]>, limits: &Limits, setting: &str) {
    let error = read_within(file, "", limits).unwrap_err();
    assert!(error.code == Code::LimitExceeded && error.detail.contains(setting), "{error}");
}

#[test]
fn every_format_keeps_to_the_graphs_limits() {
    for (_, file, _) in FIXTURES {
        assert_past(file, &crate::support::limited(|limits| limits.graph_nodes = 3), "graph_nodes");
        assert_past(file, &crate::support::limited(|limits| limits.graph_edges = 3), "graph_edges");
        assert_past(
            file,
            &crate::support::limited(|limits| limits.upload_bytes = 10),
            "upload_bytes",
        );
    }
}

#[test]
fn declared_sizes_are_refused_before_anything_is_allocated() {
    let (limits, banner) = (Limits::default(), "%%MatrixMarket matrix coordinate pattern general");
    assert_past("*Vertices 9000000000\n*Edges\n", &limits, "graph_nodes");
    assert_past(format!("{banner}\n9000000000 9000000000 1\n1 2\n"), &limits, "graph_nodes");
    assert_past(format!("{banner}\n18446744073709551615 2 1\n1 2\n"), &limits, "graph_nodes");
    assert_past(format!("{banner}\n2 2 9000000000\n1 2\n"), &limits, "graph_edges");
    let side: String = (0..6000).map(|node| format!("{node} ")).collect();
    assert_past(format!("graph {{ {{{side}}} -- {{{side}}} }}"), &limits, "graph_edges");
    let claim = [b"PK\x06\x06".as_slice(), &44_u64.to_le_bytes(), &[0x7F; 44]].concat();
    assert_past([zip(&[("g", "a b")]), claim].concat(), &limits, "files");
}

#[test]
fn nesting_is_limited() {
    let nested = [("{\"a\":", "["), ("graph [ ", "a [ "), ("graph {", "{"), ("<graphml>", "<a>")];
    for (start, opening) in nested {
        assert_past(
            start.to_owned() + &opening.repeat(100_000),
            &Limits::default(),
            "nesting_depth",
        );
    }
}

#[test]
fn unpacking_is_limited() {
    let limits = crate::support::limited(|limits| limits.unpacked_bytes = 100_000);
    let text = "a b\n".repeat(30_000);
    assert_past(gzip(&text), &limits, "unpacked_bytes");
    assert_past(zip(&[("g", &text)]), &limits, "unpacked_bytes");
    assert_past(b"\xE9 \xE9\xE9\n".repeat(19_000), &limits, "unpacked_bytes");
    let far_cells = r#"<row><c r="XFD1"><v>1</v></c></row>"#.repeat(10);
    assert_past(workbook(&[("S", &far_cells)]), &limits, "unpacked_bytes");
    let long_text = format!("<si><t>{}</t></si>", "x".repeat(10_000));
    let uses = r#"<row><c t="s"><v>0</v></c></row>"#.repeat(20);
    assert_past(zip(&workbook_parts(&[("S", &uses)], &long_text)), &limits, "unpacked_bytes");
}

#[test]
fn names_and_rows_are_limited() {
    assert_past(format!("a {}", "x".repeat(2000)), &Limits::default(), "name_bytes");
    assert_past("a,".repeat(1_000_001), &Limits::default(), "cells");
    let (_, labelled, _) = FIXTURES[5];
    assert_past(
        labelled,
        &crate::support::limited(|limits| limits.unpacked_bytes = 200),
        "ids and labels",
    );
}

#[test]
fn every_reader_stops_when_asked() {
    let stop = Stop::default();
    stop.request();
    for (format, file, _) in FIXTURES {
        let result = import(file.into(), &ImportOptions::default(), &Limits::default(), &stop);
        assert_eq!(result.unwrap_err().code, Code::Stopped, "{format:?}");
    }
}
