//! DL, the data language of UCINET: a header of keywords and labels, then matrices or lists.
//!
//! Every form stands for a matrix, so a file is directed unless it is symmetric.

use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::limits::within;

use super::draft::{Draft, MOST_RELATIONS, Way};
use crate::cells::text::{among, number};
use crate::problem::{Placed, cut_off, unreadable};

#[derive(Clone, Copy, Default, PartialEq)]
enum Form {
    #[default]
    Full,
    UpperHalf,
    LowerHalf,
    EdgeList,
    NodeList,
}

/// Splits text into words, at spaces, commas and equals signs. Quotes keep a label whole.
#[derive(Clone)]
struct Words<'a>(&'a str);

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let parts = |letter: char| letter.is_whitespace() || letter == ',' || letter == '=';
        let rest = self.0.trim_start_matches(parts);
        let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once(['"', '\n']));
        let (word, after) =
            quoted.unwrap_or_else(|| rest.split_at(rest.find(parts).unwrap_or(rest.len())));
        self.0 = after;
        (!rest.is_empty()).then_some(word)
    }
}

#[derive(Default)]
struct Header<'a> {
    /// The numbers of rows and of columns, if the two are different kinds of things.
    two_modes: [u64; 2],
    nodes: u64,
    matrices: u64,
    form: Form,
    lacks_diagonal: bool,
    /// For rows and for columns: whether their labels stand among the data.
    embedded: [bool; 2],
    /// The labels of the rows, of the columns and of the matrices, as the words they start at.
    labels: [Option<Words<'a>>; 3],
}

struct Parser<'a, 'd, 'l> {
    words: Words<'a>,
    header: Header<'a>,
    draft: &'d mut Draft<'l>,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser { words: Words(text), header: Header::default(), draft };
    let result = parser.header().and_then(|()| parser.data());
    result.at_offset(text, text.len() - parser.words.0.len())
}

impl<'a> Parser<'a, '_, '_> {
    fn header(&mut self) -> Result<()> {
        // Which of the rows, columns and matrices the next LABELS is about.
        let mut about = None;
        loop {
            self.draft.stop.check()?;
            let word = self.words.next().ok_or_else(|| cut_off("before its DATA:"))?;
            let keyword = word.get(..word.len().min(20)).unwrap_or_default().to_lowercase();
            let header = &mut self.header;
            match keyword.trim_end_matches(':') {
                "dl" | "format" | "diagonal" | "present" | "" => {}
                "data" => return Ok(()),
                "n" => header.nodes = count(&mut self.words)?,
                "nr" => header.two_modes[0] = count(&mut self.words)?,
                "nc" => header.two_modes[1] = count(&mut self.words)?,
                "nm" => header.matrices = count(&mut self.words)?,
                "absent" => header.lacks_diagonal = true,
                "row" => about = Some(0),
                "col" | "column" => about = Some(1),
                "matrix" | "level" => about = Some(2),
                "labels" => self.labels(about.take())?,
                form => header.form = form_named(form).ok_or_else(|| {
                    unreadable(format!(
                        "{} is not a keyword that is read; the forms are FULLMATRIX, UPPERHALF, \
                         LOWERHALF, EDGELIST1, EDGELIST2, NODELIST1 and NODELIST2",
                        quoted(word)
                    ))
                })?,
            }
        }
    }

    fn labels(&mut self, about: Option<usize>) -> Result<()> {
        let mut ahead = self.words.clone();
        let next = ahead.next().unwrap_or_default().trim_end_matches(':');
        if next.eq_ignore_ascii_case("embedded") {
            self.words = ahead;
            let [rows, columns] = self.header.embedded;
            self.header.embedded = [rows || about != Some(1), columns || about != Some(0)];
            return Ok(());
        }
        if next.is_empty() {
            self.words = ahead;
        }
        let [rows, columns] = self.sizes();
        self.header.labels[about.unwrap_or(0)] = Some(self.words.clone());
        for _ in 0..[rows, columns, self.header.matrices.max(1)][about.unwrap_or(0)] {
            self.draft.stop.check()?;
            if self.words.next().is_none_or(|word| word.eq_ignore_ascii_case("data:")) {
                return Err(unreadable("there are fewer labels than the header counts"));
            }
        }
        Ok(())
    }

    fn is_two_mode(&self) -> bool {
        self.header.nodes == 0 && self.header.two_modes != [0; 2]
    }

    fn sizes(&self) -> [u64; 2] {
        if self.is_two_mode() { self.header.two_modes } else { [self.header.nodes; 2] }
    }

    /// The node of a row (`side` 0) or a column, counted from 0.
    fn node_at(&self, side: usize, index: u64) -> Node {
        (index + if side == 1 && self.is_two_mode() { self.header.two_modes[0] } else { 0 }) as Node
    }

