use quick_xml::Reader;
use quick_xml::events::Event;
use serde_json::{Value, json};
use whotold_core::input;
use whotold_experiment::{PlotOptions, plot_svg, report};

use crate::support::{finish, sweep};

fn draw(mut job: Value, options: Value) -> String {
    (job["trials"], job["infected"], job["seed"]) = (json!(10), json!(20), json!(1));
    let batch = sweep(job).unwrap();
    let svg =
        plot_svg(batch.work(), &finish(&batch), &input::deserialize(options).unwrap()).unwrap();
    let mut reader = Reader::from_str(&svg);
    while reader.read_event().expect("well-formed XML") != Event::Eof {}
    assert!(!svg.contains("NaN"));
    svg
}

#[track_caller]
fn assert_shows(svg: &str, texts: &[&str]) {
    for text in texts {
        assert!(svg.lines().any(|line| line == *text), "no text {text:?} in {svg}");
    }
}

#[test]
fn the_busiest_setting_is_the_x_axis_and_the_others_name_the_curves() {
    let job = json!({
        "budget": [5, 10, 20], "direction_truth": [0.5, 0.9],
        "strategies": [{"name": "center"}, {"name": "sb_q"}, {"name": "id_q", "repetitions": 2}]
    });
    let svg = draw(job.clone(), json!({}));
    assert_shows(
        &svg,
        &["Budget K (questions)", "Detection rate", "center (no questions)", "sb_q"],
    );
    assert_shows(&svg, &["id_q, r = 2, q = 0.5", "id_q, r = 2, q = 0.9"]);
    assert_eq!(svg.matches("<polygon opacity=\"0.18\"").count(), 4, "one band for each curve");
    let svg = draw(job, json!({"x": "direction_truth", "theme": "dark"}));
    assert_shows(
        &svg,
        &["Truthfulness q of direction answers", "id_q, r = 2, K = 20", "sb_q, K = 5"],
    );
}

#[test]
fn every_axis_and_scale_copes_with_zeros_and_single_points() {
    for x in ["budget", "identity_truth", "direction_truth", "repetitions", "strategy"] {
        for (scale, budget) in
            [("linear", json!(0)), ("log", json!(0)), ("log", json!([0, 1, 9000]))]
        {
            let job =
                json!({"budget": budget, "identity_truth": [0, 1e-300], "direction_truth": 0});
            assert_shows(&draw(job, json!({"x": x, "scale": scale})), &["Detection rate"]);
        }
    }
}

#[test]
fn a_name_stays_text() {
    let svg = draw(json!({"name": "<script>a & b</script>\u{0}"}), json!({}));
    assert_shows(&svg, &["&lt;script&gt;a &amp; b&lt;/script&gt; "]);
}

#[test]
fn missing_results_and_curves_are_mentioned() {
    let batch = sweep(json!({})).unwrap();
    let nothing = report(batch.work(), &[], false);
    let svg = plot_svg(batch.work(), &nothing, &PlotOptions::default()).unwrap();
    assert_shows(&svg, &["No results yet"]);
    let crowded = json!({"budget": Vec::from_iter(1..=40), "strategies": [{"name": "id_q"}]});
    assert!(draw(crowded, json!({"x": "strategy"})).contains("more are left out"));
    let tiny = PlotOptions { width: 5, ..PlotOptions::default() };
    assert!(plot_svg(batch.work(), &nothing, &tiny).unwrap_err().detail.contains("width is 5"));
}
