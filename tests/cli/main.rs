//! `whotold run`, `whotold plan` and `whotold investigate`, as a user calls them.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use whotold_experiment::{PresetGroup, presets};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/experiments");

/// Standard output if the command succeeds, and standard error if it fails.
fn whotold(folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_whotold"));
    let output = command.current_dir(folder).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[test]
fn every_example_runs_and_writes_its_files() {
    let folder = tempfile::tempdir().unwrap();
    let paths = fs::read_dir(EXAMPLES).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().unwrap() == "toml") {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let command = if stem == "plan" { "plan" } else { "run" };
        let arguments = [command, path.to_str().unwrap(), "--trials", "2", "--out", "out"];
        assert!(whotold(folder.path(), &arguments).unwrap().contains("95% interval"));
        let read = |ending| fs::read_to_string(folder.path().join(format!("out/{stem}.{ending}")));
        assert!(read("csv").unwrap().lines().count() > 2, "{stem}");
        assert!(read("svg").unwrap().contains("Detection rate"), "{stem}");
    }
}

#[test]
fn the_thread_count_does_not_change_the_results() {
    let folder = tempfile::tempdir().unwrap();
    let example = format!("{EXAMPLES}/repetitions.toml");
    let [one, three] = ["1", "3"].map(|threads| {
        whotold(
            folder.path(),
            &["run", &example, "--trials", "300", "--json", "--threads", threads],
        )
    });
    assert_eq!(one, three);
    let report: Value = serde_json::from_str(&one.unwrap()).unwrap();
    assert_eq!(report["results"][0]["trials"], 300);
}

#[test]
fn the_paper_has_a_figure_for_each_preset_that_has_its_graph() {
    let folder = tempfile::tempdir().unwrap();
    let drawn = |name: &str| folder.path().join(format!("results/{name}.svg")).exists();
    whotold(folder.path(), &["run", "--paper", "--trials", "1"]).unwrap();
    for preset in presets() {
        let is_due = preset.group == PresetGroup::Paper && !preset.needs_graph;
        assert_eq!(drawn(&preset.name), is_due, "{}", preset.name);
    }
    let ring: String = (0..500).map(|node| format!("{node} {}\n", (node + 1) % 500)).collect();
    fs::write(folder.path().join("ring.txt"), ring).unwrap();
    let only = ["run", "--paper", "--trials", "1", "--only", "facebook-by-budget"];
    assert!(whotold(folder.path(), &only).unwrap_err().contains("needs --facebook"));
    whotold(folder.path(), &[&only[..], &["--facebook", "ring.txt"]].concat()).unwrap();
    assert!(drawn("facebook-by-budget"));
}

#[test]
fn several_experiments_are_compared_and_written_in_each_format() {
    let folder = tempfile::tempdir().unwrap();
    for model in ["si", "sir"] {
        let job = format!(
            "name = '{model}'\nspread.model = '{model}'\ninfected = 9\ntrials = 20\n\
             budget = [2, 4]\nstrategies = [{{name = 'center'}}, {{name = 'id_q'}}]"
        );
        fs::write(folder.path().join(format!("{model}.toml")), job).unwrap();
    }
    let command = "run si.toml sir.toml --format svg,png,pdf --each-trial --baseline 0";
    let table = whotold(folder.path(), &command.split(' ').collect::<Vec<_>>()).unwrap();
    assert!(table.contains("difference") && table.matches("center").count() == 2, "{table}");
    let read = |name| fs::read(folder.path().join("results").join(name)).unwrap();
    assert!(read("comparison.png").starts_with(b"\x89PNG") && read("si.pdf").starts_with(b"%PDF"));
    assert!(String::from_utf8(read("comparison.svg")).unwrap().contains("ID-Q (sir)"));
    assert_eq!(String::from_utf8(read("sir-trials.csv")).unwrap().lines().count(), 1 + 4 * 20);
}

#[test]
fn a_plan_takes_its_settings_from_flags() {
    let graph = format!("{EXAMPLES}/office.csv");
    let flags = "--infected 10 -q .9 --target 0.8 --strategies center,sb_mle --trials 100 --seed 1";
    let arguments = [vec!["plan", "--graph", &graph], flags.split(' ').collect()].concat();
    let table = whotold(Path::new("."), &arguments).unwrap();
    let row = |name| table.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(table.contains("a detection rate of 0.8") && row("center").contains("out of reach"));
    let budget: u64 = row("sb_mle").split_whitespace().nth(1).unwrap().parse().unwrap();
    assert!((2..=10).contains(&budget), "{table}");
}

