//! From the server's first datagrams to a side, a shirt and a play mode. Any of them may be lost or overtaken.

use crate::geometry::Side;
use crate::protocol::{Command, Heard, Message, PlayMode, SenseBody, Shirt, TeamRef};

use super::roll_call::RollCall;

/// The most messages that are kept until he has a seat.
const MAX_EARLY: usize = 256;

pub(super) type Seat = (Side, Shirt, PlayMode);

#[derive(Clone)]
pub(super) struct Seating {
    /// The shirt that he is coming back to.
    pub reconnect: Option<Shirt>,
    /// The answer to `reconnect`. He waits for the rules that follow it, which show the seat's protocol.
    welcome: Option<(Side, PlayMode)>,
    /// The teammates to whom a returning player has tried to attend.
    tried: u8,
    roll_call: Option<RollCall>,
    /// What he must still take in once he has a seat.
    pub early: Vec<Message>,
}

impl Seating {
    pub(super) fn new(reconnect: Option<Shirt>) -> Self {
        Self {
            reconnect,
            welcome: None,
            tried: 0,
            roll_call: None,
            early: Vec::new(),
        }
    }

    /// Takes in a message, and gives the seat if that settles it.
    pub(super) fn receive(&mut self, message: &Message, out: &mut Vec<Command>) -> Option<Seat> {
        match message {
            &Message::Init { side, shirt, mode } => return Some((side, shirt, mode)),
            &Message::Reconnect { side, mode } => {
                self.welcome = self.reconnect.and(Some((side, mode)))
            }
            Message::ServerParams(_) | Message::PlayerType(_) => return self.welcomed(),
            Message::SenseBody(body) if self.welcome.is_none() => return self.ask_round(body, out),
            Message::SenseBody(_) => {
                self.early.push(message.clone());
                return self.welcomed();
            }
            Message::Hear(_, Heard::Referee(_) | Heard::Coach(..))
            | Message::PlayerTypeChanged(..)
            | Message::KeeperNamed(..)
                if self.early.len() < MAX_EARLY =>
            {
                self.early.push(message.clone())
            }
            _ => {}
        }
        None
    }

    fn welcomed(&self) -> Option<Seat> {
        let ((side, mode), shirt) = self.welcome.zip(self.reconnect)?;
        Some((side, shirt, mode))
    }

    fn ask_round(&mut self, body: &SenseBody, out: &mut Vec<Command>) -> Option<Seat> {
        let (side, shirt) = match (self.reconnect, Shirt::new(self.tried + 1), body.attention) {
            // He lacks only his side, which is that of any teammate who is still there.
            (Some(shirt), Some(_), Some((side, _))) => (side, shirt),
            (Some(_), Some(mate), None) => {
                self.tried += 1;
                out.push(Command::AttentionTo(Some((TeamRef::Ours, mate))));
                return None;
            }
            _ => (self.roll_call.get_or_insert_with(|| RollCall::new(body))).step(body, out)?,
        };
        let mode = match body.cycle {
            0 => PlayMode::BeforeKickOff,
            _ => PlayMode::PlayOn,
        };
        Some((side, self.reconnect.unwrap_or(shirt), mode))
    }
}
