//! The short descriptions of settings that tables and legends use.

use whotold_core::diffusion::{SpreadFamily, SpreadModel};
use whotold_core::inference::Prior;
use whotold_core::oracle::{HiddenTruthfulness, QuestionType, Truthfulness};
use whotold_core::strategy::{Assumptions, Repetitions, StrategyName, StrategySpec};

/// Such as `id_q, r = 3, jordan`: the name and the given settings, as a request spells them.
pub fn describe_strategy(strategy: &StrategySpec) -> String {
    let repetitions = strategy.repetitions.map(|repetitions| format!("r = {repetitions}"));
    let prior = strategy.prior.map(|prior| prior.as_str().to_owned());
    with_settings(strategy.name.as_str(), [repetitions, prior], strategy)
}

/// Such as `ID-Q, 3 repetitions, Jordan centre`, for a reader who does not know the API.
pub(crate) fn strategy_title(strategy: &StrategySpec) -> String {
    let name = match strategy.name {
        StrategyName::Center => "No questions",
        StrategyName::SbQ => "SB-Q",
        StrategyName::SbMle => "SB-MLE",
        StrategyName::IdQ => "ID-Q",
        StrategyName::IdMle => "ID-MLE",
        StrategyName::Adaptive => "Adaptive",
        other => other.as_str(),
    };
    let repetitions = strategy.repetitions.map(|repetitions| match repetitions {
        Repetitions::Count(1) => "single query".to_owned(),
        Repetitions::Count(count) => format!("{count} repetitions"),
        Repetitions::AUTO => "tuned repetitions".to_owned(),
        Repetitions::PAPER => "the paper's r*".to_owned(),
    });
    let prior = strategy.prior.map(|prior| match prior {
        Prior::RumorCentrality => "rumor centrality",
        Prior::BfsHeuristic => "BFS heuristic",
        Prior::Jordan => "Jordan centre",
        Prior::Distance => "distance centre",
        Prior::Netsleuth => "NetSleuth",
        other => other.as_str(),
    });
    with_settings(name, [repetitions, prior.map(str::to_owned)], strategy)
}

fn with_settings(name: &str, first: [Option<String>; 2], strategy: &StrategySpec) -> String {
    use QuestionType::{Direction, Identity, Time};
    let kinds = strategy.question_types.as_deref();
    let rest = [
        kinds
            .filter(|kinds| [Identity, Direction, Time].iter().any(|kind| !kinds.contains(kind)))
            .map(|kinds| format!("{} only", question_types(kinds, " and "))),
        strategy.confidence.map(|confidence| format!("confidence {confidence}")),
        strategy.effort.map(|effort| format!("effort {effort}")),
        strategy.assumes.as_ref().and_then(describe_assumptions),
    ];
    let parts = std::iter::once(name.to_owned()).chain(first.into_iter().chain(rest).flatten());
    parts.collect::<Vec<_>>().join(", ")
}

fn describe_assumptions(assumes: &Assumptions) -> Option<String> {
    let (mut believed, mut inferred) = (Vec::new(), Vec::new());
    match assumes.spread {
        Some(spread) if spread == SpreadModel::of(SpreadFamily::Auto) => {
            inferred.push("spread".to_owned());
        }
        spread => believed.extend(spread.as_ref().map(describe_spread)),
    }
    for (letter, truth) in [("p", assumes.identity_truth), ("q", assumes.direction_truth)] {
        match truth {
            Some(Truthfulness::UNKNOWN) => inferred.push(letter.to_owned()),
            Some(truth) => believed.push(format!("{letter} = {}", describe_truthfulness(truth))),
            None => {}
        }
    }
    let parts = [("assumes", believed), ("infers", inferred)].into_iter();
    let parts = parts.filter(|(_, list)| !list.is_empty());
    let parts: Vec<_> = parts.map(|(verb, list)| format!("{verb} {}", list.join(", "))).collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}

/// Such as `SIR (rate 2, recovery 1)`. It leaves out the duration.
pub(crate) fn describe_spread(spread: &SpreadModel) -> String {
    let delay = spread.delay.unwrap_or_default();
    let numbers = [
        ("rate", spread.rate),
        ("variation", spread.variation),
        ("recovery", spread.recovery),
        ("chance", spread.chance),
        ("mean delay", delay.mean),
        ("sd", delay.sd),
    ];
    let numbers =
        numbers.into_iter().filter_map(|(name, value)| Some(format!("{name} {}", value?)));
    let flags = [(spread.weights, "weighted"), (spread.directed, "directed")];
    let flags = flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1.to_owned());
    let family = match spread.model {
        SpreadFamily::Si => "SI",
        SpreadFamily::Sir => "SIR",
        other => other.as_str(),
    };
    match numbers.chain(flags).collect::<Vec<_>>().join(", ") {
        details if details.is_empty() => family.to_owned(),
        details => format!("{family} ({details})"),
    }
}

/// A number, or a distribution such as `beta(mean=0.7 concentration=4)`.
pub fn describe_truthfulness(truthfulness: Truthfulness) -> String {
    match truthfulness {
        Truthfulness::Fixed(chance) => chance.to_string(),
        Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
            format!("beta(mean={mean} concentration={concentration})")
        }
        Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
            format!("liars(share={share} honest={honest} liar={liar})")
        }
        Truthfulness::Hidden(HiddenTruthfulness::ByRole { source, others }) => {
            format!("by_role(source={source} others={others})")
        }
        other => serde_json::json!(other).to_string(),
    }
}

/// As [`describe_truthfulness`], for a reader who does not know the API.
pub(crate) fn truthfulness_title(truthfulness: Truthfulness) -> String {
    match truthfulness {
        Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
            format!("Beta with mean {mean} and concentration {concentration}")
        }
        Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
            format!("{honest}, but {liar} for a share of {share}")
        }
        Truthfulness::Hidden(HiddenTruthfulness::ByRole { source, others }) => {
            format!("{others}, but {source} for the source")
        }
        other => describe_truthfulness(other),
    }
}

pub(crate) fn question_types(kinds: &[QuestionType], between: &str) -> String {
    kinds.iter().map(|kind| kind.as_str()).collect::<Vec<_>>().join(between)
}
