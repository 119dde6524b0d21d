//! What a robot believes, in its team's frame: its pose, the ball, the other robots and the state of the game.

mod ball;
mod filter;
mod fix;
mod locator;
mod rolling;
mod survey;

use elftal_common::geometry::{Metres, Point, Side, Vec2};
use elftal_common::protocol::{Shirt, TeamName};
use glam::{Affine3A, Vec3};

use crate::body::{Body, Foot, KickSpot, Limits, Odometry, Seconds, State};
use crate::config::{Tracking, Tuning};
use crate::field::{Field, Moment, Pose};
use crate::protocol::{GameState, Mode, Perception, Restart, SeenRobot, Sight};

pub(crate) use ball::Ball;
use ball::BallTracker;
use locator::Locator;
pub(crate) use rolling::Rolling;
use survey::Survey;

/// What the body knows of itself in one cycle.
#[derive(Clone, Copy, Debug)]
pub struct Posture {
    /// What it is busy with.
    pub state: State,
    /// From the camera's frame to the ground frame.
    pub camera: Affine3A,
    /// From the torso's frame to the ground frame.
    pub torso: Affine3A,
    /// How it moved in the last cycle.
    pub odometry: Odometry,
    /// How fast it can walk.
    pub limits: Limits,
    /// Where the left foot and the right foot can kick the ball.
    pub kick_spots: [KickSpot; 2],
}

impl Posture {
    /// That of a body which has just sensed.
    pub fn of(body: &Body) -> Self {
        Self {
            state: body.state(),
            camera: body.camera(),
            torso: body.torso(),
            odometry: body.odometry(),
            limits: body.limits(),
            kick_spots: Foot::BOTH.map(|foot| body.kick_spot(foot)),
        }
    }
}

/// The play mode, as our team sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Robots may be beamed.
    LineUp {
        we_kick_off: bool,
    },
    Play,
    Ours(Restart),
    Theirs(Restart),
    Over,
}

impl Phase {
    fn of(mode: Mode, us: Side) -> Self {
        match mode {
            // The server does not tell, but by custom the left team begins a half.
            Mode::BeforeKickOff => Self::LineUp {
                we_kick_off: us == Side::Left,
            },
            Mode::Goal(scorer) => Self::LineUp {
                we_kick_off: scorer != us,
            },
            Mode::PlayOn => Self::Play,
            Mode::Restart(restart, side) if side == us => Self::Ours(restart),
            Mode::Restart(restart, _) => Self::Theirs(restart),
            Mode::GameOver => Self::Over,
        }
    }
}

/// Another robot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Robot {
    pub is_mate: bool,
    pub number: u8,
    pub position: Point,
    /// How far its head and feet are from `position`; large if it lies.
    pub sprawl: Metres,
    pub seen: Moment,
}

impl Robot {
    pub(crate) fn is_lying(&self) -> bool {
        /// A walking robot's head and feet are nearer together than this.
        const WIDEST_UPRIGHT: Metres = 0.45;
        self.sprawl > WIDEST_UPRIGHT
    }
}

pub(crate) struct World {
    tracking: Tracking,
    team: TeamName,
    pub shirt: Shirt,
    pub side: Side,
    pub now: Moment,
    pub phase: Phase,
    phase_began: Moment,
    /// `None` while the robot is lost.
    pub pose: Option<Pose>,
    pub robots: Vec<Robot>,
    survey: Survey,
    locator: Locator,
    ball: BallTracker,
}

impl World {
    pub(crate) fn new(team: TeamName, shirt: Shirt, tuning: &Tuning) -> Self {
        Self {
            tracking: tuning.tracking,
            team,
            shirt,
            side: Side::Left,
            now: Moment::default(),
            phase: Phase::LineUp { we_kick_off: false },
            phase_began: Moment::default(),
            pose: None,
            robots: Vec::new(),
            survey: Survey::new(),
            locator: Locator::new(tuning.locating),
            ball: BallTracker::new(tuning.tracking),
        }
    }

