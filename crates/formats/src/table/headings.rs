//! The words that people and programs put at the top of columns.

use crate::cells::text::among;
use crate::cells::words::word;

/// Words for an edge's two ends. Any word on the left goes with any on the right of its pair.
const ENDS: [(&str, &str); 13] = [
    ("source src from origin orig", "target tgt trg dst dest destination to sink"),
    ("sender caller teller from", "receiver recipient callee listener"),
    ("ego", "alter"),
    ("subject", "object"),
    ("follower", "followee followed following"),
    ("infector", "infectee infected"),
    ("citing", "cited"),
    ("parent", "child"),
    ("quelle von", "ziel nach"),
    ("origen origem fuente", "destino"),
    ("source", "cible"),
    ("источник", "цель"),
    ("源 起点", "目标 终点"),
];

/// Pairs that name the ends only beside a word for a node, as in `user1` and `start_node`.
const COUNTERS: [(&str, &str); 9] = [
    ("1", "2"),
    ("a", "b"),
    ("i", "j"),
    ("u", "v"),
    ("one", "two"),
    ("first", "second"),
    ("start", "end"),
    ("tail", "head"),
    ("left", "right"),
];

const NODE_WORDS: &str = "node vertex user person actor member account author individual \
    participant character student employee patient case protein gene interactor agent numeric";

/// With [`NODE_WORDS`], the words that head the column of the person whom a row is about.
const SUBJECT_WORDS: &str = "id uuid uid name username screenname handle respondent interviewee \
    subject ego who staff pupil caseid userid patientid no nr code";

/// Words that only qualify another, as in `full name` and `id of contact`.
const QUALIFIERS: &str = "full screen visual str unique record of the s close main likely probable \
    possible putative known other";

/// Words that number the columns of a wide table, and what is left of `1st` to `4th`.
const RANKS: &str = "a b c d e f first second third fourth fifth best next other st nd rd th";

/// What a heading holds if its column names whoever passed it on to the row's person.
const TELLERS: &str = "infector infectedby infectedfrom toldby heardfrom hearditfrom whotold \
    whofrom fromwhom \
    contractedfrom caughtfrom gotitfrom learnedfrom learntfrom sourcecase indexcaseid teller \
    informant exposedby exposedto infectionsource sourceofinfection epilink parent ancestor \
    retweeted retweetof retweetuser retweetscreenname replyto repliedto quoted forwardedfrom \
    sharedfrom recruiter recruitedby referredby invitedby angestecktvon gehortvon infectepar infectadopor";

/// What it holds if its column names people whom the row's person meets.
const CONTACTS: &str = "contact friend neighbor neighbour talksto talkswith speaksto metwith \
    workswith liveswith linkedto connectedto connection knows mention partner colleague reportsto \
    follows alter kontakt";

/// Words that make a heading such as `contact type` or `infector age` describe someone, and not
/// name them.
const ATTRIBUTES: &str = "sex gender age status classification outcome infected type lang language \
    count phone email address setting role category level duration frequency last text";

const TIME_WORDS: &str = "t ts time times timestamp date datetime day week month year hour when \
    step timestep epoch unixtime createdat sentat timeset period round wave zeit datum fecha onset";

/// Headings of weights. Those after the first seven may count something else.
const WEIGHTS: &str = "weight weights edgeweight w gewicht peso poids value count n freq frequency \
    strength howoften";

const DISTANCES: &str =
    "distance distances dist snp snps tn93 km metres meters miles dissimilarity";

/// Numbers that are neither nodes nor, unless the user says so, weights.
const MEASURES: &str = "score rating duration cost amount capacity age";

const OTHER_WORDS: &str = "id name label type kind index row key source target from to contact \
    friend neighbor neighbour relation relationship interaction sign note notes comment col \
    column status group sender receiver recipient follower who whom sex gender infector \
    team department manager";

/// Points for headings that name an edge's ends, from which a row is taken for a header.
pub const NAMED: f64 = 6.0;

/// Points for `source` and `target`, or `from` and `to`, which no values can outweigh.
pub const EXACT: f64 = 12.0;

