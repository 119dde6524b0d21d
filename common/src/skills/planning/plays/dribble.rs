//! Close and long dribbles, which include knocking the ball past a man.

use smallvec::SmallVec;

use crate::geometry::{Cycles, Heading, Metres, Obstacle, Point, Vec2, Velocity, pitch, way_out};
use crate::physics::coasting_factor;
use crate::protocol::Shirt;
use crate::skills::handling::Kicker;
use crate::skills::maths::degrees_all_round;
use crate::skills::planning::flight::Flight;
use crate::skills::planning::play::{Found, Play, PlayKind};
use crate::skills::planning::scene::Scene;
use crate::world::Runner;

impl Scene<'_> {
    /// Adds every dribble worth a thought to `plays`. They are known only for the present scene.
    pub fn dribbles(&self, plays: &mut Vec<Play>) {
        self.each_dribble(&mut |play| plays.push(play));
    }

    pub(in crate::skills) fn each_dribble(&self, found: Found) {
        let all_round =
            degrees_all_round(self.skills.dribbling.directions).map(Heading::from_degrees);
        self.dribbles_along(all_round, found);
    }

    /// The few dribbles that matter in a duel: round the opponents, and straight at goal.
    pub(in crate::skills) fn each_way_past(&self, found: Found) {
        let ahead = self.ball.heading_to(pitch::THEIR_GOAL);
        self.dribbles_along(self.ways_out().chain([ahead]), found);
    }

    fn dribbles_along(&self, headings: impl Iterator<Item = Heading>, found: Found) {
        let Some(kicker) = self.kicker else { return };
        let tuning = &self.skills.dribbling;
        for heading in headings {
            let direction = heading.unit();
            for &cycles in &tuning.lengths {
                self.dribble(&kicker, direction, cycles)
                    .into_iter()
                    .for_each(&mut *found);
            }
        }
        self.run_ons(kicker.ball.velocity, found);
    }

    /// The way-out angles round all the opponents ahead, after Methenitis.
    fn ways_out(&self) -> impl Iterator<Item = Heading> {
        let tuning = &self.skills.dribbling;
        let end = self.ball.towards(pitch::THEIR_GOAL, tuning.way_out_range);
        tuning.way_out_radii.iter().map(move |&radius| {
            let opponents = self.world.opponents.iter().map(|it| it.position.value);
            let near = opponents.filter(|place| place.distance(self.ball) < tuning.way_out_range);
            let discs: SmallVec<[Obstacle; Shirt::COUNT]> =
                near.map(|place| Obstacle::new(place, radius)).collect();
            let facing = self.world.me.body;
            self.ball.heading_to(way_out(
                self.ball,
                facing,
                end,
                &discs,
                tuning.way_out_turn_cost,
            ))
        })
    }

    /// A run of `cycles` along `direction`, with the ball on whichever side of him is safer.
    fn dribble(&self, kicker: &Kicker, direction: Vec2, cycles: Cycles) -> Option<Play> {
        let tuning = &self.skills.dribbling;
        // The kick takes his first cycle.
        let runner = self.holder.runner.delayed(1.0);
        let ahead = runner.furthest(direction, cycles) + direction * tuning.ahead;
        let with_ball_at = |aside: Metres| {
            let target = ahead + direction.perp() * aside;
            let velocity =
                (target - self.ball) / coasting_factor(cycles, self.world.params.server.ball_decay);
            let possible =
                kicker.can_give(velocity) && !self.trips(&runner, direction, velocity, cycles);
            possible.then(|| self.carry(PlayKind::Dribble, velocity, cycles, target))
        };
        [tuning.aside, -tuning.aside]
            .into_iter()
            .filter_map(with_ball_at)
            .max_by(|a, b| a.success.total_cmp(&b.success))
    }

    /// Whether he runs into the ball in his first steps, which would stop them both.
    fn trips(&self, runner: &Runner, direction: Vec2, velocity: Velocity, cycles: Cycles) -> bool {
        let tuning = &self.skills.dribbling;
        let mut first_steps = self
            .path(velocity)
            .take(cycles.min(tuning.clearance_cycles) as usize);
        first_steps.any(|(step, ball)| {
            runner.furthest(direction, step).distance(ball) < tuning.body_clearance
        })
    }

    /// The ball is left to roll, which saves the cycle that a kick takes.
    fn run_ons(&self, velocity: Velocity, found: Found) {
        let longest = self
            .skills
            .dribbling
            .lengths
            .iter()
            .copied()
            .max()
            .unwrap_or(0);
        for (cycles, target) in self.path(velocity).take(longest as usize).skip(1) {
            if self.can_run_on(velocity, cycles, target) {
                found(self.carry(PlayKind::RunOn, velocity, cycles, target));
            }
        }
    }

    /// Whether the rolling ball is worth a run to `target`, and he gets there without running into it.
    fn can_run_on(&self, velocity: Velocity, cycles: Cycles, target: Point) -> bool {
        let (tuning, runner) = (&self.skills.dribbling, &self.holder.runner);
        let way = target - runner.position;
        let next = runner.furthest(way.normalize_or_zero(), 1);
        let worth_running = way.length() > runner.radius + tuning.ahead;
        let trips = next.distance(self.ball + velocity) < tuning.body_clearance;
        worth_running && !trips && runner.spare(target, cycles) >= tuning.run_on_margin
    }

    fn carry(&self, kind: PlayKind, velocity: Velocity, cycles: Cycles, target: Point) -> Play {
        let flight = Flight {
            kind,
            velocity,
            cycles,
            end: target,
            set_up: false,
        };
        let risk = self.risk(&flight, self.min_success);
        // A slow ball is still within a tackle after its first step, which the flight does not see.
        let first_step = 1.0 - self.skills.exposure(self.world, self.ball + velocity);
        Play {
            success: risk.survival.min(first_step) * self.stays_in(target),
            loss_point: risk.loss_point,
            ..self.play(kind, target, velocity.length(), cycles)
        }
    }
}
