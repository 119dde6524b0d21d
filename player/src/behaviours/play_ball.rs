//! With the ball at his feet: the planner's best play, within the coach's orders.

use elftal_common::skills::{Decision, Play, PlayKind};
use elftal_common::world::{Order, World};

use crate::situation::Situation;

/// The best play that is ordered, if one is on; otherwise the best that is not forbidden.
pub(super) fn play_ball(situation: &mut Situation) -> Option<Decision> {
    let (world, skills) = (situation.world, situation.skills);
    if !situation.is_open_play() || !world.ball_is_kickable() || mate_is_nearer(world) {
        return None;
    }
    if situation.planner.must_leave_ball(world) {
        return None;
    }
    let among = |orders: &[Order], play: &Play| orders.iter().any(|order| describes(order, play));
    let permitted = |play: &Play| !among(&world.advice.donts, play);
    let ordered = |play: &Play| permitted(play) && among(&world.advice.dos, play);
    let obeys = world.advice.dos.iter().any(is_about_the_ball)
        && ordered(&situation.planner.preview(skills, world, ordered));
    Some(situation.planner.play_among(skills, world, |play| {
        if obeys {
            ordered(play)
        } else {
            permitted(play)
        }
    }))
}

/// Two kicks at once add up to nonsense, so the one who is nearer plays.
fn mate_is_nearer(world: &World) -> bool {
    let at_the_ball = world.race.mate.filter(|entry| entry.cycles == 0);
    let mate = at_the_ball.and_then(|entry| world.mates.get(entry.index));
    let just_seen = mate.filter(|mate| mate.position.age <= 1);
    just_seen.is_some_and(|mate| {
        mate.position.value.distance(world.ball.position.value) < world.ball_offset().length()
    })
}

fn is_about_the_ball(order: &Order) -> bool {
    use Order::{Clear, Dribble, Hold, PassInto, PassTo, Shoot};
    matches!(
        order,
        PassTo(_) | PassInto(_) | Dribble(_) | Clear(_) | Shoot | Hold
    )
}

fn describes(order: &Order, play: &Play) -> bool {
    match order {
        Order::PassTo(shirts) => play
            .receiver
            .is_some_and(|receiver| shirts.contains(&receiver)),
        Order::PassInto(area) => play.kind.is_pass() && area.contains(play.target),
        Order::Dribble(area) => {
            matches!(play.kind, PlayKind::Dribble | PlayKind::RunOn) && area.contains(play.target)
        }
        Order::Clear(area) => play.kind == PlayKind::Clearance && area.contains(play.target),
        Order::Shoot => play.kind == PlayKind::Shot,
        Order::Hold => play.kind == PlayKind::Hold,
        _ => false,
    }
}
