//! A WebSocket that carries JSON.

use std::io::ErrorKind;
use std::net::TcpStream;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use hyper::body::Incoming;
use hyper::{Request, Response};
use hyper_util::rt::TokioIo;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tungstenite::handshake::server::create_response_with_body;
use tungstenite::protocol::{Role, WebSocketConfig};
use tungstenite::{Error, Message, WebSocket};

pub(super) type Talk = Arc<dyn Fn(Socket) + Send + Sync>;

const MAX_MESSAGE: usize = 1 << 16;

/// The browser has gone, has stopped reading, or has sent what was not expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closed;

/// The connection to one page.
pub struct Socket(WebSocket<TcpStream>);

impl Socket {
    /// The answer to a handshake. Once it is sent, `talk` gets the socket on a thread of its own.
    pub(super) fn accept(
        request: Request<Incoming>,
        patience: Duration,
        talk: Talk,
    ) -> Result<Response<String>, Error> {
        let response = create_response_with_body(&request, String::new)?;
        tokio::spawn(async move {
            let upgraded = hyper::upgrade::on(request).await.ok()?;
            let parts = upgraded.downcast::<TokioIo<tokio::net::TcpStream>>().ok()?;
            let stream = parts.io.into_inner().into_std().ok()?;
            stream.set_nonblocking(false).ok()?;
            stream.set_write_timeout(Some(patience)).ok()?;
            let config = WebSocketConfig::default()
                .max_message_size(Some(MAX_MESSAGE))
                .max_frame_size(Some(MAX_MESSAGE));
            let early = parts.read_buf.into();
            let socket = WebSocket::from_partially_read(stream, early, Role::Server, Some(config));
            thread::Builder::new()
                .spawn(move || talk(Self(socket)))
                .ok()
        });
        Ok(response)
    }

    /// Sends one message. It waits while the browser is behind.
    pub fn send(&mut self, message: &impl Serialize) -> Result<(), Closed> {
        let json = serde_json::to_string(message).map_err(|_| Closed)?;
        self.0.send(Message::text(json)).map_err(|_| Closed)
    }

    /// The next message, or `None` if none comes in time.
    pub fn receive<T: DeserializeOwned>(
        &mut self,
        longest_wait: Duration,
    ) -> Result<Option<T>, Closed> {
        let timeout = Some(longest_wait.max(Duration::from_millis(1)));
        (self.0.get_ref().set_read_timeout(timeout)).map_err(|_| Closed)?;
        let is_pause = |kind| {
            matches!(
                kind,
                ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted
            )
        };
        match self.0.read() {
            Ok(Message::Text(json)) => serde_json::from_str(&json).map(Some).map_err(|_| Closed),
            Ok(Message::Ping(_) | Message::Pong(_)) => Ok(None),
            Err(Error::Io(error)) if is_pause(error.kind()) => Ok(None),
            Ok(_) | Err(_) => Err(Closed),
        }
    }
}
