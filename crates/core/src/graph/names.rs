//! The ids and labels of nodes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::OnceLock;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Node;

/// Many strings in one buffer.
#[derive(Clone, Debug, Default)]
pub struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    /// The number of strings.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no string.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Their total length.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Adds a string at the end.
    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    /// The string at `index`, which must be below [`Strings::len`].
    #[inline]
    pub fn get(&self, index: Node) -> &str {
        let index = index as usize;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    /// The strings in order.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as Node).map(|index| self.get(index))
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        strings.into_iter().for_each(|string| all.push(string.as_ref()));
        all
    }
}

/// Maps nodes to ids and back.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// `None` where each node's id is its index.
    ids: Option<Strings>,
    labels: BTreeMap<Node, String>,
    /// Built at the first look-up, which most graphs in a job never get.
    index: OnceLock<(DefaultHashBuilder, HashTable<Node>)>,
    /// The labelled nodes in the order of their labels; likewise.
    by_label: OnceLock<Vec<Node>>,
}

impl Names {
    /// Names in which each node's id is its index.
    pub fn numbered() -> Self {
        Self::default()
    }

    /// The ids must be distinct.
    pub fn new(ids: Option<Strings>, labels: BTreeMap<Node, String>) -> Self {
        Self { ids, labels, ..Self::default() }
    }

    /// The ids, unless they are the indices.
    pub fn ids(&self) -> Option<&Strings> {
        self.ids.as_ref()
    }

    /// The labels of the nodes that have one.
    pub fn labels(&self) -> &BTreeMap<Node, String> {
        &self.labels
    }

    /// The node's id.
    pub fn id(&self, node: Node) -> Cow<'_, str> {
        match &self.ids {
            Some(ids) => Cow::Borrowed(ids.get(node)),
            None => Cow::Owned(node.to_string()),
        }
    }

    /// The node's label.
    pub fn label(&self, node: Node) -> Option<&str> {
        self.labels.get(&node).map(String::as_str)
    }

    /// The node with this id. Numbered names have no upper end: the caller checks that.
    pub fn find(&self, id: &str) -> Option<Node> {
        let Some(ids) = &self.ids else {
            return id.parse().ok().filter(|node: &Node| node.to_string() == id);
        };
        let (hasher, table) = self.index.get_or_init(|| {
            let hasher = DefaultHashBuilder::default();
            let hash = |node: &Node| hasher.hash_one(ids.get(*node));
            let mut table = HashTable::with_capacity(ids.len());
            for node in 0..ids.len() as Node {
                table.insert_unique(hash(&node), node, hash);
            }
            (hasher, table)
        });
        table.find(hasher.hash_one(id), |&node| ids.get(node) == id).copied()
    }

    /// The node with this label, if exactly one has it.
    pub fn find_label(&self, label: &str) -> Option<Node> {
        let sorted = self.by_label.get_or_init(|| {
            let mut labelled: Vec<_> = self.labels.iter().collect();
            labelled.sort_unstable_by_key(|&(_, text)| text);
            labelled.into_iter().map(|(&node, _)| node).collect()
        });
        let first = sorted.partition_point(|&node| self.label(node) < Some(label));
        let mut found = sorted[first..].iter().take_while(|&&node| self.label(node) == Some(label));
        found.next().copied().filter(|_| found.next().is_none())
    }
}
