//! Tackles that pay, the cut-back lane, and a teammate who does not go for the ball.

use elftal_common::agent::Tactics;
use elftal_common::geometry::{Heading, pitch};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::Settings;
use elftal_common::skills::Decision;
use elftal_player::FieldPlayer;

use super::situation::{Beliefs, aims_near};

fn decision(beliefs: Beliefs) -> Decision {
    FieldPlayer::new(&Settings::default())
        .unwrap()
        .decide(&beliefs.0)
}

#[test]
fn a_tackle_by_the_touchline_keeps_the_ball_in_play() {
    let duel = Beliefs::of(4, 0.0, 29.7).facing(90.0).ball(0.0, 31.0);
    let tackle = decision(duel.opponent(9, 0.5, 31.3).mate(2, -12.0, 22.0));
    assert_eq!(tackle.reason, "tackle");
    assert!(pitch::FIELD.contains(tackle.target.unwrap()));
}

#[test]
fn he_tackles_through_a_carriers_back_only_to_save_a_goal() {
    let tackles = |x: f32| {
        let chase = Beliefs::of(6, x + 1.3, 0.0).facing(180.0).ball(x, 0.0);
        let chase = chase.opponent(9, x + 0.6, 0.0).opponent(10, x - 8.0, 9.0);
        let chase =
            chase.with(|world| world.opponents[1].body = Some(Heading::from_degrees(180.0)));
        matches!(decision(chase).command, BodyCommand::Tackle { .. })
    };
    assert_eq!([20.0, -40.0].map(tackles), [false, true]);
}

#[test]
fn a_defender_stands_in_the_lane_of_a_cut_back() {
    let winger = Beliefs::of(6, -44.0, 5.0)
        .ball(-50.0, 16.0)
        .opponent(9, -50.0, 16.5);
    assert!(aims_near(
        &decision(winger.mate(5, -50.5, 14.5)),
        -46.0,
        8.0,
        0.5
    ));
}

#[test]
fn the_next_nearest_goes_for_a_ball_that_the_nearest_leaves_lying() {
    let goes_after = |cycles: u32, his_speed: f32| {
        let mut player = FieldPlayer::new(&Settings::default()).unwrap();
        let decisions = (0..=cycles).map(|cycle| {
            let beliefs = Beliefs::of(7, -20.0, 0.0).ball(0.0, 0.0);
            let beliefs = beliefs.mate(8, 0.0, 12.0 - his_speed * cycle as f32);
            player.decide(&beliefs.with(|world| world.time.cycle = cycle).0)
        });
        decisions.filter(|it| it.reason == "intercept").count() > 0
    };
    assert!(goes_after(12, 0.0));
    assert!(!goes_after(5, 0.0) && !goes_after(12, 0.6));
}
