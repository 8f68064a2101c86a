//! The Model Context Protocol adapter over the service.
//!
//! It is stateless and answers in plain JSON, so any replica can take any message.

mod schema;
mod tools;

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;

use axum::body::HttpBody;
use axum::extract::Request;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation,
    ListToolsResult, PaginatedRequestParams, ServerCapabilities, ServerConfig,
};
use rmcp::service::RequestContext;
use rmcp::transport::streamable_http_server::session::never::NeverSessionManager;
use rmcp::transport::streamable_http_server::{StreamableHttpServerConfig, StreamableHttpService};
use rmcp::{ErrorData, RoleServer, ServerHandler};
use serde_json::Value;
use tokio::task::block_in_place;
use tokio_util::sync::CancellationToken;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_service::{Call, Caller, Service, to_json};

use crate::http::INLINE_BYTES;
use crate::http::problem::Problem;

const INSTRUCTIONS: &str = "A rumor has spread over a network from one hidden source. You see \
    who has heard it (the infected nodes) and their contacts, but not who told whom. Find the \
    source with a limited budget of questions, whose answers may be lies.\n\
    To play: start_game, or enter_challenge to be ranked. Then top_nodes for likely sources, \
    ask_direction (\"Who told you?\") to walk towards the source, ask_identity (\"Are you the \
    source?\") to check, and guess, once, to end the game. Looking is free; each question \
    costs 1.\n\
    For a real spread: start_investigation or investigate_tables, then get_advice, \
    record_answers and get_finding. \
    To compare strategies over many games: start_job and get_job.";

#[derive(Clone)]
pub struct Endpoint(StreamableHttpService<Handler, NeverSessionManager>);

pub fn endpoint(service: &Arc<Service>) -> Result<Endpoint> {
    let handler = Handler { service: service.clone(), tools: tools::all()?.into() };
    // The server's own Host and Origin checks come first, and know its configuration.
    let config = StreamableHttpServerConfig::default()
        .with_legacy_session_mode(false)
        .with_json_response(true)
        .with_max_request_body_bytes(service.limits().body_bytes as usize)
        .disable_allowed_hosts();
    Ok(Endpoint(StreamableHttpService::new(move || Ok(handler.clone()), Arc::default(), config)))
}

impl Endpoint {
    /// `request` carries its [`Caller`] as an extension.
    pub async fn answer(&self, mut request: Request) -> Response {
        // rmcp runs a tool in a task of its own, which must end if the client leaves.
        let left = CancellationToken::new();
        let _guard = left.clone().drop_guard();
        request.extensions_mut().insert(left);
        let is_long = request.body().size_hint().lower() > INLINE_BYTES as u64;
        let answer = self.0.handle(request);
        if is_long { aside(answer).await } else { answer.await }.into_response()
    }
}

/// Takes each step of `future` away from the async runtime. MCP works on whole JSON trees, and
/// building one from a long request or a long result would hold up other requests.
async fn aside<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    poll_fn(|context| block_in_place(|| future.as_mut().poll(context))).await
}

#[derive(Clone)]
struct Handler {
    service: Arc<Service>,
    tools: Arc<[tools::Tool]>,
}

impl ServerHandler for Handler {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("whotold", env!("CARGO_PKG_VERSION")))
            .with_instructions(INSTRUCTIONS)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(
            self.tools.iter().map(|tool| tool.listing.clone()).collect(),
        ))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let Some(tool) = self.tools.iter().find(|tool| tool.listing.name == request.name) else {
            let names: Vec<_> = self.tools.iter().map(|tool| &*tool.listing.name).collect();
            let message = format!(
                "there is no tool {}; use one of: {}",
                quoted(&request.name),
                names.join(", ")
            );
            return Err(ErrorData::invalid_params(message, None));
        };
        let http = context.extensions.get::<Parts>().map(|parts| &parts.extensions);
        let (caller, left) = http
            .and_then(|http| http.get::<Caller>().zip(http.get::<CancellationToken>()))
            .ok_or(ErrorData::internal_error("the request has no caller", None))?;
        let arguments = Value::Object(request.arguments.unwrap_or_default());
        let running = (tool.run)(self.service.clone(), Call::by(caller.clone()), arguments);
        let outcome = left.run_until_cancelled(aside(running)).await;
        Ok(match outcome.unwrap_or(Err(Error::new(Code::Stopped, "the client has left"))) {
            Ok(result) => CallToolResult::structured(result),
            Err(error) => refusal(error),
        }
        .into())
    }
}

/// An error as a result that the agent sees, with what to do instead.
fn refusal(error: Error) -> CallToolResult {
    let instead = match error.code {
        Code::BudgetExhausted => "Lower repeat to what remains, or call guess with your best node.",
        Code::SessionClosed => "Call start_game, or go on to your entry's next game.",
        Code::UnknownNode | Code::HealthyNode => {
            "Use the id of an infected node, as top_nodes and get_neighbors give them."
        }
        Code::AssistDisabled => {
            "Call top_nodes with its default prior, and ask questions yourself."
        }
        Code::NotFound => {
            "Use an id that start_game, enter_challenge, list_challenges, start_investigation or start_job gave you."
        }
        Code::ContradictoryAnswers => {
            "Check those answers, and delete the wrong one with delete_answer."
        }
        code if code.is_transient() || crate::http::problem::describe(code).0 == 429 => {
            "Wait a little, then call again."
        }
        _ => "Correct the arguments, then call again.",
    };
    let text = format!("{}. {instead}", error.detail.trim_end_matches('.'));
    let mut result = CallToolResult::error(vec![ContentBlock::text(text)]);
    result.structured_content = to_json(&Problem::from(error)).ok();
    result
}
