//! The columns of a table of edges other than its ends: weights, directions, labels and marks.

use whotold_core::error::{Result, quoted};

use crate::cells::frequency::per_week;
use crate::cells::text::{is_dict, is_number, key};
use crate::graph::attributes::{SAMPLE_DISTANCES, way_of};
use crate::graph::draft::Draft;
use crate::graph::weights::Wanted;
use crate::table::ends::Ends;
use crate::table::headings::Reference;
use crate::table::{Column, Columns, Filter, Kind, marks_hidden};

/// Whole numbers from here up are seconds since 1973, or ids; nobody meets so often.
const LEAST_TIMESTAMP: f64 = 1e8;

#[derive(Default)]
pub struct Extras {
    pub weight: Option<usize>,
    /// NetworkX's dictionary of attributes, which then has the weight.
    pub dictionary: Option<usize>,
    /// The column that says which way each edge leads, and its heading's key.
    pub direction: Option<(usize, String)>,
    /// The columns that may mark a row as hidden, likewise.
    pub hiding: Vec<(usize, String)>,
    pub filters: Vec<(usize, Filter)>,
    /// For each end, the columns whose words make its label.
    pub labels: [Vec<usize>; 2],
    /// Where rows without ends list the nodes, as in Neo4j's export: their ids and labels.
    pub node_rows: Option<(usize, Vec<usize>)>,
}

impl Extras {
    /// `taken` is the columns that the user wants left alone. `trusted` says that the file is of
    /// a collection whose third column holds weights.
    pub fn find(
        columns: &Columns,
        ends: &Ends,
        taken: &[usize],
        trusted: bool,
        draft: &mut Draft,
    ) -> Result<Self> {
        let free = |at: usize| !taken.contains(&at) && ends.all().all(|end| end != at);
        let labels = labels(columns, ends, &free);
        let free = |at: usize| free(at) && labels.iter().all(|side| !side.contains(&at));
        let find = |test: &dyn Fn(usize, &Column) -> bool| {
            columns.find(|at, column| free(at) && test(at, column))
        };
        let keyed = |at: usize| (at, columns.typed[at].heading.key.clone());
        let states_way = |at: usize, column: &Column| {
            columns.mostly(at, |text| way_of(&column.heading.key, text).is_some())
        };
        let hides =
            |at: &usize| free(*at) && marks_hidden(&columns.typed[*at].heading.key, "").is_some();
        let mut extras = Self {
            dictionary: find(&|at, _| columns.mostly(at, is_dict)).filter(|_| !columns.is_headed()),
            direction: find(&states_way).map(keyed),
            hiding: (0..columns.typed.len()).filter(hides).map(keyed).collect(),
            labels: labels.clone(),
            node_rows: node_rows(columns, ends, &free),
            ..Self::default()
        };
        if extras.dictionary.is_none() {
            extras.weight = match draft.weights.wanted {
                Wanted::Named(name) => Some(columns.resolve("weight", name)?),
                _ if columns.is_headed() => headed_weight(columns, ends, &free, draft),
                _ => third_column(columns, ends, draft).filter(|&at| free(at)),
            };
            draft.weights.source = extras
                .weight
                .filter(|_| columns.is_headed() || !trusted)
                .map(|at| columns.name(at));
            let resolve =
                |filter: &Filter| Ok((columns.resolve("keep", &filter.field)?, filter.clone()));
            extras.filters = draft.filters.iter().map(resolve).collect::<Result<_>>()?;
        }
        if let Some(at) =
            find(&|_, column| column.heading.is_distance() && column.kind.is_numeric())
        {
            let mut sample = columns.numbers(at);
            sample.truncate(SAMPLE_DISTANCES);
            draft.distances = Some((columns.name(at), sample));
        }
        let weighs = matches!(draft.weights.wanted, Wanted::Own | Wanted::Named(_));
        let used: Vec<usize> = ends
            .all()
            .chain(extras.weight.filter(|_| weighs))
            .chain(extras.other_columns())
            .collect();
        let unused = (0..columns.typed.len()).filter(|at| !used.contains(at));
        let named = |at: &usize| {
            columns.typed[*at].kind != Kind::Empty || !columns.typed[*at].heading.key.is_empty()
        };
        draft.report.unused_columns = unused.filter(named).map(|at| columns.name(at)).collect();
        Ok(extras)
    }

    /// Whether a weight is all that there is.
    pub fn is_bare(&self) -> bool {
        self.other_columns().next().is_none()
    }

    /// The columns that are read, but for the weights.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> {
        let keyed = self.direction.iter().chain(&self.hiding).map(|(at, _)| *at);
        let of_nodes = self.node_rows.iter().flat_map(|(id, labels)| labels.iter().chain([id]));
        let plain = self.labels.iter().flatten().chain(of_nodes).chain(&self.dictionary).copied();
        keyed.chain(plain).chain(self.filters.iter().map(|(at, _)| *at))
    }
}

