//! The states that a league's configuration can bring.

use elftal_common::geometry::{Heading, Point, Side, Vec2};
use elftal_common::protocol::{PlayMode, RefereeCall};

use crate::pitch::Pitch;

fn is_line_up(call: &&RefereeCall) -> bool {
    matches!(call, RefereeCall::Mode(PlayMode::KickOff(_)))
}

#[test]
fn every_half_of_any_number_and_of_extra_time_is_kicked_off_and_played() {
    let options = [
        "server::nr_normal_halfs=3",
        "server::half_time=5",
        "server::nr_extra_halfs=3",
        "server::extra_half_time=4",
        "server::penalty_shoot_outs=false",
    ];
    let mut pitch = Pitch::new([11, 11], 1, &options);
    let notes = pitch.play(600, |_| false);
    let after_kick_offs = notes.calls.windows(2).filter(|pair| is_line_up(&&pair[0]));
    let played = after_kick_offs.filter(|pair| pair[1] == RefereeCall::Mode(PlayMode::PlayOn));
    assert_eq!(
        (played.count(), pitch.server.time().cycle),
        (5, 270),
        "{:?}",
        notes.calls
    );
    assert!(notes.errors.is_empty(), "{:?}", notes.errors);
}

#[test]
fn a_golden_goal_ends_the_match() {
    let options = ["server::half_time=1", "server::golden_goal=true"];
    let mut pitch = Pitch::new([2, 2], 1, &options);
    pitch.play(300, |server| {
        server.time().cycle > 20 && server.mode() == PlayMode::PlayOn
    });
    pitch.place(Side::Right, 1, Point::new(0.0, 30.0), Heading::FORWARD);
    pitch.place(Side::Left, 2, Point::new(44.0, 0.0), Heading::FORWARD);
    pitch.place_ball(Side::Left, Point::new(45.0, 0.0), Vec2::ZERO);
    let notes = pitch.play(60, |_| false);
    assert!(notes.heard(PlayMode::TimeOver) && notes.errors.is_empty());
    assert_eq!(pitch.server.score().goals, [1, 0]);
}

#[test]
fn under_the_illegal_defence_rule_a_team_under_siege_keeps_its_area_clear() {
    let longest_crowding = |options: &[&str]| {
        let mut pitch = Pitch::new([11, 11], 2, options);
        let (mut longest, mut offences) = (0, 0);
        for y in [-33.0, 33.0, -33.0] {
            pitch.place_ball(Side::Right, Point::new(51.5, y), Vec2::ZERO);
            pitch.set_mode(PlayMode::CornerKick(Side::Right));
            let mut crowded = 0;
            for _ in 0..160 {
                offences += u32::from(
                    pitch
                        .play(1, |_| false)
                        .heard(PlayMode::IllegalDefense(Side::Left)),
                );
                let view = pitch.server.view();
                let ours = view
                    .players
                    .iter()
                    .filter(|player| player.team == crate::pitch::name(Side::Left));
                let places = ours.map(|player| player.position.for_side(Side::Left));
                let inside = places.filter(|place| place.x < -36.0 && place.y.abs() < 20.16);
                crowded = if inside.count() >= 5 { crowded + 1 } else { 0 };
                longest = longest.max(crowded);
            }
        }
        (longest, offences)
    };
    assert!(longest_crowding(&[]).0 >= 20);
    let (longest, offences) = longest_crowding(&["server::illegal_defense_number=5"]);
    assert!(longest < 20 && offences == 0, "{longest} {offences}");
}
