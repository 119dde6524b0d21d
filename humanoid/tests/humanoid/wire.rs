//! Every perceptor and effector, and messages that no server should send.

use elftal_common::geometry::{Heading, Point, Side};
use elftal_common::protocol::{Shirt, TeamName};
use elftal_humanoid::body::{Joint, Joints, Motor};
use elftal_humanoid::field::Field;
use elftal_humanoid::field::{Moment, Pose};
use elftal_humanoid::protocol::{Commands, Mode, Perception, Restart};
use elftal_humanoid::{Config, Humanoid, Identity, Task};
use glam::Vec3;
use proptest::prelude::*;

pub const MESSAGE: &str = "(time (now 1.13))(GS (t 12.5)(pm KickIn_Right)(tl Elftal)(tr B)(sl 2)(sr 1))\
    (quat (n torso_quat) (q 0.707 0.0 0.0 0.707))(pos (n torso_pos) (p 3.0 -2.0 0.65))\
    (GYR (n torso_gyro) (rt 0.0 -90.0 -0.0))(ACC (n torso_acc) (a 0.5 0.0 9.8))\
    (HJ (n q_llj4)(ax 45.0)(vx -180.0))(TCH n lf val 1)(TCH n rf val 0)(MIC hear (-30 AQID)(5 !!))(new (sense 1))\
    (See (t_cuf (pol 20.2 -8.5 -3.1))(x_cuc (pol 8.1 21.8 -7.8))(unknown (pol 1 2 3))(B (pol 1.995 90.0 -30.0))\
    (P (team B)(id 7)(head (pol 4.0 0.0 0.0))(lfoot (pol 4.1 1.0 -15.0))))";

pub fn identity() -> Identity {
    Identity {
        team: TeamName::default(),
        shirt: Shirt::FIRST,
        task: Task::Play,
    }
}

#[test]
fn every_perceptor_is_read_in_our_units() {
    let read = Perception::parse(MESSAGE).unwrap();
    assert_eq!(read.time, Some(Moment(57)));
    let game = read.game.unwrap();
    assert_eq!((game.play_time, game.score), (12.5, [2, 1]));
    assert_eq!(
        game.mode,
        Some(Mode::Restart(Restart::ThrowIn, Side::Right))
    );
    assert_eq!(game.teams[1].as_deref(), Some("B"));
    assert!((read.senses.orientation.unwrap() * Vec3::X).abs_diff_eq(Vec3::Y, 1e-5));
    assert_eq!(read.position, Some(Vec3::new(3.0, -2.0, 0.65)));
    assert_eq!(
        (read.senses.gyro.y.to_degrees(), read.senses.acceleration.z),
        (-90.0, 9.8)
    );
    let knee = [read.senses.angles, read.senses.speeds].map(|it| it[Joint::LeftKnee].to_degrees());
    assert_eq!(knee, [45.0, -180.0]);
    assert_eq!(read.touches, ["lf"]);
    let heard: Vec<_> = read
        .heard
        .iter()
        .map(|it| (it.direction.degrees(), &it.bytes[..]))
        .collect();
    assert_eq!(heard, [(-30.0, &[1, 2, 3][..])]);
    let sight = read.sight.unwrap();
    assert_eq!(
        (
            sight.landmarks.len(),
            Field::LEAGUE.place_of(sight.landmarks[0].0)
        ),
        (2, Vec3::Y * 18.0)
    );
    assert!(
        sight
            .ball
            .unwrap()
            .abs_diff_eq(Vec3::new(0.0, 3f32.sqrt(), -1.0), 1e-4)
    );
    assert_eq!(
        (sight.robots[0].number, sight.robots[0].parts.len()),
        (7, 2)
    );
}

#[test]
fn modes_are_known_in_both_of_the_servers_spellings() {
    let named = [
        "Goal_Left",
        "goal_kick_left",
        "direct_free_kick_right",
        "GameOver",
        "rain_left",
    ]
    .map(Mode::named);
    let restart = |restart, side| Some(Mode::Restart(restart, side));
    let expected = [
        Some(Mode::Goal(Side::Left)),
        restart(Restart::GoalKick, Side::Left),
        restart(Restart::DirectFreeKick, Side::Right),
        Some(Mode::GameOver),
        None,
    ];
    assert_eq!(named, expected);
}

#[test]
fn every_effector_is_written_in_the_servers_units_and_no_number_is_wild() {
    let mut motors = Joints::from_fn(|_| Motor {
        angle: f32::NAN,
        ..Motor::default()
    });
    motors[Joint::HeadYaw] = Motor {
        angle: 0.5,
        speed: -1.0,
        stiffness: 20.0,
        damping: 1.0,
        torque: 0.25,
    };
    let pose = Pose {
        position: Point::new(-3.0, 4.0),
        heading: Heading::from_degrees(30.0),
    };
    let commands = Commands {
        motors: Some(motors),
        beam: Some((Side::Right, pose)),
        say: Some(vec![1, 2, 3]),
    };
    assert_eq!(
        commands.to_string(),
        "(he1 28.648 -57.296 20.000 1.000 0.250)(beam -3.00 -4.00 30.0)(SPK say 100 AQID)(syn)"
    );
}

#[test]
fn a_message_that_cannot_be_read_still_gets_its_answer() {
    let mut robot = Humanoid::new(identity(), &Config::default());
    for message in [
        "",
        "(error)",
        ")",
        "(time (now 1)",
        "(time (now nan))",
        &"(".repeat(1 << 20),
    ] {
        assert_eq!(robot.answer(message), "(syn)");
    }
    assert!(robot.answer(MESSAGE).contains("(lle4 "));
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, cases: 100, ..ProptestConfig::default() })]

    /// A panic would be caught, and would show as an answer without a thought.
    #[test]
    fn no_damage_to_the_messages_makes_a_robot_panic(
        damage in prop::collection::vec((any::<prop::sample::Index>(), "0|-?[0-9]{1,9}|-?1e[0-9]{1,2}|nan|inf|\\PC{0,3}"), 60),
        mode in "PlayOn|KickOff_Left|Goal_Right|free_kick_right",
    ) {
        let mut robot = Humanoid::new(identity(), &Config::default());
        for (cycle, (index, word)) in damage.iter().enumerate() {
            let whole = MESSAGE.replace("1.13", &format!("{:.2}", cycle as f32 * 0.02)).replace("KickIn_Right", &mode);
            let mut words: Vec<&str> = whole.split_inclusive([' ', ')']).collect();
            let place = index.get_mut(&mut words);
            let word = format!("{word}{}", &place[place.len() - 1..]);
            *place = &word;
            let message = words.concat();
            let answer = robot.answer(&message);
            let has_time = Perception::parse(&message).is_ok_and(|it| it.time.is_some());
            prop_assert_eq!(robot.insight().is_some(), has_time, "{}", message);
            prop_assert!(answer.ends_with("(syn)") && !answer.contains("NaN") && !answer.contains("inf "));
        }
    }
}
