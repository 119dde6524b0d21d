//! From a decision back to the action that comes nearest to it.

use std::mem::discriminant;

use crate::geometry::{Metres, Rect};
use crate::policy::commands;
use crate::policy::interface::Action;
use crate::policy::offers::Offer;
use crate::policy::skill::Skill;
use crate::protocol::BodyCommand;
use crate::skills::{Decision, Play};
use crate::world::{Call, World};

use super::Pilot;

/// Two plays differ by the metres between their targets, and by these for another kind or receiver.
const OTHER_KIND: Metres = 4.0;
const OTHER_RECEIVER: Metres = 15.0;
/// A pass that ends nearer than this to the edge of a scenario's area is likely to roll out.
const EDGE: Metres = 1.5;
/// Two runs differ by where they leave the player, and by this for each degree between his bodies.
const PER_DEGREE: Metres = 0.002;
/// More than any plays or runs differ by.
const UNLIKE: Metres = 1000.0;

fn is_at_the_ball(command: &BodyCommand) -> bool {
    matches!(
        command,
        BodyCommand::Kick { .. } | BodyCommand::Tackle { .. } | BodyCommand::Catch(_)
    )
}

fn gap_to_play(world: &World, wanted: &Decision, play: &Play, area: Option<Rect>) -> Metres {
    let rolls_out = |area: Rect| !area.grown(-EDGE).contains(play.target);
    if play.kind.is_pass() && area.is_some_and(rolls_out) {
        return UNLIKE;
    }
    let receiver = match wanted.call {
        Some(Call::Pass { receiver, .. }) => Some(receiver),
        _ => None,
    };
    play.target
        .distance(wanted.target.unwrap_or(world.ball.position.value))
        + OTHER_KIND * f32::from(play.kind.label() != wanted.reason)
        + OTHER_RECEIVER * f32::from(play.receiver != receiver)
}

fn gap_to_command(world: &World, wanted: &BodyCommand, command: &BodyCommand) -> Metres {
    if is_at_the_ball(wanted) || is_at_the_ball(command) {
        let [one, other] = [wanted, command].map(|it| world.ball_after(it).velocity);
        return UNLIKE * f32::from(discriminant(wanted) != discriminant(command))
            + one.distance(other);
    }
    let [one, other] = [wanted, command].map(|it| world.me_after(it));
    one.position.distance(other.position) + PER_DEGREE * (one.body - other.body).abs().degrees()
}

impl Pilot {
    /// The action that does most nearly what `wanted` does, in the `world` that was just surveyed.
    /// It keeps the ball inside `area`.
    pub fn imitate(&self, world: &World, wanted: &Decision, area: Option<Rect>) -> Action {
        if !self.interface.has_skills() {
            return Action::Command(commands::numbers(&wanted.command, &world.params.server));
        }
        let plays_the_ball = !matches!(
            wanted.command,
            BodyCommand::Tackle { .. } | BodyCommand::Catch(_)
        ) && wanted.target.is_some()
            && self
                .offers
                .iter()
                .flatten()
                .any(|offer| offer.play.is_some());
        let gap =
            |skill: Skill, offer: &Offer| match (&offer.play, self.perform(world, skill, offer)) {
                (_, None) => -1.0,
                (Some(play), _) if plays_the_ball => gap_to_play(world, wanted, play, area),
                _ if plays_the_ball => UNLIKE,
                (_, Some(made)) => gap_to_command(world, &wanted.command, &made.command),
            };
        let offered = self.interface.skills.iter().zip(&self.offers).enumerate();
        let gaps = offered
            .filter_map(|(place, (&skill, offer))| Some((place, -gap(skill, offer.as_ref()?))));
        Action::Skill(commands::highest(gaps))
    }
}
