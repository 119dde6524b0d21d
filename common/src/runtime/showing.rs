//! Showing an agent's mind to someone who is debugging it: one datagram a decision, on loopback, with no way back.

use std::net::{Ipv4Addr, UdpSocket};
use std::{env, io};

use serde::{Deserialize, Serialize};

use crate::agent::{Agent, Explanation, Identity, Insight};
use crate::geometry::Side;
use crate::protocol::{Command, GameTime, Message, Shirt};

use super::{Role, recording};

/// The environment variable that names the port to show to. Without it nothing is shown.
pub const SHOW_PORT: &str = "ELFTAL_SHOW_PORT";
/// What one datagram can hold.
const MAX_BYTES: usize = 65_000;

/// What an agent did in one call, and why. A datagram holds one, as [`recording::write`] encodes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Thought {
    /// When.
    pub time: GameTime,
    /// His side.
    pub side: Side,
    /// His number; a coach has none.
    pub shirt: Option<Shirt>,
    /// What he sent, but for `(done)` and a coach's logo.
    pub commands: String,
    /// What he believed and weighed.
    pub insight: Option<Insight>,
    /// The way to his decision.
    pub explanation: Option<Explanation>,
}

impl From<Insight> for Thought {
    fn from(insight: Insight) -> Self {
        Self {
            time: insight.time,
            side: insight.side,
            shirt: Some(insight.shirt),
            commands: String::new(),
            insight: Some(insight),
            explanation: None,
        }
    }
}

impl Thought {
    /// A player thinks when he gives a body command, and a coach when he sees, says or notes anything.
    fn of(agent: &dyn Agent, message: Option<&Message>, commands: &[Command]) -> Option<Self> {
        let Identity { time, side, shirt } = agent.identity()?;
        let sent = || {
            commands
                .iter()
                .filter(|&command| !matches!(command, Command::Done | Command::TeamGraphic { .. }))
        };
        let has_notes = || agent.explanation().is_some_and(|it| !it.notes.is_empty());
        let has_thought = match (shirt, message) {
            (Some(_), _) => sent().any(|command| matches!(command, Command::Body(_))),
            (None, Some(Message::SeeGlobal(_))) => true,
            (None, _) => sent().next().is_some() || has_notes(),
        };
        has_thought.then(|| Self {
            time,
            side,
            shirt,
            commands: sent().map(Command::to_string).collect(),
            insight: agent.insight(),
            explanation: agent.explanation(),
        })
    }

    /// A drawing that is too large loses its last shapes.
    fn encode(mut self) -> io::Result<Vec<u8>> {
        loop {
            let mut bytes = Vec::new();
            recording::write(&self, &mut bytes)?;
            match &mut self.explanation {
                Some(Explanation { shapes, .. })
                    if bytes.len() > MAX_BYTES && !shapes.is_empty() =>
                {
                    shapes.truncate(shapes.len() * 3 / 4);
                }
                _ => return Ok(bytes),
            }
        }
    }
}

/// The socket that thoughts leave by. It is never read, and never waited for.
pub(super) struct Showing(UdpSocket);

impl Showing {
    /// `None` unless [`SHOW_PORT`] is set.
    pub(super) fn start(agent: &mut dyn Agent, role: Role) -> Option<Self> {
        let port = env::var_os(SHOW_PORT).filter(|_| role != Role::Trainer)?;
        let connect = || {
            let port: u16 = port.to_string_lossy().parse().map_err(io::Error::other)?;
            let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?;
            socket.connect((Ipv4Addr::LOCALHOST, port))?;
            socket.set_nonblocking(true).map(|()| socket)
        };
        let socket = connect()
            .inspect_err(|error| {
                log::warn!("cannot use {SHOW_PORT}={port:?}: {error}; playing on without it")
            })
            .ok()?;
        agent.start_explaining();
        Some(Self(socket))
    }

    /// Call it before the commands are sent, so that the thought is there when the server has them.
    pub(super) fn show(&self, agent: &dyn Agent, message: Option<&Message>, commands: &[Command]) {
        if let Some(Ok(bytes)) = Thought::of(agent, message, commands).map(Thought::encode) {
            self.0.send(&bytes).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;
    use crate::world::Shape;

    #[test]
    fn a_huge_drawing_is_cut_to_fit_a_datagram() {
        let (time, side) = (GameTime::default(), Side::Left);
        let mut explanation = Explanation::new(time, side, "why", String::new());
        explanation.shapes = vec![("dots".into(), Shape::Point(Point::CENTRE)); 50_000];
        let thought = Thought {
            time,
            side,
            shirt: None,
            commands: "(look)".into(),
            insight: None,
            explanation: Some(explanation),
        };
        let bytes = thought.encode().unwrap();
        assert!((MAX_BYTES / 2..=MAX_BYTES).contains(&bytes.len()));
        let read: Thought = recording::read(&mut &bytes[..]).unwrap();
        assert_eq!(read.explanation.unwrap().reason, "why");
    }
}
