//! The ways to keep the ball until a later kick: a touch at his feet, a kick and a run, or a run alone.

use crate::geometry::{Cycles, Heading, Metres, Point, Vec2, Velocity, pitch};
use crate::physics::{Motion, coasting_factor};
use crate::skills::handling::Kicker;
use crate::skills::maths::degrees_all_round;
use crate::skills::planning::Detail;
use crate::world::Runner;

use super::{OneOnOne, Position};

#[derive(Clone, Copy)]
pub(super) struct Carry<'a> {
    /// The velocity that he gives the ball; `None` if he lets it roll.
    pub kick: Option<Velocity>,
    pub cycles: Cycles,
    /// The taker and the ball after those cycles.
    pub end: Kicker<'a>,
    /// The chance that he still has the ball then.
    pub safety: f32,
}

impl<'a> OneOnOne<'a> {
    /// The carries that start with a kick.
    pub(super) fn touches(&self, from: &Position<'a>, detail: Detail) -> Vec<Carry<'a>> {
        let tuning = self.tuning;
        let (directions, lengths, every) = match detail {
            Detail::Fine => (tuning.directions, &tuning.lengths, 1),
            Detail::Coarse => (
                tuning.coarse_directions,
                &tuning.coarse_lengths,
                tuning.coarse_set_ups,
            ),
        };
        let set_ups = self.skills.set_ups(self.world, from.taker).step_by(every);
        let mut carries: Vec<Carry> = set_ups
            .filter_map(|touch| {
                self.carry(
                    from,
                    Some(touch.velocity),
                    1,
                    from.taker.after(touch.velocity),
                )
            })
            .collect();
        for heading in degrees_all_round(directions).map(Heading::from_degrees) {
            for &cycles in lengths {
                let aside = self.skills.dribbling.aside;
                let sides = [aside, -aside].map(|aside| self.dribble(from, heading, cycles, aside));
                let safer = sides.into_iter().flatten();
                carries.extend(safer.max_by(|a, b| a.safety.total_cmp(&b.safety)));
            }
        }
        carries
    }

    /// A kick, and a run along `heading` that ends with the ball ahead of him and so far `aside`.
    fn dribble(
        &self,
        from: &Position<'a>,
        heading: Heading,
        cycles: Cycles,
        aside: Metres,
    ) -> Option<Carry<'a>> {
        let (tuning, direction) = (&self.skills.dribbling, heading.unit());
        let (runner, start) = (self.runner(from).delayed(1.0), from.taker.ball.position);
        let at = |cycles| runner.furthest(direction, cycles);
        let target = at(cycles) + direction * tuning.ahead + direction.perp() * aside;
        let velocity = (target - start) / coasting_factor(cycles, self.ball_decay());
        let trips = |step| {
            at(step).distance(self.rolled(from, velocity, step).position) < tuning.body_clearance
        };
        if !from.taker.can_give(velocity) || (1..cycles.min(tuning.clearance_cycles)).any(trips) {
            return None;
        }
        let me = self.arriving(at(cycles), at(cycles) - at(cycles - 1));
        let end = Kicker::at(self.world, me, heading, self.rolled(from, velocity, cycles));
        self.carry(from, Some(velocity), cycles, end)
    }

    /// The first few meetings with the ball as it rolls.
    pub(super) fn run_ons(&self, from: &Position<'a>) -> Vec<Carry<'a>> {
        let meetings = (1..=self.tuning.longest_run).filter_map(|cycles| self.run_on(from, cycles));
        meetings.take(self.tuning.meetings).collect()
    }

    fn run_on(&self, from: &Position<'a>, cycles: Cycles) -> Option<Carry<'a>> {
        let (taker, runner) = (&from.taker, self.runner(from));
        let ball = self.rolled(from, taker.ball.velocity, cycles);
        if runner.spare(ball.position, cycles) < self.skills.dribbling.run_on_margin {
            return None;
        }
        let drifted = taker.me.after(cycles, self.world.my_kind().player_decay);
        let way = ball.position - drifted.position;
        let direction = way.normalize_or_zero();
        let wanted = way.length() - self.skills.interception.comfortable_distance;
        let possible = drifted
            .position
            .distance(runner.furthest(direction, cycles));
        let run = direction * wanted.min(possible);
        let place = drifted.position + run;
        let me = self.arriving(place, (place - taker.me.position) / cycles as f32);
        let turns = cycles > 1 && wanted > self.skills.interception.step_range;
        let body = if turns { Heading::of(way) } else { taker.body };
        self.carry(from, None, cycles, Kicker::at(self.world, me, body, ball))
    }

    fn carry(
        &self,
        from: &Position<'a>,
        kick: Option<Velocity>,
        cycles: Cycles,
        end: Kicker<'a>,
    ) -> Option<Carry<'a>> {
        let tuning = self.tuning;
        let (start, velocity) = (
            from.taker.ball.position,
            kick.unwrap_or(from.taker.ball.velocity),
        );
        let field = pitch::FIELD.grown(-tuning.line_margin);
        if !field.contains(end.ball.position) {
            return None;
        }
        let danger_at = |step| {
            let place = self.rolled(from, velocity, step).position;
            let doubt = tuning.doubt_per_metre * place.distance(start);
            from.keeper.chance(place, step, doubt)
        };
        let danger = (1..=cycles).map(danger_at).fold(0.0, f32::max);
        let safety = (1.0 - danger) * (1.0 - tuning.cycle_cost * cycles as f32);
        let worth_a_thought = kick.is_none() || safety > tuning.min_safety;
        worth_a_thought.then_some(Carry {
            kick,
            cycles,
            end,
            safety,
        })
    }

    fn runner(&self, from: &Position) -> Runner<'a> {
        Runner {
            position: from.taker.me.position,
            velocity: from.taker.me.velocity,
            facing: Some(from.taker.body.unit()),
            ..self.world.my_runner()
        }
    }

    fn arriving(&self, position: Point, last_step: Vec2) -> Motion {
        Motion {
            position,
            velocity: last_step * self.world.my_kind().player_decay,
        }
    }

    fn rolled(&self, from: &Position, velocity: Velocity, cycles: Cycles) -> Motion {
        let ball = Motion {
            velocity,
            ..from.taker.ball
        };
        ball.after(cycles, self.ball_decay())
    }

    fn ball_decay(&self) -> f32 {
        self.world.params.server.ball_decay
    }
}
