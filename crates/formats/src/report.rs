//! What an import tells its user.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use whotold_core::graph::Built;

use crate::options::Format;

/// A graph that was read from a file.
#[derive(Debug)]
pub struct Imported {
    /// The graph, and what was dropped to make it simple.
    pub built: Built,
    /// What was detected and done.
    pub report: ImportReport,
    /// A sentence for each thing that a user may not expect, those of `built` included.
    pub warnings: Vec<String>,
}

/// What was detected in a file, and what was done to make it a simple graph.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct ImportReport {
    /// The format that was read.
    pub format: Format,
    /// The packing, outermost first, such as `gzip` or `zip+gzip`.
    pub compression: Option<String>,
    /// The file that was read from an archive.
    pub member: Option<String>,
    /// The sheet that was read from a workbook.
    pub sheet: Option<String>,
    /// The text encoding, such as `UTF-8` or `windows-1252`.
    pub encoding: String,
    /// A table's separator: `comma`, `semicolon`, `tab`, `pipe`, `space` or the character itself.
    pub separator: Option<String>,
    /// Whether a row of a table was taken for the names of its columns.
    pub header: Option<bool>,
    /// The columns that hold the edges' ends: header names, or positions from 1. Empty for other formats.
    pub columns: Vec<String>,
    /// The table's first 200 columns, each as the `columns` option takes it.
    pub available_columns: Vec<String>,
    /// The file's first few edges, each a pair of node ids.
    #[schema(value_type = Vec<Vec<String>>)]
    pub sample_edges: Vec<[String; 2]>,
    /// The edges that the file lists, before any is merged or dropped.
    pub edge_records: u64,
    /// Records that repeated or reversed an earlier edge.
    pub duplicates_merged: u64,
    /// Records that joined a node to itself. The node is kept.
    pub self_loops_dropped: u64,
    /// Records whose direction was dropped.
    pub directions_ignored: u64,
    /// Records whose weight was dropped.
    pub weights_ignored: u64,
    /// The column or attribute that the weights came from, or `count`.
    #[serde(default)]
    pub weight: Option<String>,
    /// The weight, in contacts a week, that each word such as `daily` became.
    #[serde(default)]
    pub frequency_weights: BTreeMap<String, f64>,
    /// The columns, or the attributes of edges, that were not used.
    #[serde(default)]
    pub unused_columns: Vec<String>,
    /// The relations that the file has, as the `relation` option takes them.
    #[serde(default)]
    pub relations: Vec<String>,
    /// Records that `keep` or `relation` left out. Their nodes are kept.
    #[serde(default)]
    pub records_filtered: u64,
    /// Records that were left out as the file marks them hidden or skipped.
    #[serde(default)]
    pub records_hidden: u64,
}
