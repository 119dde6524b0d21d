//! Catching when that is sure, or when this is the best chance that he will get.

use elftal_common::geometry::{Angle, Bearing, Body, Heading, Metres};
use elftal_common::physics::catch_probability;
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look};
use elftal_common::world::World;
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
pub(super) struct Catch {
    catch_range: Metres,
    corner_share: f32,
    distance_doubt: f32,
    sure_catch: f32,
    contested_catch: f32,
    escape: Metres,
}

impl Catch {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("keeper.save")
    }

    fn is_worth_a_look(&self, situation: &Situation) -> bool {
        let world = situation.world;
        let legal = situation.ball_is_live() && situation.may_catch_at(world.ball.position.value);
        let seen_close =
            world.ball.position.age == 0 && world.ball_offset().length() <= self.catch_range;
        legal && seen_close && situation.hands.are_ready()
    }

    /// The direction with the best chance, and that chance.
    fn best_try(&self, world: &World) -> Option<(f32, Bearing<Body>)> {
        let (server, offset, body) = (&world.params.server, world.ball_offset(), world.me.body);
        let straight = Heading::of(offset) - body;
        // A ball in the corner of the catching box is further from its end than one in the middle.
        let aside = self.corner_share * server.catchable_area_w / 2.0;
        let corner = Angle::from_sine(aside / offset.length());
        let doubted = offset * self.distance_doubt;
        let attempt = |turn: Angle| {
            let degrees = turn.degrees().min(server.max_catch_angle);
            let direction = Bearing::from_degrees(degrees.max(server.min_catch_angle));
            let chance =
                catch_probability(doubted, direction.on_pitch(body), world.my_kind(), server);
            Some((chance?, direction))
        };
        let turns = [straight + corner, straight - corner, straight];
        let tries = turns.into_iter().filter_map(attempt);
        tries.max_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// Whether the ball gets past him or to an attacker if he waits. One that he can kick is safe.
    fn is_last_chance(&self, situation: &Situation, chance: f32) -> bool {
        let (world, skills) = (situation.world, situation.skills);
        let offset = world.ball_offset();
        let next = offset + world.ball.velocity.value - world.me.velocity;
        let escaping = next.length() > offset.length() + self.escape && skills.is_goal_bound(world);
        let contested = world.race.opponent.is_some_and(|theirs| theirs.cycles <= 1);
        let worth_the_risk = contested && chance > self.contested_catch;
        (escaping || worth_the_risk) && !world.ball_is_kickable()
    }
}

impl Behaviour for Catch {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !self.is_worth_a_look(situation) {
            return None;
        }
        let world = situation.world;
        let (chance, direction) = self.best_try(world)?;
        let sure = chance >= self.sure_catch * world.params.server.catch_probability;
        // In a shoot-out a parry ends the kick as well.
        (sure || situation.faces_penalty() || self.is_last_chance(situation, chance))
            .then(|| Decision::new(BodyCommand::Catch(direction), "catch").looking(Look::Ball))
    }
}
