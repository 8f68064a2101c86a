//! Nothing that a querier sees may tell of the source, except through the graph's shape.

use serde_json::json;

use crate::support::{assert_frequency, outbreak};

const TRIALS: u64 = 12_000;

#[test]
fn the_source_is_equally_likely_at_every_list_position() {
    for graph in [json!({"kind": "regular_tree"}), json!({"kind": "grid", "rows": 6, "columns": 6})]
    {
        let outbreak = outbreak(graph, 8);
        let mut seen = [0; 8];
        for index in 0..TRIALS {
            seen[outbreak.spread(1, index).unwrap().truth.source() as usize] += 1;
        }
        seen.iter().for_each(|&count| assert_frequency("a position", count, TRIALS, 1.0 / 8.0));
    }
}

#[test]
fn ids_on_a_tree_say_nothing_of_the_source_or_its_healthy_neighbours() {
    let outbreak = outbreak(json!({"kind": "regular_tree"}), 2);
    let (mut lowest_id, mut lowest_healthy_id) = (0, 0);
    for index in 0..TRIALS {
        let spread = outbreak.spread(1, index).unwrap();
        let (scene, [source, other]) =
            (spread.scene(), [0, 1].map(|rank| spread.truth.order[rank]));
        let healthy_id = |node| scene.id(scene.healthy_neighbors(node)[0]);
        lowest_id += u64::from(scene.id(source) < scene.id(other));
        lowest_healthy_id += u64::from(healthy_id(source) < healthy_id(other));
    }
    assert_frequency("the lowest id", lowest_id, TRIALS, 0.5);
    assert_frequency("the lowest healthy id", lowest_healthy_id, TRIALS, 0.5);
}

#[test]
fn a_parent_is_equally_likely_at_every_place_among_the_neighbours() {
    let outbreak = outbreak(json!({"kind": "regular_tree"}), 12);
    let (mut seen, mut trials) = ([0; 3], 0);
    for index in 0..TRIALS {
        let spread = outbreak.spread(1, index).unwrap();
        let (second, source) = (spread.truth.order[1], spread.truth.source());
        if spread.snapshot.healthy(second) == 0 {
            seen[spread.snapshot.slot_of(second, source).unwrap() as usize] += 1;
            trials += 1;
        }
    }
    seen.iter().for_each(|&count| assert_frequency("a place", count, trials, 1.0 / 3.0));
}
