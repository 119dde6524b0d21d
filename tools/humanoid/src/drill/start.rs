//! How each drill's episodes begin.

use std::ops::Range;

use elftal_common::geometry::{Angle, Heading, Metres, Point, Rect, Vec2};
use elftal_humanoid::Task;
use elftal_humanoid::field::{BALL_RADIUS, Field, Pose};
use glam::{EulerRot, Quat, Vec3};
use rand::Rng;

use super::Kind;

const FIELD: Rect = Field::LEAGUE.bounds();
/// Of a robot with straight legs.
const TORSO_HEIGHT: Metres = 0.6735;
/// From the ankle to the toes, which must not start in the ground when the robot is tilted.
const FOOT_LENGTH: Metres = 0.2;
/// Where the ball lies in the drills that do not use it.
const OUT_OF_THE_WAY: Point = Point::new(FIELD.min.x + 0.5, FIELD.min.y + 0.5);
/// Room for a kick of any length that matters, in any direction.
const MIDDLE: Rect = FIELD.grown(-15.0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Start {
    pub torso: Vec3,
    pub orientation: Quat,
    pub ball: Point,
    pub task: Task,
    /// The velocity that the ball is given once the robot is ready.
    pub shot: Option<Vec2>,
}

impl Start {
    /// Odd and even episodes of `stand-up` fall to opposite sides.
    pub(super) fn random(kind: Kind, episode: u32, random: &mut impl Rng) -> Self {
        match kind {
            Kind::Walk => {
                let ground = FIELD.grown(-2.0);
                let robot = pose_in(ground, random);
                let position = loop {
                    let place = away_from(robot.position, 10.0..20.0, random);
                    if ground.contains(place) {
                        break place;
                    }
                };
                let target = Pose {
                    position,
                    heading: any_heading(random),
                };
                Self::standing(robot, OUT_OF_THE_WAY, Task::WalkTo(target))
            }
            Kind::StandUp => {
                let robot = pose_in(MIDDLE, random);
                let target = Pose {
                    position: away_from(robot.position, 8.0..10.0, random),
                    ..robot
                };
                let forwards = if episode.is_multiple_of(2) { 1.0 } else { -1.0 };
                let [pitch, roll] = [50.0..70.0, -10.0..10.0]
                    .map(|range| Angle::from_degrees(random.random_range(range)));
                Self::tilted(
                    robot,
                    pitch * forwards,
                    roll,
                    OUT_OF_THE_WAY,
                    Task::WalkTo(target),
                )
            }
            Kind::Kick => {
                let Pose {
                    position: ball,
                    heading,
                } = pose_in(MIDDLE, random);
                let robot = Pose {
                    position: away_from(ball, 1.0..2.0, random),
                    heading,
                };
                Self::standing(robot, ball, Task::Kick(any_heading(random)))
            }
            Kind::Sprint | Kind::Sidestep => {
                let start = Point::new(FIELD.min.x + 3.0, random.random_range(-8.0..8.0));
                let way = Heading::from_degrees(random.random_range(-10.0..10.0));
                let side = if episode.is_multiple_of(2) {
                    90.0
                } else {
                    -90.0
                };
                let facing =
                    way + Angle::from_degrees(if kind == Kind::Sprint { 0.0 } else { side });
                Self::standing(
                    Pose {
                        position: start,
                        heading: facing,
                    },
                    OUT_OF_THE_WAY,
                    Task::Run { way, facing },
                )
            }
            Kind::Save => {
                let (goal, mouth) = (
                    Field::LEAGUE.our_goal(),
                    Field::LEAGUE.half_goal() - 2.0 * BALL_RADIUS,
                );
                let ball = goal
                    + Heading::from_degrees(random.random_range(-30.0..30.0)).unit()
                        * random.random_range(11.0..17.0);
                let aim = ball.heading_to(goal + Vec2::Y * random.random_range(-mouth..mouth));
                Self {
                    shot: Some(aim.unit() * random.random_range(8.5..11.0)),
                    ..Self::standing(
                        Pose::facing(goal.towards(ball, 1.0), ball),
                        ball,
                        Task::Play,
                    )
                }
            }
            Kind::Score => {
                let their_half = Rect {
                    min: Point::new(0.0, FIELD.min.y),
                    ..FIELD
                }
                .grown(-0.5);
                loop {
                    let (robot, ball) = (
                        pose_in(their_half, random),
                        pose_in(their_half, random).position,
                    );
                    if robot.position.distance(ball) > 0.5 {
                        break Self::standing(robot, ball, Task::Play);
                    }
                }
            }
        }
    }

    /// The monitor's commands that set it up, with the ball in play.
    pub(super) fn commands(
        &self,
        team: impl std::fmt::Display,
        shirt: impl std::fmt::Display,
    ) -> String {
        let (Vec3 { x, y, z }, [i, j, k, w]) = (self.torso, self.orientation.to_array());
        format!(
            "(ball (pos {} {} {BALL_RADIUS}))(dropBall)(agent (team {team})(unum {shirt})(move3d {x} {y} {z} {w} {i} {j} {k}))",
            self.ball.x, self.ball.y
        )
    }

    /// The monitor's command that shoots the ball.
    pub(super) fn shot_command(&self) -> Option<String> {
        let (ball, shot) = (self.ball, self.shot?);
        Some(format!(
            "(ball (pos {} {} {BALL_RADIUS})(vel {} {} 0))",
            ball.x, ball.y, shot.x, shot.y
        ))
    }

    fn standing(robot: Pose, ball: Point, task: Task) -> Self {
        Self::tilted(robot, Angle::ZERO, Angle::ZERO, ball, task)
    }

    fn tilted(robot: Pose, pitch: Angle, roll: Angle, ball: Point, task: Task) -> Self {
        let yaw = robot.heading.degrees().to_radians();
        let orientation = Quat::from_euler(EulerRot::ZYX, yaw, pitch.radians(), roll.radians());
        let up = orientation * Vec3::Z;
        let height = TORSO_HEIGHT * up.z + FOOT_LENGTH * up.truncate().length();
        let torso = Vec3::new(robot.position.x, robot.position.y, height);
        Self {
            torso,
            orientation,
            ball,
            task,
            shot: None,
        }
    }
}

fn any_heading(random: &mut impl Rng) -> Heading {
    Heading::from_degrees(random.random_range(-180.0..180.0))
}

fn pose_in(area: Rect, random: &mut impl Rng) -> Pose {
    let [x, y] =
        [area.min.x..area.max.x, area.min.y..area.max.y].map(|range| random.random_range(range));
    Pose {
        position: Point::new(x, y),
        heading: any_heading(random),
    }
}

fn away_from(place: Point, distance: Range<Metres>, random: &mut impl Rng) -> Point {
    place + any_heading(random).unit() * random.random_range(distance)
}
