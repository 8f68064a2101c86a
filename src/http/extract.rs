//! Extractors whose refusals are problems that name the cause.

use std::sync::Arc;

use axum::extract::{FromRequest, FromRequestParts, OriginalUri, RawPathParams, Request};
use axum::http::request::Parts;
use futures_util::future::BoxFuture;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::input;
use whotold_service::Idempotency;
use whotold_service::analysis::Subject;
use whotold_service::{Call, Caller, Service};

use super::INLINE_BYTES;
use super::body::{self, Held};
use super::refusal::{Refusal, Reply};

type State = Arc<Service>;

/// The caller, whom the guard has let in.
pub struct Admitted(pub Caller);

impl FromRequestParts<State> for Admitted {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, _: &State) -> Reply<Self> {
        Ok(Self(caller(parts)?))
    }
}

fn caller(parts: &Parts) -> Result<Caller> {
    parts.extensions.get().cloned().ok_or_else(|| Error::internal("the route is not guarded"))
}

/// The ids in the path, in their order.
pub struct Ids<const N: usize>(pub [Uuid; N]);

impl<const N: usize> FromRequestParts<State> for Ids<N> {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &State) -> Reply<Self> {
        let unknown = |text: &str| {
            Error::new(
                Code::NotFound,
                format!("{} is not a resource's id, which is a UUID", quoted(text)),
            )
        };
        let params = RawPathParams::from_request_parts(parts, state).await;
        let params = params.map_err(|_| unknown(parts.uri.path()))?;
        let ids = params.iter().map(|(_, text)| Uuid::try_parse(text).map_err(|_| unknown(text)));
        let ids = ids.collect::<Result<Vec<_>>>()?.try_into();
        Ok(ids.map(Self).map_err(|_| Error::internal("the route has another number of ids"))?)
    }
}

/// The session or the investigation that the path names.
pub struct About(pub Subject);

impl FromRequestParts<State> for About {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, state: &State) -> Reply<Self> {
        let Ids([id]) = Ids::from_request_parts(parts, state).await?;
        let uri = parts.extensions.get::<OriginalUri>().map_or(&parts.uri, |uri| &uri.0);
        let is_session = uri.path().starts_with("/v1/sessions/");
        Ok(Self(if is_session { Subject::Session(id) } else { Subject::Investigation(id) }))
    }
}

/// The query string.
pub struct Params<T>(pub T);

impl<T: DeserializeOwned> FromRequestParts<State> for Params<T> {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, _: &State) -> Reply<Self> {
        Ok(from_pairs(&query_pairs(parts)).map(Self)?)
    }
}

type Pairs = Vec<(String, String)>;

fn query_pairs(parts: &Parts) -> Pairs {
    form_urlencoded::parse(parts.uri.query().unwrap_or_default().as_bytes()).into_owned().collect()
}

pub fn from_pairs<T: DeserializeOwned>(pairs: &[(String, String)]) -> Result<T> {
    let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish();
    let from = serde_urlencoded::Deserializer::new(form_urlencoded::parse(query.as_bytes()));
    input::deserialize(from).map_err(|mut error| {
        // The parsers of numbers and booleans do not repeat the value.
        let culprit = pairs.iter().find(|(name, _)| error.detail.starts_with(&format!("{name}: ")));
        if let Some((name, value)) = culprit.filter(|_| error.code == Code::InvalidValue) {
            error.detail = format!("{name} is {}{}", quoted(value), &error.detail[name.len()..])
                .replace("invalid digit found in string", "expected a whole number, 0 or more")
                .replace("invalid float literal", "expected a number");
        }
        error
    })
}

/// A JSON body, whatever its Content-Type says.
pub struct Sent<T> {
    pub call: Call,
    pub request: T,
    pub _held: Held,
}

impl<T: DeserializeOwned + Send + 'static> FromRequest<State> for Sent<T> {
    type Rejection = Refusal;

    async fn from_request(request: Request, service: &State) -> Reply<Self> {
        let Sent { call, request: bytes, _held } = unparsed(request, service).await?;
        let request = match bytes.len() <= INLINE_BYTES {
            true => input::from_json(&bytes),
            false => service.compute(move |_| input::from_json(&bytes)).await,
        };
        Ok(Self { call, request: request?, _held })
    }
}

