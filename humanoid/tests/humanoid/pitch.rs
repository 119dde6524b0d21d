//! A stand-in for the server and the bodies: robots glide, kicks go where they are aimed, and a referee keeps notes.

use std::collections::VecDeque;

use elftal_common::geometry::{Absolute, Angle, Heading, Mirror, Point, Side, Vec2};
use elftal_common::protocol::Shirt;
use elftal_humanoid::body::{
    CYCLE, Foot, KickSpot, Limits, Movement, Odometry, Pace, Seconds, State,
};
use elftal_humanoid::field::{self, Field, Landmark, Moment, Pose};
use elftal_humanoid::protocol::{GameState, Heard, Mode, Perception, Restart, SeenRobot, Sight};
use elftal_humanoid::{Config, Identity, Mind, Posture, Task, Thought};
use glam::{Affine3A, EulerRot, Quat, Vec3};

const TEAMS: [&str; 2] = ["Ours", "Theirs"];
const LIMITS: Limits = Limits {
    forward: 1.5,
    backward: 0.8,
    sideways: 0.9,
    turn: 2.5,
};
const GRASS: f32 = 0.55;
const AIR: f32 = 0.03;
const TOUCHING: f32 = 0.2;

pub struct Robot {
    pub side: Side,
    pub shirt: u8,
    /// In the server's frame.
    pub pose: Pose,
    pub thought: Option<Thought>,
    pub dives: Vec<Foot>,
    /// It cannot move until it steps backwards.
    pub is_caught: bool,
    mind: Mind,
    odometry: Odometry,
    head: Quat,
    kicking_for: u32,
}

pub struct Pitch {
    pub robots: Vec<Robot>,
    pub ball: Point,
    pub ball_velocity: Vec2,
    pub mode: Mode,
    pub field: Field,
    pub gives_truth: bool,
    /// Who touched the ball, in order, with no one twice in a row.
    pub touches: Vec<(Side, u8)>,
    pub offences: Vec<String>,
    /// The most that spoke in one cycle, for each side.
    pub most_voices: [usize; 2],
    cycle: u32,
    in_the_air: VecDeque<Vec<(usize, Vec<u8>)>>,
    /// Who took the last restart, and when.
    taker: Option<((Side, u8), u32)>,
}

impl Pitch {
    pub fn new(mode: Mode, ball: [f32; 2]) -> Self {
        Self {
            robots: Vec::new(),
            ball: ball.into(),
            ball_velocity: Vec2::ZERO,
            mode,
            field: Field::LEAGUE,
            gives_truth: true,
            touches: Vec::new(),
            offences: Vec::new(),
            most_voices: [0; 2],
            cycle: 0,
            in_the_air: VecDeque::from([Vec::new(), Vec::new()]),
            taker: None,
        }
    }

    /// Adds a robot at a place in its team's frame.
    pub fn with(mut self, side: Side, shirt: u8, place: [f32; 2], task: Task) -> Self {
        let identity = Identity {
            team: TEAMS[side.index()].parse().unwrap(),
            shirt: Shirt::new(shirt).unwrap(),
            task,
        };
        let pose = Pose {
            position: place.into(),
            heading: Heading::FORWARD,
        };
        self.robots.push(Robot {
            side,
            shirt,
            pose: Absolute::new(pose).for_side(side),
            thought: None,
            dives: Vec::new(),
            is_caught: false,
            mind: Mind::new(identity, &Config::default()),
            odometry: Odometry::default(),
            head: Quat::IDENTITY,
            kicking_for: 0,
        });
        self
    }

    /// Adds seven, spread over their half.
    pub fn with_team(self, side: Side, task: Task) -> Self {
        let places = [
            [-26.0, 0.0],
            [-7.0, 1.0],
            [-4.0, 8.0],
            [-15.0, 0.0],
            [-4.0, -8.0],
            [-11.0, 6.0],
            [-11.0, -6.0],
        ];
        (1..).zip(places).fold(self, |pitch, (shirt, place)| {
            pitch.with(side, shirt, place, task)
        })
    }

    pub fn play(&mut self, seconds: Seconds) {
        self.play_until(seconds, |_| false);
    }

