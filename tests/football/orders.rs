use elftal_common::geometry::Point;

use crate::pitch::{Pitch, shirt};

#[test]
fn a_player_takes_the_position_that_the_coach_orders() {
    let mut pitch = Pitch::new([11, 11], 1, &[]);
    pitch.advise("(define (definerule A direc ((true) (do our {4} (pos (pt -40 30))) (dont our {4} (intercept))))) (rule (on A))");
    let acts = pitch.play(250, |_| false).acts;
    let ordered = acts
        .iter()
        .filter(|(insight, _)| insight.reason == "follow the coach");
    assert!(
        ordered
            .clone()
            .all(|(insight, _)| insight.shirt == shirt(4))
    );
    let gaps = ordered.map(|(insight, _)| insight.position.distance(Point::new(-40.0, 30.0)));
    assert!(gaps.fold(f32::MAX, f32::min) < 1.5);
}

#[test]
fn players_who_are_forbidden_to_shoot_do_not() {
    let shots = |rules: &str| {
        let mut pitch = Pitch::new([11, 0], 1, &[]);
        pitch.advise(rules);
        pitch
            .play(400, |_| false)
            .acts
            .iter()
            .filter(|(insight, _)| insight.reason == "shot")
            .count()
    };
    let rule = "(define (definerule A direc ((true) (dont our {0} (shoot)))))";
    assert!(shots(rule) > 0);
    assert_eq!(shots(&format!("{rule} (rule (on A))")), 0);
}
