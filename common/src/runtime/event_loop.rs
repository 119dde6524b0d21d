//! Sense, think, act: the edge-triggered loop round one UDP socket.

use std::fmt::Write;
use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::{Duration, Instant};

use mio::net::UdpSocket;
use mio::{Events, Interest, Poll, Token};
use serde::Deserialize;

use crate::agent::{Agent, Status};
use crate::protocol::{Command, MAX_DATAGRAM, Message};

use super::showing::Showing;
use super::{Journal, Options, Role, feed, host, note_protocol};

/// The longest sleep, so that a signal that comes just before it is still noticed.
const LONGEST_SLEEP: Duration = Duration::from_millis(500);

/// A round of the loop takes this long only if the process was stopped.
const HELD: Duration = Duration::from_secs(2);

/// The wait after the server has said "not yet", short enough to catch the briefest stoppage.
const RETRY: Duration = Duration::from_millis(200);

/// An agent that has not been let in after this long says what it is waiting for.
const SILENT_WAIT: Duration = Duration::from_millis(1500);

/// In seconds.
#[derive(Deserialize)]
pub(super) struct Timeouts {
    greeting_interval: f32,
    join_timeout: f32,
    silence_timeout: f32,
}

/// Why an agent stopped before the end of its work.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The host name does not resolve.
    #[error("cannot find the host {0:?}")]
    UnknownHost(String),
    /// Nobody answered the greeting.
    #[error("no server answered at {0} within {1} s")]
    NoAnswer(SocketAddr, f32),
    /// The server stopped sending.
    #[error("the server has been silent for {0} s")]
    Silence(f32),
    /// The agent gave up.
    #[error("{0}")]
    Agent(String),
    /// The socket could not be set up.
    #[error("cannot use the network: {0}")]
    Network(#[from] io::Error),
}

struct Link<'a> {
    agent: &'a mut dyn Agent,
    journal: Journal,
    showing: Option<Showing>,
    socket: UdpSocket,
    /// The port for greetings, and then the one that the server gave us.
    server: SocketAddr,
    joined: bool,
    /// How it calls itself, until it has said that it is waiting.
    name: Option<String>,
    /// The server's last reason for not letting it in yet.
    refusal: Option<String>,
    one_per_datagram: bool,
    started: Instant,
    woke: Duration,
    last_heard: Duration,
    last_round: Duration,
    next_greeting: Duration,
    commands: Vec<Command>,
    text: String,
}

pub(super) fn run(
    agent: &mut dyn Agent,
    options: &Options,
    timeouts: Timeouts,
    journal: Journal,
    stop: &dyn Fn() -> bool,
) -> Result<(), Error> {
    let port = options.port.unwrap_or(options.role.default_port());
    let server = host::resolve(&options.host, port)
        .ok_or_else(|| Error::UnknownHost(options.host.clone()))?;
    let (mut poll, mut events) = (Poll::new()?, Events::with_capacity(1));
    let mut socket = UdpSocket::bind(SocketAddr::new(local_address(server.ip()), 0))?;
    poll.registry()
        .register(&mut socket, Token(0), Interest::READABLE)?;
    let mut link = Link {
        showing: Showing::start(agent, options.role),
        agent,
        journal,
        socket,
        server,
        joined: false,
        name: Some(options.name()),
        refusal: None,
        one_per_datagram: matches!(options.role, Role::Coach | Role::Trainer),
        started: Instant::now(),
        woke: Duration::ZERO,
        last_heard: Duration::ZERO,
        last_round: Duration::ZERO,
        next_greeting: Duration::ZERO,
        commands: Vec::new(),
        text: String::new(),
    };
    let mut buffer = vec![0; MAX_DATAGRAM + 1];
    while link.goes_on(&timeouts, stop())? {
        link.say_if_waiting();
        let polled = poll.poll(&mut events, Some(link.time_to_sleep()));
        link.woke = link.started.elapsed();
        match polled {
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error.into()),
            // Everything that has arrived is read before deciding, so a backlog gives one command, not several.
            _ => link.drain(&mut buffer),
        }
        let now = link.started.elapsed();
        if link
            .agent
            .deadline()
            .is_some_and(|deadline| deadline <= now)
        {
            link.act(None, now);
        }
    }
    Ok(())
}

