//! What a tired player still sprints for while they have the ball.

use elftal_common::agent::Tactics;
use elftal_player::FieldPlayer;

use super::situation::{Beliefs, changed};

/// Too little for anything but a sprint to get much power.
const TIRED: f32 = 3500.0;

/// Their 9 has the ball on the wing at `ball_x`, and our 6 stands in his way.
fn attacked_at(ball_x: f32, beliefs: Beliefs) -> Beliefs {
    beliefs
        .ball(ball_x, -20.0)
        .opponent(9, ball_x + 0.5, -20.0)
        .mate(6, ball_x - 1.5, -19.0)
        .with(|world| world.me.stamina.level = TIRED)
}

fn sprints(beliefs: Beliefs) -> bool {
    let mut player = FieldPlayer::new(&changed("tactics.defence.track_back_x", -15.0)).unwrap();
    let legs = player.decide(&beliefs.0).command.legs();
    legs.is_some_and(|[left, right]| left.power.max(right.power) > 90.0)
}

#[test]
fn a_forward_sprints_back_only_when_the_ball_is_deep_in_our_half() {
    let winger = || Beliefs::of(10, 30.0, 10.0).facing(180.0);
    assert!(sprints(attacked_at(-25.0, winger())));
    assert!(!sprints(attacked_at(-5.0, winger())));
}

#[test]
fn a_back_sprints_towards_our_goal_but_not_away_from_it() {
    let beaten = Beliefs::of(5, -18.0, 8.0).facing(180.0);
    let too_deep = Beliefs::of(5, -42.0, 8.0);
    assert!(sprints(attacked_at(-25.0, beaten)));
    assert!(!sprints(attacked_at(-25.0, too_deep)));
}
