//! What is served under which name.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Limited};
use hyper::body::{Body, Incoming};
use hyper::header::{HeaderName, HeaderValue};
use hyper::{Method, Request, Response, StatusCode};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::admission::admit;
use super::socket::{Socket, Talk};

/// How long a browser may take over a request, or take nothing from a socket.
pub(super) const TIMEOUT: Duration = Duration::from_secs(10);
const MAX_BODY: usize = 8 << 20;
const HEADERS: [(&str, &str); 5] = [
    ("content-security-policy", "frame-ancestors 'self'"),
    ("cache-control", "no-store"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("connection", "close"),
];

type Refusal = (StatusCode, String);
type Answer = Arc<dyn Fn(&[u8]) -> Result<String, Refusal> + Send + Sync>;

enum Handler {
    Page(Answer),
    Route(Answer),
    Socket(Talk),
}

/// Pages, routes and sockets, by name. Each request is handled on a thread of its own.
pub struct Site {
    handlers: BTreeMap<&'static str, Handler>,
}

impl Site {
    /// A site with this front page, which is made anew for each visit.
    pub fn new(html: impl Fn() -> String + Send + Sync + 'static) -> Self {
        let handlers = BTreeMap::new();
        Self { handlers }.page("", html)
    }

    /// Adds a page at `/name`.
    pub fn page(
        self,
        name: &'static str,
        html: impl Fn() -> String + Send + Sync + 'static,
    ) -> Self {
        self.with(name, Handler::Page(Arc::new(move |_| Ok(html()))))
    }

    /// Answers JSON that is posted to `/name` with JSON, or with the error's text and status 422.
    pub fn route<Question: DeserializeOwned, Reply: Serialize, Error: Display>(
        self,
        name: &'static str,
        answer: impl Fn(Question) -> Result<Reply, Error> + Send + Sync + 'static,
    ) -> Self {
        let handle = move |body: &[u8]| match serde_json::from_slice(body).map(&answer) {
            Err(error) => Err((StatusCode::BAD_REQUEST, format!("{name}: {error}"))),
            Ok(Err(error)) => Err((StatusCode::UNPROCESSABLE_ENTITY, format!("{error:#}"))),
            Ok(Ok(reply)) => serde_json::to_string(&reply).map_err(our_fault),
        };
        self.with(name, Handler::Route(Arc::new(handle)))
    }

    /// Gives each WebSocket that is opened at `/name` to `talk`.
    pub fn socket(self, name: &'static str, talk: impl Fn(Socket) + Send + Sync + 'static) -> Self {
        self.with(name, Handler::Socket(Arc::new(talk)))
    }

    fn with(mut self, name: &'static str, handler: Handler) -> Self {
        self.handlers.insert(name, handler);
        self
    }

    pub(super) async fn answer(&self, request: Request<Incoming>, token: &str) -> Response<String> {
        let answer = self.find_answer(request, token).await;
        answer.unwrap_or_else(|(status, why)| response(status, "text/plain; charset=utf-8", why))
    }

    async fn find_answer(
        &self,
        request: Request<Incoming>,
        token: &str,
    ) -> Result<Response<String>, Refusal> {
        admit(&request, token).map_err(|why| (StatusCode::FORBIDDEN, why.into()))?;
        let name = request.uri().path().strip_prefix('/');
        let handler = name.and_then(|name| self.handlers.get(name));
        let (answer, media) = match (handler, request.method()) {
            (Some(Handler::Page(html)), &Method::GET) => (html.clone(), "text/html; charset=utf-8"),
            (Some(Handler::Route(json)), &Method::POST) => (json.clone(), "application/json"),
            (Some(Handler::Socket(talk)), &Method::GET) => {
                return Socket::accept(request, TIMEOUT, talk.clone()).map_err(their_fault);
            }
            (Some(_), _) => return Err((StatusCode::METHOD_NOT_ALLOWED, "wrong method".into())),
            (None, _) => return Err((StatusCode::NOT_FOUND, "there is nothing here".into())),
        };
        if request.body().size_hint().lower() > MAX_BODY as u64 {
            return Err((
                StatusCode::PAYLOAD_TOO_LARGE,
                "the request is too large".into(),
            ));
        }
        let body = Limited::new(request.into_body(), MAX_BODY).collect();
        let body = tokio::time::timeout(TIMEOUT, body)
            .await
            .map_err(their_fault)?;
        let body = body.map_err(their_fault)?.to_bytes();
        let text = tokio::task::spawn_blocking(move || answer(&body)).await;
        Ok(response(StatusCode::OK, media, text.map_err(our_fault)??))
    }
}

fn our_fault(error: impl Display) -> Refusal {
    (StatusCode::INTERNAL_SERVER_ERROR, error.to_string())
}

fn their_fault(error: impl Display) -> Refusal {
    (StatusCode::BAD_REQUEST, error.to_string())
}

fn response(status: StatusCode, media: &'static str, body: String) -> Response<String> {
    let mut response = Response::new(body);
    *response.status_mut() = status;
    let headers = HEADERS.into_iter().chain([("content-type", media)]);
    let typed = |(name, value)| {
        (
            HeaderName::from_static(name),
            HeaderValue::from_static(value),
        )
    };
    response.headers_mut().extend(headers.map(typed));
    response
}