#[test]
fn bad_files_get_a_message_that_names_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("pairs.csv"), "day,from,to\n1,a,b\n2,b,c\n").unwrap();
    let cases = [
        ("trials = ", "job.toml: TOML parse error at line 1"),
        ("", "job.toml: the file has no settings"),
        ("# trials = 5\n", "job.toml: the file has no settings"),
        ("trials = 2.5", "expected a whole number"),
        ("trails = 5", "unknown field `trails`"),
        ("identity_truth = nan", "identity_truth"),
        ("graph = 'missing.txt'", "missing.txt"),
        ("graph = { path = 'pairs.csv', colums = '2,3' }", "unknown field `colums`"),
        ("graph = { path = 'pairs.csv', columns = 'from,to' }", "only 3 nodes"),
        ("graph = { kind = 'erdos_renyi', mean_degree = 0.1 }", "largest component"),
    ];
    for (text, cause) in cases {
        fs::write(folder.path().join("job.toml"), text).unwrap();
        let message = whotold(folder.path(), &["run", "job.toml"]).unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_json_file_may_not_be_empty_and_whole_numbers_may_have_a_point() {
    let folder = tempfile::tempdir().unwrap();
    let run = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        whotold(folder.path(), &["run", name, "--json", "--seed", "1"])
    };
    assert!(run("job.json", " \n").unwrap_err().contains("the file has no settings"));
    let plain = run("job.json", r#"{"trials": 3, "infected": 20, "budget": [5, 10]}"#).unwrap();
    let json = r#"{"trials": 3.0, "infected": 2e1, "budget": [5.0, 10]}"#;
    assert_eq!(run("job.json", json).unwrap(), plain);
    assert_eq!(run("job.toml", "trials = 3.0\ninfected = 2e1\nbudget = [5.0, 10]").unwrap(), plain);
}

const OFFICE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/office");

#[test]
fn the_office_files_become_a_report_and_an_export() {
    let folder = tempfile::tempdir().unwrap();
    let (people, contacts) = (format!("{OFFICE}/people.csv"), format!("{OFFICE}/contacts.csv"));
    let text =
        whotold(folder.path(), &["investigate", &contacts, &people, "--export", "case.json"])
            .unwrap();
    let first = text.lines().find(|line| line.starts_with("  1 ")).unwrap();
    assert!(first.ends_with("Carlos Ruiz") && text.contains("never proof"), "{text}");
    let report = || fs::read_to_string(folder.path().join("report.html")).unwrap();
    assert!(report().contains("Carlos Ruiz") && report().contains("Does the leader change?"));

    let again =
        whotold(folder.path(), &["investigate", "case.json", "--json", "--codes", "--no-checks"]);
    let again: Value = serde_json::from_str(&again.unwrap()).unwrap();
    assert!(text.contains(again["finding"]["summary"].as_str().unwrap()));
    assert!(!report().contains("Carlos"));
    let refusal = whotold(folder.path(), &["investigate", "case.json", "--out", "case.json"]);
    assert!(refusal.unwrap_err().contains("would replace"));
}

#[test]
fn a_question_about_a_file_comes_with_the_argument_that_answers_it() {
    let folder = tempfile::tempdir().unwrap();
    let list = "id,status,onset\nAda,confirmed,03/11/2026\nBen,it's v. 2,04/11/2026\n";
    fs::write(folder.path().join("list.csv"), list).unwrap();
    let refusal = whotold(folder.path(), &["investigate", "list.csv"]).unwrap_err();
    let firsts =
        refusal.split("\n\n").filter_map(|problem| problem.lines().nth(1)?.split_once(": --set "));
    let answers: Vec<_> =
        firsts.map(|(_, quoted)| quoted.trim_matches('\'').replace(r"'\''", "'")).collect();
    assert_eq!(answers.len(), 2, "{refusal}");
    let arguments =
        ["investigate", "list.csv", "--no-checks", "--set", &answers[0], "--set", &answers[1]];
    assert!(whotold(folder.path(), &arguments).unwrap().contains("Ada"));
}
