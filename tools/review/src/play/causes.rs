//! Classing kicks, goals and losses. The numbers here define statistics, so they are not settings.

use elftal_common::geometry::pitch::{HALF_LENGTH, OUR_PENALTY_AREA, THEIR_GOAL};
use elftal_common::geometry::{Metres, Mirror, Point, Speed};
use elftal_common::protocol::PlayMode;

use super::possession::Possession;
use super::touches::{Touch, restart_taker};
use super::{GoalCause, LossCause, Shot, ShotOutcome};
use crate::log::{Contact, Frame, GameLog, PlayerState, Status};

const SHOT_RANGE: Metres = 35.0;
/// How far outside a post a kick may be aimed and still be a shot.
const SHOT_MARGIN: Metres = 3.0;
/// The least speed with which a shot would reach the goal line.
const SHOT_ARRIVAL: Speed = 0.8;
/// Faster than this, a ball is not being dribbled.
const DRIBBLE_SPEED: Speed = 1.5;
/// How near the ball's path a teammate must be for a pass to be meant for him.
const PASS_CORRIDOR: Metres = 6.0;
const BLOCK_DISTANCE: Metres = 3.0;
const CROSS_DEPTH: Metres = 33.0;
const CROSS_WIDTH: Metres = 14.0;
/// The least that a cross goes inwards, or a through ball forwards.
const PASS_GAIN: Metres = 6.0;
/// The farthest that the ball is carried after a cross that counts for the goal.
const FINISH: Metres = 5.0;
const LONG_SHOT: Metres = 22.0;
const SOLO_RUN: Metres = 15.0;
const SET_PLAY_CYCLES: u32 = 50;
const REBOUND_CYCLES: u32 = 20;

/// What a kick that reached no teammate was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Intent {
    Shot,
    Dribble,
    Pass,
    Clearance,
}

/// A touch and the ball's run from it, in the kicker's frame.
pub(super) struct Release<'a> {
    log: &'a GameLog,
    kick: Touch<'a>,
    /// The index of the frame in which the run ended.
    end: usize,
}

impl<'a> Release<'a> {
    pub(super) fn new(log: &'a GameLog, kick: Touch<'a>, end: usize) -> Self {
        Self { log, kick, end }
    }

    fn ball(&self, frame: &Frame) -> Point {
        frame.ball.position.for_side(self.kick.side())
    }

    fn place(&self, player: &PlayerState) -> Point {
        player.motion.position.for_side(self.kick.side())
    }

