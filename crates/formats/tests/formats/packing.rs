use crate::support::{FIXTURES, gzip, outcome, read, zip};

#[test]
fn every_format_may_be_packed() {
    for (format, file, expected) in FIXTURES {
        assert_eq!(outcome(gzip(file), ""), expected, "{format:?}");
        assert_eq!(outcome(zip(&[("graph", file)]), ""), expected, "{format:?}");
    }
}

#[test]
fn layers_are_reported() {
    let report = read(zip(&[("data/g.txt.gz", gzip("a b"))]), "").unwrap().report;
    assert_eq!(report.compression.as_deref(), Some("zip+gzip"));
    assert_eq!(report.member.as_deref(), Some("data/g.txt.gz"));
    assert_eq!(outcome([gzip("a b\n"), gzip("b c\n")].concat(), ""), "a~b | b~c");
    assert_eq!(outcome(gzip(gzip(gzip(gzip("a b")))), ""), "limit");
}

#[test]
fn the_graph_is_found_among_other_files() {
    let mac = [("g/", ""), ("g/.DS_Store", "\0"), ("__MACOSX/g/._g.txt", "\0"), ("g/g.txt", "a b")];
    assert_eq!(outcome(zip(&mac), ""), "a~b");
    let described =
        [("g.txt", "About it"), ("readme.html", "<p>"), ("g.gml", "graph [node [id 1]]")];
    assert_eq!(outcome(zip(&described), ""), "1");
    let gephi =
        [("nodes.csv", "Id,Label\n1,Ann\n2,\n3,Cy\n"), ("edges.csv", "Source,Target\n1,2\n")];
    assert_eq!(outcome(zip(&gephi), ""), "1~2 | 3 | 1=Ann | 3=Cy");
}

#[test]
fn several_graphs_need_a_choice() {
    let file = zip(&[("x/may.csv", "a,b"), ("x/june.csv", "c,d")]);
    assert_eq!(outcome(&file, ""), "ambiguous member");
    assert_eq!(outcome(&file, "member=june.csv"), "c~d");
    assert_eq!(outcome(&file, "member=july.csv"), "invalid");
}

#[test]
fn tar_is_read() {
    let mut tar = vec![0; 2048];
    for (at, field) in
        [(0, "g/out.g"), (124, "00000000003"), (156, "0"), (257, "ustar"), (512, "a b")]
    {
        tar[at..at + field.len()].copy_from_slice(field.as_bytes());
    }
    assert_eq!(outcome(gzip(&tar), ""), "a~b");
    assert_eq!(outcome(&tar[..514], ""), "unreadable");
}

#[test]
fn cut_or_damaged_packing_is_refused() {
    let text = "a b\nb c\n".repeat(20);
    for file in [gzip(&text), zip(&[("g.txt", &text)])] {
        for length in 4..file.len() {
            assert_eq!(outcome(&file[..length], ""), "unreadable", "cut at {length}");
        }
    }
    let mut damaged = gzip(&text);
    let checksum = damaged.len() - 6;
    damaged[checksum] ^= 1;
    assert_eq!(outcome(damaged, ""), "unreadable");
}
