//! Makes a shoot-out kick look like an attack on our goal, so that the usual behaviours can save it.

use elftal_common::geometry::Mirror;
use elftal_common::skills::{Decision, Look};
use elftal_common::world::{Mode, Team, World};

pub(crate) fn faces_one(world: &World) -> bool {
    matches!(world.mode, Mode::ShootOut(_, Team::Theirs)) && world.me.frozen == 0
}

/// Lets `choose` decide in a world of just the keeper and the taker, at our end.
pub(crate) fn as_at_our_goal(world: &World, choose: impl FnOnce(&World) -> Decision) -> Decision {
    let at_their_goal = world.shoot_out_goal == Some(Team::Theirs);
    let mut duel = if at_their_goal {
        world.mirrored()
    } else {
        world.clone()
    };
    duel.mates.clear();
    // Their keeper waits beside the goal, and is nobody to square the ball to.
    let taker = duel.nearest_opponent(duel.ball.position.value).copied();
    duel.opponents = taker.into_iter().collect();
    duel.derive();
    let mut decision = choose(&duel);
    if at_their_goal {
        decision.target = decision.target.map(Mirror::mirrored);
    }
    decision.looking(Look::Ball)
}