    /// Whether `done` came true in time.
    pub fn play_until(&mut self, seconds: Seconds, mut done: impl FnMut(&Self) -> bool) -> bool {
        (0..(seconds / CYCLE) as u32).any(|_| {
            self.step();
            done(self)
        })
    }

    fn step(&mut self) {
        self.cycle += 1;
        let (heard, mut said) = (self.in_the_air.pop_front().unwrap(), Vec::new());
        for index in 0..self.robots.len() {
            let perception = self.perception(index, &heard);
            let robot = &mut self.robots[index];
            let thought = robot.mind.think(&perception, &robot.posture());
            said.extend(thought.say.clone().map(|bytes| (index, bytes)));
            self.obey(index, &thought);
            self.robots[index].thought = Some(thought);
        }
        for side in Side::BOTH {
            let voices = said
                .iter()
                .filter(|(index, _)| self.robots[*index].side == side)
                .count();
            self.most_voices[side.index()] = voices.max(self.most_voices[side.index()]);
        }
        self.in_the_air.push_back(said);
        self.ball += self.ball_velocity * CYCLE;
        // As on the server, the grass brakes only along the axis on which the ball is faster.
        let faster = Vec2::AXES[self.ball_velocity.abs().max_position()];
        let slowing = GRASS * faster + AIR * self.ball_velocity.length() * self.ball_velocity.abs();
        self.ball_velocity -= self.ball_velocity.clamp(-slowing * CYCLE, slowing * CYCLE);
        self.referee();
    }

    fn perception(&self, index: usize, said: &[(usize, Vec<u8>)]) -> Perception {
        let others = said.iter().filter(|(speaker, _)| *speaker != index);
        let (_, orientation, position) =
            self.robots[index].ground().to_scale_rotation_translation();
        let mut perception = Perception {
            time: Some(Moment(self.cycle)),
            game: Some(GameState {
                mode: Some(self.mode),
                teams: TEAMS.map(|it| Some(it.into())),
                ..GameState::default()
            }),
            position: self.gives_truth.then_some(position),
            heard: others
                .map(|(_, bytes)| Heard {
                    direction: Angle::ZERO,
                    bytes: bytes.clone(),
                })
                .collect(),
            sight: self
                .cycle
                .is_multiple_of(2)
                .then(|| self.sight(&self.robots[index])),
            ..Perception::default()
        };
        perception.senses.orientation = self.gives_truth.then_some(orientation);
        perception
    }

    fn sight(&self, robot: &Robot) -> Sight {
        let into_camera = (robot.ground() * robot.posture().camera).inverse();
        let see = |place: Vec3| {
            let seen = into_camera.transform_point3(place);
            let widest = 3f32.sqrt();
            (seen.y.abs() < seen.x * widest && seen.z.abs() < seen.truncate().length() * widest)
                .then_some(seen)
        };
        let at = |place: Point, height| Vec3::new(place.x, place.y, height);
        let seen_robot = |other: &Robot| SeenRobot {
            team: TEAMS[other.side.index()].into(),
            number: other.shirt,
            parts: [0.0, 1.1]
                .into_iter()
                .filter_map(|height| see(at(other.pose.position, height)))
                .collect(),
        };
        Sight {
            landmarks: Landmark::all()
                .filter_map(|it| Some((it, see(self.field.place_of(it))?)))
                .collect(),
            ball: see(at(self.ball, field::BALL_RADIUS)),
            robots: self.robots.iter().map(seen_robot).collect(),
        }
    }

