//! When an episode has succeeded or failed, from the server's truth alone.

use elftal_common::geometry::{Angle, Heading, Metres, Point};
use elftal_humanoid::Task;
use elftal_humanoid::body::Seconds;
use elftal_humanoid::field::{Field, Pose, ground_under};
use serde::Serialize;

use crate::picture::Robot;

use super::Kind;
use super::start::Start;

const SLOWEST_WALK: f32 = 0.5;
/// How near counts as having reached a pose.
const REACHED: (Metres, Angle) = (0.3, Angle::from_degrees(15.0));
const STAND_UP_TIME: Seconds = 10.0;
/// A robot that has gone this far since it came upright is walking again.
const WALKING_AGAIN: Metres = 0.5;
const KICK_LENGTH: Metres = 5.0;
const KICK_ERROR: Angle = Angle::from_degrees(15.0);
const KICK_TIME: Seconds = 40.0;
/// A robot that gets further than this from where the ball lay has dribbled it.
const KICKER_STAYS: Metres = 3.0;
const SCORE_TIME: Seconds = 120.0;
/// The least speed to hold in `sprint`, and in `sidestep`.
const RUN_SPEEDS: [f32; 2] = [1.3, 0.9];
/// The time to gather speed. Then the robot must be fast enough in each of so many laps of this length.
const RUN: (Seconds, usize, Seconds) = (3.0, 10, 2.0);
/// The keeper has this long to get ready for the shot.
pub(super) const SHOT_TIME: Seconds = 2.0;
const SAVE_TIME: Seconds = SHOT_TIME + 7.0;
/// The ball has stopped when it has moved less than this in this time.
const AT_REST: (Metres, Seconds) = (0.02, 0.5);

/// How one episode ended.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Episode {
    /// Whether it succeeded.
    pub success: bool,
    /// How long it took.
    pub seconds: Seconds,
    /// What happened, in a few words.
    pub note: String,
    /// The number that [`Kind::measure`] names, if it got that far.
    pub measure: Option<f32>,
}

/// One picture of an episode.
pub(super) struct Truth<'a> {
    /// Since the start.
    pub seconds: Seconds,
    pub robot: &'a Robot,
    pub ball: Point,
    pub has_scored: bool,
}

impl Truth<'_> {
    fn end(&self, success: bool, note: impl Into<String>, measure: Option<f32>) -> Episode {
        Episode {
            success,
            seconds: self.seconds,
            note: note.into(),
            measure,
        }
    }

    fn fail_after(&self, limit: Seconds, note: &str) -> Option<Episode> {
        (self.seconds > limit).then(|| self.end(false, note, None))
    }
}

pub(super) struct Judge {
    kind: Kind,
    start: Start,
    has_lain: bool,
    upright_from: Option<Point>,
    /// Where the ball last moved, and when.
    ball_moved: (Point, Seconds),
    /// How far off the aim the ball was when it had gone far enough.
    kick_error: Option<Angle>,
    /// When and where each lap of a run began.
    laps: Vec<(Seconds, Point)>,
}

impl Judge {
    pub(super) fn new(kind: Kind, start: Start) -> Self {
        Self {
            kind,
            start,
            has_lain: false,
            upright_from: None,
            ball_moved: (start.ball, 0.0),
            kick_error: None,
            laps: Vec::new(),
        }
    }

    pub(super) fn judge(&mut self, truth: &Truth) -> Option<Episode> {
        match (self.kind, self.start.task) {
            (Kind::StandUp, _) => self.stand_up(truth),
            (_, Task::WalkTo(target)) => self.walk(truth, target),
            (_, Task::Kick(aim)) => self.kick(truth, aim),
            (_, Task::Run { way, facing }) => self.run(truth, way, facing),
            (Kind::Save, _) => self.save(truth),
            _ => score(truth),
        }
    }

    fn walk(&self, truth: &Truth, target: Pose) -> Option<Episode> {
        if !truth.robot.is_upright() {
            return Some(truth.end(false, "fell", None));
        }
        let (pose, length) = (
            truth.robot.pose(),
            ground_under(self.start.torso).distance(target.position),
        );
        let is_there = pose.position.distance(target.position) <= REACHED.0
            && (pose.heading - target.heading).abs() <= REACHED.1;
        let speed = length / truth.seconds;
        let arrived = || {
            truth.end(
                true,
                format!("walked {length:.1} m at {speed:.2} m/s"),
                Some(speed),
            )
        };
        truth
            .fail_after(length / SLOWEST_WALK, "too slow")
            .or_else(|| is_there.then(arrived))
    }

