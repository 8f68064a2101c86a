//! `/docs`: Swagger UI over the OpenAPI document.
//!
//! Its files are unpacked on request from the archive of its release. The crate that does this
//! at build time would add a second copy of the zip and regex libraries to every build.

use std::io::{Cursor, Read};
use std::sync::Arc;

use axum::Router;
use axum::extract::Path;
use axum::http::header;
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use utoipa_swagger_ui_vendored::SWAGGER_UI_VENDORED;
use whotold_core::error::{Code, Error, Result};
use whotold_service::Service;

use super::App;
use super::refusal::Reply;

const DOCS_PAGE: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>whotold API</title>
<link rel="icon" href="/docs/favicon-32x32.png">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<nav style="max-width: 1420px; margin: 16px auto 0; padding: 0 20px; font: 600 16px sans-serif">
<a href="/">← Back to the whotold app</a>
</nav>
<div id="swagger-ui"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script src="/docs/swagger-initializer.js"></script>
</html>
"#;

/// Swagger UI styles its elements inline, and draws its icons from `data:` URLs.
const DOCS_POLICY: &str = "default-src 'none'; script-src 'self'; \
    style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Without a validator, the page sends the document to no other site.
const INITIALIZER: &str = r##"SwaggerUIBundle({
  "url": "/openapi.yaml", "dom_id": "#swagger-ui", "deepLinking": true, "validatorUrl": "none"
});
"##;

pub fn routes() -> Router<Arc<Service>> {
    let page = get(async || ([(header::CONTENT_SECURITY_POLICY, DOCS_POLICY)], Html(DOCS_PAGE)));
    Router::new()
        .route("/docs", page.clone())
        .route("/docs/", page)
        .route("/docs/{file}", get(file))
}

async fn file(service: App, Path(name): Path<String>) -> Reply<Response> {
    let (kind, bytes) = match name.as_str() {
        "swagger-initializer.js" => ("text/javascript", Some(INITIALIZER.into())),
        "swagger-ui-bundle.js" => ("text/javascript", None),
        "swagger-ui.css" => ("text/css", None),
        "favicon-32x32.png" => ("image/png", None),
        _ => {
            return Err(
                Error::new(Code::NotFound, "there is no such file; the page is /docs").into()
            );
        }
    };
    let bytes = match bytes {
        Some(bytes) => bytes,
        None => service.briefly(true, || unpack(&name)).await?,
    };
    Ok(([(header::CONTENT_TYPE, kind)], bytes).into_response())
}

fn unpack(name: &str) -> Result<Vec<u8>> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(SWAGGER_UI_VENDORED)).map_err(Error::internal)?;
    // Everything is in one folder, which is named after the version.
    let root = archive.root_dir(zip::read::root_dir_common_filter).map_err(Error::internal)?;
    let path = format!("{}/dist/{name}", root.unwrap_or_default().display());
    let mut bytes = Vec::new();
    archive
        .by_name(&path)
        .map_err(Error::internal)?
        .read_to_end(&mut bytes)
        .map_err(Error::internal)?;
    Ok(bytes)
}
