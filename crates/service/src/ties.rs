//! The weights and directions of a snapshot's edges, as users see them.

use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::diffusion::{Contact, Scene};
use whotold_core::graph::Node;

/// An edge of a weighted or directed graph, seen from an end that is in the snapshot.
#[derive(Serialize, ToSchema)]
pub struct Tie {
    /// The id of that end.
    pub from: String,
    /// The id of the other end, which may be healthy.
    pub to: String,
    /// The weight with directions ignored, which in a directed graph is the sum over both ways.
    pub weight: f64,
    /// The weight of the way from `from` to `to`, or null if the edge only leads the other way.
    #[schema(required)]
    pub outward: Option<f64>,
}

/// The ties of each node of the snapshot that is `wanted`, in the order of its neighbours. There are
/// none if the graph has neither weights nor directions.
pub(crate) fn ties(scene: &Scene, wanted: impl Fn(Node) -> bool) -> impl Iterator<Item = Tie> {
    let nodes = scene.snapshot().adjacency().nodes();
    let slots = nodes.flat_map(|from| scene.neighbors(from).map(move |to| (from, to)));
    let contacts = slots.zip(&scene.snapshot().detail().contacts);
    contacts.filter(move |((from, _), _)| wanted(*from)).map(
        |((from, to), &Contact { weight, outward })| Tie {
            from: scene.id(from).into_owned(),
            to: scene.id(to).into_owned(),
            weight,
            outward,
        },
    )
}
