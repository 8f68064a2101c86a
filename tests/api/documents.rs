//! The OpenAPI document, the pages and the docs are true.

use std::process::Command;

use serde_json::Value;

use crate::support::{App, Client, project_file};

/// The method and the path of every documented operation.
pub fn operations(client: &Client) -> Vec<(String, String)> {
    let document: Value = yaml_serde::from_str(&client.get("/openapi.yaml").text).unwrap();
    let of_path = |(path, item): (&String, &Value)| -> Vec<_> {
        item.as_object()
            .unwrap()
            .keys()
            .map(|method| (method.to_uppercase(), path.clone()))
            .collect()
    };
    document["paths"].as_object().unwrap().iter().flat_map(of_path).collect()
}

fn read(path: &str) -> String {
    std::fs::read_to_string(project_file(path)).unwrap()
}

#[test]
fn the_openapi_file_is_current_and_whole() {
    let served = App::start().get("/openapi.yaml").text;
    assert!(served == read("openapi.yaml"), "stale: run `cargo run -- openapi > openapi.yaml`");
    for reference in served.split("#/components/schemas/").skip(1) {
        let name = reference.split('\'').next().unwrap();
        assert!(served.contains(&format!("\n    {name}:\n")), "{name} is not defined");
    }
}

#[test]
fn the_pages_load_nothing_from_elsewhere() {
    let app = App::start();
    for path in ["/", "/docs"] {
        let page = app.get(path);
        assert!(
            page.header("content-security-policy")
                .starts_with("default-src 'none'; script-src 'self';")
        );
        let links =
            page.text.split(['"']).filter(|part| part.ends_with(".js") || part.ends_with(".css"));
        assert!(links.clone().count() >= 2);
        for link in links {
            assert_eq!(
                app.get(&format!("/{}", link.trim_start_matches('/'))).status,
                200,
                "{link}"
            );
        }
    }
    assert!(app.get("/docs/swagger-initializer.js").text.contains(r#""validatorUrl": "none""#));
}

/// Runs a page's shell blocks that use curl, and returns the JSON documents that they print.
fn follow(page: &str) -> Vec<Value> {
    let app = App::start();
    std::os::unix::fs::symlink(project_file("examples"), app.database.directory().join("examples"))
        .unwrap();
    let text = read(page);
    let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let script = blocks
        .filter(|block| block.contains("curl -s"))
        .collect::<String>()
        .replace("http://127.0.0.1:8080", &app.base);
    let output = Command::new("sh")
        .args(["-ec", &script])
        .current_dir(app.database.directory())
        .env("no_proxy", "*")
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    let events = ["event: progress", "event: done", "data: "];
    let printed = events.iter().fold(printed, |text, marker| text.replace(marker, ""));
    let documents: Vec<Value> = serde_json::Deserializer::from_str(&printed)
        .into_iter()
        .map(|document| document.unwrap())
        .collect();
    assert!(documents.iter().all(|document| document["code"].is_null()), "{printed}");
    documents
}

#[test]
fn the_readme_walk_through_works() {
    let printed = follow("README.md");
    assert!(printed.iter().any(|document| document["answers"].is_array()));
    assert!(printed.iter().any(|document| document["correct"].is_boolean()));
    assert_eq!(printed.last().unwrap()["status"], "succeeded");
}

#[test]
fn the_investigation_walk_through_finds_its_source() {
    let printed = follow("docs/investigations.md");
    let likeliest: Vec<_> =
        printed.iter().filter_map(|document| document["credible_set"][0].as_str()).collect();
    assert_eq!((likeliest[0], likeliest[likeliest.len() - 1]), ("Carlos Ruiz", "Eve Lund"));
}

#[test]
fn the_deployment_page_lists_every_limit() {
    let (page, settings) =
        (read("docs/deployment.md"), read("config/default.toml").parse::<toml::Table>().unwrap());
    for section in ["limits", "quotas", "http"] {
        for name in settings[section].as_table().unwrap().keys() {
            assert!(page.contains(&format!("`{section}.{name}`")), "{section}.{name} is missing");
        }
    }
}
