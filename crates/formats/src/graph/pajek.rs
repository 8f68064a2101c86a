//! Pajek: numbered vertices, then sections of edges, arcs, lists or a matrix.

use hashbrown::HashMap;
use whotold_core::error::{Result, quoted, shortened};
use whotold_core::graph::Node;
use whotold_core::limits::within;

use super::draft::{Draft, MOST_RELATIONS, Way};
use crate::cells::text::starts_with;
use crate::file::xml::unescape_loosely;
use crate::options::given;
use crate::problem::{Placed, cut_off, unreadable};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// Before `*Vertices`.
    Start,
    Vertices,
    Pairs {
        directed: bool,
    },
    Lists {
        directed: bool,
    },
    /// `filled` cells have been read.
    Matrix {
        filled: u64,
    },
    /// A project file's partitions and vectors.
    Other,
}

struct Parser<'d, 'l> {
    draft: &'d mut Draft<'l>,
    section: Section,
    vertices: u64,
    /// The size of the first mode of a two-mode network, or 0.
    first_mode: u64,
    /// The first vertex's number: 1, but 0 from some writers.
    base: Option<u64>,
    listed: u64,
    has_edge_section: bool,
    /// Whether the file has no edges but those in matrices.
    only_matrices: bool,
    /// Whether the open section's relation is to be read.
    wanted: bool,
    /// The relations' names, by their numbers.
    names: HashMap<u64, String>,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser {
        draft,
        section: Section::Start,
        vertices: 0,
        first_mode: 0,
        base: None,
        listed: 0,
        has_edge_section: false,
        only_matrices: !text.lines().any(|line| {
            ["*edges", "*arcs"].iter().any(|word| starts_with(line.trim_start(), word))
        }),
        wanted: true,
        names: HashMap::new(),
    };
    for (number, line) in (1..).zip(text.lines()) {
        parser.draft.line = number;
        parser.line(line.trim()).on_line(number)?;
    }
    parser.finish().at_offset(text, text.len())
}

impl Parser<'_, '_> {
    fn line(&mut self, line: &str) -> Result<()> {
        self.draft.stop.check()?;
        if line.is_empty() || line.starts_with(['%', '#']) || line.starts_with("/*") {
            return Ok(());
        }
        if let Some(heading) = line.strip_prefix('*') {
            return self.heading(heading);
        }
        let mut words = line.split_whitespace();
        match self.section {
            Section::Start => Err(unreadable("a Pajek file must start with *Vertices")),
            Section::Vertices => self.vertex_line(line),
            Section::Pairs { directed } => {
                // A relation's number may come first, as in "2: 1 5".
                let mut words = words.peekable();
                let number = words
                    .next_if(|word| word.ends_with(':'))
                    .map(|word| word.trim_end_matches(':').parse());
                let wanted = match number {
                    Some(Ok(number)) => self.wants(number)?,
                    _ => self.wanted,
                };
                let ends = [self.vertex(words.next())?, self.vertex(words.next())?];
                let weight = words.next().filter(|word| word.parse::<f64>().is_ok());
                self.add(ends, Way::forward_if(directed), weight, wanted)
            }
            Section::Lists { directed } => {
                let a = self.vertex(words.next())?;
                words.try_for_each(|word| {
                    let b = self.vertex(Some(word.trim_start_matches('-')))?;
                    self.add([a, b], Way::forward_if(directed), None, self.wanted)
                })
            }
            Section::Matrix { .. } => words.try_for_each(|word| self.matrix_cell(word)),
            Section::Other => Ok(()),
        }
    }

    fn add(&mut self, ends: [Node; 2], way: Way, weight: Option<&str>, wanted: bool) -> Result<()> {
        if wanted { self.draft.valued(ends, way, weight) } else { self.draft.leave_out(false) }
    }

    fn wants(&mut self, relation: u64) -> Result<bool> {
        self.draft
            .wants_relation(Some(relation), self.names.get(&relation).map_or("", String::as_str))
    }

    /// Reads the end of a heading such as `*Arcs :2 "advises"`.
    fn open_relation(&mut self, heading: &str) -> Result<()> {
        let rest = heading.split_once(':').map_or("", |(_, rest)| rest.trim_start());
        let (number, name) =
            rest.split_at(rest.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(rest.len()));
        self.wanted = match number.parse() {
            Ok(number) => {
                let name = name.trim().trim_matches('"');
                if !name.is_empty() && self.names.len() < MOST_RELATIONS {
                    self.names.insert(number, shortened(name, 120));
                }
                self.wants(number)?
            }
            Err(_) => given(&self.draft.options.relation).is_none(),
        };
        Ok(())
    }

