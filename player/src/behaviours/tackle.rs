//! Tackling when the ball would otherwise be theirs or in our goal, or when the tackle is a shot.

use elftal_common::geometry::{Cycles, Metres, Point, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look};
use elftal_common::world::World;
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};
use crate::team::orders;

#[derive(Clone, Deserialize)]
pub(super) struct Tackle {
    tackle_chance: f32,
    desperate_tackle_chance: f32,
    danger_range: Metres,
    tackle_cycles: Cycles,
    contested_lead: f32,
}

impl Tackle {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.chase")
    }

    fn is_about_to_be_theirs(&self, world: &World) -> bool {
        let limit = world.race.ours().cycles.min(self.tackle_cycles);
        world
            .race
            .opponent
            .is_some_and(|theirs| theirs.cycles <= limit)
    }
}

/// Whether the ball is near enough for a tackle, and none of us can kick it instead.
fn only_a_tackle_reaches(world: &World) -> bool {
    let server = &world.params.server;
    let near = world.ball_offset().length() <= server.tackle_dist + server.tackle_width;
    near && world.race.ours().cycles > 0
}

impl Behaviour for Tackle {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        let ruling = orders::to_tackle(world);
        let allowed = situation.may_chase() && ruling.unwrap_or(situation.plan.parts.tackling);
        if !(allowed && only_a_tackle_reaches(world)) {
            return None;
        }
        let near = |goal: Point| world.ball.position.value.distance(goal) < self.danger_range;
        let theirs_first = self.is_about_to_be_theirs(world);
        let out_of_reach = !pitch::FIELD.contains(world.race.ours().point);
        let goal_bound = out_of_reach && situation.skills.is_goal_bound(world);
        // With time to reach the ball, a kick is the better shot.
        let contested = world.race.lead() < self.contested_lead;
        let may_score = contested && near(pitch::THEIR_GOAL);
        if !(theirs_first || goal_bound || may_score) {
            return None;
        }
        let urgent = near(pitch::OUR_GOAL) || ruling.is_some();
        let needed = if urgent || near(pitch::THEIR_GOAL) {
            self.desperate_tackle_chance
        } else {
            self.tackle_chance
        };
        let (skills, values) = (situation.skills, situation.planner.values());
        let forced = goal_bound || (theirs_first && ruling.is_some());
        let for_a_goal = (forced || may_score)
            .then(|| skills.tackle(world, needed, |team, place| values.of(team, place)))
            .flatten()
            .filter(|tackle| forced || tackle.scores);
        let for_the_ball = || {
            let needed = if urgent { needed } else { self.tackle_chance };
            theirs_first.then(|| skills.tackle_that_pays(world, needed, values))?
        };
        for_a_goal.or_else(for_the_ball).map(|tackle| {
            Decision::new(tackle.command, "tackle")
                .aimed_at(tackle.outcome)
                .looking(Look::Ball)
        })
    }
}
