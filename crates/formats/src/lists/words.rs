//! Yes, no and "I don't know" as people type them, and the headings of their columns.

use crate::table::cells::{among, key};

const YES: &str = "yes y true t 1 yeah yep yup x ja j oui si sí sim да 是 はい 예 네";
const NO: &str = "no n false f 0 nope nah nein non não nao nee нет 否 不是 いいえ 아니요 아니오";

const SILENT: &str = "na nan null none unknown unsure notsure dontknow idontknow donotknow \
    doesntknow doesnotknow dk idk refused refuses declined declines wontsay cantsay cannotsay \
    wouldntsay wouldnotsay willnotsay wontorcantsay noanswer noresponse nocomment silent \
    dontremember cantremember doesntremember forgot prefernottosay maybe";

/// Headings of a column of nodes, the likeliest first.
pub const NODE: &str = "node nodeid nodename vertex person personid respondent interviewee asked \
    who name fullname user userid username participant subject witness patient case caseid member \
    employee student account nodes names people id ids label infected infectednodes";

pub const STATUS: &str = "infected isinfected status state infectionstatus infection heard \
    hasheard heardit heardrumor heardrumour heardtherumor heardtherumour knows knew informed aware \
    ill sick positive iscase case result";

pub const TYPE: &str = "type kind question questiontype querytype query qtype q";
pub const ANSWER: &str = "answer answers response reply said says answered result value";

/// Words for the two questions, as values of a type column or as headings of their own columns.
pub const IDENTITY: &str = "identity id i identityquestion issource areyouthesource didyoustartit \
    startedit started source yesno";
pub const DIRECTION: &str = "direction dir d directionquestion whotold whotoldyou toldby heardfrom \
    from who";

/// What someone says who claims to be the source when asked for a direction.
pub const NOBODY: &str = "nobody noone me myself self";

pub fn yes_or_no(text: &str) -> Option<bool> {
    let word = key(text.strip_suffix(".0").unwrap_or(text));
    let signed = text.starts_with('-') || text.contains('?') || text.starts_with('.');
    match text {
        "✓" | "✔" | "✅" | "☑" => Some(true),
        "✗" | "✘" | "❌" => Some(false),
        _ if signed => None,
        _ => (among(&word, YES) || among(&word, NO)).then(|| among(&word, YES)),
    }
}

/// A status cell: a yes or no, or a word for being infected or not.
pub fn infected(text: &str) -> Option<bool> {
    match key(text) {
        word if among(&word, "infected i positive ill sick case confirmed heard informed") => {
            Some(true)
        }
        word if among(&word, "healthy s susceptible negative well uninfected notinfected") => {
            Some(false)
        }
        _ => yes_or_no(text),
    }
}

/// Whether an answer means "won't or can't say". So does a blank, a dash or a question mark.
pub fn is_silence(text: &str) -> bool {
    text.chars().all(|letter| "?-–—. ".contains(letter)) || among(&key(text), SILENT)
}

/// The column whose heading comes first among `words`.
pub fn headed(headings: &[String], words: &str, free: impl Fn(usize) -> bool) -> Option<usize> {
    let keys: Vec<String> = headings.iter().map(|heading| key(heading)).collect();
    words.split(' ').find_map(|word| (0..keys.len()).find(|&at| keys[at] == word && free(at)))
}
