//! A WebSocket that carries JSON.

use std::io::{ErrorKind, Write};
use std::net::TcpStream;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha1_smol::Sha1;
use tungstenite::protocol::{Role, WebSocketConfig};
use tungstenite::{Error, Message, WebSocket};

use crate::request::Request;
use crate::response::Response;

/// From RFC 6455.
const KEY_SUFFIX: &str = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
const MAX_MESSAGE: usize = 1 << 16;

/// The browser has gone, has stopped reading, or has sent what was not expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closed;

/// The connection to one page.
pub struct Socket(WebSocket<TcpStream>);

impl Socket {
    pub(crate) fn accept(request: &Request, stream: &TcpStream) -> Result<Self, Response> {
        let refusal = || Response::refusal(400, "this address is for a WebSocket");
        let key = request.header("sec-websocket-key").ok_or_else(refusal)?;
        let head = format!(
            "HTTP/1.1 101 \r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\
             Sec-WebSocket-Accept: {}\r\n\r\n",
            STANDARD.encode(Sha1::from(format!("{key}{KEY_SUFFIX}")).digest().bytes())
        );
        let mut stream = stream.try_clone().map_err(|_| refusal())?;
        stream.write_all(head.as_bytes()).map_err(|_| refusal())?;
        let config = WebSocketConfig::default()
            .max_message_size(Some(MAX_MESSAGE))
            .max_frame_size(Some(MAX_MESSAGE));
        Ok(Self(WebSocket::from_raw_socket(
            stream,
            Role::Server,
            Some(config),
        )))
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
