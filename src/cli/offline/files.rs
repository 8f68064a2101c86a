//! Reads specifications and graphs from files, and writes files.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::{GraphSpec, Network};
use whotold_core::input;
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;
use whotold_experiment::{Batch, Work};
use whotold_formats::{ImportOptions, Imported, import};

/// A job's or a plan's fields, of which `graph` may be a file.
#[derive(Default)]
pub struct Document {
    fields: Map<String, Value>,
    /// The folder that a graph's path is relative to.
    folder: PathBuf,
}

impl Document {
    /// Reads TOML, or JSON if the name ends in `.json`.
    pub fn read(path: &Path, limits: &Limits) -> Result<Self> {
        let bytes = read(path, "body_bytes", limits.body_bytes)?;
        let is_json = path.extension().is_some_and(|ending| ending == "json");
        let fields: Result<Map<_, _>> = match is_json {
            true => input::from_json(&bytes),
            false => toml::from_slice(&bytes).map_err(|error| Error::invalid(error.to_string())),
        };
        let fields = fields.map_err(|error| error.at(path.display()))?;
        // An editor or a redirection that went wrong leaves such a file; `{}` is written on purpose.
        if fields.is_empty() && !(is_json && bytes.contains(&b'{')) {
            let detail =
                "the file has no settings; give at least one, such as the number of trials";
            return Err(Error::new(Code::UnreadableFile, detail).at(path.display()));
        }
        Ok(Self { fields, folder: path.parent().unwrap_or(path).to_owned() })
    }

    /// Replaces a field, if there is a value for it.
    pub fn set(&mut self, field: &str, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            self.fields.insert(field.to_owned(), value.into());
        }
    }

    /// Replaces the graph by `--graph`: a file, a family's name, or a description in JSON.
    pub fn set_graph(&mut self, graph: &str) -> Result<()> {
        let families = ["regular_tree", "erdos_renyi", "scale_free", "small_world", "grid"];
        let value = match graph {
            _ if families.contains(&graph) => json!({"kind": graph}),
            _ if graph.starts_with('{') => {
                input::from_json(graph.as_bytes()).map_err(|error| error.at("--graph"))?
            }
            _ => graph.into(),
        };
        self.folder = PathBuf::new();
        self.set("graph", Some(value));
        Ok(())
    }

    /// The checked work, and the name of its graph's file if it has one.
    pub fn resolve<T: DeserializeOwned>(
        mut self,
        work: fn(T) -> Work,
        limits: &Limits,
    ) -> Result<(Batch, Option<String>)> {
        let file = self.take_graph_file()?;
        let work = work(input::from_value(Value::Object(self.fields))?);
        let name = file.as_ref().and_then(|file| file.0.file_name());
        let name = name.map(|name| name.to_string_lossy().into_owned());
        let network = match file {
            Some((path, options)) => load_graph(&path, options, limits)?,
            None => work.graph().network(limits)?,
        };
        Ok((Batch::new(work, network, limits)?, name))
    }

    /// Puts a placeholder where `graph` is a path, or a table of a `path` and import options.
    fn take_graph_file(&mut self) -> Result<Option<(PathBuf, ImportOptions)>> {
        let (path, options) = match self.fields.get_mut("graph") {
            Some(Value::String(path)) => (std::mem::take(path), ImportOptions::default()),
            Some(Value::Object(fields)) if fields.contains_key("path") => {
                let path = input::deserialize(fields.shift_remove("path").unwrap_or_default());
                let options = input::from_value(Value::Object(std::mem::take(fields)));
                (
                    path.map_err(|error| error.at("graph.path"))?,
                    options.map_err(|error| error.at("graph"))?,
                )
            }
            _ => return Ok(None),
        };
        self.set("graph", Some(json!(GraphSpec::Stored { id: Uuid::nil() })));
        Ok(Some((self.folder.join(path), options)))
    }
}

/// Reads a graph in any of the formats, and prints the import's warnings.
pub fn load_graph(path: &Path, mut options: ImportOptions, limits: &Limits) -> Result<Network> {
    let bytes = read(path, "upload_bytes", limits.upload_bytes)?;
    options.filename.get_or_insert_with(|| path.to_string_lossy().into_owned());
    let imported = import(bytes, &options, limits, &Stop::default());
    let Imported { built, warnings, .. } = imported.map_err(|error| error.at(path.display()))?;
    warnings.iter().for_each(|warning| eprintln!("warning: {}: {warning}", path.display()));
    Ok(Network::Fixed(Arc::new(built.graph)))
}

/// A file's content, if it is within the `limit` that `setting` names.
pub fn read(path: &Path, setting: &str, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::new(Code::UnreadableFile, error.to_string()))
        .and_then(|length| within("the file's size", length as u64, setting, limit))
        .map_err(|error| error.at(path.display()))?;
    Ok(bytes)
}

/// Fails before any work is done if results could not be written to `folder`.
pub fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))
}

/// Writes a file, and says so.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    fs::write(path, bytes).map_err(|error| unwritable(path, &error))?;
    eprintln!("Wrote {}", path.display());
    Ok(())
}

fn unwritable(path: &Path, error: &std::io::Error) -> Error {
    Error::invalid(format!(
        "cannot write {}: {error}; choose another place with --out",
        path.display()
    ))
}
