//! Real outbreaks, from their links and dates alone, under `auto`.

use std::collections::BTreeMap;
use std::path::Path;

use rand::RngExt;
use serde_json::json;
use whotold_core::diffusion::{Scene, State};
use whotold_core::graph::{GraphBuilder, Node};
use whotold_core::inference::posterior::{Case, Reconstruction, analyze};
use whotold_core::limits::Limits;
use whotold_core::oracle::{Answer, AnswerModel, Reply, ReportedTime};
use whotold_core::random::{Purpose, stream};
use whotold_core::stop::Stop;

use crate::record::spread;
use crate::{Options, Result};

type Part = fn(&Path, &Options) -> Result<()>;
type Line = BTreeMap<String, String>;

/// Cases with their onsets in days, and the links among them.
#[derive(Clone, Default)]
struct Outbreak {
    cases: Vec<(String, Option<f64>)>,
    links: Vec<(String, String)>,
}

/// The leading case with its probability, and the reconstruction.
struct Finding {
    leader: (String, f64),
    scene: Scene,
    stories: Reconstruction,
}

impl Outbreak {
    /// Onsets count as whole days, with an error of one day, and 5% of them as wrong.
    fn solve(&self, introductions: bool, seed: u64, options: &Options) -> Result<Finding> {
        let limits = Limits::default();
        let mut builder = GraphBuilder::new(&limits);
        let people = self.cases.iter().map(|(id, _)| Ok((builder.node(id)?, State::Infected)));
        let people = people.collect::<Result<Vec<_>>>()?;
        self.links.iter().try_for_each(|(a, b)| builder.edge_between(a, b))?;
        let spread = spread(json!({"model": "auto", "introductions": introductions}))?;
        let scene =
            Scene::of_record(&builder.finish().graph, &people, false, &spread, seed, &limits)?;
        let end = 1.0 + self.cases.iter().filter_map(|case| case.1).fold(f64::MIN, f64::max);
        let report = |(id, day): &(String, Option<f64>)| {
            Some(Answer {
                node: scene.find(id)?,
                reply: Reply::Time(ReportedTime { start: (*day)? - end, length: 1.0 }),
            })
        };
        let answers: Vec<_> = self.cases.iter().filter_map(report).collect();
        let model = AnswerModel::default().with_times(Some(1.0), 0.95);
        let analysis = analyze(
            Case::new(scene.snapshot(), &model, &answers).under(spread),
            options.effort,
            seed,
            &Stop::default(),
        )?;
        let top = analysis.posterior().ranking()[0];
        let leader = (scene.id(top).into_owned(), analysis.posterior().probabilities[top as usize]);
        let stories = analysis.reconstruction();
        Ok(Finding { leader, scene, stories })
    }

    /// The chance that the earliest onset, with ties broken at random, is this case's.
    fn earliest_is(&self, first: &str) -> f64 {
        let earliest = self.cases.iter().filter_map(|case| case.1).reduce(f64::min);
        let tied: Vec<_> = self.cases.iter().filter(|case| case.1 == earliest).collect();
        f64::from(tied.iter().any(|case| case.0 == first)) / tied.len() as f64
    }
}

fn lines(path: &Path) -> Result<Vec<Line>> {
    Ok(csv::Reader::from_path(path)?.deserialize().collect::<std::result::Result<_, _>>()?)
}

/// Days since a fixed date, for ISO dates.
fn day_of(date: &str) -> Option<f64> {
    let parts: Vec<i32> = date.split('-').filter_map(|part| part.parse().ok()).collect();
    let &[year, month, day] = &parts[..] else { return None };
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    Some(f64::from(365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day))
}

pub fn run(options: &Options) -> Result<()> {
    let Some(folder) = options.file("outbreaks") else { return Ok(()) };
    let parts: [(_, Part); 3] = [("trees", trees), ("mers", mers), ("hagelloch", hagelloch)];
    parts.iter().filter(|part| options.wants(part.0)).try_for_each(|part| part.1(&folder, options))
}

