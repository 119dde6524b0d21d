//! Which datagrams rcssserver takes from each kind of client, and its answers to the others.
//!
//! [`Command::parse_all`] reads logs, and forgives much. A server that forgave as much would let a team
//! practise with commands that fail in a tournament.

mod coach;
mod greeting;
mod player;
mod scanner;

use elftal_common::protocol::{Command, Message, TeamName, TypeChange};

use crate::simulation::ClientId;

pub(super) use greeting::greeting;

const ILLEGAL_FORM: &str = "illegal_command_form";

/// What a datagram, or a part of one, comes to.
pub(super) enum Request {
    Command(Command),
    /// It does nothing but get this answer.
    Answer(Message),
    /// A `change_player_type` for a number that is no shirt. The answer depends on the state of the match.
    ChangeNobody(Option<TeamName>, TypeChange),
}

impl Request {
    fn error(text: &str) -> Self {
        Self::Answer(Message::Error(text.into()))
    }

    fn warning(text: &str) -> Self {
        Self::Answer(Message::Warning(text.into()))
    }
}

/// Reads a datagram from a client who has joined.
pub(super) fn requests(datagram: &str, client_id: ClientId, version: u8) -> Vec<Request> {
    let mut requests = Vec::new();
    if version >= 8 && !datagram.ends_with('\0') {
        requests.push(Request::warning("message_not_null_terminated"));
    }
    let text = before_nul(datagram);
    let read = match client_id {
        ClientId::Player(_) => player::read(text, &mut requests),
        ClientId::Coach(_) => coach::read_coach(text).map(|request| requests.push(request)),
        ClientId::Trainer => coach::read_trainer(text).map(|request| requests.push(request)),
    };
    if read.is_none() {
        requests.push(Request::error(ILLEGAL_FORM));
    }
    requests
}

fn before_nul(datagram: &str) -> &str {
    datagram.split('\0').next().unwrap_or_default()
}