/// The part of reading a [`Sent`] that is the same for every type, and so is compiled once.
fn unparsed(request: Request, service: &Service) -> BoxFuture<'_, Result<Sent<Vec<u8>>>> {
    Box::pin(async move {
        let (parts, body) = request.into_parts();
        if let Some((name, _)) = query_pairs(&parts).first() {
            let detail =
                format!("{} is in the URL; this route takes its fields as JSON", quoted(name));
            return Err(Error::new(Code::UnknownField, detail));
        }
        let limit = service.limits().body_bytes;
        let (bytes, _held) = body::read(service, &parts, body, "body_bytes", limit).await?;
        let is_small = bytes.len() <= INLINE_BYTES;
        let hash = move || Ok(Sent { call: call(&parts, &[], &bytes)?, request: bytes, _held });
        if is_small { hash() } else { service.compute(move |_| hash()).await }
    })
}

/// A file, raw or in a multipart form, with the options of the URL and the form.
pub struct Upload {
    pub call: Call,
    pub bytes: Vec<u8>,
    pub options: Pairs,
    pub _held: Held,
}

impl FromRequest<State> for Upload {
    type Rejection = Refusal;

    async fn from_request(request: Request, service: &State) -> Reply<Self> {
        let (parts, body) = request.into_parts();
        let limit = service.limits().upload_bytes;
        let (bytes, held) = body::read(service, &parts, body, "upload_bytes", limit).await?;
        let body::File { bytes, name, fields } = body::file(body::form(&parts, bytes).await?)?;
        let mut options = query_pairs(&parts);
        options.extend(fields);
        if !options.iter().any(|(option, _)| option == "filename") {
            options.extend(name.map(|name| ("filename".to_owned(), name)));
        }
        let hashed = move |_: &_| Ok((call(&parts, &options, &bytes)?, bytes, options));
        let (call, bytes, options) = service.compute(hashed).await?;
        Ok(Self { call, bytes, options, _held: held })
    }
}

/// A multipart form of several files, with the options of the URL.
pub struct Form {
    pub call: Call,
    pub parts: Vec<body::Part>,
    pub options: Pairs,
    pub _held: Held,
}

impl FromRequest<State> for Form {
    type Rejection = Refusal;

    async fn from_request(request: Request, service: &State) -> Reply<Self> {
        let (head, body) = request.into_parts();
        let limit = service.limits().upload_bytes;
        let (bytes, _held) = body::read(service, &head, body, "upload_bytes", limit).await?;
        let (parts, options) = (body::form(&head, bytes).await?, query_pairs(&head));
        let hashed = service.compute(move |_| {
            let digest = |part: &body::Part| {
                format!(
                    "{:?} {:?} {}\n",
                    part.field,
                    part.name,
                    hex::encode(Sha256::digest(&part.bytes))
                )
            };
            let content: String = parts.iter().map(digest).collect();
            Ok(Self { call: call(&head, &options, content.as_bytes())?, parts, options, _held })
        });
        Ok(hashed.await?)
    }
}

/// The fingerprint covers a form's content and not its bytes, whose boundary differs each time.
fn call(parts: &Parts, options: &[(String, String)], content: &[u8]) -> Result<Call> {
    let caller = caller(parts)?;
    let Some(key) = parts.headers.get("idempotency-key") else { return Ok(Call::by(caller)) };
    let Some(key) = key.to_str().ok().filter(|key| (1..=255).contains(&key.len())) else {
        let detail = "Idempotency-Key must be 1 to 255 printable ASCII characters";
        return Err(Error::new(Code::MalformedRequest, detail));
    };
    let head = format!("{} {} {options:?}\n", parts.method, parts.uri.path());
    let fingerprint =
        hex::encode(Sha256::new().chain_update(head).chain_update(content).finalize());
    let idempotency = Idempotency { owner: caller.id.clone(), key: key.to_owned(), fingerprint };
    Ok(Call { caller, idempotency: Some(idempotency) })
}