impl Link<'_> {
    /// Greets, says goodbye or gives up, as the agent's status and the clock demand.
    fn goes_on(&mut self, timeouts: &Timeouts, interrupted: bool) -> Result<bool, Error> {
        let now = self.started.elapsed();
        // The time that he stood in a debugger is not the server's silence.
        if now - std::mem::replace(&mut self.last_round, now) > HELD {
            self.last_heard = now;
        }
        let quiet = now.saturating_sub(self.last_heard).as_secs_f32();
        match self.agent.status() {
            Status::Finished => Ok(false),
            Status::Failed(why) => Err(Error::Agent(why)),
            _ if interrupted => {
                self.commands.extend(self.joined.then_some(Command::Bye));
                self.send();
                Ok(false)
            }
            Status::Playing if quiet > timeouts.silence_timeout => {
                Err(Error::Silence(timeouts.silence_timeout))
            }
            Status::Joining if quiet > timeouts.join_timeout => {
                Err(Error::NoAnswer(self.server, timeouts.join_timeout))
            }
            Status::Joining if now >= self.next_greeting => {
                self.next_greeting = now + Duration::from_secs_f32(timeouts.greeting_interval);
                self.commands.push(self.agent.greeting());
                self.send();
                Ok(true)
            }
            Status::Joining | Status::Playing => Ok(true),
        }
    }

    fn say_if_waiting(&mut self) {
        let is_waiting = !self.joined && self.started.elapsed() >= SILENT_WAIT;
        let Some(name) = self.name.take_if(|_| is_waiting) else {
            return;
        };
        let what = match self.refusal.as_deref() {
            Some("no_such_team") => "a player of the team to join the server",
            Some("cannot_reconnect_while_playon") => "a stoppage on the server",
            _ => "a server",
        };
        let line = format!("{name}: waiting for {what} at {}\n", self.server);
        io::Write::write_all(&mut io::stderr(), line.as_bytes()).ok();
    }

    fn time_to_sleep(&self) -> Duration {
        let greeting = (self.agent.status() == Status::Joining).then_some(self.next_greeting);
        let moments = self.agent.deadline().into_iter().chain(greeting);
        let now = self.started.elapsed();
        moments.fold(LONGEST_SLEEP, |sleep, moment| {
            sleep.min(moment.saturating_sub(now))
        })
    }

    fn drain(&mut self, buffer: &mut [u8]) {
        loop {
            let (length, sender) = match self.socket.recv_from(buffer) {
                Ok(received) => received,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) if error.kind() == ErrorKind::WouldBlock => return,
                Err(error) => return log::warn!(target: "wire", "cannot receive: {error}"),
            };
            if self.joined && sender != self.server {
                continue;
            }
            let lossy;
            let text = match str::from_utf8(&buffer[..length]) {
                Ok(text) => text,
                Err(_) => {
                    lossy = String::from_utf8_lossy(&buffer[..length]);
                    &lossy
                }
            };
            let text = text.trim_end_matches('\0');
            log::trace!(target: "wire", "< {}", text.escape_debug());
            match text.parse::<Message>() {
                Ok(message) => {
                    self.last_heard = self.started.elapsed();
                    note_protocol(self.agent, &message, text);
                    if let Message::Error(why) = &message {
                        self.refusal = Some(why.clone());
                        self.next_greeting = self.next_greeting.min(self.last_heard + RETRY);
                    }
                    self.act(Some((&message, text, sender)), self.last_heard);
                }
                Err(error) => log::info!(target: "wire", "skipped a datagram: {error}"),
            }
        }
    }

    fn act(&mut self, input: Option<(&Message, &str, SocketAddr)>, now: Duration) {
        feed(
            self.agent,
            input.map(|(message, ..)| message),
            now,
            &mut self.commands,
        );
        if let Some((.., sender)) =
            input.filter(|_| !self.joined && self.agent.status() == Status::Playing)
        {
            (self.server, self.joined) = (sender, true);
        }
        if self
            .commands
            .iter()
            .any(|command| matches!(command, Command::Body(_)))
        {
            let taken = self.started.elapsed().saturating_sub(self.woke);
            log::debug!(target: "clock", "decided in {} us", taken.as_micros());
        }
        if let Some(showing) = &self.showing {
            showing.show(
                self.agent,
                input.map(|(message, ..)| message),
                &self.commands,
            );
        }
        self.transmit();
        self.journal.note(
            self.agent,
            input.map(|(_, text, _)| text),
            now,
            &self.commands,
            &self.text,
        );
        self.commands.clear();
    }

    fn send(&mut self) {
        self.transmit();
        self.commands.clear();
    }

    /// Sends the commands, and leaves their text behind for the journal.
    fn transmit(&mut self) {
        self.text.clear();
        let per_datagram = if self.one_per_datagram { 1 } else { usize::MAX };
        for commands in self.commands.chunks(per_datagram) {
            let start = self.text.len();
            commands
                .iter()
                .try_for_each(|command| write!(self.text, "{command}"))
                .ok();
            log::trace!(target: "wire", "> {}", &self.text[start..]);
            self.text.push('\0');
            if let Err(error) = self
                .socket
                .send_to(&self.text.as_bytes()[start..], self.server)
            {
                log::warn!(target: "wire", "cannot send: {error}");
            }
            self.text.pop();
        }
    }
}

fn local_address(server: IpAddr) -> IpAddr {
    match (server, server.is_loopback()) {
        (IpAddr::V4(_), true) => Ipv4Addr::LOCALHOST.into(),
        (IpAddr::V4(_), false) => Ipv4Addr::UNSPECIFIED.into(),
        (IpAddr::V6(_), true) => Ipv6Addr::LOCALHOST.into(),
        (IpAddr::V6(_), false) => Ipv6Addr::UNSPECIFIED.into(),
    }
}
