//! The web app's static files, embedded in the binary.

use axum::Router;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use whotold_core::error::{Code, Error};

use crate::http::refusal::Reply;

#[derive(rust_embed::Embed)]
#[folder = "src/web/app"]
struct Files;

/// The page is `/`, and its files are under `/app/`. Its views are fragments of the URL.
pub fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    Router::new().route("/", get(file)).route("/app/{*path}", get(file))
}

async fn file(uri: Uri, headers: HeaderMap) -> Reply<Response> {
    let path = uri.path().strip_prefix("/app/").unwrap_or("index.html");
    let file =
        Files::get(path).ok_or(Error::new(Code::NotFound, "the web app has no such file"))?;
    let tag = format!("\"{}\"", hex::encode(&file.metadata.sha256_hash()[..16]));
    let caching = [(header::ETAG, tag.as_str()), (header::CACHE_CONTROL, "no-cache")];
    if headers.get(header::IF_NONE_MATCH).is_some_and(|known| *known == tag) {
        return Ok((StatusCode::NOT_MODIFIED, caching).into_response());
    }
    let kind = match file.metadata.mimetype() {
        text if text.starts_with("text/") => format!("{text}; charset=utf-8"),
        other => other.to_owned(),
    };
    Ok((caching, [(header::CONTENT_TYPE, kind)], file.data).into_response())
}
