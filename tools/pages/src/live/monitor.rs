//! Our end of the monitor protocol, with the practice server's commands for a director.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::{Duration, Instant};

use mio::net::UdpSocket;

/// After so long without a datagram, the server is taken to be away.
const SILENCE: Duration = Duration::from_secs(3);

/// The practice server's word that it stands still.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Hold {
    /// Which of its waits this is.
    pub number: u64,
    /// Those who have not finished thinking, such as `l7`.
    pub thinkers: Vec<String>,
}

impl Hold {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut words = text.strip_prefix("(held ")?.strip_suffix(')')?.split(' ');
        Some(Self {
            number: words.next()?.parse().ok()?,
            thinkers: words.map(str::to_owned).collect(),
        })
    }
}

pub(super) struct Monitor {
    pub socket: UdpSocket,
    /// The port that players and monitors join at, for as long as the server is to be watched.
    pub server: Option<SocketAddr>,
    /// Whether a server that falls silent may come back. The port of one that we started may go to anyone.
    pub rejoins: bool,
    /// Where its frames come from. rcssserver gives each monitor a port of its own.
    peer: Option<SocketAddr>,
    heard: Option<Instant>,
    greeted: Option<Instant>,
}

impl Monitor {
    /// A monitor for a server on `host`.
    pub(super) fn new(host: IpAddr) -> io::Result<Self> {
        let local: IpAddr = match (host, host.is_loopback()) {
            (IpAddr::V4(_), true) => Ipv4Addr::LOCALHOST.into(),
            (IpAddr::V4(_), false) => Ipv4Addr::UNSPECIFIED.into(),
            (IpAddr::V6(_), true) => Ipv6Addr::LOCALHOST.into(),
            (IpAddr::V6(_), false) => Ipv6Addr::UNSPECIFIED.into(),
        };
        Ok(Self {
            socket: UdpSocket::bind(SocketAddr::new(local, 0))?,
            server: None,
            rejoins: false,
            peer: None,
            heard: None,
            greeted: None,
        })
    }

    pub(super) fn is_connected(&self) -> bool {
        self.heard.is_some_and(|heard| heard.elapsed() < SILENCE)
    }

    /// Joins the server, and joins it again if it has fallen silent.
    pub(crate) fn keep_in_touch(&mut self) {
        let is_waiting = self.greeted.is_some_and(|at| at.elapsed() < SILENCE / 3);
        let has_joined = self.is_connected() || self.heard.is_some() && !self.rejoins;
        if has_joined || is_waiting || self.server.is_none() {
            return;
        }
        self.send("(dispbye)");
        (self.peer, self.greeted) = (None, Some(Instant::now()));
        self.send_to(self.server, "(dispinit version 4)");
        if self.server.is_some_and(|server| server.ip().is_loopback()) {
            self.direct("hold");
        }
    }

    pub(super) fn leave(&mut self) {
        self.send("(dispbye)");
        (self.server, self.peer) = (None, None);
    }

    /// The next datagram from the server's machine.
    pub(super) fn receive(&mut self, buffer: &mut [u8]) -> Option<String> {
        loop {
            let (length, sender) = self.socket.recv_from(buffer).ok()?;
            let is_server = |server: SocketAddr| {
                server.ip() == sender.ip() || server.ip().is_loopback() && sender.ip().is_loopback()
            };
            if self.server.is_some_and(is_server) {
                let text = String::from_utf8_lossy(&buffer[..length]);
                self.peer = text.starts_with("(show").then_some(sender).or(self.peer);
                self.heard = Some(Instant::now());
                return Some(text.trim_end_matches(['\0', '\n']).to_owned());
            }
        }
    }

    /// Sends a command that every server knows.
    pub(super) fn send(&self, command: &str) {
        self.send_to(self.peer, command);
    }

    /// Sends a director's command.
    pub(super) fn direct(&self, words: &str) {
        self.send_to(self.server, &format!("(dispdirect {words})"));
    }

    fn send_to(&self, address: Option<SocketAddr>, text: &str) {
        if let Some(address) = address {
            self.socket
                .send_to(format!("{text}\0").as_bytes(), address)
                .ok();
        }
    }
}
