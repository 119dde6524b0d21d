//! Restarts: taking ours, and standing against theirs.

use elftal_common::geometry::{Metres, Speed, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Run, Urgency};
use elftal_common::world::{Call, Mode, Restart, Team, World};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};
use crate::team::SetPiece;

#[derive(Clone, Deserialize)]
struct Tuning {
    rolling_speed: Speed,
    waiting_gap: Metres,
    waiting_tolerance: Metres,
    waiting_clearance: Metres,
    guard_tolerance: Metres,
    guard_clearance: Metres,
}

impl Tuning {
    fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.restarts")
    }

    /// A goal kick lasts until the ball has left the area. A ball that moves within reach is only being set up.
    fn goal_kick_is_under_way(&self, world: &World) -> bool {
        let rolling = world.ball.velocity.value.length() > self.rolling_speed;
        let goal_kick = world.mode == Mode::Restart(Restart::GoalKick, Team::Ours);
        goal_kick && rolling && !world.ball_is_kickable()
    }
}

/// Runs for a goal kick that was called for him, while it is still in the area.
#[derive(Clone)]
pub(super) struct ReceiveGoalKick {
    tuning: Tuning,
    tolerance: Metres,
}

impl ReceiveGoalKick {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: Tuning::new(settings)?,
            tolerance: settings.section("tactics.chase.call_tolerance")?,
        })
    }
}

impl Behaviour for ReceiveGoalKick {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        let call = world.pass_call?;
        if call.receiver != world.me.shirt || !self.tuning.goal_kick_is_under_way(world) {
            return None;
        }
        let run = Run::to(call.target, self.tolerance, Urgency::Sprint);
        Some(situation.run(run, "run on the call").aimed_at(call.target))
    }
}

#[derive(Clone)]
pub(super) struct TakeRestart(Tuning);

impl TakeRestart {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Tuning::new(settings).map(Self)
    }

    /// While the clock stands still he may come near the ball, but not touch it.
    fn wait_behind_the_ball(&self, situation: &Situation) -> Decision {
        let (tuning, ball) = (&self.0, situation.focus());
        let place = ball.towards(pitch::OUR_GOAL, tuning.waiting_gap);
        let run = Run::to(place, tuning.waiting_tolerance, Urgency::Jog)
            .avoiding(ball, tuning.waiting_clearance);
        situation.run(run, "go to the restart")
    }
}

impl Behaviour for TakeRestart {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        // His own touch may bring the ball nearer to a teammate, but the kick stays his.
        let has_begun = situation.planner.is_taking_restart();
        let is_his = |piece: &SetPiece| piece.is_taker || (has_begun && piece.team == Team::Ours);
        let piece = situation.plan.set_piece.filter(is_his)?;
        if situation.plan.must_leave_ball || self.0.goal_kick_is_under_way(world) {
            return None;
        }
        if matches!(world.mode, Mode::Whistled(_)) {
            return Some(self.wait_behind_the_ball(situation));
        }
        let planner = &mut *situation.planner;
        let mut decision = if piece.is_rehearsed {
            planner.take_rehearsed_restart(situation.skills, world, piece.restart, piece.wait)
        } else {
            planner.take_restart(situation.skills, world, piece.restart, piece.wait)
        };
        if !world.ball_is_kickable() {
            let claim = Call::Claim(world.race.me.cycles);
            decision.call.get_or_insert(claim);
        }
        Some(decision)
    }
}

/// Fills the spot that the set play gives him at their restart.
#[derive(Clone)]
pub(super) struct GuardRestart(Tuning);

impl GuardRestart {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Tuning::new(settings).map(Self)
    }
}

impl Behaviour for GuardRestart {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let piece = situation.plan.set_piece?;
        if piece.team != Team::Theirs || !piece.has_spot {
            return None;
        }
        let spot = situation.home();
        let clearance = pitch::CIRCLE_RADIUS + self.0.guard_clearance;
        let run = Run::to(spot, self.0.guard_tolerance, Urgency::Run)
            .avoiding(situation.focus(), clearance);
        Some(
            situation
                .run(run, "guard against the restart")
                .aimed_at(spot),
        )
    }
}
