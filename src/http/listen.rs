//! Accepts connections, within limits, until the shutdown.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::ConnectInfo;
use hyper::server::conn::http1;
use hyper::service::{Service as _, service_fn};
use hyper_util::rt::TokioIo;
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio_util::io::InspectReader;
use tokio_util::task::TaskTracker;
use whotold_core::error::Result;
use whotold_service::Service;

use super::open_files;
use super::patience::Patience;

/// The most that a request's line and headers may take.
const HEADER_BYTES: usize = 64 << 10;

/// How long the rest of a refused request is read and thrown away. Closing a socket with
/// unread data resets it, and the client would never see the refusal.
const LINGER: Duration = Duration::from_secs(5);

/// Returns once the requests in progress at the shutdown have ended, or run out of time.
pub async fn serve(listener: TcpListener, service: Arc<Service>) -> Result<()> {
    let router = super::router(&service)?;
    let http = &service.config.http;
    let places = Arc::new(Semaphore::new(open_files::make_room(&service.config) as usize));
    let connections = TaskTracker::new();
    let accept = async {
        while let Ok(place) = places.clone().acquire_owned().await {
            match listener.accept().await {
                Ok((stream, _)) => {
                    let patience = Patience::new(http, places.clone());
                    let connection = converse(stream, router.clone(), service.clone(), patience);
                    connections.spawn(async move {
                        connection.await;
                        drop(place);
                    });
                }
                Err(error) => {
                    tracing::warn!(%error, "cannot accept a connection");
                    tokio::time::sleep(Duration::from_millis(100)).await;
                }
            }
        }
    };
    service.shutdown.run_until_cancelled(accept).await;
    drop(listener);
    connections.close();
    let patience = Duration::from_secs(http.shutdown_seconds.into());
    if tokio::time::timeout(patience, connections.wait()).await.is_err() {
        tracing::warn!(connections = connections.len(), "unfinished requests are cut off");
    }
    Ok(())
}

async fn converse(
    mut stream: TcpStream,
    router: Router,
    service: Arc<Service>,
    patience: Patience,
) {
    let (Ok(peer), Ok(())) = (stream.peer_addr(), stream.set_nodelay(true)) else { return };
    let router = TowerToHyperService::new(router);
    let app = service_fn(|mut request: hyper::Request<_>| {
        request.extensions_mut().insert(ConnectInfo(peer));
        router.call(request)
    });
    {
        let watched = InspectReader::new(&mut stream, |bytes| patience.note_read(bytes));
        let connection = http1::Builder::new()
            .timer(patience.clone())
            .header_read_timeout(service.config.http.timeout())
            .max_header_size(HEADER_BYTES)
            .serve_connection(TokioIo::new(watched), app);
        let mut connection = std::pin::pin!(connection);
        let ended = match service.shutdown.run_until_cancelled(connection.as_mut()).await {
            Some(ended) => ended,
            None => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        };
        if let Err(error) = ended {
            return tracing::debug!(%error, "a connection failed");
        }
    }
    let mut nowhere = tokio::io::sink();
    let rest = tokio::time::timeout(LINGER, tokio::io::copy(&mut stream, &mut nowhere));
    service.shutdown.run_until_cancelled(rest).await;
}
