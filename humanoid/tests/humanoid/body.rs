//! What the body makes of its senses. The tests on the server show that it balances.

use std::collections::BTreeMap;
use std::f32::consts::FRAC_PI_2;

use elftal_humanoid::body::{
    Body, BodyTuning, Foot, Joint, Joints, Movement, Pace, Request, Senses, State,
};
use glam::{Quat, Vec3};

const WALK: Movement = Movement::Walk(Pace {
    forward: 9.0,
    left: 0.0,
    turn: 0.0,
});

/// Of a straight robot at rest.
fn senses(turn: Quat) -> Senses {
    Senses {
        acceleration: turn.inverse() * Vec3::Z * 9.81,
        orientation: Some(turn),
        ..Senses::default()
    }
}

fn asking(movement: Movement) -> Request {
    Request {
        movement,
        ..Request::default()
    }
}

/// A body whose motions are told apart by where they turn the waist.
fn marked_body() -> Body {
    let marks = [
        ("stand-up-front", 10),
        ("stand-up-back", 20),
        ("roll-off-left-side", 30),
        ("dive-left", 40),
    ];
    let file = |(name, degrees)| {
        let frames = format!("[[frame]]\nseconds = 0\nwaist = {degrees}\n[[frame]]\nseconds = 1");
        (
            format!("motions/{name}.toml"),
            format!("version = 1\n{frames}"),
        )
    };
    let mut body = Body::new(BodyTuning::from_files(&BTreeMap::from(marks.map(file))).unwrap());
    body.step(&senses(Quat::IDENTITY), &Request::default());
    body
}

fn mark(body: &mut Body, senses: &Senses, movement: Movement) -> f32 {
    let motors = body.step(senses, &asking(movement));
    motors[Joint::Waist].angle.to_degrees().round()
}

#[test]
fn a_fall_is_noticed_waited_out_and_answered_with_the_motion_for_that_side() {
    for (turn, expected) in [
        (Quat::from_rotation_y(FRAC_PI_2), 10.0),
        (Quat::from_rotation_y(-FRAC_PI_2), 20.0),
        (Quat::from_rotation_x(-FRAC_PI_2), 30.0),
        (Quat::from_rotation_x(FRAC_PI_2), -30.0),
    ] {
        let (mut body, lying) = (marked_body(), senses(turn));
        assert_eq!(body.state(), State::Upright);
        mark(&mut body, &lying, WALK);
        assert_eq!(body.state(), State::Fallen);
        let marks = [(); 20].map(|()| mark(&mut body, &lying, WALK));
        assert_eq!((body.state(), marks[19]), (State::StandingUp, expected));
        for _ in 0..60 {
            mark(&mut body, &senses(Quat::IDENTITY), Movement::Stand);
        }
        assert_eq!(body.state(), State::Upright);
    }
}

#[test]
fn a_dive_to_the_right_is_the_left_one_in_a_mirror() {
    let dive = |side| {
        mark(
            &mut marked_body(),
            &senses(Quat::IDENTITY),
            Movement::Dive(side),
        )
    };
    assert_eq!(Foot::BOTH.map(dive), [40.0, -40.0]);
}

#[test]
fn wild_senses_and_requests_give_no_wild_orders() {
    let (mut body, calm) = (Body::new(BodyTuning::default()), senses(Quat::IDENTITY));
    let wild = Senses {
        angles: Joints::from_fn(|_| f32::NAN),
        gyro: Vec3::INFINITY,
        ..calm
    };
    let nonsense = Movement::Walk(Pace {
        turn: f32::NAN,
        ..Pace::default()
    });
    let cycles = [(calm, WALK), (wild, WALK), (calm, nonsense)];
    for (senses, movement) in cycles.iter().cycle().take(300) {
        for (joint, motor) in body.step(senses, &asking(*movement)).iter() {
            assert!(joint.range().contains(&motor.angle), "{joint:?}: {motor:?}");
            assert!(
                (motor.speed + motor.torque).is_finite(),
                "{joint:?}: {motor:?}"
            );
        }
    }
}

#[test]
fn a_motion_of_another_kind_can_take_the_place_of_a_built_in_one() {
    let load = |name: &str| {
        BodyTuning::from_files(&BTreeMap::from([
            (
                "body.toml".into(),
                format!("motions.dive_file = 'motions/{name}'"),
            ),
            (
                "motions/mine.motion".into(),
                "#WEBOTS_MOTION,V1.0,Waist\n00:00:020,a,0.5".into(),
            ),
        ]))
    };
    let mut body = Body::new(load("mine.motion").unwrap());
    assert_eq!(
        mark(
            &mut body,
            &senses(Quat::IDENTITY),
            Movement::Dive(Foot::Left)
        ),
        29.0
    );
    let error = load("mine.motoin").unwrap_err().to_string();
    assert!(
        error.ends_with("did you mean `motions/mine.motion`?"),
        "{error}"
    );
}