    pub(crate) fn update(&mut self, perception: &Perception, posture: &Posture) {
        self.now = perception
            .time
            .unwrap_or(Moment(self.now.0.wrapping_add(1)));
        if let Some(game) = &perception.game {
            self.follow_game(game);
        }
        if let Some(sight) = &perception.sight {
            self.survey.look(&sight.landmarks);
        }
        self.locator
            .update(perception, posture, &self.survey.field, self.now);
        self.pose = self.locator.pose(self.side, self.now);
        self.ball.roll();
        let (now, memory) = (self.now, self.tracking.robot_memory);
        self.robots.retain(|robot| now.since(robot.seen) <= memory);
        if let Some((sight, pose)) = perception.sight.as_ref().zip(self.pose) {
            self.look(sight, pose, posture.camera);
        }
    }

    pub(crate) fn field(&self) -> &Field {
        &self.survey.field
    }

    pub(crate) fn rolling(&self) -> Rolling {
        Rolling::new(&self.tracking)
    }

    /// Where the ball will stop, or else the nearest place that is in play.
    pub(crate) fn resting_place(&self, ball: Ball) -> Point {
        self.field().bounds().clamp(ball.rest)
    }

    pub(crate) fn is_keeper(&self) -> bool {
        self.shirt == Shirt::FIRST
    }

    pub(crate) fn phase_age(&self) -> Seconds {
        self.now.since(self.phase_began)
    }

    /// The ball, if this robot has just seen it.
    pub(crate) fn fresh_ball(&self) -> Option<Ball> {
        self.ball.seen_within(self.tracking.ball_fresh, self.now)
    }

    /// The best belief of the ball, given the team's.
    pub(crate) fn ball(&self, shared: Option<Point>) -> Option<Ball> {
        let remembered = || self.ball.seen_within(self.tracking.ball_memory, self.now);
        self.fresh_ball()
            .or(shared.map(Ball::lying_at))
            .or_else(remembered)
    }

    pub(crate) fn fix_error(&self) -> Option<Metres> {
        self.locator.error()
    }

    /// Takes a teammate's word for where he is, unless he is in sight.
    pub(crate) fn hear_of(&mut self, mate: Shirt, position: Point) {
        let (number, seen) = (mate.number(), self.now);
        let is_in_sight = |robot: &Robot| {
            (robot.is_mate, robot.number) == (true, number)
                && seen.since(robot.seen) < 4.0 * crate::body::CYCLE
        };
        if !self.robots.iter().any(is_in_sight) {
            self.note(Robot {
                is_mate: true,
                number,
                position,
                sprawl: 0.0,
                seen,
            });
        }
    }

    fn follow_game(&mut self, game: &GameState) {
        let is_ours = |side: &Side| game.teams[side.index()].as_deref() == Some(self.team.as_str());
        self.side = Side::BOTH.into_iter().find(is_ours).unwrap_or(self.side);
        let phase = game
            .mode
            .map_or(self.phase, |mode| Phase::of(mode, self.side));
        if phase != self.phase {
            (self.phase, self.phase_began) = (phase, self.now);
        }
    }

    fn look(&mut self, sight: &Sight, pose: Pose, camera: Affine3A) {
        let place = |seen: Vec3| pose.to_pitch(camera.transform_point3(seen).truncate());
        if let Some(seen) = sight.ball {
            self.ball.see(place(seen), seen.length(), self.now);
        }
        for SeenRobot {
            team,
            number,
            parts,
        } in &sight.robots
        {
            let (is_mate, number) = (team == self.team.as_str(), *number);
            if parts.is_empty() || (is_mate && number == self.shirt.number()) {
                continue;
            }
            let offsets = parts.iter().map(|&part| place(part) - Point::CENTRE);
            let position = Point::CENTRE + offsets.sum::<Vec2>() / parts.len() as f32;
            let spans = parts.iter().map(|&part| place(part).distance(position));
            let sprawl = spans.fold(0.0, f32::max);
            self.note(Robot {
                is_mate,
                number,
                position,
                sprawl,
                seen: self.now,
            });
        }
    }

    fn note(&mut self, robot: Robot) {
        let who = |robot: &Robot| (robot.is_mate, robot.number);
        self.robots.retain(|known| who(known) != who(&robot));
        self.robots.push(robot);
    }
}