    fn run(&mut self, truth: &Truth, way: Heading, facing: Heading) -> Option<Episode> {
        let (pose, (run_up, laps, lap_time)) = (truth.robot.pose(), RUN);
        if !truth.robot.is_upright() || (pose.heading - facing).abs() > REACHED.1 * 2.0 {
            return Some(truth.end(false, "fell, or turned away", None));
        }
        if truth.seconds >= run_up + self.laps.len() as f32 * lap_time {
            self.laps.push((truth.seconds, pose.position));
        }
        let last = self.laps.get(laps)?;
        let speed = |from: &(Seconds, Point), to: &(Seconds, Point)| {
            (to.1 - from.1).dot(way.unit()) / (to.0 - from.0)
        };
        let slowest = self
            .laps
            .windows(2)
            .map(|two| speed(&two[0], &two[1]))
            .fold(f32::MAX, f32::min);
        let (mean, wanted) = (
            speed(&self.laps[0], last),
            RUN_SPEEDS[usize::from(self.kind == Kind::Sidestep)],
        );
        Some(truth.end(
            slowest >= wanted,
            format!("{mean:.2} m/s, and {slowest:.2} at the slowest"),
            Some(mean),
        ))
    }

    fn save(&mut self, truth: &Truth) -> Option<Episode> {
        self.has_lain |= truth.robot.is_lying();
        let (field, how) = (
            Field::LEAGUE,
            if self.has_lain {
                "he went down"
            } else {
                "he stayed up"
            },
        );
        if truth.ball.x < field.our_goal().x && truth.ball.y.abs() < field.half_goal() {
            return Some(truth.end(false, format!("a goal; {how}"), None));
        }
        let is_over = truth.seconds > SAVE_TIME || !field.bounds().contains(truth.ball);
        is_over.then(|| truth.end(true, format!("saved; {how}"), Some(self.has_lain.into())))
    }

    fn stand_up(&mut self, truth: &Truth) -> Option<Episode> {
        let position = truth.robot.pose().position;
        self.has_lain |= truth.robot.is_lying();
        let is_up_again = self.has_lain && truth.robot.is_upright();
        self.upright_from = is_up_again.then(|| self.upright_from.unwrap_or(position));
        let walks = self
            .upright_from
            .is_some_and(|from| from.distance(position) >= WALKING_AGAIN);
        let side = if (self.start.orientation * glam::Vec3::X).z < 0.0 {
            "front"
        } else {
            "back"
        };
        let late = truth.fail_after(
            STAND_UP_TIME,
            &format!("not walking in time after a fall on the {side}"),
        );
        late.or_else(|| {
            walks.then(|| {
                truth.end(
                    true,
                    format!("walking after a fall on the {side}"),
                    Some(truth.seconds),
                )
            })
        })
    }

    fn kick(&mut self, truth: &Truth, aim: Heading) -> Option<Episode> {
        let from = self.start.ball;
        let (length, error) = (from.distance(truth.ball), from.heading_to(truth.ball) - aim);
        if self.kick_error.is_none() && truth.robot.pose().position.distance(from) > KICKER_STAYS {
            return Some(truth.end(false, "walked off with the ball, or without it", None));
        }
        if length >= KICK_LENGTH {
            self.kick_error.get_or_insert(error);
        }
        if self.ball_moved.0.distance(truth.ball) > AT_REST.0 {
            self.ball_moved = (truth.ball, truth.seconds);
        }
        let has_stopped = length > 1.0 && truth.seconds - self.ball_moved.1 > AT_REST.1;
        if !has_stopped && truth.seconds <= KICK_TIME {
            return None;
        }
        let success = self
            .kick_error
            .is_some_and(|error| error.abs() <= KICK_ERROR);
        let degrees = self.kick_error.unwrap_or(error).degrees();
        Some(truth.end(
            success,
            format!("the ball went {length:.1} m, {degrees:+.0} degrees off"),
            Some(length),
        ))
    }
}

fn score(truth: &Truth) -> Option<Episode> {
    let goal = || truth.end(true, "goal", Some(truth.seconds));
    truth
        .fail_after(SCORE_TIME, "no goal in time")
        .or_else(|| truth.has_scored.then(goal))
}

#[cfg(test)]
mod tests {
    use glam::{Affine3A, Quat, Vec3};

    use super::*;

    const UP: f32 = 0.65;
    const DOWN: f32 = 0.15;

    /// The seconds, the robot's x and height, and the ball.
    type Moment = (Seconds, Metres, Metres, [Metres; 2]);

    fn verdict(kind: Kind, task: Task, moments: &[Moment]) -> Option<bool> {
        let start = Start {
            torso: Vec3::Z * UP,
            orientation: Quat::IDENTITY,
            ball: Point::CENTRE,
            task,
            shot: None,
        };
        let mut judge = Judge::new(kind, start);
        let ended = moments.iter().find_map(|&(seconds, x, z, ball)| {
            let robot = &Robot {
                torso: Affine3A::from_translation(Vec3::new(x, 0.0, z)),
                ..Robot::default()
            };
            judge.judge(&Truth {
                seconds,
                robot,
                ball: ball.into(),
                has_scored: ball[0] > 27.5,
            })
        });
        ended.map(|episode| episode.success)
    }

