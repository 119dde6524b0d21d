//! What the referee's calls mean for the beliefs.

use crate::geometry::{Cycles, Metres, Mirror, Point, Side, Speed, Vec2, pitch};
use crate::physics::Motion;
use crate::protocol::{Card, Notice, PlayMode, RefereeCall};
use crate::world::{Mode, Restart, ShootOutStage, Team, Touch};

use super::Perception;

/// A dead ball that is seen this fast, so many times running, has been played.
const ROLLING: Speed = 0.5;
const ROLLING_SIGHTINGS: u8 = 3;

impl Perception {
    /// The call of `play_on` may be lost, with no teammate in earshot to pass it on.
    pub(super) fn notice_missed_restart(&mut self) {
        let (Mode::Restart(restart, _), ball) = (self.world.mode, self.world.ball) else {
            return;
        };
        if ball.position.age == 0 {
            let (place, area) = (ball.position.value, pitch::OUR_PENALTY_AREA.grown(2.0));
            let in_area = area.contains(place) || area.contains(place.mirrored());
            let may_roll = in_area && matches!(restart, Restart::GoalKick | Restart::KeepersBall);
            let rolling =
                !may_roll && ball.velocity.value.length() > ROLLING + 2.0 * ball.velocity.spread;
            self.rolling_sightings = if rolling {
                self.rolling_sightings + 1
            } else {
                0
            };
        }
        if self.rolling_sightings >= ROLLING_SIGHTINGS {
            log::info!(target: "world", "the ball is in play, so a call of the referee was lost");
            self.change_mode(PlayMode::PlayOn);
        }
    }

    pub(super) fn team_of(&self, side: Side) -> Team {
        if side == self.world.side {
            Team::Ours
        } else {
            Team::Theirs
        }
    }

    /// Takes in a call of the referee.
    pub fn hear_referee(&mut self, call: RefereeCall) {
        match call {
            RefereeCall::Mode(mode) => self.change_mode(mode),
            RefereeCall::Goal(side, goals) => {
                self.set_goals(side, goals);
                self.change_mode(PlayMode::Goal(side));
            }
            RefereeCall::Card(Card::Red, side, shirt) => {
                self.others.send_off(self.team_of(side), shirt);
                if side == self.world.side && !self.world.sent_off.contains(&shirt) {
                    self.world.sent_off.push(shirt);
                }
            }
            RefereeCall::Notice(Notice::GoalieCatchBall(side)) => self.caught = Some(side),
            RefereeCall::Notice(Notice::PenaltyOnfield(side)) => {
                self.world.shoot_out_goal = Some(self.team_of(side))
            }
            RefereeCall::Card(..) | RefereeCall::Notice(_) => {}
        }
    }

    /// Takes in a call that was made `age` cycles ago.
    pub(crate) fn hear_referee_late(&mut self, call: RefereeCall, age: Cycles) {
        let before = self.world.mode;
        self.hear_referee(call);
        if self.world.mode != before {
            self.world.mode_age = age;
        }
    }

    pub(super) fn change_mode(&mut self, announced: PlayMode) {
        use PlayMode as P;
        let caught = self.caught.take();
        let restart = |kind, side| Mode::Restart(kind, self.team_of(side));
        let shoot_out = |stage, side| Mode::ShootOut(stage, self.team_of(side));
        let mode = match announced {
            P::BeforeKickOff | P::Goal(_) | P::FirstHalfOver => Mode::LineUp,
            P::TimeOver => Mode::Over,
            P::PlayOn | P::DropBall => Mode::PlayOn,
            P::Pause | P::HumanJudge => return,
            P::KickOff(side) => restart(Restart::KickOff, side),
            P::KickIn(side) => restart(Restart::KickIn, side),
            P::FreeKick(side) if caught == Some(side) => restart(Restart::KeepersBall, side),
            P::FreeKick(side) | P::PenaltyKick(side) => restart(Restart::FreeKick, side),
            P::CornerKick(side) => restart(Restart::Corner, side),
            P::GoalKick(side) => restart(Restart::GoalKick, side),
            P::IndirectFreeKick(side) => restart(Restart::IndirectFreeKick, side),
            P::Offside(side)
            | P::FoulCharge(side)
            | P::FoulPush(side)
            | P::FoulMultipleAttack(side)
            | P::FoulBallout(side)
            | P::BackPass(side)
            | P::FreeKickFault(side)
            | P::CatchFault(side)
            | P::IllegalDefense(side) => Mode::Whistled(self.team_of(side.opposite())),
            P::PenaltySetup(side) => shoot_out(ShootOutStage::Setup, side),
            P::PenaltyReady(side) => shoot_out(ShootOutStage::Ready, side),
            P::PenaltyTaken(side) => shoot_out(ShootOutStage::Taken, side),
            P::PenaltyMiss(side) | P::PenaltyScore(side) => shoot_out(ShootOutStage::Pause, side),
        };
        if announced != self.announced {
            let resumed = announced == P::PlayOn;
            self.back_pass
                .start_over(if resumed { self.world.mode } else { mode });
        }
        self.announced = announced;
        if mode == self.world.mode {
            return;
        }
        if let Mode::Restart(_, team) = self.world.mode {
            self.world.last_touch = Some(Touch {
                team: Some(team),
                mine: self.kicked,
                age: 0,
            });
        }
        (self.world.mode, self.world.mode_age, self.rolling_sightings) = (mode, 0, 0);
        self.place_dead_ball();
    }

    fn place_dead_ball(&mut self) {
        let at_rest = |position| Motion {
            position,
            velocity: Vec2::ZERO,
        };
        match self.world.mode {
            Mode::PlayOn | Mode::ShootOut(ShootOutStage::Taken, _) => return,
            Mode::LineUp | Mode::Restart(Restart::KickOff, _) => {
                self.ball.set(at_rest(Point::CENTRE), 0.0, 0.0);
                self.ball.refresh(0);
            }
            Mode::Restart(restart, _) => {
                let (spot, spread) = restart_spot(restart, self.ball.motion.position);
                self.ball
                    .set(at_rest(spot), spread + self.ball.position_spread(), 0.0);
            }
            _ => self.ball.set(at_rest(self.ball.motion.position), 10.0, 0.0),
        }
        if self.world.mode == Mode::LineUp {
            self.others.unsettle();
        }
        (
            self.world.pass_call,
            self.world.claim,
            self.world.last_touch,
        ) = (None, None, None);
    }
}

/// Where the referee puts a ball that was last at `ball`, and how far off that guess may be.
fn restart_spot(restart: Restart, ball: Point) -> (Point, Metres) {
    let nearest = |x: Metres, y: Metres| Point::new(x.copysign(ball.x), y.copysign(ball.y));
    let goal_area = pitch::OUR_GOAL_AREA.max;
    match restart {
        Restart::KickIn => (nearest(ball.x, pitch::HALF_WIDTH), 2.0),
        Restart::Corner => (
            nearest(pitch::HALF_LENGTH - 1.0, pitch::HALF_WIDTH - 1.0),
            2.0,
        ),
        Restart::GoalKick => (nearest(goal_area.x, goal_area.y), 2.0),
        _ => (ball, 10.0),
    }
}