    fn mates(&self, frame: &'a Frame) -> impl Iterator<Item = &'a PlayerState> {
        let kicker = self.kick.shirt();
        frame
            .team(self.kick.side())
            .filter(move |mate| mate.shirt != kicker)
    }

    pub(super) fn to(&self) -> Point {
        self.ball(&self.log.frames[self.end])
    }

    /// The share of its speed that the ball loses each cycle, and so the speed it loses per metre.
    fn friction(&self) -> f32 {
        (1.0 - self.log.params.server.ball_decay).max(f32::EPSILON)
    }

    /// Where the ball would have stopped.
    fn rest(&self) -> Point {
        self.ball(self.kick.after) + self.kick.velocity() / self.friction()
    }

    /// How far outside the nearer post a hard enough ball would cross the goal line.
    fn wide_by(&self) -> Option<Metres> {
        let (from, velocity) = (self.ball(self.kick.after), self.kick.velocity());
        let crossing = from + velocity * ((HALF_LENGTH - from.x) / velocity.x);
        let arrival = velocity.length() - from.distance(crossing) * self.friction();
        (velocity.x > 0.0 && arrival >= SHOT_ARRIVAL)
            .then(|| crossing.y.abs() - self.log.params.server.goal_width / 2.0)
    }

    pub(super) fn on_target(&self) -> bool {
        self.wide_by().is_some_and(|wide| wide <= 0.0)
    }

    pub(crate) fn intent(&self) -> Intent {
        let (from, end) = (self.kick.place(), &self.log.frames[self.end]);
        if from.distance(THEIR_GOAL) <= SHOT_RANGE
            && self.wide_by().is_some_and(|wide| wide <= SHOT_MARGIN)
        {
            return Intent::Shot;
        }
        let gap = |player: &PlayerState| self.place(player).distance(self.to());
        let nearest = end
            .team(self.kick.side())
            .min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let stays_with_ball = nearest.is_some_and(|player| player.shirt == self.kick.shirt());
        let contested = self.end == self.kick.index;
        if contested || (stays_with_ball && self.kick.velocity().length() < DRIBBLE_SPEED) {
            return Intent::Dribble;
        }
        let in_corridor = |mate| {
            let (place, nearest) = (
                self.place(mate),
                self.place(mate).nearest_on_segment(from, self.rest()),
            );
            nearest != from && place.distance(nearest) <= PASS_CORRIDOR
        };
        let aimless = from.x < 0.0 && !self.mates(self.kick.before).any(in_corridor);
        if aimless || self.kick.contact == Contact::Tackle {
            Intent::Clearance
        } else {
            Intent::Pass
        }
    }

    pub(crate) fn shot_outcome(&self, stopped_by: Option<&Touch>) -> ShotOutcome {
        match stopped_by.map(|touch| touch.player.status.has(Status::GOALIE)) {
            Some(true) if self.on_target() => ShotOutcome::Saved,
            Some(false) => ShotOutcome::Blocked,
            _ => ShotOutcome::Missed,
        }
    }

    /// Whether a teammate could have kicked the ball on its way.
    fn ran_past_mate(&self) -> bool {
        let mut run = self
            .log
            .frames
            .iter()
            .take(self.end)
            .skip(self.kick.index + 1);
        run.any(|frame| {
            self.mates(frame).any(|mate| {
                self.place(mate).distance(self.ball(frame))
                    <= self.log.kickable_area(mate.player_type)
            })
        })
    }

    /// Why the ball went to the opponent who made `taker`.
    pub(crate) fn loss_to(&self, taker: &Touch) -> LossCause {
        match self.intent() {
            Intent::Shot => match self.shot_outcome(Some(taker)) {
                ShotOutcome::Saved => LossCause::ShotSaved,
                ShotOutcome::Blocked => LossCause::ShotBlocked,
                _ => LossCause::ShotMissed,
            },
            Intent::Dribble if taker.contact == Contact::Tackle => LossCause::Tackled,
            Intent::Dribble => LossCause::DribbleLost,
            Intent::Clearance => LossCause::ClearanceLost,
            Intent::Pass if self.kick.place().distance(self.to()) <= BLOCK_DISTANCE => {
                LossCause::PassBlocked
            }
            Intent::Pass if self.ran_past_mate() => LossCause::PassNotControlled,
            Intent::Pass if is_cross(&self.kick, self.to()) => LossCause::CrossCutOut,
            Intent::Pass if is_through_ball(&self.kick, self.to()) => LossCause::ThroughBallCutOut,
            Intent::Pass => LossCause::PassIntercepted,
        }
    }
}

fn is_cross(kick: &Touch, to: Point) -> bool {
    let from = kick.place();
    let from_the_wing = from.x >= CROSS_DEPTH && from.y.abs() >= CROSS_WIDTH;
    from_the_wing
        && (from.y - to.y) * from.y.signum() >= PASS_GAIN
        && OUR_PENALTY_AREA.mirrored().contains(to)
}

/// Whether the ball went from in front of the last field defender to behind him.
fn is_through_ball(kick: &Touch, to: Point) -> bool {
    let defenders = kick
        .before
        .team(kick.side().opposite())
        .filter(|player| !player.status.has(Status::GOALIE));
    let line = defenders
        .map(|player| player.motion.position.for_side(kick.side()).x)
        .fold(0.0, f32::max);
    let from = kick.place();
    from.x < line && to.x > line && to.x - from.x >= PASS_GAIN
}

/// How the team in possession scored, given the shots before this one.
pub(super) fn goal(held: &Possession, shots: &[Shot]) -> GoalCause {
    let (first, shot) = (&held.first, &held.last);
    let since = |cycle: u32| shot.cycle().saturating_sub(cycle);
    let restart = restart_taker(first.before.mode).is_some()
        && !matches!(first.before.mode, PlayMode::KickOff(_));
    let short_move = first.place().x > 0.0 && since(first.cycle()) <= SET_PLAY_CYCLES;
    let assisted_by = |class: fn(&Touch, Point) -> bool| {
        held.assist
            .is_some_and(|pass| class(&pass, held.received.place()))
    };
    let rebound = shots.last().is_some_and(|earlier| {
        earlier.spot.side == shot.side() && since(earlier.cycle) <= REBOUND_CYCLES
    });
    let carried = held.received.place().distance(shot.place());
    let classes = [
        (
            restart && short_move && held.passes <= 3,
            GoalCause::SetPlay,
        ),
        (rebound, GoalCause::Rebound),
        (assisted_by(is_cross) && carried <= FINISH, GoalCause::Cross),
        (assisted_by(is_through_ball), GoalCause::ThroughBall),
        (
            shot.place().distance(THEIR_GOAL) >= LONG_SHOT,
            GoalCause::LongShot,
        ),
        (carried >= SOLO_RUN, GoalCause::Solo),
        (
            first.before.mode == PlayMode::PlayOn && short_move && held.passes <= 1,
            GoalCause::WonHigh,
        ),
    ];
    classes
        .iter()
        .find(|(fits, _)| *fits)
        .map_or(GoalCause::Combination, |&(_, cause)| cause)
}
