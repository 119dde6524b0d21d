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

#[cfg(test)]
mod tests {
    use elftal_common::geometry::Side;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::simulation::ClientKind;

    const SCRAPS: &str = r#"\((say|move|dash|ear|init|reconnect|team_graphic|change_player_type) (\(|\)| |"|é|\x00|on|ball|player|version|A|-|\.|1|9e99|nan){0,14}"#;

    proptest! {
        #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn any_datagram_is_read_and_leaves_no_number_infinite(text in SCRAPS) {
            for kind in [ClientKind::Player, ClientKind::Coach, ClientKind::Trainer] {
                greeting(&text, kind).ok();
            }
            for client_id in [ClientId::Player(0), ClientId::Coach(Side::Left), ClientId::Trainer] {
                for request in requests(&text, client_id, 19) {
                    if let Request::Command(moved @ (Command::Body(_) | Command::MoveBall { .. })) = request {
                        let shown = format!("{moved:?}");
                        prop_assert!(!shown.contains("inf") && !shown.contains("NaN"), "{shown}");
                    }
                }
            }
        }
    }
}
