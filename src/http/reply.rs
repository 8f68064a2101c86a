//! Responses that more than one resource makes.

use std::io::{self, Write};

use axum::body::{Body, Bytes};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use tokio::runtime::Handle;
use tokio::sync::mpsc;
use whotold_core::error::{Error, Result};
use whotold_service::{Encoded, Service};

use super::refusal::Refusal;

const PIECE_BYTES: usize = 256 << 10;

/// A JSON response. Unlike axum's, it writes a long one away from the async runtime.
pub struct Json<T>(pub T);

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        Encoded::of(&self.0).map_or_else(|error| Refusal(error).into_response(), json)
    }
}

/// 200, with JSON that the service has written.
pub fn json(body: Encoded) -> Response {
    let mut response = Response::new(Bytes::from_owner(body).into());
    let kind = HeaderValue::from_static("application/json");
    response.headers_mut().insert(header::CONTENT_TYPE, kind);
    response
}

/// 201, with the new resource's place in `collection`.
pub fn created(collection: &str, resource: Encoded) -> Response {
    located(StatusCode::CREATED, place(collection, &resource), resource)
}

/// 202, with the place to poll.
pub fn accepted(job: Encoded) -> Response {
    located(StatusCode::ACCEPTED, place("/v1/jobs", &job), job)
}

pub fn located(status: StatusCode, location: String, body: Encoded) -> Response {
    (status, [(header::LOCATION, location)], json(body)).into_response()
}

fn place(collection: &str, resource: &Encoded) -> String {
    #[derive(Default, Deserialize)]
    struct Identified {
        id: String,
    }

    format!("{collection}/{}", resource.parse::<Identified>().unwrap_or_default().id)
}

/// A file to save. Of its name, only what is safe in a header and on any disk is kept.
pub fn download(
    content_type: &str,
    name: &str,
    extension: &str,
    body: impl Into<Body>,
) -> Response {
    let safe = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let stem: String = stem.chars().take(80).map(safe).collect();
    let disposition = format!("attachment; filename=\"{stem}.{extension}\"");
    (
        [(header::CONTENT_TYPE, content_type), (header::CONTENT_DISPOSITION, &disposition)],
        body.into(),
    )
        .into_response()
}

/// A body that `write` makes as the client reads it. An error before the first piece is
/// returned; a later one breaks the connection, so that the body cannot pass for whole.
pub async fn streamed(
    service: &Service,
    write: impl FnOnce(&mut dyn Write) -> Result<()> + Send + 'static,
) -> Result<Body> {
    let place = service.admit()?;
    let (sender, mut receiver) = mpsc::channel(2);
    let patience = service.config.http.timeout();
    let writing = tokio::task::spawn_blocking(move || {
        let _place = place;
        let mut pipe = Pipe { piece: Vec::new(), sender, patience };
        write(&mut pipe).map(|()| pipe.piece)
    });
    let last = async { writing.await.map_err(Error::internal)? };
    let Some(first) = receiver.recv().await else { return Ok(last.await?.into()) };
    let middle = stream::poll_fn(move |context| receiver.poll_recv(context));
    Ok(Body::from_stream(stream::iter([first]).chain(middle).map(Ok).chain(stream::once(last))))
}

struct Pipe {
    piece: Vec<u8>,
    sender: mpsc::Sender<Vec<u8>>,
    patience: std::time::Duration,
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.piece.extend_from_slice(bytes);
        if self.piece.len() >= PIECE_BYTES {
            let sending = self.sender.send_timeout(std::mem::take(&mut self.piece), self.patience);
            Handle::current().block_on(sending).map_err(|_| io::ErrorKind::BrokenPipe)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