fn headed_weight(
    columns: &Columns,
    ends: &Ends,
    free: &dyn Fn(usize) -> bool,
    draft: &mut Draft,
) -> Option<usize> {
    // In a line list, "weight" is the person's own.
    if ends.reference == Some(Reference::Teller) && columns.typed[ends.first].is_key() {
        return None;
    }
    let meanings = &draft.weights.meanings;
    let is_word = |text: &str| {
        per_week(text).is_some() || !meanings.is_empty() && meanings.contains_key(&key(text))
    };
    let ranked =
        columns.typed.iter().enumerate().filter(|(at, _)| free(*at)).filter_map(|(at, column)| {
            let in_words = || {
                (column.kind == Kind::Text && columns.share(at, is_word) > 0.5)
                    .then_some(usize::MAX)
            };
            let rank = column.heading.weight_rank().filter(|_| column.kind != Kind::Empty);
            Some((rank.or_else(in_words)?, at))
        });
    let (rank, at) = ranked.min()?;
    if draft.weights.wanted == Wanted::Count && columns.typed[at].heading.is("count") {
        let fact = "The rows were counted, and the column \"count\" was not used";
        draft.advise(fact, format!("weight={} takes the column instead", at + 1));
    }
    (rank == 0 || !refuses_times(columns, at, draft)).then_some(at)
}

/// Without headings, the column after the ends holds weights by custom.
fn third_column(columns: &Columns, ends: &Ends, draft: &mut Draft) -> Option<usize> {
    let at = ends.all().max()? + 1;
    let weighs = columns.share(at, |text| is_number(text) || per_week(text).is_some()) > 0.5;
    (weighs && !refuses_times(columns, at, draft)).then_some(at)
}

/// Whether a column's numbers look like times or row numbers; if so, with a warning.
fn refuses_times(columns: &Columns, at: usize, draft: &mut Draft) -> bool {
    let numbers = columns.numbers(at);
    let within =
        |range: std::ops::RangeInclusive<f64>| numbers.iter().all(|number| range.contains(number));
    let steps = numbers.windows(2).filter(|pair| pair[0] < pair[1]).count();
    // Six weights in rising order are a chance of 1 in 720.
    let rising = numbers.is_sorted() && steps >= 5;
    let timed = !numbers.is_empty()
        && (rising
            || within(LEAST_TIMESTAMP..=f64::MAX)
            || numbers.len() > 1 && within(1900.0..=2100.0));
    if timed && draft.weights.wanted == Wanted::Own {
        let name = columns.name(at);
        let fact = format!(
            "The column {} looks like times or ids, so it was not taken for weights",
            quoted(&name)
        );
        draft.advise(fact, format!("weight={name} takes it"));
    }
    timed
}

/// The columns such as `source_label` that go with the ends, or that name the rows' own people.
fn labels(columns: &Columns, ends: &Ends, free: &dyn Fn(usize) -> bool) -> [Vec<usize>; 2] {
    let beside = |end: usize| {
        let own = &columns.typed.get(end)?.heading.key;
        let stem = own.strip_suffix("id").unwrap_or(own);
        let names = ["label", "name"].map(|word| format!("{stem}{word}"));
        columns.find(|at, column| free(at) && names.contains(&column.heading.key))
    };
    let [first, second] = ends.pair();
    if let (Some(a), Some(b)) = (beside(first), beside(second))
        && a != b
        && columns.is_headed()
    {
        return [vec![a], vec![b]];
    }
    let length = |at: usize| columns.values(at).take(100).map(str::len).max();
    let readable = |&[a, b]: &[usize; 2]| {
        let plainer = columns.typed[first].kind.is_numeric() || length(a) < length(first);
        free(a) && free(b) && columns.typed[a].kind == Kind::Text && plainer
    };
    match ends.twins.filter(readable) {
        Some(twins) => twins.map(|at| vec![at]),
        None if ends.reference.is_some() => [name_columns(columns, free), Vec::new()],
        None => Default::default(),
    }
}

/// The column of full names, or else those of first and last names.
fn name_columns(columns: &Columns, free: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let headed = |keys: &str| columns.find(|at, column| free(at) && column.heading.is(keys));
    let parts = || [headed("firstname personfirstname"), headed("lastname surname personlastname")];
    let full = headed("name fullname propertiesname");
    let parts = full.map_or_else(|| parts().into_iter().flatten().collect(), |full| vec![full]);
    if parts.is_empty() { headed("label").into_iter().collect() } else { parts }
}

fn node_rows(
    columns: &Columns,
    ends: &Ends,
    free: &dyn Fn(usize) -> bool,
) -> Option<(usize, Vec<usize>)> {
    let [first, second] = ends.pair().map(|at| columns.typed.get(at));
    let (first, second) = (first?, second?);
    let endless = |row: &usize| first.cells[*row] == 0 && second.cells[*row] == 0;
    let id = columns.find(|at, column| {
        let listed = || (0..columns.rows.len()).filter(endless).map(|row| column.cells[row]);
        let is_end = |id: &u64| first.counts.binary_search_by_key(id, |&(value, _)| value).is_ok();
        // In a long export, the first rows are all nodes.
        free(at)
            && column.heading.is("id")
            && listed().filter(is_end).count() * 2 >= first.distinct
            && listed().next().is_some()
    })?;
    Some((id, name_columns(columns, free)))
}
