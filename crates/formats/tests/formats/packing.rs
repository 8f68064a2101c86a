use crate::support::{FIXTURES, gzip, outcome, read, tar, zip};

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
    let file = tar(&[("g/out.g", "a b")]);
    assert_eq!(outcome(gzip(&file), ""), "a~b");
    assert_eq!(outcome(&file[..514], ""), "unreadable");
}

#[test]
fn long_paths_in_a_tar_are_kept() {
    for length in [90, 91, 200, 2000] {
        let [edges, nodes] =
            ["edges", "nodes"].map(|name| format!("{}/{name}.csv", "d".repeat(length)));
        let file = tar(&[(&nodes, "id\na\nz\n"), (&edges, "source,target\na,b\n")]);
        assert_eq!(outcome(file, ""), "a~b | z", "a folder of {length} letters");
    }
}

#[test]
fn only_zeros_may_follow_a_gzip_stream() {
    assert_eq!(outcome([gzip("a b\n"), gzip("b c\n"), vec![0; 700]].concat(), ""), "a~b | b~c");
    assert_eq!(outcome([gzip("a b\n"), vec![0; 700], vec![1]].concat(), ""), "unreadable");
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
