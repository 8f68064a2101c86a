//! First names for the numbered people of a game, which are easier to follow than numbers.

use rand::seq::SliceRandom;
use whotold_core::diffusion::Scene;
use whotold_core::graph::{Names, Node};
use whotold_core::random::{Purpose, stream};

/// Short, so that they fit in a drawing.
const NAMES: &str = "Abel Ada Aiko Alba Amir Anya Arjun Asha Bao Bea Bilal Boris Bruno Carla Chen \
    Chidi Clara Cyrus Dara Dev Diego Dina Edith Efe Elif Emil Enzo Esme Farah Felix Finn Freya \
    Gael Gita Goran Greta Hana Hassan Hugo Ida Idris Imani Ines Ivan Jade Jamal Jin Jonas Juno \
    Kai Kemal Kenji Kira Kofi Lars Layla Leo Lucia Malik Maya Mei Milo Mira Nadia Nia Nils Noor \
    Odile Olga Omar Oscar Pablo Petra Pia Priya Quinn Rafa Ravi Rosa Ruth Sami Sana Soren Suki \
    Talia Tariq Theo Tomas Uma Umar Vera Vik Wanda Wei Xavi Yara Yusuf Zain Zoe Zuri";
/// Beyond this many people, infected and healthy, the names would be most of a stored game.
const MOST_PEOPLE: usize = 100_000;

/// Labels everyone, unless they have names of their own. A name follows from the person's place in
/// the shuffled scene and from `seed`, so it owes nothing to the truth.
pub(crate) fn with_first_names(scene: Scene, seed: u64) -> Scene {
    let people = 0..scene.node_count() as Node;
    let is_numbered = |node| scene.label(node).is_none() && scene.id(node).parse::<u64>().is_ok();
    if people.len() > MOST_PEOPLE || !people.clone().all(is_numbered) {
        return scene;
    }
    let mut names: Vec<_> = NAMES.split(' ').collect();
    names.shuffle(&mut stream(seed, 1, Purpose::Shuffle));
    let label = |node: Node| {
        let (round, name) = (node as usize / names.len(), names[node as usize % names.len()]);
        match round {
            0 => name.to_owned(),
            1..=26 => format!("{name} {}.", char::from(b'A' + round as u8 - 1)),
            _ => format!("{name} {round}"),
        }
    };
    let labels = people.map(|node| (node, label(node))).collect();
    Scene::new(
        scene.snapshot().clone(),
        Names::new(scene.names().ids().cloned(), labels),
        scene.frontier().to_vec(),
        scene.healthy_degrees().to_vec(),
    )
}
