//! Datagrams to and from clients.

use std::fmt::Write;
use std::io::ErrorKind;
use std::net::SocketAddr;

use elftal_common::agent::PROTOCOL;
use elftal_common::protocol::{Command, Message};
use mio::net::UdpSocket;
use mio::{Interest, Token};

use super::{Client, Server};
use crate::simulation::{ClientId, ClientKind};

/// In the order of their sockets and tokens.
const PORT_KINDS: [ClientKind; 3] = [ClientKind::Player, ClientKind::Trainer, ClientKind::Coach];
/// Datagrams read from one socket before the clock is looked at again.
const BURST: usize = 256;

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
                    let text = text.trim_end_matches('\0');
                    match client {
                        Some(index) => self.obey(index, text),
                        None => self.admit(token.0, text, sender),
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

    fn obey(&mut self, index: usize, text: &str) {
        let (client_id, mut commands) = (self.clients[index].client_id, Vec::new());
        self.logs.received(
            &self.simulation,
            client_id,
            text.replace(['\n', '\r', '\0'], " "),
        );
        let parsed = Command::parse_all(text, &mut commands);
        self.clients[index].thinking &= !commands.contains(&Command::Done);
        commands
            .iter()
            .for_each(|command| self.simulation.command(client_id, command));
        if parsed.is_err() {
            self.simulation
                .send(client_id, Message::Error("illegal_command_form".into()));
        }
    }

    fn admit(&mut self, port: usize, text: &str, sender: SocketAddr) {
        if PORT_KINDS[port] == ClientKind::Player && text.starts_with("(disp") {
            return self
                .monitors
                .command(text, sender, &self.ports[port], &mut self.simulation);
        }
        // A repeated greeting, or a trainer who never changed port, is a client whom we know.
        if let Some(index) = self
            .clients
            .iter()
            .position(|client| client.address == sender)
        {
            if !text.starts_with("(init") {
                self.obey(index, text);
            }
            return;
        }
        let mut commands = Vec::new();
        let greeting = Command::parse_all(text, &mut commands)
            .ok()
            .and(commands.first())
            .ok_or("illegal_command_form");
        let socket = UdpSocket::bind(SocketAddr::new(self.host, 0))
            .and_then(|socket| socket.connect(sender).map(|()| socket));
        let joined = socket
            .map_err(|_| "socket_open_failed")
            .and_then(|socket| Ok((self.simulation.join(PORT_KINDS[port], greeting?)?, socket)));
        match joined {
            Ok((client_id, mut socket)) => {
                self.logs
                    .received(&self.simulation, client_id, &commands[0]);
                self.clients.retain(|client| client.client_id != client_id);
                if let Err(error) = self.poll.registry().register(
                    &mut socket,
                    client_token(client_id),
                    Interest::READABLE,
                ) {
                    log::warn!("cannot listen to {sender}: {error}");
                }
                let version = match (client_id, &commands[0]) {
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
                continue;
            };
            self.text.clear();
            write!(self.text, "{message}\0").ok();
            let is_rule = matches!(message, Message::ServerParams(_) | Message::PlayerType(_));
            if is_rule && self.clients[index].version < 19 {
                drop_noise_rates(&mut self.text);
            }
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

/// Leaves out the parameters that came with protocol 19; older clients take them for errors.
fn drop_noise_rates(text: &mut String) {
    *text = text
        .split_inclusive(')')
        .filter(|field| !field.contains("dist_noise_rate "))
        .collect();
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