    #[test]
    fn a_walk_needs_the_place_the_heading_the_speed_and_no_fall() {
        let walk = |degrees, moments: &[Moment]| {
            let target = Pose {
                position: Point::new(10.0, 0.0),
                heading: Heading::from_degrees(degrees),
            };
            verdict(Kind::Walk, Task::WalkTo(target), moments)
        };
        let there = |seconds| (seconds, 9.8, UP, [0.0; 2]);
        assert_eq!(walk(10.0, &[there(19.9)]), Some(true));
        assert_eq!(walk(10.0, &[there(20.1)]), Some(false));
        assert_eq!(walk(20.0, &[there(19.9)]), None);
        assert_eq!(walk(0.0, &[(9.0, 9.6, UP, [0.0; 2])]), None);
        assert_eq!(
            walk(0.0, &[(5.0, 3.0, DOWN, [0.0; 2]), there(19.0)]),
            Some(false)
        );
    }

    #[test]
    fn standing_up_counts_only_after_a_fall_and_once_the_robot_walks() {
        let stand_up = |moments: &[(Seconds, Metres, Metres)]| {
            let moments: Vec<_> = moments
                .iter()
                .map(|&(time, x, z)| (time, x, z, [0.0; 2]))
                .collect();
            verdict(Kind::StandUp, Task::Stand, &moments)
        };
        assert_eq!(
            stand_up(&[(1.0, 0.0, DOWN), (5.0, 1.0, UP), (9.9, 1.6, UP)]),
            Some(true)
        );
        assert_eq!(
            stand_up(&[(1.0, 0.0, DOWN), (5.0, 1.0, UP), (10.1, 1.6, UP)]),
            Some(false)
        );
        assert_eq!(
            stand_up(&[
                (1.0, 0.0, DOWN),
                (5.0, 1.0, UP),
                (6.0, 1.3, DOWN),
                (9.0, 1.6, UP)
            ]),
            None
        );
        assert_eq!(stand_up(&[(1.0, 0.0, UP), (5.0, 2.0, UP)]), None);
    }

    #[test]
    fn a_kick_needs_length_and_direction_and_is_no_dribble() {
        let kick = |robot, ball| {
            verdict(
                Kind::Kick,
                Task::Kick(Heading::FORWARD),
                &[(8.0, robot, UP, ball), (9.0, robot, UP, ball)],
            )
        };
        assert_eq!(kick(0.0, [5.0, 1.3]), Some(true));
        assert_eq!(kick(0.0, [5.0, 1.4]), Some(false));
        assert_eq!(kick(0.0, [4.9, 0.0]), Some(false));
        assert_eq!(kick(4.7, [5.0, 0.0]), Some(false));
    }

    #[test]
    fn a_run_must_hold_its_speed_in_every_lap() {
        let run = |kind, speed: f32, pause: Seconds| {
            let place = |time: Seconds| speed * (time - (time - 10.0).clamp(0.0, pause));
            let moments = Vec::from_iter(
                (0..25_u8)
                    .map(f32::from)
                    .map(|time| (time, place(time), UP, [0.0; 2])),
            );
            verdict(
                kind,
                Task::Run {
                    way: Heading::FORWARD,
                    facing: Heading::FORWARD,
                },
                &moments,
            )
        };
        assert_eq!(
            [
                run(Kind::Sprint, 1.31, 0.0),
                run(Kind::Sprint, 1.29, 0.0),
                run(Kind::Sprint, 1.6, 0.5),
                run(Kind::Sidestep, 0.91, 0.0)
            ],
            [true, false, false, true].map(Some)
        );
    }

    #[test]
    fn a_save_keeps_the_ball_out_of_the_goal() {
        let save = |seconds, ball| verdict(Kind::Save, Task::Play, &[(seconds, -26.5, UP, ball)]);
        assert_eq!(
            [
                save(4.0, [-27.6, 1.0]),
                save(4.0, [-27.6, 3.0]),
                save(4.0, [-25.0, 0.0]),
                save(9.1, [-25.0, 0.0])
            ],
            [Some(false), Some(true), None, Some(true)]
        );
    }

    #[test]
    fn a_goal_counts_for_two_minutes() {
        let score = |seconds, x| verdict(Kind::Score, Task::Play, &[(seconds, 0.0, UP, [x, 0.0])]);
        assert_eq!(
            [score(119.0, 28.0), score(119.0, 20.0), score(121.0, 28.0)],
            [Some(true), None, Some(false)]
        );
    }
}