    fn obey(&mut self, index: usize, thought: &Thought) {
        let robot = &mut self.robots[index];
        let (request, mut pace) = (thought.request, Pace::default());
        robot.head = Quat::from_euler(EulerRot::ZYX, request.head_yaw, request.head_pitch, 0.0);
        robot.kicking_for = robot.kicking_for.saturating_sub(1);
        let mut struck = None;
        match request.movement {
            _ if robot.kicking_for > 0 => {}
            Movement::Walk(wanted) => pace = wanted,
            Movement::Kick { aim, length, .. } => {
                let speed = (GRASS / AIR * (2.0 * AIR * length).exp_m1()).sqrt();
                struck = Some((robot.pose.heading + Angle::from_radians(aim)).unit() * speed);
                robot.kicking_for = 30;
            }
            Movement::Dive(side) => robot.dives.push(side),
            Movement::Stand => {}
        }
        robot.is_caught &= pace.forward > -LIMITS.backward / 2.0;
        if robot.is_caught {
            pace = Pace::default();
        }
        let velocity = Vec2::new(pace.forward, pace.left);
        robot.odometry = Odometry {
            shift: velocity * CYCLE,
            turn: pace.turn * CYCLE,
        };
        robot.pose.position = robot.pose.to_pitch(robot.odometry.shift);
        robot.pose.heading = robot.pose.heading + Angle::from_radians(robot.odometry.turn);
        if let Some((side, pose)) = thought
            .beam
            .filter(|_| matches!(self.mode, Mode::BeforeKickOff | Mode::Goal(_)))
        {
            robot.pose = Absolute::new(pose).for_side(side);
        }
        let away = self.ball - robot.pose.position;
        let pushed = (away.length() < TOUCHING).then(|| {
            (robot.pose.heading.unit() * pace.forward.max(0.0) * 4.0 + away).normalize_or_zero()
                * (velocity.length() * 1.3).max(0.4)
        });
        if let Some(velocity) = struck.or(pushed) {
            let who = (robot.side, robot.shirt);
            self.ball_velocity = velocity;
            self.note_touch(who);
        }
    }

    fn note_touch(&mut self, who: (Side, u8)) {
        match (self.mode, self.taker) {
            (Mode::Restart(restart, _), _) => {
                self.taker = (restart != Restart::GoalKick).then_some((who, self.cycle));
                self.mode = Mode::PlayOn;
            }
            (_, Some((taker, _))) if taker != who => self.taker = None,
            (_, Some((_, cycle))) if self.cycle > cycle + 50 => {
                self.offences.push(format!("double touch by {who:?}"))
            }
            _ => {}
        }
        self.touches.push(who);
        self.touches.dedup();
    }

    fn referee(&mut self) {
        if self.mode == Mode::PlayOn
            && self.ball.x.abs() > self.field.their_goal().x
            && self.ball.y.abs() < self.field.half_goal()
        {
            self.mode = Mode::Goal(if self.ball.x > 0.0 {
                Side::Left
            } else {
                Side::Right
            });
        }
        for side in Side::BOTH {
            let team = self.robots.iter().filter(|robot| robot.side == side);
            let places = team.map(|robot| Absolute::new(robot.pose.position).for_side(side));
            let ball = Absolute::new(self.ball).for_side(side);
            let is_misplaced = |place: Point| match self.mode {
                Mode::Restart(Restart::GoalKick, taker) => {
                    taker != side && self.field.our_goal_area().mirrored().contains(place)
                }
                Mode::Restart(Restart::KickOff, _) if place.x > 0.0 => true,
                Mode::Restart(_, taker) => {
                    taker != side && place.distance(ball) < self.field.circle_radius
                }
                _ => false,
            };
            if places.clone().any(is_misplaced)
                || places
                    .filter(|&it| self.field.our_goal_area().contains(it))
                    .count()
                    > 2
            {
                self.offences
                    .push(format!("{side:?} is misplaced in cycle {}", self.cycle));
            }
        }
        self.offences.truncate(3);
    }
}

impl Robot {
    fn ground(&self) -> Affine3A {
        let Pose { position, heading } = self.pose;
        Affine3A::from_rotation_translation(
            Quat::from_rotation_z(heading.degrees().to_radians()),
            Vec3::new(position.x, position.y, 0.0),
        )
    }

    fn posture(&self) -> Posture {
        Posture {
            state: if self.kicking_for > 0 {
                State::Kicking
            } else {
                State::Upright
            },
            camera: Affine3A::from_rotation_translation(self.head, Vec3::Z * 1.1),
            torso: Affine3A::IDENTITY,
            odometry: self.odometry,
            limits: LIMITS,
            kick_spots: [0.1, -0.1].map(|y| KickSpot {
                ball: Vec2::new(0.3, y),
                tolerance: Vec2::splat(0.1),
            }),
        }
    }
}
