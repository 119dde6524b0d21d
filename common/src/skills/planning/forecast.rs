//! The scene that a play leads to: where everybody is expected to be by then.

use crate::geometry::{Cycles, Point, Vec2, pitch};
use crate::protocol::Shirt;
use crate::skills::maths::logistic;
use crate::skills::tuning::{Forecast, Skills};
use crate::world::{Runner, World};

use super::play::Play;
use super::scene::{Crowd, Scene};

impl<'a> Scene<'a> {
    /// The moment at which `receiver` has the ball at `point`, `cycles` from now.
    pub fn expected(
        skills: &'a Skills,
        world: &'a World,
        receiver: Option<Shirt>,
        point: Point,
        cycles: Cycles,
    ) -> Self {
        Self::now(skills, world).moved_on(receiver, point, cycles)
    }

    /// The scene once `play` has succeeded.
    pub fn after(&self, play: &Play) -> Self {
        self.clone()
            .moved_on(play.receiver, play.target, play.cycles)
    }

    fn moved_on(mut self, receiver: Option<Shirt>, ball: Point, cycles: Cycles) -> Self {
        let (forecast, time) = (&self.skills.forecast, cycles as f32);
        // Both teams drift after the ball, as far as they can run in the time.
        let drift = (ball - self.ball) * forecast.follow_ball;
        let shift = drift.clamp_length_max(forecast.shift_speed * time);
        let quickest = self.cycles_for_opponents(ball);
        self.hand_over(receiver);
        self.move_opponents(ball, cycles, shift, quickest);
        self.offside_line = (self.world.attack_line + shift.x).max(ball.x).max(0.0);
        self.move_mates(shift);
        self.holder.runner.position = ball;
        let time_in_hand = quickest - time;
        Self {
            ball,
            kicker: None,
            hold_chance: logistic(forecast.hold_odds_per_cycle * time_in_hand + forecast.hold_odds),
            ..self
        }
    }

    /// The receiver becomes the holder, and the passer a teammate who can get the ball back.
    fn hand_over(&mut self, receiver: Option<Shirt>) {
        if let Some(mate) = self
            .mates
            .iter_mut()
            .flatten()
            .find(|mate| Some(mate.shirt) == receiver)
        {
            std::mem::swap(mate, &mut self.holder);
        }
    }

    /// The keeper covers his goal, whoever needs only the `quickest` time presses, and the rest shift.
    fn move_opponents(&mut self, ball: Point, cycles: Cycles, shift: Vec2, quickest: f32) {
        let (forecast, time) = (&self.skills.forecast, cycles as f32);
        for opponent in self.opponents.iter_mut().flatten() {
            let is_keeper = opponent.is_keeper();
            let runner = &mut opponent.runner;
            runner.position = if is_keeper {
                covering_place(forecast, runner, ball, time)
            } else if is_within(runner, ball, quickest) {
                let place = pressing_place(forecast, runner, ball, cycles);
                runner.facing = Some((ball - runner.position).normalize_or_zero());
                place
            } else {
                runner.position + shift
            };
            runner.velocity = Vec2::ZERO;
            runner.delay = self.skills.risk.reaction(runner.position.distance(ball));
            opponent.doubt += forecast.doubt_per_cycle * time;
        }
        self.crowd = Crowd::of(&self.opponents);
    }

    /// Teammates shift too, but stay onside.
    fn move_mates(&mut self, shift: Vec2) {
        let onside_limit = self.offside_line - self.skills.passing.offside_margin;
        for mate in self.mates.iter_mut().flatten() {
            let place = mate.runner.position + shift;
            mate.runner.position = Point::new(place.x.min(onside_limit), place.y);
            mate.runner.velocity = Vec2::ZERO;
        }
    }
}

/// Whether `runner` gets to `point` in `cycles`. The first test is the quick one.
fn is_within(runner: &Runner, point: Point, cycles: f32) -> bool {
    let straight = runner.position.distance(point) - runner.radius;
    straight / runner.pace.top_speed <= cycles && runner.cycles_to(point) <= cycles
}

/// The keeper moves towards the line from his goal to the ball, at his depth but at most halfway out.
fn covering_place(forecast: &Forecast, keeper: &Runner, ball: Point, time: f32) -> Point {
    let (from, goal) = (keeper.position, pitch::THEIR_GOAL);
    let depth = from.distance(goal).min(ball.distance(goal) / 2.0);
    let wanted = goal.towards(ball, depth);
    let range = forecast.keeper_speed * (time - keeper.delay).max(0.0);
    from + (wanted - from).clamp_length_max(range)
}

/// The presser runs straight at the ball, and stops short of it since the play has succeeded.
fn pressing_place(forecast: &Forecast, presser: &Runner, ball: Point, cycles: Cycles) -> Point {
    let gap = presser.position.distance(ball);
    let closest = presser.radius - presser.spare(ball, cycles);
    let gap_left = closest.max(forecast.pressing_distance).min(gap);
    presser.position.towards(ball, gap - gap_left)
}
