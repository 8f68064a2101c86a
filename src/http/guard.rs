//! Keeps out other sites' pages and callers without a key.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use axum::extract::{ConnectInfo, Request};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, Method, header};
use axum::middleware::Next;
use axum::response::Response;
use tower_http::cors::{AllowHeaders, AllowOrigin, CorsLayer};
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_service::Service;
use whotold_service::config::Access;

use super::App;
use super::observe::REQUEST_ID;
use super::refusal::Reply;

pub fn cors(access: &Access) -> CorsLayer {
    let origins = access.cors_origins.iter().filter_map(|origin| origin.parse().ok());
    CorsLayer::new()
        .allow_origin(AllowOrigin::list(origins))
        .allow_methods([Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([
            header::LOCATION,
            header::RETRY_AFTER,
            header::CONTENT_DISPOSITION,
            REQUEST_ID,
        ])
        .max_age(Duration::from_secs(600))
}

/// A browser sends any page's requests to localhost. The Origin check stops those of other
/// sites, and the Host check those of a site whose name was rebound to this machine.
pub fn check_host_and_origin(service: &Service, request: &Request) -> Result<()> {
    let access = &service.config.access;
    let (headers, path) = (request.headers(), request.uri().path());
    let host = text(headers, header::HOST);
    // Health probes come by address, and learn nothing worth guarding.
    let checks_host = !service.is_exposed() || !access.allowed_hosts.is_empty();
    if let Some(host) = host.filter(|_| checks_host && !matches!(path, "/healthz" | "/readyz"))
        && !is_allowed_host(host, access)
    {
        let detail = format!(
            "this server does not answer to the host {}; add it to access.allowed_hosts",
            quoted(host)
        );
        return Err(Error::new(Code::Forbidden, detail));
    }
    let site = text(headers, HeaderName::from_static("sec-fetch-site"));
    let is_ours = |origin: &str| {
        host.is_some_and(|host| is_same_origin(origin, host, site))
            || access.cors_origins.iter().any(|allowed| allowed == origin)
    };
    let foreign = match text(headers, header::ORIGIN) {
        Some(origin) => (!is_ours(origin)).then(|| quoted(origin)),
        // An image, a script or a frame on another site's page comes without an Origin.
        None => {
            let destination = text(headers, HeaderName::from_static("sec-fetch-dest"));
            (matches!(site, Some("cross-site" | "same-site")) && destination != Some("document"))
                .then(|| "another site".to_owned())
        }
    };
    if let Some(origin) = foreign {
        let detail = format!(
            "pages from {origin} may not call this server; add the origin to access.cors_origins"
        );
        return Err(Error::new(Code::Forbidden, detail));
    }
    Ok(())
}

/// Whether a page at `origin` is this server's own. `site` is the browser's `Sec-Fetch-Site`.
fn is_same_origin(origin: &str, host: &str, site: Option<&str>) -> bool {
    let (usual_port, page) = match origin.split_once("://") {
        Some(("http", page)) => (80, page),
        Some(("https", page)) => (443, page),
        _ => return false,
    };
    let (Ok(page), Ok(server)) = (page.parse::<Authority>(), host.parse::<Authority>()) else {
        return false;
    };
    let port = page.port_u16().unwrap_or(usual_port);
    page.host().eq_ignore_ascii_case(server.host())
        && match server.port_u16() {
            Some(own) => own == port,
            // A proxy may drop the port, as nginx's `$host` does. A browser that is on HTTPS or
            // on localhost still says whether its page is on another port.
            None => port == usual_port || site.is_none_or(|site| site == "same-origin"),
        }
}

fn is_allowed_host(host: &str, access: &Access) -> bool {
    let Ok(authority) = host.parse::<Authority>() else { return false };
    let name = authority.host();
    name.eq_ignore_ascii_case("localhost")
        || name.trim_matches(['[', ']']).parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
        || access
            .allowed_hosts
            .iter()
            .any(|allowed| allowed.eq_ignore_ascii_case(name) || allowed.eq_ignore_ascii_case(host))
}

/// A header that is not text counts as a value that matches nothing.
fn text(headers: &HeaderMap, name: HeaderName) -> Option<&str> {
    headers.get(name).map(|value| value.to_str().unwrap_or("(not text)"))
}

/// The API key that a request carries.
pub fn secret(headers: &HeaderMap) -> Option<&str> {
    let credentials = text(headers, header::AUTHORIZATION)?;
    Some(match credentials.split_once(' ') {
        Some((scheme, secret)) if scheme.eq_ignore_ascii_case("bearer") => secret.trim(),
        _ => credentials,
    })
}

pub async fn authenticate(
    service: App,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Reply<Response> {
    let secret = secret(request.headers()).map(str::to_owned);
    let caller = service.authenticate(secret.as_deref(), peer.ip()).await?;
    request.extensions_mut().insert(caller);
    Ok(next.run(request).await)
}
