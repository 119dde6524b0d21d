//! The chance that a rolling ball gets past the opponents.

use crate::geometry::{Cycles, Metres, Mirror, Point, Velocity, pitch};
use crate::physics::Motion;
use crate::skills::maths::logistic;
use crate::skills::tuning::{Correction, RiskModel};
use crate::world::Runner;

use super::goal_bound::rolls_at_our_goal;
use super::play::PlayKind;
use super::scene::{Opponent, Scene};

/// A kick from the scene's ball, as far as it is at risk.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flight {
    pub kind: PlayKind,
    pub velocity: Velocity,
    pub cycles: Cycles,
    pub end: Point,
    /// Whether a touch comes before the kick, and warns the opponents.
    pub set_up: bool,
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
        (1..=self.skills.risk.longest_flight).scan(start, move |ball, cycles| {
            *ball = ball.rolled(decay);
            Some((cycles, ball.position))
        })
    }

    /// The first `cycles` steps of a ball that leaves at `velocity` now; `None` if there are none.
    pub(super) fn flight(
        &self,
        kind: PlayKind,
        velocity: Velocity,
        cycles: Cycles,
    ) -> Option<Flight> {
        let (cycles, end) = self.path(velocity).take(cycles as usize).last()?;
        Some(Flight {
            kind,
            velocity,
            cycles,
            end,
            set_up: false,
        })
    }

    /// The chance that no opponent touches a ball that leaves at `velocity` now, in its first `cycles` steps.
    pub fn survival(&self, kind: PlayKind, velocity: Velocity, cycles: Cycles) -> f32 {
        self.flight(kind, velocity, cycles)
            .map_or(1.0, |flight| self.risk(&flight, 0.0).survival)
    }

    /// The risk to a flight. A survival below `floor` is of no use to the caller, and may be given as zero to save time.
    ///
    /// An opponent's margin at a step is his spare distance over the doubt about it. His chance is
    /// the logistic of his best margin.
    pub(super) fn risk(&self, flight: &Flight, floor: f32) -> Risk {
        let model = &self.skills.risk;
        let correction = correction_for(model, flight.kind);
        let warning = if flight.set_up {
            model.set_up_head_start
        } else {
            0.0
        };
        let head_start = correction.head_start + warning;
        let scatter =
            correction.doubt_factor * model.doubt_per_metre * self.ball.distance(flight.end);
        let hopeless = model.hopeless_margin;
        // With this margin one opponent alone takes the survival below the floor.
        let fatal = (1.0 / floor - 1.0).max(0.0).ln().min(hopeless);
        let (mut survival, mut loss_margin, mut loss_point) = (1.0, -hopeless, flight.end);
        for opponent in &self.opponents {
            let radius = opponent.runner.radius + correction.reach;
            let runner = opponent.runner.delayed(-head_start).within(radius);
            let own_doubt = correction.doubt_factor * opponent.doubt;
            let slack = hopeless * (own_doubt + scatter) + opponent.catch_reach;
            if self.distance_aside(&runner, flight) > runner.range(flight.cycles) + slack {
                continue;
            }
            let mut margin = -hopeless;
            for (step, point) in self.path(flight.velocity).take(flight.cycles as usize) {
                let doubt = own_doubt + scatter * step as f32 / flight.cycles as f32;
                let catch_reach = catch_reach_at(opponent, point);
                // Only a ball this near can better his margin, which is quicker to see than the margin.
                let useful_range = runner.range(step) + catch_reach - margin * doubt;
                if is_beyond(point, runner.position, useful_range) {
                    continue;
                }
                margin = margin.max((runner.spare(point, step) + catch_reach) / doubt);
                // He takes the ball as soon as he can, not where it would be easiest.
                if margin > loss_margin && loss_margin < model.sure_margin {
                    (loss_margin, loss_point) = (margin, point);
                }
                if margin > fatal {
                    return Risk {
                        survival: 0.0,
                        loss_point,
                    };
                }
            }
            if margin > -hopeless {
                survival *= logistic(-margin);
            }
            if survival < floor {
                return Risk {
                    survival: 0.0,
                    loss_point,
                };
            }
        }
        Risk {
            survival,
            loss_point,
        }
    }

    /// How far `runner` stands from the line of the flight.
    fn distance_aside(&self, runner: &Runner, flight: &Flight) -> Metres {
        let nearest = runner.position.nearest_on_segment(self.ball, flight.end);
        runner.position.distance(nearest)
    }

    /// The chance that a ball aimed at `end` is still in play there.
    pub(super) fn stays_in(&self, end: Point) -> f32 {
        let room = (pitch::HALF_LENGTH - end.x.abs()).min(pitch::HALF_WIDTH - end.y.abs());
        let model = &self.skills.risk;
        let scatter = model.out_of_play_factor * model.doubt_per_metre * self.ball.distance(end);
        logistic(room / (model.base_doubt + scatter))
    }

    /// Whether a ball kicked to `velocity` would run into or just past our own goal if it were missed.
    pub(super) fn threatens_own_goal(&self, velocity: Velocity) -> bool {
        let server = &self.world.params.server;
        let ball = Motion {
            position: self.ball,
            velocity,
        };
        // The goal area's depth and half a goal beside each post, for the kick's error.
        let short = pitch::OUR_GOAL_AREA.max.x - pitch::OUR_GOAL.x;
        rolls_at_our_goal(ball, server, short, server.goal_width / 2.0)
    }
}

fn correction_for(model: &RiskModel, kind: PlayKind) -> Correction {
    match kind {
        PlayKind::Shot => model.shot,
        PlayKind::Dribble | PlayKind::RunOn => model.dribble,
        _ => model.pass,
    }
}

/// A keeper may use his hands only in his own area.
fn catch_reach_at(opponent: &Opponent, point: Point) -> Metres {
    if opponent.is_keeper() && pitch::OUR_PENALTY_AREA.mirrored().contains(point) {
        opponent.catch_reach
    } else {
        0.0
    }
}

fn is_beyond(point: Point, centre: Point, range: Metres) -> bool {
    range <= 0.0 || (point - centre).length_squared() > range * range
}
