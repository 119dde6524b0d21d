//! Substitutions, from the game log alone, so that any team's are found.

use elftal_common::geometry::Side;
use elftal_common::params::{Params, PlayerTypeId};
use elftal_common::protocol::Shirt;
use serde::Serialize;

use crate::log::{Frame, GameLog, PlayerState};

/// A change of a player's type after the kick-off.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Substitution {
    /// The cycle in which the server made it.
    pub cycle: u32,
    /// His team.
    pub side: Side,
    /// His number.
    pub player: Shirt,
    /// The type that went off.
    pub old_type: PlayerTypeId,
    /// The type that came on.
    pub new_type: PlayerTypeId,
    /// Why, if the coach is Elftal's and there is a command log.
    pub reason: Option<String>,
}

/// Where a type may replace itself, only a new capacity shows it. A rest or a trainer gives everyone one.
fn is_renewed(before: &PlayerState, now: &PlayerState, frame: &Frame, params: &Params) -> bool {
    let may_repeat = params.player.pt_max > 1 || params.player.allow_mult_default_type;
    let full = params.server.stamina_capacity - params.server.stamina_max;
    let is_worn = |other: &PlayerState| other.capacity.is_some_and(|capacity| capacity < full);
    may_repeat && now.capacity > before.capacity && frame.team(now.side).any(is_worn)
}

impl Substitution {
    /// Those that were made between two frames in a row.
    pub fn between<'a>(
        earlier: &'a Frame,
        frame: &'a Frame,
        params: &'a Params,
    ) -> impl Iterator<Item = Self> {
        let players = frame.players.iter().filter(|_| earlier.time.cycle > 0);
        players.filter_map(|now| {
            let before = earlier.player(now.side, now.shirt)?;
            let is_replaced =
                before.player_type != now.player_type || is_renewed(before, now, frame, params);
            is_replaced.then(|| Self {
                // Half time has no frames of its own.
                cycle: earlier.time.cycle.max(frame.time.cycle.saturating_sub(1)),
                side: now.side,
                player: now.shirt,
                old_type: before.player_type,
                new_type: now.player_type,
                reason: None,
            })
        })
    }
}

pub(crate) fn substitutions(log: &GameLog) -> Vec<Substitution> {
    let steps = log.frames.windows(2);
    steps
        .flat_map(|pair| Substitution::between(&pair[0], &pair[1], &log.params))
        .collect()
}
