//! Actions, team play and the referee's rules.

use elftal_common::geometry::Side::{Left, Right};
use elftal_common::geometry::{Absolute, Heading, Point, Rect, Side, Vec2};
use elftal_humanoid::body::Foot;
use elftal_humanoid::field::{Field, Pose};
use elftal_humanoid::protocol::{Mode, Restart};
use elftal_humanoid::{Gaze, Job, Task, Thought};

use crate::pitch::Pitch;

const FIELD: Rect = Field::LEAGUE.bounds();

fn thoughts(pitch: &Pitch, side: Side) -> impl Iterator<Item = &Thought> {
    let team = pitch.robots.iter().filter(move |robot| robot.side == side);
    team.filter_map(|robot| robot.thought.as_ref())
}

fn jobs(pitch: &Pitch) -> Vec<Job> {
    thoughts(pitch, Left).map(|thought| thought.job).collect()
}

#[test]
fn a_robot_walks_round_a_wall_to_its_pose_by_landmarks_alone() {
    let target = Pose {
        position: Point::new(6.0, 0.0),
        heading: Heading::from_degrees(120.0),
    };
    let mut pitch =
        Pitch::new(Mode::PlayOn, [20.0, 15.0]).with(Left, 2, [-4.0, 0.0], Task::WalkTo(target));
    for (shirt, y) in [(2, -1.0), (3, 0.0), (4, 1.0)] {
        pitch = pitch.with(Right, shirt, [0.0, y], Task::Stand);
    }
    pitch.gives_truth = false;
    pitch.play_until(25.0, |pitch| {
        let (walker, wall) = pitch.robots.split_first().unwrap();
        assert!(
            wall.iter()
                .all(|it| it.pose.position.distance(walker.pose.position) > 0.6)
        );
        false
    });
    let pose = pitch.robots[0].pose;
    assert!(pose.position.distance(target.position) < 0.2, "{pose:?}");
    assert!((pose.heading - target.heading).abs().degrees() < 10.0);
}

#[test]
fn a_robot_that_is_caught_on_another_backs_off_and_walks_on() {
    let target = Pose::facing(Point::new(3.0, 3.0), Point::CENTRE);
    let mut pitch = Pitch::new(Mode::PlayOn, [20.0, 15.0])
        .with(Left, 2, [0.0, 0.0], Task::WalkTo(target))
        .with(Right, 2, [-0.2, 0.4], Task::Stand);
    pitch.robots[0].is_caught = true;
    pitch.play(1.0);
    assert!(pitch.robots[0].is_caught);
    let is_there = |pitch: &Pitch| pitch.robots[0].pose.position.distance(target.position) < 0.3;
    assert!(pitch.play_until(15.0, is_there));
}

#[test]
fn a_ball_behind_the_robot_is_searched_for_and_then_followed() {
    let mut pitch = Pitch::new(Mode::PlayOn, [-2.0, 0.0]).with(Left, 2, [0.0, 0.0], Task::Play);
    let gaze = |pitch: &Pitch| thoughts(pitch, Left).next().unwrap().gaze;
    pitch.play(0.1);
    assert_eq!(gaze(&pitch), Gaze::SearchBall);
    assert!(pitch.play_until(3.0, |pitch| matches!(gaze(pitch), Gaze::FollowBall(_))));
}

#[test]
fn a_robot_scores_from_anywhere_at_either_end() {
    for side in Side::BOTH {
        for ball in [
            [3.0, 2.0],
            [27.0, 17.0],
            [27.0, -2.6],
            [26.9, 0.5],
            [15.0, -17.5],
        ] {
            let ball = Absolute::new(Point::from(ball)).for_side(side);
            let mut pitch =
                Pitch::new(Mode::PlayOn, ball.into()).with(side, 2, [20.0, 5.0], Task::Play);
            pitch.gives_truth = side == Left;
            pitch.play_until(120.0, |pitch| !FIELD.contains(pitch.ball));
            assert_eq!(
                pitch.mode,
                Mode::Goal(side),
                "from {ball:?} to {:?}",
                pitch.ball
            );
        }
    }
}