/// A heading, made ready for comparing.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    /// Its letters and digits in lower case, without a unit in brackets.
    pub key: String,
    /// Its words, with `camelCase` split and without numbers.
    words: Vec<String>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let text = &text[..text.floor_char_boundary(200)];
        let bare = text.split(['(', '[']).next().filter(|bare| !bare.is_empty()).unwrap_or(text);
        let (mut spaced, mut after_lower) = (String::new(), false);
        for letter in bare.chars() {
            spaced.extend((after_lower && letter.is_uppercase()).then_some(' '));
            spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
            after_lower = letter.is_lowercase();
        }
        Self { key: word(bare), words: spaced.split_whitespace().map(word).collect() }
    }

    /// Whether the whole heading is one of the space-separated `keys`.
    pub fn is(&self, keys: &str) -> bool {
        among(&self.key, keys)
    }

    /// Whether one of its words is among `words`.
    pub fn has(&self, words: &str) -> bool {
        self.words.iter().any(|word| among(word, words))
    }

    /// Whether one of `parts` occurs in it, perhaps across its words.
    pub fn holds(&self, parts: &str) -> bool {
        let parts = parts.as_bytes().split(|&byte| byte == b' ');
        let key = self.key.as_bytes();
        parts
            .into_iter()
            .any(|part| key.windows(part.len()).any(|it| it[0] == part[0] && it == part))
    }

    /// The heading without its number: `contact` for `Contact 2`.
    pub fn stem(&self) -> &str {
        self.key.trim_end_matches(|letter: char| letter.is_ascii_digit())
    }

    /// Whether both are one heading but for a rank, as `Best friend` and `Friend 2` are.
    pub fn is_sibling(&self, other: &Self) -> bool {
        let unranked = |word: &&String| !among(word, RANKS);
        let [own, others] = [self, other].map(|it| it.words.iter().filter(unranked));
        !self.stem().is_empty() && self.stem() == other.stem()
            || own.clone().next().is_some() && own.eq(others)
    }

    pub fn is_time(&self) -> bool {
        let affix = |word| self.key.starts_with(word) || self.key.ends_with(word);
        self.is(TIME_WORDS)
            || self.has("date datetime timestamp dt onset day datum fecha")
            || affix("time")
            || (affix("date") && self.key != "candidate")
    }

    /// How surely it heads weights, the surest being 0.
    pub fn weight_rank(&self) -> Option<usize> {
        let rank = WEIGHTS.split(' ').position(|known| known == self.key);
        rank.map(|rank| rank.saturating_sub(6))
    }

    pub fn is_distance(&self) -> bool {
        self.has(DISTANCES) && !self.has("has") || self.is(DISTANCES)
    }

    /// Whether numbers under it measure something.
    pub fn is_measure(&self) -> bool {
        self.weight_rank().is_some()
            || self.is_distance()
            || self.is(MEASURES)
            || self.key.ends_with("weight")
    }

    /// Whether it heads something that describes a person, such as `sex`.
    pub fn is_attribute(&self) -> bool {
        self.is(ATTRIBUTES)
    }

    /// Whether R, pandas or a spreadsheet would give it to a column of row numbers.
    pub fn is_index(&self) -> bool {
        self.is(" unnamed0 index row rowid no nr edge edgeid")
            || self.words.is_empty() && self.is("1")
    }

    /// Whether it heads the person whom each row is about, as `case_id` and `Employee` do.
    pub fn is_subject(&self) -> bool {
        let names = |word: &String| among(word, NODE_WORDS) || among(word, SUBJECT_WORDS);
        let fits = |word: &String| names(word) || among(word, QUALIFIERS) || word == "number";
        self.words.iter().any(names) && self.words.iter().all(fits) && self.stem() == self.key
    }

    /// Whether its column names other people, and how they stand to the row's own.
    pub fn reference(&self) -> Option<Reference> {
        let described = |word: &String| word != "infected" && among(word, ATTRIBUTES);
        let of_message = self.has("status tweet post message comment") && self.has("id");
        // SORMAS calls the source case of a contact its "caze".
        let tells = self.holds(TELLERS) || self.is("caze cazeuuid");
        match () {
            () if tells && of_message => Some(Reference::Origin),
            () if self.is_time() || self.words.iter().any(described) => None,
            () if tells => Some(Reference::Teller),
            () if self.is("source sourceid sourcename from indexcase") => Some(Reference::Origin),
            () if self.has("n no number num total") => None,
            () => self.holds(CONTACTS).then_some(Reference::Contact),
        }
    }

    /// Whether it has a word that is common in headings and rare in names.
    pub fn is_common(&self) -> bool {
        let lists = [NODE_WORDS, TIME_WORDS, WEIGHTS, MEASURES, OTHER_WORDS, "distance"];
        self.words.iter().take(8).filter(|word| word.len() > 1).any(|word| {
            let stem = word.strip_suffix("id").filter(|stem| !stem.is_empty()).unwrap_or(word);
            lists.iter().any(|known| among(stem, known))
        })
    }
}

/// Whom a column names, beside the person whom the row is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reference {
    /// Whoever passed it on.
    Teller,
    /// Perhaps a teller, but a `source` may as well be a place or a program.
    Origin,
    Contact,
}

/// Why two headings go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bond {
    /// They have a pair of words, by its index, and the first column leads to the second.
    Ends(usize),
    /// Likewise, but the words only count the ends.
    Counters(usize),
    /// The first column is the row's own person, and the second names others.
    Refers(Reference),
}

