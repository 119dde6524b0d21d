//! Close and long dribbles, which include knocking the ball past a man.

use serde::Deserialize;

use crate::geometry::{Cycles, Heading, Metres, Point, Vec2, Velocity};
use crate::physics::coasting_factor;

use super::scene::Scene;
use super::{Play, PlayKind};

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Dribbling {
    directions: u16,
    lengths: Vec<Cycles>,

    ahead: Metres,
    aside: Metres,
    body_clearance: Metres,
    run_on_margin: Metres,
}

impl Scene<'_> {
    /// Adds every dribble worth a thought to `plays`. They are known only for the present scene.
    pub fn dribbles(&self, plays: &mut Vec<Play>) {
        let Some(foot) = self.foot else { return };
        let tuning = &self.skills.dribbling;
        let decay = self.world.params.server.ball_decay;
        let runner = self.holder.runner.delayed(1.0);
        for index in 0..tuning.directions {
            let direction =
                Heading::from_degrees(360.0 * f32::from(index) / f32::from(tuning.directions))
                    .unit();
            for &cycles in &tuning.lengths {
                let ahead = runner.furthest(direction, cycles) + direction * tuning.ahead;
                let sides = [tuning.aside, -tuning.aside]
                    .into_iter()
                    .filter_map(|aside| {
                        let target = ahead + direction.perp() * aside;
                        let velocity = (target - self.ball) / coasting_factor(cycles, decay);
                        let mut steps = self.path(velocity).take(cycles.min(4) as usize);
                        let trips = steps.any(|(step, ball)| {
                            runner.furthest(direction, step).distance(ball) < tuning.body_clearance
                        });
                        (foot.can_give(velocity) && !trips)
                            .then(|| self.carry(PlayKind::Dribble, velocity, cycles, target))
                    });
                plays.extend(sides.max_by(|a, b| a.success.total_cmp(&b.success)));
            }
        }
        self.run_ons(foot.ball.velocity, plays);
    }

    /// The ball is left to roll, which saves the cycle that a kick takes.
    fn run_ons(&self, velocity: Velocity, plays: &mut Vec<Play>) {
        let (tuning, runner) = (&self.skills.dribbling, &self.holder.runner);
        let longest = tuning.lengths.iter().copied().max().unwrap_or(0);
        for (cycles, target) in self.path(velocity).take(longest as usize).skip(1) {
            let way: Vec2 = target - runner.position;
            let next = runner.furthest(way.normalize_or_zero(), 1);
            let worth_running = way.length() > runner.radius + tuning.ahead;
            let trips = next.distance(self.ball + velocity) < tuning.body_clearance;
            if worth_running && !trips && runner.spare(target, cycles) >= tuning.run_on_margin {
                plays.push(self.carry(PlayKind::RunOn, velocity, cycles, target));
            }
        }
    }

    fn carry(&self, kind: PlayKind, velocity: Velocity, cycles: Cycles, target: Point) -> Play {
        let risk = self.risk(kind, velocity, cycles, target, false, self.min_success);
        let first_step = 1.0 - self.skills.exposure(self.world, self.ball + velocity);
        Play {
            success: risk.survival.min(first_step) * self.stays_in(target),
            loss_point: risk.loss_point,
            ..self.play(kind, target, velocity.length(), cycles)
        }
    }
}