#[test]
fn each_team_talks_in_turn_shares_one_ball_and_gives_each_job_once() {
    let mut pitch = Pitch::new(Mode::PlayOn, [1.0, 14.0])
        .with_team(Left, Task::Play)
        .with_team(Right, Task::Play);
    pitch.play(3.0);
    assert_eq!(pitch.most_voices, [1, 1]);
    for side in Side::BOTH {
        let mut beliefs: Vec<_> = thoughts(&pitch, side)
            .map(|it| it.shared_ball.unwrap())
            .collect();
        beliefs.dedup();
        assert_eq!(beliefs.len(), 1);
        assert!(
            Absolute::new(beliefs[0])
                .for_side(side)
                .distance(pitch.ball)
                < 0.15
        );
    }
    let jobs = jobs(&pitch);
    assert_eq!(
        (jobs[0], jobs[2], jobs[3]),
        (Job::Idle, Job::Striker, Job::Support(0))
    );
    for job in [
        Job::Active(0),
        Job::Active(1),
        Job::Support(1),
        Job::Support(2),
    ] {
        assert!(jobs.contains(&job), "{jobs:?}");
    }
}

#[test]
fn a_teammate_takes_over_from_a_striker_who_is_lost() {
    let mut pitch = Pitch::new(Mode::PlayOn, [5.0, 14.0]).with_team(Left, Task::Play);
    pitch.play(1.0);
    assert_eq!(jobs(&pitch)[2], Job::Striker);
    pitch.robots.remove(2);
    pitch.play(3.0);
    assert_eq!(
        jobs(&pitch)
            .iter()
            .filter(|job| **job == Job::Striker)
            .count(),
        1
    );
}

#[test]
fn seven_line_up_kick_off_and_score_past_seven_who_stand() {
    for side in Side::BOTH {
        let mut pitch = Pitch::new(Mode::Goal(side.opposite()), [0.0, 0.0])
            .with_team(side, Task::Play)
            .with_team(side.opposite(), Task::Stand);
        pitch.play(3.0);
        pitch.mode = Mode::Restart(Restart::KickOff, side);
        assert!(
            pitch.play_until(100.0, |pitch| pitch.mode == Mode::Goal(side)),
            "{:?}",
            pitch.ball
        );
        assert!(pitch.touches.len() >= 2);
        assert_eq!(pitch.offences, [""; 0]);
    }
}

#[test]
fn on_the_large_pitch_a_robot_finds_itself_and_the_goal_by_what_it_sees() {
    let mut pitch = Pitch::new(Mode::PlayOn, [35.0, 25.0]).with(Left, 2, [30.0, 22.0], Task::Play);
    (pitch.field, pitch.gives_truth) = (Field::FIFA, false);
    assert!(
        pitch.play_until(60.0, |pitch| pitch.mode == Mode::Goal(Left)),
        "{:?}",
        pitch.ball
    );
}

/// The ball's velocity after our first touch, and what the robot calls that.
fn first_touch(mut pitch: Pitch) -> (Vec2, &'static str) {
    assert!(pitch.play_until(10.0, |pitch| !pitch.touches.is_empty()));
    (
        pitch.ball_velocity,
        thoughts(&pitch, Left).next().unwrap().reason,
    )
}

#[test]
fn the_ball_is_not_kicked_into_an_opponent_just_beyond_it() {
    let alone = || Pitch::new(Mode::PlayOn, [17.0, 0.0]).with(Left, 2, [15.5, 0.0], Task::Play);
    let (shot, reason) = first_touch(alone());
    assert!(
        shot.to_angle().abs() < 0.15 && reason != "dribble",
        "{shot}"
    );
    let (touch, reason) = first_touch(alone().with(Right, 2, [-17.5, 0.0], Task::Stand));
    assert!(
        touch.to_angle().abs() > 0.6 || reason == "dribble",
        "{touch}"
    );
}

#[test]
fn he_runs_through_a_contested_ball_and_takes_it_away_from_the_opponent() {
    for side in [1.0, -1.0] {
        let pitch = Pitch::new(Mode::PlayOn, [-8.0, 0.0])
            .with(Left, 2, [-9.5, 0.0], Task::Play)
            .with(Right, 2, [7.4, -0.7 * side], Task::Stand)
            .with(Right, 3, [-8.0, 0.0], Task::Stand);
        let (touch, reason) = first_touch(pitch);
        assert!(
            reason == "dribble" && touch.x > 0.0 && touch.y * side < 0.0,
            "{reason} {touch}"
        );
    }
}

#[test]
fn a_pass_goes_to_the_side_where_a_teammate_is_free() {
    for side in [1.0, -1.0] {
        let pitch = Pitch::new(Mode::PlayOn, [0.0, 0.0])
            .with(Left, 2, [-1.5, 0.0], Task::Play)
            .with(Left, 3, [14.0, 8.0 * side], Task::Stand)
            .with(Right, 2, [-6.0, 0.0], Task::Stand)
            .with(Right, 3, [-20.0, 0.0], Task::Stand);
        let (pass, _) = first_touch(pitch);
        assert!((0.2..0.8).contains(&(pass.to_angle() * side)), "{pass}");
    }
}

