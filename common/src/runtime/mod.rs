//! The event loop that connects an agent to a server, and the files that it leaves for debugging.

mod command_line;
mod event_loop;
mod host;
mod journal;
mod logging;
mod options;
pub mod recording;
mod rerun;
mod showing;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::agent::Agent;
use crate::protocol::{Command, Message};

pub use command_line::parse_flags;
pub use event_loop::Error;
pub use host::resolve as resolve_host;
pub use journal::{Journal, Journalled, belief_line};
pub use logging::start_logging;
pub use options::{Options, PlayerFlags};
pub use showing::{SHOW_PORT, Thought};

/// The kinds of client.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Role {
    Player,
    Goalie,
    Coach,
    Trainer,
    /// A player who does a drill's exercise.
    Pupil,
}

impl Role {
    fn default_port(self) -> u16 {
        match self {
            Self::Player | Self::Goalie | Self::Pupil => 6000,
            Self::Trainer => 6001,
            Self::Coach => 6002,
        }
    }
}

/// Tells an agent the protocol that a datagram is written in, where that shows: only 19 has the rates of Gaussian noise.
fn note_protocol(agent: &mut dyn Agent, message: &Message, text: &str) {
    if matches!(message, Message::ServerParams(_) | Message::PlayerType(_)) {
        agent.learn_protocol(if text.contains("dist_noise_rate") {
            19
        } else {
            18
        });
    }
}

/// Gives an agent a message, or wakes it if there is none. A panic inside costs only this call.
pub fn feed(
    agent: &mut dyn Agent,
    message: Option<&Message>,
    now: Duration,
    out: &mut Vec<Command>,
) {
    logging::set_context(agent.identity());
    let outcome = catch_unwind(AssertUnwindSafe(|| match message {
        Some(message) => agent.receive(message, now, out),
        None => agent.wake(now, out),
    }));
    if outcome.is_err() {
        log::error!(target: "decision", "a panic cost this cycle; playing on");
        if message == Some(&Message::Think) {
            out.push(Command::Done);
        }
    }
}
