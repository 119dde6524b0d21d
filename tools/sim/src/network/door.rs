//! Clients over UDP, at a server whose other agents are inside the process.

use std::mem::{swap, take};
use std::net::Ipv4Addr;
use std::time::{Duration, Instant};

use elftal_common::protocol::Message;
use mio::Events;

use super::{MAX_MISSED, ServeError, Server, THINKING_TIME};
use crate::logs::Logs;
use crate::simulation::{ClientId, Simulation};

/// The sockets of a UDP server, to which the simulation is lent for each exchange.
pub(crate) struct Door {
    server: Server,
    events: Events,
    missed: u32,
    /// What is to go out with the next exchange.
    pub mail: Vec<(ClientId, Message)>,
    pub failure: Option<ServeError>,
}

impl Door {
    pub(crate) fn open(simulation: &Simulation) -> Result<Self, ServeError> {
        Ok(Self {
            server: Server::bind(simulation.clone(), Ipv4Addr::LOCALHOST.into())?,
            events: Events::with_capacity(64),
            missed: 0,
            mail: Vec::new(),
            failure: None,
        })
    }

    pub(crate) fn clients(&self) -> impl Iterator<Item = ClientId> {
        self.server.clients.iter().map(|client| client.client_id)
    }

    /// Sends what waits for the clients, and takes their commands: for `at_least` so long, and until all are done.
    pub(crate) fn exchange(
        &mut self,
        simulation: &mut Simulation,
        logs: &mut Logs,
        at_least: Duration,
    ) {
        let server = &mut self.server;
        simulation.outbox.splice(..0, take(&mut self.mail));
        let mut was_asked = false;
        for client in &mut server.clients {
            let is_his = |(to, message): &(_, _)| {
                *to == client.client_id && matches!(message, Message::Think)
            };
            client.thinking = simulation.outbox.iter().any(is_his);
            was_asked |= client.thinking;
        }
        swap(&mut server.simulation, simulation);
        swap(&mut server.logs, logs);
        server.undelivered = Some(Vec::new());
        server.flush();
        let now = Instant::now();
        let listened = server.listen(now + at_least, now + THINKING_TIME, &mut self.events);
        swap(&mut server.simulation, simulation);
        swap(&mut server.logs, logs);
        simulation.outbox = server.undelivered.take().unwrap_or_default();
        if was_asked {
            let is_late = server.clients.iter().any(|client| client.thinking);
            self.missed = if is_late { self.missed + 1 } else { 0 };
        }
        let stalled = (self.missed > MAX_MISSED).then_some(ServeError::Stalled);
        self.failure = self
            .failure
            .take()
            .or(listened.err().map(ServeError::Io))
            .or(stalled);
    }
}
