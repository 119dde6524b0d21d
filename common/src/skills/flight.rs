//! The chance that a rolling ball gets past the opponents.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres, Mirror, Point, Velocity, pitch};
use crate::physics::Motion;

use super::PlayKind;
use super::scene::Scene;

/// The longest flight that is followed.
pub(super) const MAX_FLIGHT: Cycles = 40;
/// An opponent this many doubts short of the ball has no chance worth counting.
const HOPELESS: f32 = 4.5;

/// An opponent's chance is the logistic of his spare distance over the doubt about it.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct RiskModel {
    pub near_reaction: f32,
    pub far_reaction: f32,
    pub reaction_range: Metres,
    pub extra_reach: Metres,

    pub reach_per_spread: f32,
    pub tackle_share: f32,
    base_doubt: Metres,
    doubt_per_spread: f32,
    doubt_per_metre: f32,
    set_up_head_start: f32,
    pass: Lean,
    dribble: Lean,
    shot: Lean,
}

/// How one kind of play differs from the general model. `elftal learn` fits these.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Lean {
    head_start: f32,
    reach: Metres,
    doubt_factor: f32,
}

impl RiskModel {
    fn lean(&self, kind: PlayKind) -> Lean {
        match kind {
            PlayKind::Shot => self.shot,
            PlayKind::Dribble | PlayKind::RunOn => self.dribble,
            _ => self.pass,
        }
    }

    /// The doubt about a player whose position has this spread.
    pub fn doubt(&self, spread: Metres) -> Metres {
        self.base_doubt + self.doubt_per_spread * spread
    }
}

pub(super) fn logistic(x: f32) -> f32 {
    1.0 / (1.0 + (-x).exp())
}

/// How a flight may end early.
#[derive(Clone, Copy, Debug)]
pub(super) struct Risk {
    /// The chance that no opponent touches the ball.
    pub survival: f32,
    /// Where the most dangerous opponent would.
    pub loss_point: Point,
}

impl Scene<'_> {
    /// The ball's place in each cycle after a kick to `velocity`, from the first step on.
    pub(super) fn path(&self, velocity: Velocity) -> impl Iterator<Item = (Cycles, Point)> + use<> {
        let decay = self.world.params.server.ball_decay;
        let start = Motion {
            position: self.ball,
            velocity,
        };
        (1..=MAX_FLIGHT).scan(start, move |ball, cycles| {
            *ball = ball.rolled(decay);
            Some((cycles, ball.position))
        })
    }

    /// The chance that no opponent touches a ball that leaves at `velocity` now, in its first `cycles` steps.
    pub fn survival(&self, kind: PlayKind, velocity: Velocity, cycles: Cycles) -> f32 {
        let end = self.path(velocity).take(cycles as usize).last();
        end.map_or(1.0, |(cycles, end)| {
            self.risk(kind, velocity, cycles, end, false, 0.0).survival
        })
    }

    /// The risk to a ball kicked to `velocity` until it is at `end` after `cycles`, perhaps after a touch to set it up.
    /// A survival below `floor` is of no use to the caller, and may be given as zero to save time.
    pub(super) fn risk(
        &self,
        kind: PlayKind,
        velocity: Velocity,
        cycles: Cycles,
        end: Point,
        set_up: bool,
        floor: f32,
    ) -> Risk {
        let (model, lean) = (&self.skills.risk, self.skills.risk.lean(kind));
        let head_start = lean.head_start + if set_up { model.set_up_head_start } else { 0.0 };
        let hands = pitch::OUR_PENALTY_AREA.mirrored();
        let scatter = lean.doubt_factor * model.doubt_per_metre * self.ball.distance(end);
        let (mut survival, mut worst, mut loss_point) = (1.0, -HOPELESS, end);
        let fatal = (1.0 / floor - 1.0).max(0.0).ln().min(HOPELESS);
        for rival in &self.rivals {
            let runner = rival
                .runner
                .delayed(-head_start)
                .within(rival.runner.radius + lean.reach);
            let own_doubt = lean.doubt_factor * rival.doubt;
            let slack = HOPELESS * (own_doubt + scatter) + rival.hands;
            let aside = runner
                .position
                .distance(runner.position.nearest_on_segment(self.ball, end));
            if aside > runner.range(cycles) + slack {
                continue;
            }
            let mut best = -HOPELESS;
            for (step, point) in self.path(velocity).take(cycles as usize) {
                let doubt = own_doubt + scatter * step as f32 / cycles as f32;
                let bonus = if rival.hands > 0.0 && hands.contains(point) {
                    rival.hands
                } else {
                    0.0
                };
                let needed = runner.range(step) + bonus - best * doubt;
                if needed <= 0.0 || (point - runner.position).length_squared() > needed * needed {
                    continue;
                }
                best = best.max((runner.spare(point, step) + bonus) / doubt);
                // He takes the ball as soon as he can, not where it would be easiest.
                if best > worst && worst < 1.0 {
                    (worst, loss_point) = (best, point);
                }
                if best > fatal {
                    return Risk {
                        survival: 0.0,
                        loss_point,
                    };
                }
            }
            if best > -HOPELESS {
                survival *= logistic(-best);
            }
            if survival < floor {
                survival = 0.0;
                break;
            }
        }
        Risk {
            survival,
            loss_point,
        }
    }

    /// The chance that a ball aimed at `end` is still in play there.
    pub(super) fn stays_in(&self, end: Point) -> f32 {
        let room = (pitch::HALF_LENGTH - end.x.abs()).min(pitch::HALF_WIDTH - end.y.abs());
        let model = &self.skills.risk;
        logistic(room / (model.base_doubt + 2.0 * model.doubt_per_metre * self.ball.distance(end)))
    }

    /// Whether a ball kicked to `velocity` would run into or just past our own goal if it were missed.
    pub(super) fn threatens_own_goal(&self, velocity: Velocity) -> bool {
        let server = &self.world.params.server;
        let rest = Motion {
            position: self.ball,
            velocity,
        }
        .resting_point(server.ball_decay);
        let crossing = self.ball.y + velocity.y * (pitch::OUR_GOAL.x - self.ball.x) / velocity.x;
        rest.x < pitch::OUR_GOAL_AREA.max.x
            && velocity.x < 0.0
            && crossing.abs() < server.goal_width
    }
}
