use quick_xml::Reader;
use quick_xml::events::Event;
use serde_json::{Value, json};
use whotold_core::error::Result;
use whotold_core::input;
use whotold_experiment::{PlotFormat, Results, plot, report};

use crate::support::{finish, plan, sweep};

fn played(mut job: Value) -> Results {
    (job["trials"], job["infected"], job["seed"]) = (json!(10), json!(20), json!(1));
    let batch = if job.get("target").is_some() { plan(job) } else { sweep(job) }.unwrap();
    Results { work: batch.work().clone(), report: finish(&batch), graph_name: None }
}

fn file(jobs: &[Results], options: Value, format: PlotFormat) -> Result<Vec<u8>> {
    plot(jobs, &input::deserialize(options)?, format)
}

fn svg(jobs: &[Results], options: Value) -> String {
    let svg = String::from_utf8(file(jobs, options, PlotFormat::Svg).unwrap()).unwrap();
    let mut reader = Reader::from_str(&svg);
    while reader.read_event().expect("well-formed XML") != Event::Eof {}
    assert!(!svg.contains("NaN") && !svg.contains("inf,") && !svg.contains("\"inf"), "{svg}");
    svg
}

fn draw(job: Value, options: Value) -> String {
    svg(&[played(job)], options)
}

fn texts(svg: &str) -> Vec<&str> {
    svg.lines().filter(|line| !line.starts_with('<')).collect()
}

#[track_caller]
fn assert_shows(svg: &str, wanted: &[&str]) {
    for text in wanted {
        assert!(texts(svg).contains(text), "no text {text:?} among {:?}", texts(svg));
    }
}

fn bands(svg: &str) -> usize {
    svg.matches("<polygon opacity=\"0.18\"").count()
}

fn three_strategies() -> Value {
    json!({
        "budget": [5, 10, 20], "direction_truth": [0.5, 0.9],
        "strategies": [{"name": "center"}, {"name": "sb_q"}, {"name": "id_q", "repetitions": 2}]
    })
}

#[test]
fn the_busiest_setting_is_the_x_axis_and_the_others_name_the_curves() {
    let svg = draw(three_strategies(), json!({}));
    assert_shows(&svg, &["Budget K (questions)", "Detection rate", "No questions", "SB-Q"]);
    assert_shows(&svg, &["ID-Q, 2 repetitions, q = 0.5", "ID-Q, 2 repetitions, q = 0.9"]);
    assert_eq!(bands(&svg), 4, "one band for each curve");
    let svg = draw(three_strategies(), json!({"x": "direction_truth", "theme": "dark"}));
    assert_shows(&svg, &["Truthfulness q of direction answers", "SB-Q, K = 5"]);
}

#[test]
fn each_axis_has_labels_that_suit_it() {
    let by_strategy = draw(three_strategies(), json!({"x": "strategy", "width": 1200}));
    assert_shows(&by_strategy, &["No questions", "SB-Q", "ID-Q, 2 repetitions", "K = 5, q = 0.9"]);
    assert!(!texts(&by_strategy).contains(&"2"));
    let unswept = draw(three_strategies(), json!({"x": "identity_truth"}));
    assert_shows(&unswept, &["0", "1"]);
    let plan = draw(json!({"target": 0.9, "strategies": [{"name": "id_q"}]}), json!({}));
    let budgets = texts(&plan).into_iter().filter(|text| text.parse::<u64>().is_ok());
    assert!(budgets.count() >= 4, "{:?}", texts(&plan));
}

#[test]
fn every_axis_scale_and_size_copes_with_zeros_and_single_points() {
    for (scale, budget) in [("linear", json!(0)), ("log", json!(0)), ("log", json!([0, 1, 9000]))] {
        let job = json!({"budget": budget, "identity_truth": [0, 1e-300], "direction_truth": 0});
        let jobs = [played(job)];
        for x in ["budget", "identity_truth", "direction_truth", "repetitions", "strategy"] {
            for (width, height) in [(280, json!(300)), (360, Value::Null), (900, json!(300))] {
                let options = json!({"x": x, "scale": scale, "width": width, "height": height});
                assert_shows(&svg(&jobs, options), &["Detection rate"]);
            }
        }
    }
}

#[test]
fn the_title_the_size_and_the_bands_can_be_chosen() {
    let options =
        json!({"title": "Mine", "subtitle": "", "bands": false, "width": 640, "height": 400});
    let svg = draw(three_strategies(), options);
    assert!(svg.contains("viewBox=\"0 0 640 400\"") && bands(&svg) == 0);
    assert!(texts(&svg)[0] == "Mine" && !svg.contains("regular tree") && !svg.contains("Bands"));
}

#[test]
fn a_comparison_names_what_sets_its_jobs_apart() {
    let job = |more: Value| {
        let mut job = json!({"budget": [5, 10], "strategies": [{"name": "id_q"}]});
        job.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        played(job)
    };
    let stored = |name: &str| Results { graph_name: Some(name.to_owned()), ..job(json!({})) };
    let named = svg(&[job(json!({"name": "a"})), job(json!({"name": "b"}))], json!({}));
    assert_shows(&named, &["ID-Q (a)", "ID-Q (b)"]);
    assert!(named.contains("stroke-dasharray") && named.contains("3-regular tree"));
    assert_shows(
        &svg(&[stored("jazz"), stored("mail")], json!({})),
        &["ID-Q (jazz)", "ID-Q (mail)"],
    );
    assert_shows(&svg(&[stored("jazz"), stored("jazz")], json!({})), &["ID-Q (job 2)"]);
}

#[test]
fn png_and_pdf_have_the_size_that_was_asked_for() {
    let jobs = [played(three_strategies())];
    let options = json!({"width": 400, "height": 420, "density": 2, "title": "Erdős, Ω and 噂"});
    let image = file(&jobs, options.clone(), PlotFormat::Png).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(image)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((frame.width, frame.height), (800, 840));
    for color in [[230, 159, 0, 255], [0, 114, 178, 255], [26, 26, 26, 255]] {
        assert!(pixels.chunks(4).filter(|pixel| *pixel == color).count() > 100, "{color:?}");
    }
    let pdf = String::from_utf8_lossy(&file(&jobs, options, PlotFormat::Pdf).unwrap()).into_owned();
    for part in ["%PDF-", "/MediaBox [0 0 300 315]", "/FontFile2", "<0151>"] {
        assert!(pdf.contains(part), "{part}");
    }
}

#[test]
fn a_name_stays_text() {
    let svg = draw(json!({"name": "<script>a & b</script>\u{0}"}), json!({}));
    assert_shows(&svg, &["&lt;script&gt;a &amp; b&lt;/script&gt;"]);
}

#[test]
fn missing_results_and_curves_are_mentioned_and_bad_sizes_refused() {
    let work = sweep(json!({})).unwrap().work().clone();
    let nothing = [Results { report: report(&work, &[], false), work, graph_name: None }];
    assert_shows(&svg(&nothing, json!({})), &["No results yet"]);
    let crowded = json!({"budget": Vec::from_iter(1..=40), "strategies": [{"name": "id_q"}]});
    assert_shows(&draw(crowded, json!({"x": "strategy"})), &["10 more are left out"]);
    for (options, cause) in [
        (json!({"width": 5}), "width is 5"),
        (json!({"width": 4000, "height": 4000, "density": 2}), "8000 by 8000 pixels"),
        (json!({"title": "t".repeat(1001)}), "the length of title is 1001"),
    ] {
        let error = file(&nothing, options, PlotFormat::Png).unwrap_err();
        assert!(error.detail.contains(cause), "{error}");
    }
}
