//! What a line of a game log says, whichever format it is in.

use elftal_common::protocol::PlayMode;

use super::{Motion, PlayerState, Score};

/// Parameters by name, as text.
pub(super) type Settings = Vec<(String, String)>;

/// One line of a game log.
pub(super) enum Record {
    Show {
        cycle: u32,
        ball: Motion,
        players: Vec<PlayerState>,
    },
    Mode(PlayMode),
    Teams {
        names: [String; 2],
        score: Score,
    },
    ServerParams(Settings),
    PlayerParams(Settings),
    PlayerType(Settings),
    /// Free text, such as the result.
    Message(String),
    Other,
}
