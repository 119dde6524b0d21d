use crate::geometry::{Point, Side};
use crate::params::PlayerTypeId;
use crate::protocol::{Heard, Message, Shirt};
use crate::world::{Estimate, Mode, Track, World};

use super::{Advice, Order, RuleStore};

fn shirt(number: u8) -> Shirt {
    Shirt::new(number).unwrap()
}

/// Our 4 at the centre spot; their 9 with the ball at (-20, 5); nobody else known.
fn world() -> World {
    let mut world = World::new(Side::Right, shirt(4), false);
    let position = Estimate {
        value: Point::new(-20.0, 5.0),
        ..Estimate::default()
    };
    (world.mode, world.ball.lost, world.ball.position) = (Mode::PlayOn, false, position);
    world.opponents.push(Track {
        shirt: Some(shirt(9)),
        position,
        ..Track::default()
    });
    world.time.cycle = 100;
    world
}

fn told(messages: &[&str]) -> RuleStore {
    let mut store = RuleStore::default();
    for text in messages {
        text.parse::<crate::protocol::clang::Message>().unwrap();
        store.receive(
            &Message::Hear(100, Heard::Coach(Side::Right, (*text).into())),
            Side::Right,
        );
    }
    store
}

fn advice(messages: &[&str]) -> Advice {
    told(messages).consult(&world(), Advice::default()).0
}

fn truth(condition: &str) -> Option<bool> {
    let text = format!(
        "(advice (9 {condition} (do our {{4}} (shoot))) (9 (not {condition}) (do our {{4}} (hold))))"
    );
    advice(&[&text])
        .dos
        .first()
        .map(|order| *order == Order::Shoot)
}

#[test]
fn conditions_have_three_values() {
    let unseen = "(ppos opp {2} 1 1 (rec (pt 0 0) (pt 9 9)))";
    let cases = [
        ("(bowner opp {9})", Some(true)),
        ("(bowner our {0})", Some(false)),
        ("(bpos (tri (pt 0 0) (pt -30 0) (pt -30 20)))", Some(true)),
        ("(bpos (arc (pt our 4) 10 30 150 20))", Some(true)),
        ("(bpos (arc (pt our 4) 10 30 170 20))", Some(false)),
        ("(bpos ((pt -30 1) + (pt 5 2) * (pt 2 2)))", Some(true)),
        ("(bpos ((pt 1 1) / (pt 0 0)))", None),
        ("(ppos opp {0} 1 11 (pt 0 0 (pt ball)))", Some(true)),
        ("(ppos opp {0} 2 11 (pt ball))", None),
        (
            "(and (playm play_on) (99 < time) (goal_diff == 0))",
            Some(true),
        ),
        (unseen, None),
        (&format!("(and (false) {unseen})"), Some(false)),
        (&format!("(or (false) {unseen})"), None),
        ("\"nobody\"", None),
    ];
    for (condition, expected) in cases {
        assert_eq!(truth(condition), expected, "{condition}");
    }
}

#[test]
fn rules_work_only_while_on_and_bind_their_variables() {
    let define = "(define (definea \"close\" (mark {X}))
        (definerule Mark direc ((bowner opp {X}) (do our {4} \"close\") (do our {5} (hold))))
        (definerule Outer direc ((time > 5) Mark)) (definerule Seen model ((true) (do our {0} (shoot)))))";
    let marking = [Order::Mark(vec![shirt(9)])];
    assert_eq!(advice(&[define]).dos, []);
    assert_eq!(advice(&[define, "(rule (on Outer))"]).dos, marking);
    assert_eq!(advice(&[define, "(rule (on all))"]).dos, marking);
    assert_eq!(
        advice(&[define, "(rule (on all) (off (Outer Mark)))"]).dos,
        []
    );
    assert_eq!(
        advice(&[define, "(rule (on all))", "(delete Mark)"]).dos,
        []
    );
}

#[test]
fn circles_of_names_come_to_an_end() {
    let circles = "(define (definerule Fine direc ((true) (do our {4} (hold)))) (definec \"a\" (not \"a\"))
        (definerule A direc (\"a\" (do our {4} (shoot)))) (definerule B direc (B)) (definerule C direc all))";
    assert_eq!(advice(&[circles, "(rule (on all))"]).dos, [Order::Hold]);
    let explosive = "(define (definerule E direc (E E E)))";
    assert_eq!(advice(&[explosive, "(rule (on E))"]).dos, []);
}

#[test]
fn places_follow_home_until_it_expires() {
    let mut store = told(&[
        "(advice (10 (true) (do our {0} (home (rec (pt 10 -5) (pt 20 5))))
        (dont our {4} (pos (rec (pt 0 -30) (pt 11.5 30))))))",
    ]);
    let mut world = world();
    assert_eq!(
        store
            .consult(&world, Advice::default())
            .0
            .place(Point::CENTRE),
        Point::new(12.0, 0.0)
    );
    world.time.cycle = 111;
    assert_eq!(
        store
            .consult(&world, Advice::default())
            .0
            .place(Point::CENTRE),
        Point::CENTRE
    );
}

#[test]
fn types_and_briefings_arrive_and_a_goal_ends_the_plan() {
    let types = "(info (5 (true) (do opp {9} (htype 0)) (do opp {2} (htype 99))))";
    let mut store = told(&[
        types,
        "(freeform \"elftal1 0 5-3-2 -0.50 9 11\")",
        "(freeform \"hello\")",
    ]);
    let mut world = world();
    let (advice, types) = store.consult(&world, Advice::default());
    assert_eq!(types, [(shirt(9), Some(PlayerTypeId(0))), (shirt(2), None)]);
    assert_eq!(
        (advice.formation.as_deref(), advice.risk),
        (Some("5-3-2"), Some(-0.5))
    );
    world.lead = -1;
    let (advice, _) = store.consult(&world, Advice::default());
    assert_eq!(
        (advice.formation, advice.dangerous),
        (None, vec![shirt(9), shirt(11)])
    );
}
