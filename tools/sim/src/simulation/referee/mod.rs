//! The referee: what he remembers, and the order in which he looks at things.

mod bounds;
mod clock;
mod crowding;
mod fouls;
mod keeper;
mod offside;
mod placing;
mod restarts;
mod shoot_out;
mod shoot_out_places;

use elftal_common::geometry::{Cycles, Point, Side};
use elftal_common::protocol::{GameTime, PlayMode, RefereeCall};

use super::Simulation;

#[derive(Clone, Default)]
pub(crate) struct Referee {
    pub play_on_since: Cycles,
    /// Steps in the current play mode.
    mode_age: Cycles,
    halves_played: Cycles,
    previous_ball: Point,
    stuck: (Point, Cycles),
    /// Who last touched the ball, when, and how hard.
    pub last_touch: Option<(usize, GameTime, f32)>,
    /// The player who took a restart and his count of dashes then, until someone else plays the ball.
    taker: Option<(usize, u32)>,
    /// After an indirect free kick, until a second player has touched the ball: the first one, if any.
    indirect: Option<Option<usize>>,
    offside: offside::OffsideMemory,
    back_pass: keeper::BackPassMemory,
    crowding: crowding::CrowdingMemory,
    shoot_out: shoot_out::ShootOut,
}

/// The side that is at fault, in the modes in which the clock stands still after an offence.
fn offender(mode: PlayMode) -> Option<Side> {
    use PlayMode as P;
    match mode {
        P::Offside(side)
        | P::FoulCharge(side)
        | P::FoulPush(side)
        | P::BackPass(side)
        | P::FreeKickFault(side)
        | P::CatchFault(side)
        | P::IllegalDefense(side) => Some(side),
        _ => None,
    }
}

/// The side that may put the ball into play.
fn restarter(mode: PlayMode) -> Option<Side> {
    use PlayMode as P;
    match mode {
        P::KickOff(side)
        | P::KickIn(side)
        | P::FreeKick(side)
        | P::IndirectFreeKick(side)
        | P::CornerKick(side)
        | P::GoalKick(side) => Some(side),
        _ => None,
    }
}

/// Whether the clock stands still while players may move.
pub(crate) fn is_stoppage(mode: PlayMode) -> bool {
    offender(mode).is_some() || matches!(mode, PlayMode::Goal(_))
}

pub(crate) fn is_shoot_out(mode: PlayMode) -> bool {
    use PlayMode as P;
    matches!(
        mode,
        P::PenaltySetup(_)
            | P::PenaltyReady(_)
            | P::PenaltyTaken(_)
            | P::PenaltyMiss(_)
            | P::PenaltyScore(_)
    )
}

impl Simulation {
    /// With `coach` on and `coach_w_referee` off, the trainer is in sole charge.
    fn has_referee(&self) -> bool {
        !self.params.server.coach || self.params.server.coach_w_referee
    }

    pub(crate) fn set_mode(&mut self, mode: PlayMode) {
        self.mode = mode;
        let referee = &mut self.referee;
        referee.mode_age = 0;
        if mode == PlayMode::PlayOn {
            referee.play_on_since = self.time.cycle;
        } else {
            (referee.last_touch, referee.taker) = (None, None);
            (referee.offside.candidates, referee.back_pass) = Default::default();
            if mode != PlayMode::DropBall {
                referee.indirect = matches!(mode, PlayMode::IndirectFreeKick(_)).then_some(None);
            }
        }
        match restarter(mode) {
            _ if !self.has_referee() => {}
            Some(side) => self.clear_from_ball(Some(side.opposite())),
            None if mode == PlayMode::DropBall => self.clear_from_ball(None),
            None => {}
        }
        if !matches!(mode, PlayMode::Goal(_)) {
            self.announce(RefereeCall::Mode(mode));
        }
    }

    /// Looks at the pitch after a step.
    pub(crate) fn judge(&mut self) {
        if !self.has_referee() {
            return;
        }
        self.referee.mode_age = self.referee.mode_age.saturating_add(1);
        if is_shoot_out(self.mode) {
            self.judge_shoot_out();
        } else {
            self.judge_clock();
            self.judge_stuck_ball();
            self.judge_restart();
            self.judge_bounds();
            self.judge_held_ball();
            self.judge_crowding();
            self.start_shoot_out();
        }
        self.referee.previous_ball = self.ball.position;
    }

    /// A kick or tackle has reached the ball with a push of this `strength`.
    pub(crate) fn judge_kick(&mut self, player: usize, strength: f32) {
        if !self.has_referee() {
            return;
        }
        if is_shoot_out(self.mode) {
            return self.judge_penalty_kick(player);
        }
        self.judge_offside(player);
        self.judge_taker(player, true);
        self.note_touch(player, strength);
        self.note_back_pass(player, true);
        let side = self.players[player].side;
        self.referee.crowding.note_kick(side, self.time.cycle);
    }

    /// The ball has run into a player.
    pub(crate) fn judge_touch(&mut self, player: usize) {
        if self.has_referee() && !is_shoot_out(self.mode) && !is_stoppage(self.mode) {
            self.judge_offside(player);
            self.judge_taker(player, false);
            self.note_touch(player, 0.0);
            self.note_back_pass(player, false);
        }
    }
}
