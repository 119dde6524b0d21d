//! Who stands in the way of their carrier, and where.

use elftal_common::geometry::{Metres, Point, Speed, pitch};
use elftal_common::world::{Entry, Runner, Team, Track, World};
use serde::Deserialize;

use super::shape::Shape;
use crate::formation::Line;

#[derive(Clone, Copy)]
pub(crate) enum Blocker {
    /// This player, at a point on the way from where the carrier gets the ball.
    Me { at: Point, carrier: Point },
    /// The teammate in this role.
    Mate(usize),
}

#[derive(Clone, Deserialize)]
pub(super) struct Blocking {
    dribble_speed: Speed,
    block_reach: Metres,
    back_reluctance: f32,
    line_depth: Metres,
    blocker_loyalty: f32,
    blocker_doubt_cost: f32,
    blocker_run_cost: f32,
    carrier_path: CarrierPath,
    /// Whether he was the blocker when that was last asked.
    #[serde(skip)]
    was_blocker: bool,
    /// The answer for this cycle, once it has been asked for.
    #[serde(skip)]
    chosen: Option<Option<Blocker>>,
}

/// From the wing a carrier runs down the line, and cuts in only near the box.
#[derive(Clone, Deserialize)]
struct CarrierPath {
    goal_gap: Metres,
    cut_in_x: Metres,
    cut_in_length: Metres,
    width_kept: [f32; 2],
    step: Metres,
}

impl CarrierPath {
    fn aim_from(&self, start: Point) -> Point {
        let [least, most] = self.width_kept;
        let width_kept = (start.x - self.cut_in_x) / self.cut_in_length;
        Point::new(
            -pitch::HALF_LENGTH + self.goal_gap,
            start.y * width_kept.max(least).min(most),
        )
    }
}

/// A point on the carrier's path that one player can block.
#[derive(Clone)]
struct Block {
    point: Point,
    /// How far the carrier has run by then.
    carried: Metres,
    /// The cycles by which the player is too late even there.
    late: f32,
}

impl Blocking {
    pub(super) fn next_cycle(&mut self) {
        self.chosen = None;
    }

    /// The player whose block costs least; `None` without a carrier.
    pub(super) fn choose(&mut self, world: &World, shape: &Shape) -> Option<Blocker> {
        if self.chosen.is_none() {
            let carrier = world.race.opponent;
            let blocker = carrier.and_then(|carrier| self.cheapest(world, shape, carrier));
            self.was_blocker = matches!(blocker, Some(Blocker::Me { .. }));
            self.chosen = Some(blocker);
        }
        self.chosen?
    }

    fn cheapest(&self, world: &World, shape: &Shape, carrier: Entry) -> Option<Blocker> {
        let price = |runner: Runner, role: usize, to_beat: f32| {
            let runner = runner.within(self.block_reach);
            let block = self.earliest_block(&runner, carrier, to_beat)?;
            Some((block.point, self.cost(&block, &runner, shape, role)))
        };
        let gap = |mate: &&Track| {
            (mate.position.value - carrier.point)
                .length_squared()
                .to_bits()
        };
        let (mut cheapest, mut to_beat) = (None, f32::MAX);
        // The nearest is mostly the cheapest, and his cost cuts the search short for the others.
        let nearest = world.mates.iter().min_by_key(gap);
        let others = world
            .mates
            .iter()
            .filter(|mate| nearest.is_none_or(|nearest| !std::ptr::eq(*mate, nearest)));
        for mate in nearest.into_iter().chain(others) {
            let Some(role) = shape.roles.of(mate.shirt) else {
                continue;
            };
            let doubt = self.blocker_doubt_cost * mate.position.spread;
            let priced = price(world.runner(Team::Ours, mate), role, to_beat - doubt);
            if let Some((_, cost)) = priced.filter(|(_, cost)| cost + doubt < to_beat) {
                (cheapest, to_beat) = (Some(role), cost + doubt);
            }
        }
        let loyalty = if self.was_blocker {
            self.blocker_loyalty
        } else {
            0.0
        };
        let mine = price(world.my_runner(), shape.my_role(), to_beat + loyalty);
        match mine.filter(|(_, cost)| cost - loyalty <= to_beat) {
            Some((at, _)) => Some(Blocker::Me {
                at,
                carrier: carrier.point,
            }),
            None => cheapest.map(Blocker::Mate),
        }
    }

    /// The earliest point on the carrier's way to goal that `runner` reaches before him; `None` if the carrier
    /// would run free for more than `to_beat` cycles.
    fn earliest_block(&self, runner: &Runner, carrier: Entry, to_beat: f32) -> Option<Block> {
        let start = pitch::FIELD.clamp(carrier.point);
        // The first skip below, for a runner who is at top speed from the start.
        let straight = (runner.position.distance(start) - runner.radius) / runner.pace.top_speed;
        if (straight - carrier.cycles as f32) / 2.0 > to_beat {
            return None;
        }
        let aim = self.carrier_path.aim_from(start);
        let length = start.distance(aim);
        let mut block = Block {
            point: start,
            carried: 0.0,
            late: 0.0,
        };
        while block.carried <= length {
            block.point = start.towards(aim, block.carried);
            let dribbling = block.carried / self.dribble_speed;
            block.late = runner.cycles_to(block.point) - carrier.cycles as f32 - dribbling;
            if block.late <= 0.0 {
                break;
            }
            // Each metre on gains him at most his own step and the carrier's, so these points can be skipped.
            let hopeless = block.late * self.dribble_speed / 2.0;
            block.carried += hopeless.max(self.carrier_path.step);
            if block.carried > to_beat * self.dribble_speed {
                return None;
            }
        }
        Some(block)
    }

    /// The cycles for which the carrier runs free, plus what the block costs the blocker and the line.
    fn cost(&self, block: &Block, runner: &Runner, shape: &Shape, role: usize) -> f32 {
        let free_run = block.carried / self.dribble_speed + block.late.max(0.0);
        let effort = self.blocker_run_cost * runner.cycles_to(block.point);
        let leaves_line = shape.role(role).line == Line::Back
            && block.point.x > shape.places[role].x + self.line_depth;
        let reluctance = if leaves_line {
            self.back_reluctance
        } else {
            0.0
        };
        free_run + effort + reluctance
    }
}
