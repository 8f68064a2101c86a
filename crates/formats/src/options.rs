//! What a request may say about a file. Every option is detected when it is left out.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

/// A graph file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    /// One edge a line, with spaces or tabs between its ends.
    #[default]
    #[serde(alias = "edgelist", alias = "edges", alias = "ncol")]
    EdgeList,
    /// A table with one edge a row: CSV, TSV or another separator.
    #[serde(alias = "tsv")]
    Csv,
    /// A square table whose non-zero cells are edges.
    #[serde(alias = "matrix")]
    AdjacencyMatrix,
    /// A node and its neighbours on each line.
    #[serde(alias = "adjlist")]
    AdjacencyList,
    /// A sparse or dense Matrix Market file.
    #[serde(alias = "mtx")]
    MatrixMarket,
    /// A Pajek network or project.
    #[serde(alias = "net")]
    Pajek,
    /// The Graph Modelling Language.
    Gml,
    /// GraphML, as NetworkX, igraph and yEd write it.
    Graphml,
    /// Gephi's XML format.
    Gexf,
    /// JSON with `nodes` and `links` or `edges`, as NetworkX and D3 write it.
    #[serde(alias = "json", alias = "node-link", alias = "node_link_json")]
    NodeLink,
    /// Cytoscape JSON, with `elements`.
    #[serde(alias = "cyjs", alias = "cytoscape_json")]
    Cytoscape,
    /// The Graphviz language.
    #[serde(alias = "gv")]
    Dot,
    /// An Excel workbook.
    Xlsx,
    /// Cytoscape's simple interaction format: a node, a relation and its partners on each line.
    Sif,
    /// UCINET's data language.
    #[serde(alias = "ucinet", alias = "ucinet_dl")]
    Dl,
    /// The tables of nodes and edges that GUESS and Gephi write.
    Gdf,
    /// Kumu's JSON, with `elements` and `connections`.
    Kumu,
}

/// What `NA`, `NaN`, `NULL` and the like mean where a node's name should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum NaMeaning {
    /// The cell is empty.
    Missing,
    /// A node is called so.
    Name,
}

/// What the numbers at the ends of a JSON link stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum LinkEnds {
    /// The nodes' ids.
    Ids,
    /// Positions, from 0, in the list of nodes.
    Positions,
}

/// What becomes a node's id, where a file gives it both an id and a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum IdSource {
    /// The file's own ids.
    File,
    /// The labels, which must all differ.
    Labels,
}

/// What to do with rows and links that the file marks as hidden, skipped or deleted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum HiddenRows {
    /// Leave them out.
    Skip,
    /// Read them like any other.
    Keep,
}

/// How to read a graph file.
#[derive(Clone, Debug, Default, Deserialize, IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ImportOptions {
    /// The name under which the graph is stored.
    pub name: Option<String>,
    /// The file's name. Its extension helps where the content leaves a doubt.
    pub filename: Option<String>,
    /// The format. By default it is detected from the content.
    #[param(inline)]
    pub format: Option<Format>,
    /// The two columns that hold an edge's ends: header names, JSON keys or positions from 1, such
    /// as `2,3`. With more than two, the first is linked to each of the others.
    pub columns: Option<String>,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// `comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.
    pub separator: Option<String>,
    /// The text encoding, such as `utf-8`, `windows-1252` or `shift_jis`.
    pub encoding: Option<String>,
    /// The sheet of a workbook: its name, or its position from 1.
    pub sheet: Option<String>,
    /// The file to read from a zip or tar archive.
    pub member: Option<String>,
    /// Whether a table's lines that start with `#` or `%` are comments.
    pub comments: Option<bool>,
    /// Whether `NA`, `NaN`, `NULL` and the like in a node column are missing values or names.
    #[param(inline)]
    pub na: Option<NaMeaning>,
    /// Whether the numbers in JSON links are node ids or positions in the list of nodes.
    #[param(inline)]
    pub links: Option<LinkEnds>,
    /// `labels` makes the nodes' labels their ids; `file` keeps the file's own ids.
    #[param(inline)]
    pub ids: Option<IdSource>,
    /// The column or attribute that holds the weights; `count` to weigh each edge by the number of
    /// its rows; or `none`. By default the file's own weights are kept.
    pub weight: Option<String>,
    /// `true` makes each edge lead from its first end to its second; `false` drops directions. By
    /// default the file's own directions are kept.
    pub directed: Option<bool>,
    /// Makes edges only of the rows that pass a test, such as `distance<=2` or `type=retweet`.
    pub keep: Option<String>,
    /// The one relation to read from a Pajek, DL or SIF file that has several: its name or number.
    pub relation: Option<String>,
    /// Whether rows and links that the file marks as hidden or skipped are left out, as they are
    /// by default.
    #[param(inline)]
    pub hidden: Option<HiddenRows>,
    /// What separates several names in one cell, such as `|` or `comma`; or `none`.
    pub split: Option<String>,
    /// `true` merges names that differ only by case, accents, spaces or a leading `@`.
    pub merge_names: Option<bool>,
}

/// How to read a list of nodes or of answers.
#[derive(Clone, Debug, Default, Deserialize, IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct TableOptions {
    /// The file's name.
    pub filename: Option<String>,
    /// Header names or positions from 1, separated by commas. For a list of nodes: the names and,
    /// optionally, a status. For answers: the type, the node and the answer.
    #[serde(alias = "column")]
    pub columns: Option<String>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// `comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.
    pub separator: Option<String>,
    /// The text encoding, such as `utf-8`, `windows-1252` or `shift_jis`.
    pub encoding: Option<String>,
    /// The sheet of a workbook: its name, or its position from 1.
    pub sheet: Option<String>,
    /// The file to read from a zip or tar archive.
    pub member: Option<String>,
    /// What the words in a column of statuses mean, such as `cleared:healthy,unknown:healthy`.
    pub statuses: Option<String>,
}

/// An option's text, unless it is blank, as a form's empty field is.
pub fn given(option: &Option<String>) -> Option<&str> {
    option.as_deref().map(str::trim).filter(|text| !text.is_empty())
}

/// A file's name without its folders, in lower case.
pub fn base_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase()
}

/// A file's extension in lower case, looking past `.gz` and `.zip`.
pub fn extension(path: &str) -> String {
    let name = base_name(path);
    let name = name.trim_end_matches(".zip").trim_end_matches(".gz");
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}
