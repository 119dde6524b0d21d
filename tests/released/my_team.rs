//! Elftal with one more behaviour: a player near their goal shoots at once, without looking for a better play.

use elftal::common::geometry::{Metres, pitch};
use elftal::common::settings::{Error, Settings};
use elftal::common::skills::{Decision, Play, PlayKind};
use elftal::common::world::Shape;
use elftal::goalie::Keeper;
use elftal::player::{FieldPlayer, Situation};

const SHOOTING_RANGE: Metres = 25.0;

fn shoot_on_sight(situation: &mut Situation) -> Option<Decision> {
    let (world, skills) = (situation.world, situation.skills);
    world.draw("shooting range", || {
        Shape::Circle(pitch::THEIR_GOAL, SHOOTING_RANGE)
    });
    let has_the_ball = situation.may_chase() && world.ball_is_kickable();
    if !has_the_ball || world.me.position.distance(pitch::THEIR_GOAL) > SHOOTING_RANGE {
        // The next behaviour on the list decides.
        return None;
    }
    let is_shot = |play: &Play| play.kind == PlayKind::Shot;
    let can_shoot = is_shot(&situation.planner.preview(skills, world, is_shot));
    can_shoot.then(|| situation.planner.play_among(skills, world, is_shot))
}

/// `replace` and `remove` work like `add_before`.
pub fn field_player(settings: &Settings) -> Result<FieldPlayer, Error> {
    let behaviours = elftal::player::behaviours(settings)?;
    let behaviours = behaviours.add_before("play-ball", "shoot-on-sight", shoot_on_sight);
    // The coach may send him in goal, if our keeper is sent off.
    Ok(FieldPlayer::with(settings, behaviours)?.in_goal_as(keeper(settings)?))
}

/// Elftal's own keeper. His list changes in the same way.
pub fn keeper(settings: &Settings) -> Result<Keeper, Error> {
    Keeper::with(settings, elftal::goalie::behaviours(settings)?)
}
