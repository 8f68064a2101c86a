//! An investigation from files, and as a file.

use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;
use whotold_casework::{Changes, Export, FileSettings, Submission};
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::input;
use whotold_core::limits::{Limits, within};
use whotold_formats::{CaseFile, CaseOptions};
use whotold_service::investigations::Investigation;
use whotold_service::investigations::files::CasePreview;

use super::COLLECTION;
use crate::http::body::Part;
use crate::http::extract::{Admitted, Form, Ids, from_pairs};
use crate::http::refusal::Reply;
use crate::http::reply::{Json, created, download, streamed};
use crate::http::{App, Routes};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(investigate_files)).routes(routes!(export_investigation))
}

/// A line list with its other files, or a saved case.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes the form")]
struct CaseForm {
    /// The line list, with a row for each person: CSV, xlsx or JSON records.
    #[schema(format = Binary, nullable = false)]
    people: Option<String>,
    /// The contacts, as a table or in any graph format.
    #[schema(format = Binary, nullable = false)]
    contacts: Option<String>,
    /// What people said.
    #[schema(format = Binary, nullable = false)]
    answers: Option<String>,
    /// An export, in place of all other files.
    #[schema(format = Binary, nullable = false)]
    case: Option<String>,
    /// Any of those files, whose part is then detected. It may be repeated.
    #[schema(format = Binary, nullable = false)]
    file: Option<String>,
    #[schema(nullable = false)]
    settings: Option<CaseFormSettings>,
}

/// One JSON object: how to read the files, and what to assume.
#[derive(Deserialize, ToSchema)]
#[expect(dead_code, reason = "it only describes the form")]
struct CaseFormSettings {
    #[serde(flatten)]
    assumed: Changes,
    #[serde(flatten)]
    options: CaseOptions,
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct FilesQuery {
    /// Only says what the files would become, with 200, and stores nothing.
    #[serde(default)]
    #[param(required = false)]
    preview: bool,
}

/// Start an investigation from a line list, or from an export
///
/// The defaults are for real life: the model `auto` with introductions, a source who rarely
/// confesses, and answers and dates that may be wrong. A refusal lists all `problems` of the files,
/// each with the option in `settings` that settles it, and has the `import` report so far.
#[utoipa::path(post, path = "/v1/investigations/files", params(FilesQuery),
    request_body(content = CaseForm, content_type = "multipart/form-data"),
    responses((status = 201, body = Investigation), (status = 200, description = "With `preview`.", body = CasePreview)))]
async fn investigate_files(service: App, form: Form) -> Reply<Response> {
    let Form { call, parts, options, _held } = form;
    let (FilesQuery { preview }, limits) = (from_pairs(&options)?, service.limits().clone());
    let (files, settings) = service.compute(move |_| submission(parts, &limits)).await?;
    if preview {
        return Ok(
            Json(service.preview_files(&call.caller, files, settings).await?).into_response()
        );
    }
    let creating = service.investigate_files(&call, files, settings);
    Ok(created(COLLECTION, service.once(&call, creating).await?))
}

fn submission(parts: Vec<Part>, limits: &Limits) -> Result<(Submission, FileSettings)> {
    let (mut files, mut settings) = (Submission::default(), None);
    // A browser sends such a part for a file that was not chosen.
    let is_unchosen = |part: &Part| part.bytes.is_empty() && part.name.as_deref() == Some("");
    for Part { field, name, bytes } in parts.into_iter().filter(|part| !is_unchosen(part)) {
        let place = match field.as_str() {
            "people" => &mut files.people,
            "contacts" => &mut files.contacts,
            "answers" => &mut files.answers,
            "case" => &mut files.case,
            "settings" => &mut settings,
            "file" => {
                files.unlabelled.push(CaseFile { name, bytes });
                continue;
            }
            _ => {
                let known = "people, contacts, answers, case, file and settings";
                let detail = format!("the form has the part {}; it takes {known}", quoted(&field));
                return Err(Error::new(Code::UnknownField, detail));
            }
        };
        if place.replace(CaseFile { name, bytes }).is_some() {
            return Err(Error::invalid(format!("the form has the part {field} twice")));
        }
    }
    let json = settings.map(|part| part.bytes).unwrap_or_default();
    within("the size of settings in bytes", json.len() as u64, "body_bytes", limits.body_bytes)?;
    let settings = input::from_json(&json).and_then(FileSettings::of);
    Ok((files, settings.map_err(|error| error.at("settings"))?))
}

/// Download the whole case as one file
///
/// `POST /v1/investigations/files` reads it back to the same case, on any server.
#[utoipa::path(get, path = "/v1/investigations/{id}/export", responses((status = 200, body = Export)))]
async fn export_investigation(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Response> {
    let dossier = service.dossier(&caller, id).await?;
    let body = streamed(&service, move |out| {
        serde_json::to_writer(out, &dossier.export()).map_err(Error::internal)
    });
    Ok(download("application/json", "case", "json", body.await?))
}
