//! What is served under which name.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{BufReader, Read};
use std::net::TcpStream;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::queue::Waiting;
use crate::request::Request;
use crate::response::Response;
use crate::socket::Socket;

type Answer = Box<dyn Fn(&[u8]) -> Response + Send + Sync>;

enum Handler {
    Page(Box<dyn Fn() -> String + Send + Sync>),
    Route(Answer),
    Socket(Box<dyn Fn(Socket) + Send + Sync>),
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
        self.with(name, Handler::Page(Box::new(html)))
    }

    /// Answers JSON that is posted to `/name` with JSON, or with the error's text and status 422.
    pub fn route<Question: DeserializeOwned, Reply: Serialize, Error: Display>(
        self,
        name: &'static str,
        answer: impl Fn(Question) -> Result<Reply, Error> + Send + Sync + 'static,
    ) -> Self {
        let handle = move |body: &[u8]| match serde_json::from_slice(body).map(&answer) {
            Err(error) => Response::refusal(400, format!("{name}: {error}")),
            Ok(Err(error)) => Response::refusal(422, format!("{error:#}")),
            Ok(Ok(reply)) => match serde_json::to_string(&reply) {
                Ok(json) => Response::ok("application/json", json),
                Err(error) => Response::refusal(500, error.to_string()),
            },
        };
        self.with(name, Handler::Route(Box::new(handle)))
    }

    /// Gives each WebSocket that is opened at `/name` to `talk`.
    pub fn socket(self, name: &'static str, talk: impl Fn(Socket) + Send + Sync + 'static) -> Self {
        self.with(name, Handler::Socket(Box::new(talk)))
    }

    fn with(mut self, name: &'static str, handler: Handler) -> Self {
        self.handlers.insert(name, handler);
        self
    }

    /// Reads one request and answers it. A browser that has gone is nobody's problem.
    pub(crate) fn handle(&self, stream: &Arc<TcpStream>, token: &str, waiting: &Waiting) {
        let answer = self.answer(stream, token, &|| waiting.remove(stream));
        waiting.remove(stream);
        if let Some(response) = answer.unwrap_or_else(Some) {
            response.write(&mut &**stream).ok();
            // Closing with input unread would reset the connection, and the answer could be lost.
            stream.shutdown(std::net::Shutdown::Write).ok();
            waiting.add(stream);
            std::io::copy(&mut (&**stream).take(1 << 16), &mut std::io::sink()).ok();
            waiting.remove(stream);
        }
    }

    /// Calls `has_come` once the whole request is in.
    fn answer(
        &self,
        stream: &TcpStream,
        token: &str,
        has_come: &dyn Fn(),
    ) -> Result<Option<Response>, Response> {
        let mut reader = BufReader::new(stream);
        let request = Request::read(&mut reader)?;
        request.admit(token)?;
        let is_posted = request.method == "POST";
        let body = is_posted.then(|| request.body(&mut reader)).transpose()?;
        has_come();
        match (
            self.handlers.get(request.name.as_str()),
            request.method.as_str(),
        ) {
            (Some(Handler::Page(html)), "GET") => Ok(Some(Response::ok("text/html", html()))),
            (Some(Handler::Route(answer)), "POST") => Ok(Some(answer(&body.unwrap_or_default()))),
            (Some(Handler::Socket(talk)), "GET") => {
                talk(Socket::accept(&request, stream)?);
                Ok(None)
            }
            (Some(_), _) => Err(Response::refusal(
                405,
                "this method is not for this address",
            )),
            (None, _) => Err(Response::refusal(404, "there is nothing at this address")),
        }
    }
}
