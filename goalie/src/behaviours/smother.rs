//! Saving a shoot-out kick: a kick or a tackle now, or the step that best leads to one or to a catch.

use elftal_common::geometry::{Bearing, Body, Cycles, Metres, Point, Speed, pitch};
use elftal_common::physics::{Motion, MotionLimits, tackle_acceleration, tackle_probability};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::Decision;
use elftal_common::world::{Me, Runner, World};
use serde::Deserialize;

use super::attempts::{Attempt, Attempts};
use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
pub(super) struct Smother {
    tackle_chance: f32,
    last_tackle_chance: f32,
    tackle_reach: Metres,
    in_front: f32,
    reach_margin: Metres,
    #[serde(flatten)]
    attempts: Attempts,
    daring: Metres,
    lateness: Cycles,
    shot_speed: Speed,
    horizon: Cycles,
}

impl Smother {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("keeper.smother")
    }

    fn is_shot(&self, situation: &Situation) -> bool {
        let world = situation.world;
        let out_of_his_reach = |point| !pitch::FIELD.contains(point);
        let left_to_roll = world
            .race
            .opponent
            .is_none_or(|theirs| out_of_his_reach(theirs.point));
        let fast = world.ball.velocity.value.length() > self.shot_speed;
        situation.skills.is_goal_bound(world) && (fast || left_to_roll)
    }

    /// The ball's places, from the next cycle until it is out or the taker may have played it again.
    fn path(&self, world: &World, is_shot: bool) -> Vec<Point> {
        let server = &world.params.server;
        let taker = world.race.opponent.filter(|_| !is_shot);
        let last = taker.map_or(self.horizon, |theirs| theirs.cycles + self.lateness);
        let field = pitch::FIELD.grown(server.ball_size);
        (1..=last.min(self.horizon))
            .map(|cycles| {
                world
                    .ball
                    .motion()
                    .after(cycles, server.ball_decay)
                    .position
            })
            .take_while(|&point| field.contains(point))
            .collect()
    }

    /// The distance that he has to spare in touching a ball at `point`, with so many commands before that.
    fn spare(&self, situation: &Situation, me: &Me, point: Point, commands: Cycles) -> Metres {
        let (world, server) = (situation.world, &situation.world.params.server);
        let runner = Runner {
            position: me.position,
            velocity: me.velocity,
            facing: Some(me.body.unit()),
            ..world.my_runner()
        };
        let ahead = me
            .body
            .unit()
            .dot((point - me.position).normalize_or_zero());
        let arms = server.catchable_area_l * world.my_kind().catchable_area_l_stretch;
        let hands = situation.may_catch_at(point) && (ahead > 0.0 || commands > 1);
        let reach = match () {
            () if ahead > self.in_front => self.tackle_reach,
            () if hands => arms.max(runner.radius) - self.reach_margin,
            () => runner.radius - self.reach_margin,
        };
        runner.within(reach).spare(point, commands)
    }

    /// The direction whose `touch` leaves the ball furthest from the goal and the taker, if any keeps it out.
    /// rcssserver ends the kick at any touch, but only by a slip, so it must be a save if play went on.
    fn saving_direction(
        &self,
        situation: &Situation,
        touch: impl Fn(Bearing<Body>) -> Motion,
    ) -> Option<Bearing<Body>> {
        let (world, server) = (situation.world, &situation.world.params.server);
        let saves = self.attempts.directions().filter_map(|direction| {
            let ball = touch(direction);
            let rest = ball.resting_point(server.ball_decay);
            let takers = world.opponents.iter().map(|taker| taker.position.value);
            let room = takers.map(|taker| taker.distance(rest));
            let room = room.fold(rest.distance(pitch::OUR_GOAL), f32::min);
            (!situation.skills.would_be_goal_bound(ball, server)).then_some((room, direction))
        });
        Some(saves.max_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }

    /// A failed tackle leaves him on the ground, so it is for a ball that he will get no better chance at.
    fn tackles(&self, world: &World, is_shot: bool, later: Option<Attempt>) -> bool {
        let chance = tackle_probability(
            world.ball_offset(),
            world.me.body,
            false,
            &world.params.server,
        );
        let needed = match later.map(|attempt| attempt.spare) {
            Some(spare) if spare >= self.attempts.enough_spare => return false,
            Some(spare) if spare >= 0.0 => self.tackle_chance,
            _ if is_shot => self.last_tackle_chance,
            _ => self.tackle_chance,
        };
        chance >= needed && world.ball.position.age == 0
    }
}

impl Behaviour for Smother {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !situation.faces_penalty() {
            return None;
        }
        let world = situation.world;
        let server = &world.params.server;
        let power = server.maxpower;
        let kick = |direction| BodyCommand::Kick { power, direction };
        let kicked = |direction| world.ball_after(&kick(direction));
        if let Some(direction) = (world.ball_is_kickable())
            .then(|| self.saving_direction(situation, kicked))
            .flatten()
        {
            return Some(Decision::new(kick(direction), "clear the penalty"));
        }
        let is_shot = self.is_shot(situation);
        let spare = |me: &Me, point, commands| self.spare(situation, me, point, commands);
        let attempt = self
            .attempts
            .best(situation, &self.path(world, is_shot), 1, spare);
        let tackled = |direction| {
            let push = tackle_acceleration(world.ball_offset(), world.me.body, direction, server);
            (world.ball.motion()).pushed(push, &MotionLimits::of_ball(server))
        };
        if let Some(direction) = (self.tackles(world, is_shot, attempt))
            .then(|| self.saving_direction(situation, tackled))
            .flatten()
        {
            let foul = false;
            return Some(Decision::new(
                BodyCommand::Tackle { direction, foul },
                "tackle the taker",
            ));
        }
        let attempt = attempt.filter(|attempt| is_shot || attempt.spare + self.daring >= 0.0)?;
        Some(Decision::new(attempt.command, "smother").aimed_at(attempt.point))
    }
}