fn trees(folder: &Path, options: &Options) -> Result<()> {
    let mut trees: BTreeMap<String, (Outbreak, String)> = BTreeMap::new();
    for line in lines(&folder.join("dated_trees.csv"))? {
        let (outbreak, first) = trees.entry(line["tree"].clone()).or_default();
        outbreak.cases.push((line["case"].clone(), line["onset_day"].parse().ok()));
        match line["infector"].as_str() {
            "" => first.clone_from(&line["case"]),
            infector => outbreak.links.push((infector.to_owned(), line["case"].clone())),
        }
    }
    for (hidden, rounds) in
        [(0.0, 1), (0.5, options.trials.unwrap_or(408).div_ceil(trees.len() as u64))]
    {
        let [mut ours, mut earliest, mut claimed, mut total] = [0.0; 4];
        for (index, (outbreak, first)) in
            (0..).zip(trees.values().cycle().take(trees.len() * rounds as usize))
        {
            let (rng, mut seen) =
                (&mut stream(options.seed, index, Purpose::Spread), outbreak.clone());
            seen.cases
                .iter_mut()
                .filter(|_| rng.random::<f64>() < hidden)
                .for_each(|case| case.1 = None);
            let (leader, probability) = seen.solve(false, rng.random(), options)?.leader;
            (ours, earliest) =
                (ours + f64::from(leader == *first), earliest + seen.earliest_is(first));
            (claimed, total) = (claimed + probability, total + 1.0);
        }
        println!(
            "Trees with {:.0}% of the dates hidden: the first case leads in {ours} of {total} ({:.3}; claimed {:.3}), and has the earliest onset in {earliest:.1}.",
            100.0 * hidden,
            ours / total,
            claimed / total
        );
    }
    Ok(())
}

fn mers(folder: &Path, options: &Options) -> Result<()> {
    let (cases, links) = (
        lines(&folder.join("mers_korea_cases.csv"))?,
        lines(&folder.join("mers_korea_contacts.csv"))?,
    );
    let outbreak = Outbreak {
        cases: cases.iter().map(|line| (line["id"].clone(), day_of(&line["dt_onset"]))).collect(),
        links: links.iter().map(|line| (line["from"].clone(), line["to"].clone())).collect(),
    };
    let found = outbreak.solve(true, options.seed, options)?;
    println!(
        "MERS: {} leads with {:.2}. {:.2?}",
        found.leader.0, found.leader.1, found.stories.numbers
    );
    Ok(())
}

/// The usual serial interval of measles, in days (Vink, Bootsma and Wallinga, 2014).
const MEASLES_INTERVAL: f64 = 11.7;

fn hagelloch(folder: &Path, options: &Options) -> Result<()> {
    let (lines, mut outbreak) =
        (lines(&folder.join("hagelloch_measles.csv"))?, Outbreak::default());
    let meet = |a: &Line, b: &Line| {
        a["family_ID"] == b["family_ID"] || a["class"] == b["class"] && a["class"] != "0"
    };
    let onset = |line: &Line| day_of(&line["date_of_prodrome"]);
    for (index, line) in lines.iter().enumerate() {
        outbreak.cases.push((line["case_ID"].clone(), onset(line)));
        let contacts = lines[..index].iter().filter(|other| meet(line, other));
        outbreak
            .links
            .extend(contacts.map(|other| (line["case_ID"].clone(), other["case_ID"].clone())));
    }
    let found = outbreak.solve(true, options.seed, options)?;
    let [mut ours, mut claimed, mut nearest, mut possible, mut total] = [0.0; 5];
    for line in lines.iter().filter(|line| !line["infector"].is_empty()) {
        let node: Node = found.scene.find_infected(&line["case_ID"])?;
        let likeliest = found.stories.nodes[node as usize].tellers.first();
        ours +=
            f64::from(likeliest.is_some_and(|teller| found.scene.id(teller.0) == line["infector"]));
        claimed += likeliest.map_or(0.0, |teller| teller.1);
        let contacts: Vec<_> = lines
            .iter()
            .filter(|other| other["case_ID"] != line["case_ID"] && meet(line, other))
            .collect();
        let miss = |other: &Line| {
            onset(line)
                .zip(onset(other))
                .map_or(f64::MAX, |(own, theirs)| (own - theirs - MEASLES_INTERVAL).abs())
        };
        let best = contacts.iter().map(|other| miss(other)).fold(f64::MAX, f64::min);
        let tied: Vec<_> = contacts.iter().filter(|other| miss(other) == best).collect();
        nearest += f64::from(tied.iter().any(|other| other["case_ID"] == line["infector"]))
            / tied.len().max(1) as f64;
        possible += f64::from(contacts.iter().any(|other| other["case_ID"] == line["infector"]));
        total += 1.0;
    }
    println!(
        "Hagelloch: {} leads with {:.2}. Of {total} recorded infectors, {possible} share a family or a class. The likeliest teller is right {ours} times (claimed {claimed:.0}), and the contact nearest one serial interval earlier {nearest:.0} times. {:.2?}",
        found.leader.0, found.leader.1, found.stories.numbers
    );
    Ok(())
}
