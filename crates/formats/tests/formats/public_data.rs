//! Files that real tools wrote, against the counts in their manifests.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::case_support::read_files;
use crate::support::{gzip, read};

#[test]
#[ignore = "needs ../shared"]
fn every_file_gives_the_counts_in_its_manifest() {
    for folder in ["graphs", "formats"] {
        let folder =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data").join(folder);
        let manifest = fs::read_to_string(folder.join("MANIFEST.tsv")).unwrap();
        assert_eq!(manifest.lines().count(), fs::read_dir(&folder).unwrap().count());
        for row in manifest.lines().skip(1) {
            let cells: Vec<&str> = row.split('\t').collect();
            let file = fs::read(folder.join(cells[0])).unwrap();
            for (bytes, query) in
                [(gzip(&file), String::new()), (file, format!("filename={}", cells[0]))]
            {
                let imported =
                    read(bytes, &query).unwrap_or_else(|error| panic!("{}: {error}", cells[0]));
                let graph = &imported.built.graph;
                let counts = [graph.node_count(), graph.edge_count(), graph.component_count()];
                assert_eq!(counts.map(|count| count.to_string()), cells[2..5], "{}", cells[0]);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_line_lists_load_without_a_question() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data/outbreaks");
    let file = |name: &str| fs::read(folder.join(name)).unwrap();
    // People, those with a time, contacts and answers.
    let counts = |people: &str, contacts: Option<&str>, options| {
        let case = read_files(file(people), contacts.map(file), None, options).unwrap();
        let dated = case.people.iter().filter(|person| person.time.is_some()).count();
        [case.people.len(), dated, case.graph.edge_count(), case.answers.len()]
    };
    assert_eq!(
        counts("mers_korea_cases.csv", Some("mers_korea_contacts.csv"), json!({})),
        [162, 135, 98, 0]
    );
    assert_eq!(counts("hagelloch_measles.csv", None, json!({})), [188, 188, 184, 184]);
    let groups = json!({"people": {"roles": {"infector": "none", "class": "group"}}});
    let classes = 30 * 29 / 2 + 68 * 67 / 2;
    assert_eq!(counts("hagelloch_measles.csv", None, groups), [188, 188, classes, 0]);
    let [people, _, contacts, _] = counts("dated_trees.csv", None, json!({}));
    assert_eq!((people, people - contacts), (858, 24));
    let one = json!({"people": {"keep": "tree=bgd.2004.nph.1.00"}});
    assert_eq!(counts("dated_trees.csv", None, one), [34, 34, 33, 33]);
}
