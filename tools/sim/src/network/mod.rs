//! The UDP server: three ports to join at, a port for each client, and the pace of the cycles.

mod by_hand;
mod clients;
pub(crate) mod dialect;
mod director;
mod door;
mod grammar;

use std::io::{self, ErrorKind};
use std::net::{IpAddr, SocketAddr};

use std::time::{Duration, Instant};

use elftal_common::protocol::{MAX_DATAGRAM, Message, PlayMode};
use mio::net::UdpSocket;
use mio::{Events, Interest, Poll, Token};
use rand::seq::SliceRandom;

use crate::config::Config;
use crate::log_files::LogFiles;
use crate::logs::Logs;
use crate::monitor::Monitors;
use crate::simulation::{ClientId, Scoreline, Simulation};

pub(crate) use door::Door;

/// In synch mode: the wait for `(done)`, and how many such waits in a row may run out.
const THINKING_TIME: Duration = Duration::from_millis(1250);
const MAX_MISSED: u32 = 20;
/// In synch mode, the pace while clients are still joining.
const JOINING_STEP: Duration = Duration::from_millis(50);

/// Why the server stopped early.
#[derive(Debug, thiserror::Error)]
pub enum ServeError {
    /// One of its three ports cannot be had.
    #[error("cannot listen on {0} port {1}: {2}")]
    Listen(IpAddr, i32, io::Error),
    /// In synch mode, a client stopped answering.
    #[error("a client has not answered (think) for {MAX_MISSED} cycles")]
    Stalled,
    /// A log or the event loop failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

struct Client {
    client_id: ClientId,
    version: u8,
    address: SocketAddr,
    socket: UdpSocket,
    thinking: bool,
}

struct Server {
    simulation: Simulation,
    logs: Logs,
    monitors: Monitors,
    director: Option<director::Director>,
    poll: Poll,
    host: IpAddr,
    ports: Vec<UdpSocket>,
    clients: Vec<Client>,
    /// Sockets that still held datagrams when their burst ended.
    ready: Vec<Token>,
    text: String,
    /// For a [`Door`]: the messages for those who are inside the process.
    undelivered: Option<Vec<(ClientId, Message)>>,
}

/// Runs one match on `host`, until it is over in auto mode or `stop` says so.
pub fn serve(
    config: &Config,
    host: IpAddr,
    stop: &dyn Fn() -> bool,
) -> Result<Scoreline, ServeError> {
    let mut server = Server::bind(Simulation::new(config), host)?;
    let files = LogFiles::new(&server.simulation.params.server);
    server.logs = Logs::create(files.game(), files.commands(), &server.simulation)?;
    let outcome = server.run(stop);
    server.logs.note(
        server.simulation.time.cycle,
        &files.result(&server.simulation.score),
    );
    server.logs.close();
    server.logs.check()?;
    files.rename(&server.simulation.score);
    outcome.map(|()| server.simulation.score)
}

impl Server {
    /// One that listens on the ports in the simulation's rules, and keeps no logs.
    fn bind(simulation: Simulation, host: IpAddr) -> Result<Self, ServeError> {
        let (rules, poll, mut ports) = (&simulation.params.server, Poll::new()?, Vec::new());
        for (index, port) in [rules.port, rules.coach_port, rules.olcoach_port]
            .into_iter()
            .enumerate()
        {
            let number =
                u16::try_from(port).map_err(|_| io::Error::other("ports run from 0 to 65535"));
            let bound = number.and_then(|number| UdpSocket::bind(SocketAddr::new(host, number)));
            let mut socket = bound.map_err(|error| ServeError::Listen(host, port, error))?;
            poll.registry()
                .register(&mut socket, Token(index), Interest::READABLE)?;
            ports.push(socket);
        }
        Ok(Self {
            simulation,
            logs: Logs::default(),
            monitors: Monitors::default(),
            director: None,
            poll,
            host,
            ports,
            clients: Vec::new(),
            ready: Vec::new(),
            text: String::new(),
            undelivered: None,
        })
    }

    fn run(&mut self, stop: &dyn Fn() -> bool) -> Result<(), ServeError> {
        let rules = &self.simulation.params.server;
        let (synch, step) = (
            rules.synch_mode,
            i64::from(rules.simulator_step) * i64::from(rules.slow_down_factor),
        );
        let step = Duration::from_millis(step.clamp(1, 60_000) as u64);
        let (mut next_step, mut missed, mut events) =
            (Instant::now(), 0, Events::with_capacity(64));
        while !stop() {
            self.simulation.step();
            self.logs.show(&self.simulation);
            self.monitors.show(&self.simulation, &self.ports[0]);
            self.simulation.finish_step();
            let over = self.simulation.run_auto_mode();
            self.simulation.sense();
            for client_id in if synch {
                self.simulation.thinkers()
            } else {
                Default::default()
            } {
                self.simulation.send(client_id, Message::Think);
                self.clients
                    .iter_mut()
                    .filter(|client| client.client_id == client_id)
                    .for_each(|client| client.thinking = true);
            }
            self.flush();
            self.logs.flush_commands();
            let now = Instant::now();
            let idle = self.simulation.time.cycle == 0
                || self.simulation.mode == PlayMode::TimeOver
                || self.clients.is_empty();
            next_step = if !synch {
                (next_step + step).max(now)
            } else if idle {
                now + JOINING_STEP
            } else {
                now
            };
            if !synch {
                self.glance_in_real_time(next_step - step, &mut events)?;
            }
            self.listen(next_step, now + THINKING_TIME, &mut events)?;
            self.await_director(stop, &mut events)?;
            missed = if self.clients.iter().any(|client| client.thinking)
                && self.simulation.time.cycle > 0
            {
                missed + 1
            } else {
                0
            };
            match (over, missed > MAX_MISSED) {
                (true, _) => break,
                (false, true) => return Err(ServeError::Stalled),
                (false, false) => {}
            }
        }
        Ok(())
    }

    /// Takes commands, and sends the looks that are due during the cycle that began at `start`.
    fn glance_in_real_time(&mut self, start: Instant, events: &mut Events) -> io::Result<()> {
        while let Some(offset) = self.simulation.next_glance() {
            self.listen(start + offset, start + offset, events)?;
            self.simulation.glance();
            self.flush();
        }
        Ok(())
    }

    /// Takes commands until `earliest`, and then until `latest` for as long as anyone is thinking.
    fn listen(
        &mut self,
        earliest: Instant,
        latest: Instant,
        events: &mut Events,
    ) -> io::Result<()> {
        let mut buffer = [0; MAX_DATAGRAM];
        loop {
            let until = if self.clients.iter().any(|client| client.thinking) {
                latest
            } else {
                earliest
            };
            let wait = until.saturating_duration_since(Instant::now());
            match self.poll.poll(
                events,
                Some(if self.ready.is_empty() {
                    wait
                } else {
                    Duration::ZERO
                }),
            ) {
                Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error),
                _ => self
                    .ready
                    .extend(events.iter().map(mio::event::Event::token)),
            }
            self.ready.sort_unstable();
            self.ready.dedup();
            // The order decides between a catch and a kick in one cycle, so it must favour neither team.
            self.ready.shuffle(&mut self.simulation.random);
            for token in std::mem::take(&mut self.ready) {
                self.read(token, &mut buffer);
            }
            self.flush();
            if wait.is_zero() {
                return Ok(());
            }
        }
    }
}
