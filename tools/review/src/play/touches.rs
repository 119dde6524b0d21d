//! Contacts with the ball and stoppages, read from the frames.

use elftal_common::geometry::{Point, Side, Velocity};
use elftal_common::protocol::{PlayMode, Shirt};

use super::Spot;
use crate::log::{Contact, Frame, GameLog, PlayerState};

/// One contact, between the frame in which the command was sent and the next.
#[derive(Clone, Copy)]
pub(super) struct Touch<'a> {
    pub before: &'a Frame,
    pub after: &'a Frame,
    /// The index of `before`.
    pub index: usize,
    pub player: &'a PlayerState,
    pub contact: Contact,
}

impl Touch<'_> {
    pub(super) fn side(&self) -> Side {
        self.player.side
    }

    pub(super) fn shirt(&self) -> Shirt {
        self.player.shirt
    }

    pub(super) fn cycle(&self) -> u32 {
        self.before.time.cycle
    }

    /// Where the ball was, in the player's frame.
    pub(super) fn place(&self) -> Point {
        self.before.ball.position.for_side(self.side())
    }

    /// The ball's velocity a step later, in the player's frame.
    pub(super) fn velocity(&self) -> Velocity {
        self.after.ball.velocity.for_side(self.side())
    }

    pub(crate) fn spot_for(&self, side: Side) -> Spot {
        Spot {
            side,
            played: self.cycle(),
            player: self.shirt(),
            from: self.before.ball.position.for_side(side),
        }
    }
}

/// The side that is to take a restart.
pub fn restart_taker(mode: PlayMode) -> Option<Side> {
    use PlayMode::*;
    match mode {
        KickOff(side)
        | KickIn(side)
        | FreeKick(side)
        | IndirectFreeKick(side)
        | CornerKick(side)
        | GoalKick(side)
        | PenaltyKick(side) => Some(side),
        _ => None,
    }
}

/// Whether the ball can be played, the shoot-out aside.
pub(crate) fn is_live(mode: PlayMode) -> bool {
    mode == PlayMode::PlayOn || restart_taker(mode).is_some()
}

/// The touches that lead from frame `index` to the next. A bounce or a fumble is none.
pub(super) fn touches<'a>(log: &'a GameLog, index: usize) -> Vec<Touch<'a>> {
    let (before, after) = (&log.frames[index], &log.frames[index + 1]);
    let touch = |player: &'a PlayerState| {
        Some(Touch {
            before,
            after,
            index,
            player,
            contact: player
                .contact(before)
                .filter(|contact| contact.is_played())?,
        })
    };
    if is_live(before.mode) {
        after.players.iter().filter_map(touch).collect()
    } else {
        Vec::new()
    }
}

/// Whether the referee ended a restart by dropping the ball between frame `index` and the next.
/// Game logs do not hold that call: it shows as play going on with a ball that nobody touched.
pub(crate) fn timed_out(log: &GameLog, index: usize) -> bool {
    let (before, after) = (&log.frames[index], &log.frames[index + 1]);
    if restart_taker(before.mode).is_none() || after.mode != PlayMode::PlayOn {
        return false;
    }
    let waited = log.frames[..=index]
        .iter()
        .rev()
        .take_while(|frame| frame.mode == before.mode)
        .count();
    let at_rest = after.ball.velocity.for_side(Side::Left) == Velocity::ZERO;
    at_rest
        && waited + 1 >= log.params.server.drop_ball_time as usize
        && touches(log, index).is_empty()
}
