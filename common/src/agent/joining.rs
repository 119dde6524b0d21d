//! Getting in: the protocol version to ask for, and what a refusal means.

use super::{PROTOCOL, Status};

const OLDEST_PROTOCOL: u8 = 18;

/// How far an agent has got with the server.
#[derive(Clone, Debug)]
pub struct Joining {
    /// The protocol version to ask for, or the one agreed.
    pub version: u8,
    /// The agent's status.
    pub status: Status,
}

impl Default for Joining {
    fn default() -> Self {
        Self {
            version: PROTOCOL,
            status: Status::Joining,
        }
    }
}

impl Joining {
    /// Takes in the server's error in answer to a greeting. Some are worth another try.
    pub fn refused(&mut self, error: &str) {
        let explanation = match error {
            // A greeting came twice, and the first one got us in.
            "only_init_allowed_on_init_port" => return,
            // A coach is refused until one of his players has joined.
            "cannot_reconnect_while_playon" | "no_such_team" => return,
            _ if error.contains("illegal_client_version") && self.version > OLDEST_PROTOCOL => {
                return self.version = OLDEST_PROTOCOL;
            }
            "no_more_team" => "two other teams have joined",
            "no_more_player_or_goalie_or_illegal_client_version" => {
                "the team is full, already has a keeper, or the server is older than version 18"
            }
            "conflict_with_fixed_teamname" => "the server keeps that team name for itself",
            "no_such_team_or_player" => "that player has not joined before",
            "red_carded_player" => "that player has been sent off",
            "already_have_coach" => {
                "the team has a coach, or had one who was killed: rcssserver frees his seat only when he says (bye)"
            }
            "already_have_offline_coach" => "that seat is taken",
            "connected_offline_coach_without_coach_mode" => {
                "it needs server::coach_w_referee=true for a trainer"
            }
            _ => "it gave no more reason",
        };
        self.status = Status::Failed(format!(
            "the server refused us ({}): {explanation}",
            error.escape_debug()
        ));
    }
}
