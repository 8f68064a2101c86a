//! Files that real tools wrote, against the counts in their manifests.

use std::fs;
use std::path::Path;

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