    fn data(&mut self) -> Result<()> {
        let [rows, columns] = self.sizes();
        let limit = self.draft.limits.graph_nodes;
        within("the declared node count", rows.max(columns), "graph_nodes", limit)?;
        if rows == 0 || columns == 0 {
            return Err(unreadable("the header needs N, or both NR and NC"));
        }
        let is_half = matches!(self.header.form, Form::UpperHalf | Form::LowerHalf);
        if is_half && self.is_two_mode() {
            return Err(unreadable("half a matrix needs N, as it must be square"));
        }
        if self.header.matrices > MOST_RELATIONS as u64 {
            let detail = format!("the file has more matrices than the limit of {MOST_RELATIONS}");
            return Err(Error::new(Code::LimitExceeded, detail).with("limit", MOST_RELATIONS));
        }
        let is_list = matches!(self.header.form, Form::EdgeList | Form::NodeList);
        if !is_list || self.header.embedded == [false; 2] {
            self.add_nodes()?;
        }
        self.draft.weights.one_is_presence = true;
        self.draft.directions.half_matrix = is_half;
        let mut names = self.header.labels[2].take();
        for number in 1..=self.header.matrices.max(1) {
            let name = names.as_mut().and_then(Iterator::next).unwrap_or_default();
            let wanted = self.header.matrices <= 1 && name.is_empty()
                || self.draft.wants_relation(Some(number), name)?;
            if is_list { self.list(wanted)? } else { self.matrix(wanted)? }
        }
        if self.words.next().is_some() {
            return Err(unreadable("there is more data than the header counts"));
        }
        if !self.is_two_mode() && !is_half {
            self.draft.direct_unless_symmetric();
        }
        Ok(())
    }

    fn add_nodes(&mut self) -> Result<()> {
        let sizes = self.sizes();
        match self.is_two_mode() {
            true => ["L", "R"]
                .iter()
                .zip(sizes)
                .try_for_each(|(side, size)| self.draft.numbered(side, 1, size))?,
            false => self.draft.numbered("", 1, sizes[0])?,
        }
        for side in [1, 0] {
            let labels = self.header.labels[side].take().into_iter().flatten();
            for (index, label) in (0..sizes[side]).zip(labels) {
                self.draft.label(self.node_at(side, index), label)?;
            }
        }
        Ok(())
    }

    fn word(&mut self) -> Result<&'a str> {
        self.draft.stop.check()?;
        self.words.next().ok_or_else(|| cut_off("inside a matrix"))
    }

    fn matrix(&mut self, wanted: bool) -> Result<()> {
        let [rows, columns] = self.sizes();
        for column in 0..if self.header.embedded[1] { columns } else { 0 } {
            let label = self.word()?;
            self.draft.label(self.node_at(1, column), label)?;
        }
        for row in 0..rows {
            self.draft.stop.check()?;
            if self.header.embedded[0] {
                let label = self.word()?;
                self.draft.label(self.node_at(0, row), label)?;
            }
            let span = match self.header.form {
                Form::UpperHalf => row..columns,
                Form::LowerHalf => 0..columns.min(row + 1),
                _ => 0..columns,
            };
            let lacks_diagonal = self.header.lacks_diagonal;
            for column in span.filter(|&column| column != row || !lacks_diagonal) {
                let value = self.word()?;
                self.cell([self.node_at(0, row), self.node_at(1, column)], value, wanted)?;
            }
        }
        // One matrix may be parted from the next by an exclamation mark.
        if self.words.clone().next() == Some("!") {
            self.words.next();
        }
        Ok(())
    }

    fn cell(&mut self, ends: [Node; 2], value: &str, wanted: bool) -> Result<()> {
        let absent = among(value, ". NA").then_some(0.0);
        match number(value).or(absent) {
            None => Err(unreadable(format!("{} is not a number", quoted(value)))),
            Some(0.0) => Ok(()),
            Some(_) if wanted => self.draft.valued(ends, Way::Both, Some(value)),
            Some(_) => self.draft.leave_out(false),
        }
    }

    /// Reads lines up to an exclamation mark, which ends one relation's list.
    fn list(&mut self, wanted: bool) -> Result<()> {
        if self.words.0.trim_start().is_empty() && self.header.matrices > 1 {
            return Err(cut_off("before its last relation"));
        }
        while !self.words.0.is_empty() {
            self.draft.stop.check()?;
            let (line, rest) = self.words.0.split_once('\n').unwrap_or((self.words.0, ""));
            let mut words = Words(line);
            match words.next() {
                None => {}
                Some("!") => {
                    self.words = Words(rest);
                    return Ok(());
                }
                Some(first) => self.line(first, words, wanted)?,
            }
            self.words = Words(rest);
        }
        Ok(())
    }

    fn line(&mut self, first: &str, mut words: Words, wanted: bool) -> Result<()> {
        let from = self.listed(0, first)?;
        while let Some(word) = words.next() {
            let to = self.listed(1, word)?;
            if self.header.form == Form::EdgeList {
                return self.cell([from, to], words.next().unwrap_or("1"), wanted);
            }
            self.cell([from, to], "1", wanted)?;
        }
        Ok(())
    }

    fn listed(&mut self, side: usize, word: &str) -> Result<Node> {
        if self.header.embedded != [false; 2] {
            return self.draft.node(word);
        }
        let size = self.sizes()[side];
        let index = word.parse::<u64>().ok().filter(|index| (1..=size).contains(index));
        let refuse =
            || unreadable(format!("{} is not a node's number from 1 to {size}", quoted(word)));
        index.map(|index| self.node_at(side, index - 1)).ok_or_else(refuse)
    }
}

fn count(words: &mut Words) -> Result<u64> {
    let word = words.next().unwrap_or_default();
    word.parse().map_err(|_| unreadable(format!("{} is not a count", quoted(word))))
}

fn form_named(name: &str) -> Option<Form> {
    let forms = [
        (Form::Full, "fullmatrix fm full"),
        (Form::UpperHalf, "upperhalf uh"),
        (Form::LowerHalf, "lowerhalf lh"),
        (Form::EdgeList, "edgelist edgelist1 edgelist2 el el1 el2"),
        (Form::NodeList, "nodelist nodelist1 nodelist2 nl nl1 nl2"),
    ];
    forms.into_iter().find(|(_, names)| among(name, names)).map(|(form, _)| form)
}
