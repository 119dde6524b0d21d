//! One TCP connection to the server, on an edge-triggered mio poll.

use std::io::{self, ErrorKind, Read, Write};
use std::net::SocketAddr;
use std::time::Duration;

use mio::net::TcpStream;
use mio::{Events, Interest, Poll, Token};

use crate::protocol::{Frames, TooLong, framed};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(2);
/// Minutes of commands. A server that has left this much unread will not read it.
const MOST_UNSENT: usize = 16 << 20;

/// Why a connection is of no more use.
#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    /// The other end has gone, and all that it sent has been handed out.
    #[error("the server closed the connection")]
    Closed,
    /// The other end sends but does not read.
    #[error("the server has stopped reading")]
    Unread,
    /// The other end speaks another protocol.
    #[error(transparent)]
    TooLong(#[from] TooLong),
    /// The poll failed.
    #[error("cannot use the network: {0}")]
    Network(#[from] io::Error),
}

/// Sends and receives whole messages, and never blocks on either.
pub struct Link {
    poll: Poll,
    events: Events,
    stream: TcpStream,
    received: Frames,
    unsent: Vec<u8>,
    /// An edge comes only once, so this holds until a read would block.
    is_readable: bool,
    is_closed: bool,
}

impl Link {
    /// Connects, or fails within two seconds.
    pub fn connect(server: SocketAddr) -> io::Result<Self> {
        let stream = std::net::TcpStream::connect_timeout(&server, CONNECT_TIMEOUT)?;
        stream.set_nodelay(true)?;
        stream.set_nonblocking(true)?;
        let (poll, mut stream) = (Poll::new()?, TcpStream::from_std(stream));
        poll.registry().register(
            &mut stream,
            Token(0),
            Interest::READABLE | Interest::WRITABLE,
        )?;
        Ok(Self {
            poll,
            events: Events::with_capacity(1),
            stream,
            received: Frames::default(),
            unsent: Vec::new(),
            is_readable: true,
            is_closed: false,
        })
    }

    /// Sends as much of a message as the socket takes. The rest goes during later calls.
    pub fn send(&mut self, message: &str) -> Result<(), LinkError> {
        self.unsent.extend(framed(message));
        self.write();
        match self.unsent.len() > MOST_UNSENT {
            true => Err(LinkError::Unread),
            false => Ok(()),
        }
    }

    /// The next message. `None` if it has not all come by the next event, a signal, or the end of `wait`.
    pub fn receive(&mut self, wait: Duration) -> Result<Option<String>, LinkError> {
        if let Some(message) = self.take()? {
            return Ok(Some(message));
        }
        match self.poll.poll(&mut self.events, Some(wait)) {
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error.into()),
            _ => self.is_readable |= !self.events.is_empty(),
        }
        self.write();
        self.take()
    }

    fn take(&mut self) -> Result<Option<String>, LinkError> {
        self.read();
        match self.received.take()? {
            None if self.is_closed => Err(LinkError::Closed),
            message => Ok(message),
        }
    }

    fn read(&mut self) {
        let mut buffer = [0; 16 << 10];
        while self.is_readable && !self.is_closed && !self.received.is_full() {
            match self.stream.read(&mut buffer).map_err(|error| error.kind()) {
                Err(ErrorKind::WouldBlock) => self.is_readable = false,
                Err(ErrorKind::Interrupted) => {}
                Ok(0) | Err(_) => self.is_closed = true,
                Ok(count) => self.received.extend(&buffer[..count]),
            }
        }
    }

    fn write(&mut self) {
        while !self.unsent.is_empty() {
            match self
                .stream
                .write(&self.unsent)
                .map_err(|error| error.kind())
            {
                Err(ErrorKind::WouldBlock) => return,
                Err(ErrorKind::Interrupted) => {}
                // Reading finds the end too, after the last messages.
                Ok(0) | Err(_) => self.unsent.clear(),
                Ok(count) => drop(self.unsent.drain(..count)),
            }
        }
    }
}