/// Two columns whose headings speak for their being an edge's ends.
#[derive(Clone, Copy, Debug)]
pub struct EndPair {
    pub columns: [usize; 2],
    pub bond: Bond,
    /// How strongly, on the scale of [`super::ends`].
    pub points: f64,
}

impl EndPair {
    /// Whether the headings could hardly be anything else, such as the names of two nodes.
    pub fn is_sure(&self) -> bool {
        matches!(self.bond, Bond::Ends(_) | Bond::Refers(Reference::Teller)) && self.points >= NAMED
    }
}

/// Every pair of headings that may name an edge's ends, the best first.
pub fn end_pairs(texts: &[impl AsRef<str>]) -> Vec<EndPair> {
    let headings: Vec<Heading> =
        texts.iter().take(200).map(|text| Heading::new(text.as_ref())).collect();
    let mut pairs = Vec::new();
    let ends = ENDS.iter().enumerate().map(|(index, words)| (words, Bond::Ends(index)));
    let counters = COUNTERS.iter().enumerate().map(|(index, words)| (words, Bond::Counters(index)));
    for (&(lefts, rights), bond) in ends.chain(counters) {
        let partners: Vec<_> = remainders(&headings, rights).collect();
        for (a, rest) in remainders(&headings, lefts) {
            let partner = partners.iter().find(|&&(b, other)| b != a && other == rest);
            let Some(&(b, _)) = partner.filter(|_| !among(rest, TIME_WORDS)) else { continue };
            let exact = [("source", "target"), ("from", "to")]
                .contains(&(&headings[a].key, &headings[b].key));
            let of_neo4j = (texts[a].as_ref(), texts[b].as_ref()) == ("_start", "_end");
            let points = if exact || of_neo4j { EXACT } else { points(rest, bond) };
            pairs.push(EndPair { columns: [a, b], bond, points });
        }
    }
    let paired: Vec<usize> =
        pairs.iter().filter(|pair| pair.is_sure()).flat_map(|pair| pair.columns).collect();
    pairs.extend(references(&headings).filter(|pair| !paired.contains(&pair.columns[1])));
    pairs.sort_by(|a, b| b.points.total_cmp(&a.points));
    pairs
}

/// For each key that starts or ends with one of `words`: its column, and the rest of it.
fn remainders<'a>(
    headings: &'a [Heading],
    words: &'a str,
) -> impl Iterator<Item = (usize, &'a str)> {
    headings.iter().enumerate().flat_map(move |(column, Heading { key, .. })| {
        let rests =
            words.split(' ').flat_map(|word| [key.strip_prefix(word), key.strip_suffix(word)]);
        rests.flatten().map(move |rest| (column, rest))
    })
}

/// `source` beats `source_id`, which beats `source_name`, which beats `source_city`.
fn points(rest: &str, bond: Bond) -> f64 {
    let of_node = |suffixes: &str| {
        let mut stems = suffixes.split(' ').filter_map(|suffix| rest.strip_suffix(suffix));
        stems.any(|stem| stem.is_empty() || among(stem, NODE_WORDS))
    };
    let [bare, id, name, other] = match bond {
        Bond::Ends(_) => [9.0, 8.5, 8.0, 5.0],
        _ => [3.0, 7.0, 6.5, 1.5],
    };
    match rest {
        "" => bare,
        _ if of_node(" id uid uuid visualid caseid") => id,
        _ if of_node("name label screenname") => name,
        _ => other,
    }
}

/// Each column of the rows' own people with each column that names others.
fn references(headings: &[Heading]) -> impl Iterator<Item = EndPair> {
    const ACCOUNT: &str = "user username userid screen screenname author handle";
    let subjects: Vec<usize> =
        (0..headings.len()).filter(|&at| headings[at].is_subject()).collect();
    let has_accounts = subjects.iter().any(|&at| headings[at].has(ACCOUNT));
    let searched = if subjects.is_empty() { &[] } else { headings };
    let others = searched.iter().enumerate().filter_map(|(at, it)| Some((at, it.reference()?)));
    others.flat_map(move |(other, reference)| {
        // In a table of messages, `parent_user_id` goes with `user` and not with the message's id.
        let of_account = has_accounts && headings[other].has(ACCOUNT);
        let points = match reference {
            Reference::Teller => 8.0,
            Reference::Contact => NAMED,
            Reference::Origin => 4.0,
        };
        let subjects = subjects.clone().into_iter();
        subjects.filter(move |&at| at != other && (!of_account || headings[at].has(ACCOUNT))).map(
            move |subject| EndPair {
                columns: [subject, other],
                bond: Bond::Refers(reference),
                points,
            },
        )
    })
}
