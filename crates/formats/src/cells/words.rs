//! The words that people type for yes and no, for a status, and in place of a teller's name.

pub use whotold_core::diffusion::State as PersonState;

use super::names::fold;
use super::text::{among, is_missing, key};

/// Whether a person in this state has heard it; `None` if that is unknown.
pub fn has_heard(state: PersonState) -> Option<bool> {
    (state != PersonState::Unknown).then_some(state.is_case())
}

const YES: &str = "yes y true t 1 yeah yep yup x ja j oui si sim да 是 はい 예 네 wahr vrai";
const NO: &str =
    "no n false f 0 nope nah nein non nao nee нет 否 不是 いいえ 아니요 아니오 falsch faux";

const SILENT: &str = "na nan null none unknown unk unsure notsure dontknow idontknow donotknow \
    doesntknow doesnotknow didntknow notknown noidea dk idk refused refuses declined declines \
    declinedtosay declinedtoanswer refusedtosay refusedtoanswer wontsay cantsay cannotsay didntsay \
    didnotsay wouldntsay wouldnotsay willnotsay wontorcantsay noanswer noresponse nocomment silent \
    dontremember cantremember doesntremember doesnotremember cannotremember cantrecall forgot \
    prefernottosay maybe unclear unbekannt inconnu desconocido";

const STATES: [(PersonState, &str); 5] = [
    (
        PersonState::Infected,
        "infected positive pos detected reactive ill sick case cases confirmed probable suspect \
         suspected possible labconfirmed laboratoryconfirmed confirmednosymptoms \
         confirmedunknownsymptoms confirmedcasewithnosymptoms confirmedcasewithunknownsymptoms \
         convertedtocase converted indexcase primarycase secondarycase heard hasheard heardit \
         informed aware knows knew told positiv positif positivo bestatigt confirme confirmado \
         confirmada verdacht sospechoso suspeito provavel infiziert infecte infectado erkrankt \
         krank malade gehort fall cas caso",
    ),
    (PersonState::Active, "active infectious contagious spreading spreader"),
    (
        PersonState::Recovered,
        "recovered recover removed stifler cured dead died deceased death genesen gueri recuperado",
    ),
    (
        PersonState::Healthy,
        "healthy susceptible negative neg well uninfected undetected unaware uninformed ignorant \
         discarded ruledout notacasediscarded contact contacts closecontact confirmedcontact \
         unconfirmedcontact activecontact contactofcontact control negativ negatif negativo \
         descartado ausgeschlossen gesund sain sano kontakt kontaktperson contacto contato \
         keinfall nichtgehort",
    ),
    (
        PersonState::Unknown,
        "pending inconclusive indeterminate equivocal untested nottested notclassified \
         notyetclassified unclassified unconfirmed underinvestigation notasked notinterviewed \
         missing tbd tbc",
    ),
];

/// What turns a word for having it into one for not having it, as in "not a case".
const NEGATIONS: [&str; 9] =
    ["nota", "notyet", "not", "non", "no", "hasnot", "hasnt", "never", "doesnt"];

/// "Not confirmed" and the like leave the matter open.
const GRADES: &str = "confirmed labconfirmed probable suspect suspected possible converted";

const MYSELF: &str = "me myself self himself herself themselves istartedit startedit";
const NOBODY: &str = "nobody noone index indexcase primary primarycase seed root patientzero \
    niemand personne nadie";
const OUTSIDER: &str = "outsider anoutsider outside external someoneoutside imported importation \
    import travel abroad community communitytransmission stranger astranger socialmedia internet \
    online news thenews tv radio facebook twitter";

/// A word as the lists here have it: letters and digits, in lower case and without accents.
pub fn word(text: &str) -> String {
    key(&fold(text))
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    let word = word(text.strip_suffix(".0").unwrap_or(text));
    let signed = text.starts_with('-') || text.contains('?') || text.starts_with('.');
    match text {
        "✓" | "✔" | "✅" | "☑" => Some(true),
        "✗" | "✘" | "❌" => Some(false),
        _ if signed => None,
        _ => (among(&word, YES) || among(&word, NO)).then(|| among(&word, YES)),
    }
}

/// The state that a word such as `confirmed` or `not heard` stands for. A yes, a no or a letter
/// means nothing by itself, and gives `None`.
pub fn state(text: &str) -> Option<PersonState> {
    let word = word(text);
    // Go.Data exports its words as tokens, unless it is asked to translate them.
    let token =
        ["lngreferencedatacategorycaseclassification", "lngreferencedatacategorypersontype"];
    let word = token.iter().find_map(|start| word.strip_prefix(start)).unwrap_or(&word);
    let find = |word: &str| {
        let known = |word| STATES.iter().find(|(_, words)| among(word, words));
        known(word).or_else(|| known(word.strip_suffix("case")?)).map(|&(state, _)| state)
    };
    let negated = || {
        let mut rests = NEGATIONS.iter().filter_map(|start| word.strip_prefix(start));
        let rest = rests.find(|rest| find(rest) == Some(PersonState::Infected))?;
        let graded = among(rest.strip_suffix("case").unwrap_or(rest), GRADES);
        Some(if graded { PersonState::Unknown } else { PersonState::Healthy })
    };
    find(word).or_else(negated).filter(|_| !text.contains('?'))
}

/// Whether an answer means "won't or can't say". So does a blank, a dash or a question mark.
pub fn is_silence(text: &str) -> bool {
    text.chars().all(|letter| "?-–—. ".contains(letter))
        || is_missing(text)
        || among(&word(text), SILENT)
}

/// What a cell for a teller says in place of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoName {
    /// The question was not asked, or its answer not recorded.
    Blank,
    Declined,
    Nobody,
    /// The person claims to have started it.
    Myself,
    Outsider,
}

pub fn no_name(text: &str) -> Option<NoName> {
    let word = word(text);
    let blank = among(&word, "na nan null none notasked")
        || text.starts_with(['#', '\\']) && is_missing(text);
    match () {
        () if blank || text.chars().all(|letter| "-–—. ".contains(letter)) => {
            Some(NoName::Blank)
        }
        () if is_silence(text) => Some(NoName::Declined),
        () if among(&word, NOBODY) => Some(NoName::Nobody),
        () if among(&word, MYSELF) => Some(NoName::Myself),
        () if among(&word, OUTSIDER) => Some(NoName::Outsider),
        () => None,
    }
}

#[cfg(test)]
mod tests {
    use super::PersonState::{Healthy, Infected, Unknown};
    use super::state;

    #[test]
    fn a_negation_is_never_lost() {
        for text in ["Not a case", "NO_CASE", "non-case", "Not detected", "hasn't heard", "not ill"]
        {
            assert_eq!(state(text), Some(Healthy), "{text}");
        }
        assert_eq!(state("Probable case"), Some(Infected));
        assert_eq!(state("not confirmed"), Some(Unknown));
        for text in ["not healthy", "not recovered", "heard?", "Not a contact", "no"] {
            assert_eq!(state(text), None, "{text}");
        }
    }
}
