//! Reads request bodies within the limits on size, time and memory.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use axum::body::{Body, HttpBody};
use axum::extract::{DefaultBodyLimit, FromRequest, Multipart, Request};
use axum::http::request::Parts;
use axum::http::{HeaderValue, header};
use axum::response::Response;
use futures_util::StreamExt;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use whotold_core::error::{Code, Error, Result};
use whotold_core::limits::within;
use whotold_service::Service;

/// The most parts in a multipart body, and the most bytes in one that is not the file.
const PARTS: usize = 16;
const FIELD_BYTES: usize = 4096;

/// The memory that all bodies together may take, in KiB.
#[derive(Clone)]
pub struct Buffers(Arc<Semaphore>);

impl Buffers {
    pub fn new(bytes: u64) -> Self {
        Self(Arc::new(Semaphore::new((bytes / 1024) as usize)))
    }
}

/// A body's share of the [`Buffers`], given back when this is dropped.
pub struct Held(OwnedSemaphorePermit);

/// The state of one request's body, which the request carries as an extension.
#[derive(Clone)]
pub struct Reading {
    buffers: Buffers,
    finished: Arc<AtomicBool>,
}

impl Reading {
    pub fn new(request: &Request, buffers: &Buffers) -> Self {
        Self { buffers: buffers.clone(), finished: Arc::new(request.body().is_end_stream().into()) }
    }

    /// A connection may be dropped when a body goes unread. The client must be told, or it would
    /// send its next request there.
    pub fn close_if_unread(&self, response: &mut Response) {
        if !self.finished.load(Ordering::Relaxed) {
            response.headers_mut().insert(header::CONNECTION, HeaderValue::from_static("close"));
        }
    }
}

/// Reads a body of at most `limit` bytes, which is the value of `limits.<setting>`.
pub async fn read(
    service: &Service,
    parts: &Parts,
    body: Body,
    setting: &str,
    limit: u64,
) -> Result<(Vec<u8>, Held)> {
    let check = |bytes: u64| within("the body's size in bytes", bytes, setting, limit);
    let declared = parts.headers.get(header::CONTENT_LENGTH);
    check(declared.and_then(|length| length.to_str().ok()?.parse().ok()).unwrap_or(0))?;
    let Reading { buffers, finished } =
        parts.extensions.get().ok_or_else(|| Error::internal("no body buffers"))?;
    let take = |kib: usize| {
        buffers.0.clone().try_acquire_many_owned(kib as u32).map_err(|_| {
            let detail = "too many large requests are in progress (http.buffered_bytes); try again";
            Error::new(Code::Busy, detail)
        })
    };
    let (mut bytes, mut held) = (Vec::new(), Held(take(0)?));
    let (mut stream, patience) = (body.into_data_stream(), service.config.http.timeout());
    loop {
        let Ok(next) = tokio::time::timeout(patience, stream.next()).await else {
            let detail =
                format!("no more of the body came for {patience:?} (http.timeout_seconds)");
            return Err(Error::new(Code::RequestTimeout, detail));
        };
        let Some(chunk) = next else {
            finished.store(true, Ordering::Relaxed);
            return Ok((bytes, held));
        };
        let chunk = chunk.map_err(|error| malformed("the body was cut off", error))?;
        let size = bytes.len() + chunk.len();
        check(size as u64)?;
        held.0.merge(take(size / 1024 - held.0.num_permits())?);
        bytes.extend_from_slice(&chunk);
    }
}

/// An uploaded file, and the options that came with it in a form.
pub struct File {
    pub bytes: Vec<u8>,
    pub name: Option<String>,
    pub fields: Vec<(String, String)>,
}

/// One part of a multipart form.
pub struct Part {
    pub field: String,
    /// The name of the file, if it is one.
    pub name: Option<String>,
    pub bytes: Vec<u8>,
}

/// The parts of a multipart form. Any other body is one part, in the field `file`.
pub async fn form(parts: &Parts, body: Vec<u8>) -> Result<Vec<Part>> {
    let is_form = |kind: &&HeaderValue| {
        kind.as_bytes().to_ascii_lowercase().starts_with(b"multipart/form-data")
    };
    let Some(kind) = parts.headers.get(header::CONTENT_TYPE).filter(is_form) else {
        return Ok(vec![Part { field: "file".to_owned(), name: None, bytes: body }]);
    };
    let mut request = Request::new(Body::from(body));
    request.headers_mut().insert(header::CONTENT_TYPE, kind.clone());
    DefaultBodyLimit::disable().apply(&mut request);
    let broken = |error: String| malformed("the multipart form cannot be read", error);
    let mut form =
        Multipart::from_request(request, &()).await.map_err(|e| broken(e.body_text()))?;
    let mut found = Vec::new();
    while let Some(part) = form.next_field().await.map_err(|e| broken(e.body_text()))? {
        if found.len() > PARTS {
            return Err(too_many_fields());
        }
        let field = part.name().unwrap_or_default().to_owned();
        let name = part.file_name().map(str::to_owned);
        let bytes = part.bytes().await.map_err(|e| broken(e.body_text()))?.into();
        found.push(Part { field, name, bytes });
    }
    Ok(found)
}

/// The one file of a form, with the other parts as its options.
pub fn file(form: Vec<Part>) -> Result<File> {
    let (mut file, mut fields) = (None, Vec::new());
    for Part { field, name, bytes } in form {
        if name.is_some() || field == "file" {
            if file.replace((bytes, name)).is_some() {
                return Err(Error::invalid("the form has several files; send one"));
            }
        } else if bytes.len() > FIELD_BYTES {
            return Err(too_many_fields());
        } else {
            fields.push((field, String::from_utf8_lossy(&bytes).into_owned()));
        }
    }
    let (bytes, name) = file.ok_or_else(|| {
        Error::invalid("the form has no file; send one, as with curl -F file=@PATH")
    })?;
    Ok(File { bytes, name, fields })
}

fn too_many_fields() -> Error {
    let detail =
        format!("besides the part named file, a form takes {PARTS} fields of {FIELD_BYTES} bytes");
    Error::new(Code::LimitExceeded, detail)
}

fn malformed(what: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(Code::MalformedRequest, format!("{what}: {cause}"))
}
