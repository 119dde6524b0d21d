use elftal_common::geometry::{Heading, Point, Side, Vec2};
use elftal_common::protocol::PlayMode;

use crate::pitch::Pitch;

#[test]
fn the_team_scores_against_nobody_and_against_a_lone_keeper() {
    for opponents in [0, 1] {
        let mut pitch = Pitch::new([11, opponents], 1, &[]);
        let notes = pitch.play(1200, |server| server.score().goals != [0, 0]);
        assert_eq!((pitch.server.score().goals, notes.errors), ([1, 0], vec![]));
    }
}

#[test]
fn the_receiver_goes_for_a_pass_into_space() {
    let mut pitch = Pitch::new([11, 11], 3, &[]);
    let acts = pitch.play(1200, |_| false).acts;
    let leads = |reason: &str| matches!(reason, "leading pass" | "through pass");
    let (mut passes, mut followed) = (0, 0);
    for (pass, _) in acts.iter().filter(|(insight, _)| leads(&insight.reason)) {
        let called = pass.said.as_ref().and_then(|said| {
            said.split("pass for ")
                .nth(1)?
                .split(' ')
                .next()?
                .parse()
                .ok()
        });
        let later = |wait: u32| {
            acts.iter()
                .map(|(insight, _)| insight)
                .filter(move |insight| {
                    insight.side == pass.side && insight.time.cycle == pass.time.cycle + wait
                })
        };
        let has_left = later(1).any(|insight| {
            insight.shirt == pass.shirt && insight.ball.distance(insight.position) > 1.3
        });
        if has_left {
            passes += 1;
            followed += u32::from(later(1).chain(later(2)).any(|insight| {
                Some(insight.shirt) == called
                    && matches!(&*insight.reason, "intercept" | "run on the call")
            }));
        }
    }
    assert!(
        passes >= 10 && followed * 10 >= passes * 9,
        "{followed} of {passes}"
    );
}

#[test]
fn one_player_goes_for_a_loose_ball_between_two() {
    let mut pitch = Pitch::new([11, 1], 2, &[]);
    pitch.place_ball(Side::Left, Point::new(15.0, 0.0), Vec2::ZERO);
    pitch.place(
        Side::Left,
        7,
        Point::new(15.0, -14.0),
        Heading::from_degrees(90.0),
    );
    pitch.place(
        Side::Left,
        8,
        Point::new(15.0, 14.0),
        Heading::from_degrees(-90.0),
    );
    pitch.set_mode(PlayMode::PlayOn);
    pitch.play(7, |_| false);
    let acts = pitch.play(1, |_| false).acts;
    let reasons: Vec<_> = acts.iter().map(|(insight, _)| &insight.reason).collect();
    let chasers = reasons.iter().filter(|reason| **reason == "intercept");
    assert_eq!(chasers.count(), 1, "{reasons:?}");
}