    fn heading(&mut self, heading: &str) -> Result<()> {
        self.check_matrix()?;
        let mut words = heading
            .split(|letter: char| letter.is_whitespace() || letter == ':')
            .filter(|word| !word.is_empty());
        let word = words.next().unwrap_or_default();
        let started = self.section != Section::Start;
        let second = || Err(unreadable("a second network starts here; upload one network a file"));
        self.section = match word.get(..word.len().min(20)).unwrap_or("").to_lowercase().as_str() {
            "network" if started => return second(),
            "network" | "description" => return Ok(()),
            "vertices" if self.section == Section::Other => return Ok(()),
            "vertices" if started => return second(),
            "vertices" => {
                let count = words.next().and_then(|count| count.parse().ok());
                self.vertices = count.ok_or_else(|| unreadable("*Vertices needs a count"))?;
                let limit = self.draft.limits.graph_nodes;
                within("the vertex count", self.vertices, "graph_nodes", limit)?;
                let first_mode = words.next().and_then(|count| count.parse().ok());
                self.first_mode = first_mode.filter(|&count| count < self.vertices).unwrap_or(0);
                Section::Vertices
            }
            _ if !started => return Err(unreadable("a Pajek file must start with *Vertices")),
            "edges" => Section::Pairs { directed: false },
            "arcs" => Section::Pairs { directed: true },
            "edgeslist" => Section::Lists { directed: false },
            "arcslist" => Section::Lists { directed: true },
            "matrix" => Section::Matrix { filled: 0 },
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => Section::Other,
            _ => {
                return Err(unreadable(format!(
                    "the section {} is unknown; edges go under *Edges, *Arcs, *Edgeslist, \
                     *Arcslist or *Matrix",
                    quoted(word)
                )));
            }
        };
        if !matches!(self.section, Section::Vertices | Section::Other) {
            self.has_edge_section = true;
            self.add_vertices(1)?;
            self.open_relation(heading)?;
        }
        Ok(())
    }

    fn add_vertices(&mut self, base: u64) -> Result<()> {
        if self.base.is_none() {
            self.base = Some(base);
            self.draft.numbered("", base, self.vertices)?;
        }
        Ok(())
    }

    fn vertex_line(&mut self, line: &str) -> Result<()> {
        let (number, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        self.add_vertices(u64::from(number != "0"))?;
        let node = self.vertex(Some(number))?;
        self.listed += 1;
        let rest = rest.trim_start();
        let label = match rest.strip_prefix('"') {
            Some(inner) => {
                let closes =
                    |&at: &usize| inner[at + 1..].chars().next().is_none_or(char::is_whitespace);
                let end = inner.match_indices('"').map(|(at, _)| at).find(closes);
                &inner[..end.ok_or_else(|| unreadable("this label has no closing quote"))?]
            }
            None => rest.split_whitespace().next().unwrap_or_default(),
        };
        self.draft.label(node, unescape_loosely(label).trim())
    }

    fn vertex(&self, word: Option<&str>) -> Result<Node> {
        let word =
            word.ok_or_else(|| unreadable("an edge needs two vertices; is the file cut off?"))?;
        let base = self.base.unwrap_or(1);
        let index = word.parse::<u64>().ok().and_then(|number| number.checked_sub(base));
        index.filter(|&index| index < self.vertices).map(|index| index as Node).ok_or_else(|| {
            unreadable(format!(
                "{} is not a vertex; *Vertices declares {}, numbered from {base}",
                quoted(word),
                self.vertices
            ))
        })
    }

    /// A two-mode matrix has a row for each vertex of the first mode, and a column for the others.
    fn matrix_size(&self) -> (u64, u64) {
        let rows = if self.first_mode > 0 { self.first_mode } else { self.vertices };
        (rows, self.vertices - self.first_mode)
    }

    fn matrix_cell(&mut self, word: &str) -> Result<()> {
        self.draft.stop.check()?;
        let (rows, columns) = self.matrix_size();
        let Section::Matrix { filled } = &mut self.section else { return Ok(()) };
        let index = *filled;
        *filled += 1;
        if index >= rows * columns {
            return Err(unreadable(format!("the matrix has more than {rows} × {columns} cells")));
        }
        let value = word.parse::<f64>().ok().filter(|value| value.is_finite());
        let value = value.ok_or_else(|| unreadable(format!("{} is not a number", quoted(word))))?;
        if value == 0.0 {
            return Ok(());
        }
        let (a, b) = (index / columns, self.first_mode + index % columns);
        // Beside other sections a matrix cannot be judged as a whole, so each cell is an arc.
        let way = Way::forward_if(!self.only_matrices && self.first_mode == 0);
        self.add([a as Node, b as Node], way, Some(word), self.wanted)
    }

    fn check_matrix(&self) -> Result<()> {
        let (rows, columns) = self.matrix_size();
        match self.section {
            Section::Matrix { filled } if filled < rows * columns => Err(unreadable(format!(
                "the matrix ends after {filled} of its {rows} × {columns} cells"
            ))),
            _ => Ok(()),
        }
    }

    fn finish(&mut self) -> Result<()> {
        self.check_matrix()?;
        if !self.has_edge_section {
            let listed = format!("after {} of {} vertices", self.listed, self.vertices);
            return Err(cut_off(&format!("{listed}, with no *Edges or *Arcs")));
        }
        self.draft.weights.one_is_presence = self.only_matrices;
        if self.only_matrices && self.first_mode == 0 {
            self.draft.direct_unless_symmetric();
        }
        Ok(())
    }
}