#[test]
fn the_left_team_is_ready_to_begin_a_half() {
    let mut pitch = Pitch::new(Mode::BeforeKickOff, [0.0, 0.0])
        .with_team(Left, Task::Play)
        .with_team(Right, Task::Play);
    pitch.play(2.0);
    pitch.mode = Mode::Restart(Restart::KickOff, Left);
    assert!(pitch.play_until(2.0, |pitch| pitch.mode == Mode::PlayOn));
    assert_eq!(pitch.offences, [""; 0]);
}

const RESTARTS: [(Restart, [f32; 2]); 7] = [
    (Restart::ThrowIn, [2.0, 18.0]),
    (Restart::Corner, [27.5, -18.0]),
    (Restart::GoalKick, [-25.5, 0.0]),
    (Restart::FreeKick, [22.0, 0.0]),
    (Restart::DirectFreeKick, [5.0, -3.0]),
    (Restart::Offside, [3.0, 9.0]),
    (Restart::Penalty, [20.18, 0.0]),
];

#[test]
fn we_take_every_restart_into_the_pitch_and_leave_the_next_touch_to_a_teammate() {
    for (restart, ball) in RESTARTS {
        let mut pitch = Pitch::new(Mode::Restart(restart, Left), ball).with_team(Left, Task::Play);
        // Near enough to take it within the referee's 15 seconds.
        pitch.robots[2].pose.position = pitch.ball.towards(Point::CENTRE, 3.0);
        let is_direct = matches!(restart, Restart::Penalty | Restart::DirectFreeKick);
        let is_done = |pitch: &Pitch| pitch.touches.len() >= 2 || !FIELD.contains(pitch.ball);
        assert!(pitch.play_until(90.0, is_done), "{restart:?}");
        assert!(
            pitch.touches.len() >= 2 || (is_direct && pitch.mode == Mode::Goal(Left)),
            "{restart:?}: {:?} after {:?}",
            pitch.ball,
            pitch.touches
        );
        assert_eq!(pitch.offences, [""; 0], "{restart:?}");
    }
}

#[test]
fn we_keep_our_distance_at_every_restart_of_theirs() {
    for (restart, ball) in RESTARTS.into_iter().chain([(Restart::KickOff, [0.0; 2])]) {
        let mut pitch = Pitch::new(Mode::Restart(restart, Right), ball.map(|it: f32| -it))
            .with_team(Left, Task::Play);
        // The referee would send these off at once.
        let ball = pitch.ball;
        pitch
            .robots
            .retain(|robot| robot.pose.position.distance(ball) > 5.6);
        pitch.play(45.0);
        assert_eq!(pitch.offences, [""; 0], "{restart:?}");
        assert_eq!(pitch.touches, []);
    }
}

#[test]
fn the_keeper_covers_the_goal_clears_a_near_ball_and_dives_for_a_far_shot() {
    let keeper = |ball| Pitch::new(Mode::PlayOn, ball).with(Left, 1, [-26.5, 0.0], Task::Play);
    let mut pitch = keeper([-17.5, 10.0]);
    pitch.play(10.0);
    assert!(
        pitch.robots[0]
            .pose
            .position
            .distance(Field::LEAGUE.our_goal().towards(pitch.ball, 1.0))
            < 0.2
    );

    let mut pitch = keeper([-24.0, 2.0]);
    assert!(pitch.play_until(15.0, |pitch| pitch.ball.x > -20.0));

    for (across, dives) in [
        (1.25, Some(&Foot::Left)),
        (-1.25, Some(&Foot::Right)),
        (0.0, None),
        (4.0, None),
    ] {
        let mut pitch = keeper([-18.0, 0.0]);
        pitch.play(1.0);
        pitch.ball_velocity = Vec2::new(-8.0, across);
        pitch.play(1.1);
        assert_eq!(pitch.robots[0].dives.first(), dives, "{across}");
    }
}

#[test]
fn the_keeper_steps_into_the_path_of_a_slow_shot_that_would_just_miss_him() {
    let mut pitch = Pitch::new(Mode::PlayOn, [-15.0, 0.0]).with(Left, 1, [-26.5, 0.0], Task::Play);
    pitch.play(1.0);
    pitch.ball_velocity = Vec2::new(-6.5, 0.19);
    assert!(
        pitch.play_until(4.0, |pitch| !pitch.touches.is_empty()),
        "{:?}",
        pitch.ball
    );
    assert_eq!(pitch.robots[0].dives, []);
}
