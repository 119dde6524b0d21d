//! Running to meet the ball.

use crate::geometry::{Angle, Bearing, Cycles, Heading, Point, Vec2, pitch};
use crate::physics::{coasting_factor, dash_rate};
use crate::protocol::BodyCommand;
use crate::skills::maths::degrees_all_round;
use crate::skills::tuning::Skills;
use crate::world::World;

use super::stamina::Urgency;
use super::stride::{push_per_power, step};
use super::turn::turn_to;

/// Where and when to meet the ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interception {
    /// Where the ball will be.
    pub point: Point,
    /// In how many cycles.
    pub cycles: Cycles,
}

impl Skills {
    /// The earliest meeting with the ball that leaves a margin for noise, if opponents allow one.
    pub fn earliest_interception(&self, world: &World) -> Interception {
        let first = world.race.me.cycles.max(1);
        let contested = world
            .race
            .opponent
            .map_or(Cycles::MAX, |theirs| theirs.cycles);
        let latest = (first + self.interception.margin_wait).min(contested.saturating_sub(1));
        (first..=latest)
            .map(|cycles| meeting(world, cycles))
            .find(|meeting| self.is_assured(world, meeting))
            .unwrap_or_else(|| meeting(world, first))
    }

    /// The meeting nearest their goal, less the cost of waiting, among those safely ahead of any opponent.
    pub fn best_interception(&self, world: &World) -> Interception {
        let tuning = &self.interception;
        let earliest = self.earliest_interception(world);
        let contested = world.race.opponent.map_or(f32::MAX, |theirs| theirs.time);
        let cost = |meeting: &Interception| {
            meeting.point.distance(pitch::THEIR_GOAL) + tuning.cycle_cost * meeting.cycles as f32
        };
        (earliest.cycles + 1..=earliest.cycles + tuning.longest_wait)
            .take_while(|&cycles| cycles as f32 + tuning.safe_lead <= contested)
            .map(|cycles| meeting(world, cycles))
            .filter(|meeting| self.is_assured(world, meeting))
            .fold(earliest, |best, later| {
                if cost(&later) < cost(&best) {
                    later
                } else {
                    best
                }
            })
    }

    /// Whether he gets there with a margin that grows with the ball's roll, as its noise does.
    fn is_assured(&self, world: &World, meeting: &Interception) -> bool {
        let tuning = &self.interception;
        let rolled = world.ball.position.value.distance(meeting.point);
        let margin = tuning.margin + tuning.margin_per_metre * rolled;
        pitch::FIELD.grown(-margin).contains(meeting.point)
            && world.my_runner().spare(meeting.point, meeting.cycles) >= margin
    }

    /// This cycle's command for keeping an appointment with the ball. With time in hand, the
    /// player turns to face `next`, where he means to play it.
    pub fn meet(&self, world: &World, meeting: Interception, next: Point) -> BodyCommand {
        let (me, tuning) = (&world.me, &self.interception);
        let decay = world.my_kind().player_decay;
        let cycles = meeting.cycles.max(1);
        let way = meeting.point - me.motion().after(cycles, decay).position;
        let power = self.affordable_power(world, Urgency::Sprint);
        if cycles == 1 {
            return self
                .last_step(world, way, power)
                .unwrap_or_else(|| turn_to(world, next));
        }
        let gap = way.length() - tuning.comfortable_distance;
        if gap <= 0.0 {
            return turn_to(world, next);
        }
        let runner = world.my_runner();
        let heading = Heading::of(way);
        let side_rate = dash_rate(heading.relative_to(me.body), &world.params.server);
        // The ground that he covers in time by stepping as he stands, and by turning first.
        let stepping = runner.pace.covers(cycles as f32) * side_rate * runner.vigour;
        let turning = runner.pace.covers(cycles as f32 - runner.turning_cost(way)) * runner.vigour;
        let a_short_step_will_do = stepping >= gap && gap <= tuning.step_range;
        if stepping >= turning || a_short_step_will_do {
            let push = way.normalize_or_zero() * gap / coasting_factor(cycles, decay);
            return step(world, push, power);
        }
        // A line that is off by this much still passes the ball within comfortable reach.
        let miss = Angle::from_sine(tuning.comfortable_distance / way.length());
        let tolerance = if miss > self.running.heading_tolerance {
            miss
        } else {
            self.running.heading_tolerance
        };
        self.stride(world, heading, power, tolerance)
    }

    /// The dash that leaves the ball, `way` from where the player drifts, easiest to kick.
    /// `None` if it will be comfortable anyway.
    fn last_step(&self, world: &World, way: Vec2, power: f32) -> Option<BodyCommand> {
        let (server, tuning) = (&world.params.server, &self.interception);
        let ideal = tuning.comfortable_distance;
        if (way.length() - ideal).abs() <= tuning.margin {
            return None;
        }
        let facing = world.me.body.unit();
        let awkwardness = |push: Vec2| {
            let offset = way - push;
            let in_front = offset.normalize_or_zero().dot(facing);
            (offset.length() - ideal).abs() - tuning.in_front_weight * tuning.margin * in_front
        };
        let dashes = degrees_all_round(tuning.last_step_directions).flat_map(|degrees| {
            let direction = Bearing::from_degrees(degrees);
            let rate = push_per_power(world) * dash_rate(direction, server);
            let unit_push = direction.on_pitch(world.me.body).unit() * rate;
            tuning.last_step_powers.iter().map(move |&share| {
                let dash = BodyCommand::Dash {
                    power: power * share,
                    direction,
                };
                (dash, awkwardness(unit_push * power * share))
            })
        });
        dashes
            .min_by(|(_, a), (_, b)| a.total_cmp(b))
            .map(|(dash, _)| dash)
    }
}

fn meeting(world: &World, cycles: Cycles) -> Interception {
    let point = world
        .ball
        .motion()
        .after(cycles, world.params.server.ball_decay)
        .position;
    Interception { point, cycles }
}
