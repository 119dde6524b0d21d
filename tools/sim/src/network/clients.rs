//! Datagrams to and from clients.

use std::io::ErrorKind;
use std::net::SocketAddr;

use elftal_common::agent::PROTOCOL;
use elftal_common::geometry::Heading;
use elftal_common::protocol::{Command, Message};
use mio::net::UdpSocket;
use mio::{Interest, Token};

use super::grammar::{self, Request};
use super::{Client, Server, dialect};
use crate::simulation::{ClientId, ClientKind};

/// In the order of their sockets and tokens.
const PORT_KINDS: [ClientKind; 3] = [ClientKind::Player, ClientKind::Trainer, ClientKind::Coach];
/// Datagrams read from one socket before the clock is looked at again.
const BURST: usize = 256;
/// From this protocol on, a client must send his commands to the port that answered his greeting.
const OWN_PORT_PROTOCOL: u8 = 8;

impl Server {
    pub(super) fn read(&mut self, token: Token, buffer: &mut [u8]) {
        for _ in 0..BURST {
            let client = self
                .clients
                .iter()
                .position(|client| client_token(client.client_id) == token);
            let Some(socket) = client
                .map(|index| &self.clients[index].socket)
                .or(self.ports.get(token.0))
            else {
                return;
            };
            match (socket.recv_from(buffer), client) {
                (Ok((length, sender)), _) => {
                    let text = String::from_utf8_lossy(&buffer[..length]);
                    match client {
                        Some(index) => self.obey(index, &text),
                        None => self.admit(token.0, &text, sender),
                    }
                }
                (Err(error), _) if error.kind() == ErrorKind::Interrupted => {}
                (Err(error), Some(index)) if error.kind() == ErrorKind::ConnectionRefused => {
                    self.lose(index)
                }
                (Err(_), _) => return,
            }
        }
        self.ready.push(token);
    }

    /// The client's port has closed.
    fn lose(&mut self, index: usize) {
        let client_id = self.clients.swap_remove(index).client_id;
        self.simulation.command(client_id, &Command::Bye);
    }

    fn obey(&mut self, index: usize, datagram: &str) {
        let Client {
            client_id, version, ..
        } = self.clients[index];
        let line = datagram
            .trim_end_matches('\0')
            .replace(['\n', '\r', '\0'], " ");
        self.logs.received(&self.simulation, client_id, line);
        for request in grammar::requests(datagram, client_id, version) {
            match request {
                Request::Command(Command::Done) => self.clients[index].thinking = false,
                Request::Command(command) => self.carry_out(client_id, &command),
                Request::Answer(message) => self.simulation.send(client_id, message),
                Request::ChangeNobody(team, change) => {
                    self.simulation.change_type(client_id, team, None, change)
                }
            }
        }
    }

    fn admit(&mut self, port: usize, text: &str, sender: SocketAddr) {
        if let Some(words) = text.strip_prefix("(dispdirect ") {
            return self
                .direct(words.trim_end_matches('\0'), sender)
                .unwrap_or_default();
        }
        if PORT_KINDS[port] == ClientKind::Player && text.starts_with("(disp") {
            let text = text.trim_end_matches('\0');
            return self
                .monitors
                .command(text, sender, &self.ports[port], &mut self.simulation);
        }
        let mut known = self.clients.iter();
        if let Some(index) = known.position(|client| client.address == sender) {
            let client = &self.clients[index];
            return match client.version {
                ..OWN_PORT_PROTOCOL => self.obey(index, text),
                _ => {
                    let error = Message::Error("only_init_allowed_on_init_port".into());
                    self.simulation.send(client.client_id, error)
                }
            };
        }
        let greeting = grammar::greeting(text, PORT_KINDS[port]);
        let socket = UdpSocket::bind(SocketAddr::new(self.host, 0))
            .and_then(|socket| socket.connect(sender).map(|()| socket));
        let joined = socket.map_err(|_| "socket_open_failed").and_then(|socket| {
            let greeting = greeting?;
            let client_id = self.simulation.join(PORT_KINDS[port], &greeting)?;
            Ok((client_id, socket, greeting))
        });
        match joined {
            Ok((client_id, mut socket, greeting)) => {
                self.logs.received(&self.simulation, client_id, &greeting);
                if let (ClientId::Player(index), Command::Init { .. }) = (client_id, &greeting) {
                    // On rcssserver a new player faces the right goal, whichever his side.
                    self.simulation.players[index].body = Heading::from_degrees(0.0);
                }
                self.clients.retain(|client| client.client_id != client_id);
                if let Err(error) = self.poll.registry().register(
                    &mut socket,
                    client_token(client_id),
                    Interest::READABLE,
                ) {
                    log::warn!("cannot listen to {sender}: {error}");
                }
                let version = match (client_id, &greeting) {
                    (ClientId::Player(index), _) => self.simulation.players[index].version,
                    (_, Command::Init { version, .. }) => *version,
                    _ => PROTOCOL,
                };
                self.clients.push(Client {
                    client_id,
                    version,
                    address: sender,
                    socket,
                    thinking: false,
                });
            }
            Err(why) => {
                drop(self.ports[port].send_to(format!("(error {why})\0").as_bytes(), sender))
            }
        }
    }

    /// Sends what the simulation has to say, and lets go of clients who have left.
    pub(super) fn flush(&mut self) {
        self.logs.remarks(&mut self.simulation.remarks);
        for tile in self.simulation.graphics.drain(..) {
            self.logs.note(self.simulation.time.cycle, &tile);
            self.monitors.graphic(&tile, &self.ports[0]);
        }
        for (client_id, message) in std::mem::take(&mut self.simulation.outbox) {
            let Some(index) = self
                .clients
                .iter()
                .position(|client| client.client_id == client_id)
            else {
                if let Some(undelivered) = &mut self.undelivered {
                    undelivered.push((client_id, message));
                }
                continue;
            };
            self.text.clear();
            let version = self.clients[index].version;
            dialect::write(
                &mut self.text,
                message,
                client_id,
                version,
                &self.simulation,
            );
            if self.text.is_empty() {
                continue;
            }
            self.text.push('\0');
            if self.clients[index]
                .socket
                .send(self.text.as_bytes())
                .is_err_and(|error| error.kind() == ErrorKind::ConnectionRefused)
            {
                self.lose(index);
            }
        }
        self.clients
            .retain(|client| self.simulation.is_connected(client.client_id));
    }
}

fn client_token(client_id: ClientId) -> Token {
    Token(
        PORT_KINDS.len()
            + match client_id {
                ClientId::Trainer => 0,
                ClientId::Coach(side) => 1 + side.index(),
                ClientId::Player(index) => 3 + index,
            },
    )
}
