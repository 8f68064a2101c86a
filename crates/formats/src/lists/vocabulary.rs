//! The headings of lists of people and of answers.

use crate::table::Columns;
use crate::table::headings::Heading;

/// Headings of a column of people, the likeliest first.
pub const PERSON: &str = "node nodeid nodename vertex person personid respondent interviewee asked \
    who name fullname user userid username participant subject witness patient case caseid member \
    employee student account nodes names people id ids label infected infectednodes";

pub const STATUS: &str = "infected isinfected status state infectionstatus infection heard \
    hasheard heardit heardrumor heardrumour heardtherumor heardtherumour hasheardit haveyouheard \
    hasheardtherumor hasheardtherumour knows knew informed aware ill sick positive iscase case \
    result casestatus diseasestatus healthstatus rumorstatus rumourstatus sir compartment statut \
    estado befund stato статус состояние 状态 狀態 状態 상태";

/// Headings of a status that an epidemiologist has settled, which outranks any other.
pub const CLASSIFICATION: &str = "classification caseclassification casedefinition casedef \
    finalclassification epiclassification klassifikation falldefinition clasificacion classificacao";

pub const TYPE: &str = "type kind question questiontype querytype query qtype q";
pub const ANSWER: &str = "answer answers response reply said says answered result value";

/// Words for each question, as values of a column of types or as headings of their own columns.
pub const IDENTITY: &str = "identity id i identityquestion issource areyouthesource didyoustartit \
    startedit started source yesno confessed confession admits admitted";
pub const DIRECTION: &str = "direction dir d directionquestion whotold whotoldyou toldby heardfrom \
    from who teller infector";
pub const WHEN: &str = "time when date whendidyouhear whendidyouhearit whenheard dateheard";
pub const WHETHER: &str = "state heard haveyouheard haveyouheardit hasheard";

/// Headings of the people whom the row's person passed it on to.
pub const LISTENERS: &str =
    "told toldto toldwhom whomtold passedto passedonto infectee infectees whom";

/// What a list is about, which decides the sheet to read and the words that make a header.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    People,
    Answers,
}

impl Topic {
    /// What people call such a sheet.
    pub fn sheets(self) -> &'static str {
        match self {
            Self::People => "people cases linelist persons staff patients infected status nodes",
            Self::Answers => "answers responses interviews questions statements",
        }
    }

    /// Whether a heading is one that such a list has, and that no cell of its rows is likely to be.
    pub fn is_heading(self, heading: &Heading) -> bool {
        let own = match self {
            Self::People => heading.is(STATUS) || heading.is(CLASSIFICATION),
            Self::Answers => {
                heading.is(ANSWER)
                    || heading.is("identity direction issource from to source target")
            }
        };
        own || heading.is(PERSON)
            || heading.is(TYPE)
            || heading.is("firstname lastname surname sex gender age")
            || heading.is_subject() && !heading.is("no")
            || heading.reference().is_some()
            || heading.is_time() && heading.stem() == heading.key && !heading.is("t")
    }
}

/// The column whose heading comes first among `words`.
pub fn headed(columns: &Columns, words: &str, free: impl Fn(usize) -> bool) -> Option<usize> {
    words
        .split(' ')
        .find_map(|word| columns.find(|at, column| column.heading.key == word && free(at)))
}
