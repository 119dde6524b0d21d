//! One robot and the ball under the server's physics, with its motors, delay and rounding, but no network or referee.

use std::fmt::Write;
use std::path::Path;

use crate::find_server;
use crate::noise::{Flaws, Spoiler};
use anyhow::{Result, ensure};
use elftal_humanoid::body::{
    Body, BodyTuning, CYCLE, Joint, Joints, Motor, Movement, Radians, Request, Senses,
};
use glam::{DQuat, DVec3, Quat, Vec2, Vec3, Vec3Swizzles};

use crate::gait::learn::{Pupil, Truth};
use crate::gait::mujoco::{Part, Physics};

const STEPS_A_CYCLE: usize = 4;
const TIME_STEP: f32 = CYCLE / STEPS_A_CYCLE as f32;
pub(super) const BALL_RADIUS: f32 = 0.11;
/// The height of the torso at which the server puts a robot down.
pub(crate) const DROP_HEIGHT: f32 = 0.6735;

// The ball's numbers come first, then the torso's, then the joints'.
const TORSO_PLACE: usize = 7;
const FIRST_ANGLE: usize = 14;
const TORSO_SPEED: usize = 6;
const FIRST_SPEED: usize = 12;

pub(super) struct Rig {
    physics: Physics,
    positions: [f64; FIRST_ANGLE + Joint::COUNT],
    speeds: [f64; FIRST_SPEED + Joint::COUNT],
    pub body: Body,
    senses: Senses,
    /// Which way was really up, along the torso's axes, when they were taken.
    pub sensed_up: Vec3,
    /// The server applies the answer to one cycle's senses during the cycle after it.
    pending: Joints<Motor>,
    knows_orientation: bool,
    spoiler: Spoiler<Senses>,
    /// Takes notes while a reflex is learned.
    pub pupil: Option<Pupil>,
    /// Each cycle's positions as a line, if they are wanted.
    trace: Option<String>,
}

impl Rig {
    /// On the physics of this server, or of the installed one.
    pub(super) fn new(server: Option<&Path>) -> Result<Self> {
        let rig = Self {
            physics: Physics::load(&find_server(server)?)?,
            positions: [0.0; _],
            speeds: [0.0; _],
            body: Body::new(BodyTuning::default()),
            senses: Senses::default(),
            sensed_up: Vec3::Z,
            pending: Joints::default(),
            knows_orientation: true,
            spoiler: Spoiler::new(Flaws::default(), 0),
            pupil: None,
            trace: None,
        };
        let sizes =
            [Part::Positions, Part::Speeds, Part::Controls].map(|part| rig.physics.size(part));
        ensure!(
            sizes == [rig.positions.len(), rig.speeds.len(), 3 * Joint::COUNT],
            "this server's T1 is not the one of rcsssmj 0.2.1"
        );
        Ok(rig)
    }

    /// Runs `job`, and writes the positions of its cycles to `path`.
    pub(crate) fn traced(
        &mut self,
        path: Option<&Path>,
        job: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.trace = path.map(|_| String::new());
        job(self)?;
        let Some((path, trace)) = path.zip(self.trace.take()) else {
            return Ok(());
        };
        Ok(elftal_common::files::write(path, trace)?)
    }

    /// Starts again with a straight robot over the origin, and no ball.
    pub(super) fn start(
        &mut self,
        tuning: &BodyTuning,
        turn: Quat,
        height: f32,
        knows_orientation: bool,
    ) {
        self.physics.reset();
        self.read();
        let torso = [0.0, 0.0, height, turn.w, turn.x, turn.y, turn.z];
        self.positions[TORSO_PLACE..FIRST_ANGLE].copy_from_slice(&torso.map(f64::from));
        // A ball that falls from far above touches nothing, and so costs no time.
        self.put_ball(Vec3::new(100.0, 0.0, 1e4));
        self.body = Body::new(tuning.clone());
        self.pending = Joints::default();
        self.knows_orientation = knows_orientation;
        self.senses = self.feel();
    }

    /// Gives the senses these flaws from now on.
    pub(super) fn spoil_senses(&mut self, flaws: Flaws, seed: u64) {
        self.spoiler = Spoiler::new(flaws, seed);
    }

    /// Tells a pupil how well its last reaction did.
    pub(super) fn reward(&mut self, reward: f32) {
        if let Some(pupil) = &mut self.pupil {
            pupil.reward(reward);
        }
    }

    /// Tells a pupil that nothing more follows from what it has done.
    pub(super) fn conclude(&mut self) {
        if let Some(pupil) = &mut self.pupil {
            pupil.conclude();
        }
    }

    pub(super) fn put_ball(&mut self, place: Vec3) {
        self.positions[..3].copy_from_slice(&place.as_dvec3().to_array());
        self.speeds[..TORSO_SPEED].fill(0.0);
        self.physics.write(Part::Positions, &self.positions);
        self.physics.write(Part::Speeds, &self.speeds);
    }

    /// Sets the ball rolling.
    pub(super) fn roll_ball(&mut self, place: Vec2, velocity: Vec2) {
        // Its spin is given along its own axes.
        self.positions[3..TORSO_PLACE].copy_from_slice(&[1.0, 0.0, 0.0, 0.0]);
        self.put_ball(place.extend(BALL_RADIUS));
        let speeds = [velocity, velocity.perp() / BALL_RADIUS]
            .map(|it| it.extend(0.0).as_dvec3().to_array());
        self.speeds[..TORSO_SPEED].copy_from_slice(speeds.as_flattened());
        self.physics.write(Part::Speeds, &self.speeds);
    }

    /// Pushes the torso with so many newtons, until the next call.
    pub(super) fn push(&mut self, force: Vec2) {
        let mut forces = self.speeds.map(|_| 0.0);
        forces[TORSO_SPEED..][..2].copy_from_slice(&force.as_dvec2().to_array());
        self.physics.write(Part::Forces, &forces);
    }

    /// One cycle of the server.
    pub(super) fn cycle(&mut self, movement: Movement) {
        let request = Request {
            movement,
            // A player mostly looks at the ball.
            head_pitch: 0.5,
            head_yaw: 0.0,
        };
        let (senses, truth) = (self.spoiler.spoil(self.senses), self.truth());
        let answer = match &mut self.pupil {
            Some(pupil) => pupil.step(&mut self.body, &senses, &request, truth),
            None => self.body.step(&senses, &request),
        };
        let orders = std::mem::replace(&mut self.pending, answer);
        for _ in 1..STEPS_A_CYCLE {
            self.step(&orders);
        }
        // MuJoCo reads its sensors at the start of a time step.
        self.senses = self.feel();
        let (turn, speed) = (self.orientation(), vector(&self.speeds[TORSO_SPEED..]));
        self.sensed_up = turn.inverse() * Vec3::Z;
        self.step(&orders);
        let acceleration =
            (vector(&self.speeds[TORSO_SPEED..]) - speed) / TIME_STEP + Vec3::Z * 9.81;
        self.senses.acceleration = (turn.inverse() * acceleration).map(|number| cut(number, 100.0));
        if let Some(trace) = &mut self.trace {
            let numbers = self.positions.map(|number| format!("{number:.4}"));
            let _ = writeln!(trace, "{}", numbers.join(" "));
        }
    }

    fn step(&mut self, orders: &Joints<Motor>) {
        // Each joint has a torque, a position and a speed actuator. The last two are kept idle, and the
        // first gives their sum, which the model then limits.
        let controls = Joints::from_fn(|joint| {
            let (order, angle, speed) = (orders[joint], self.angle(joint), self.speed(joint));
            let pull = f64::from(order.stiffness) * (f64::from(order.angle) - angle);
            let drag = f64::from(order.damping) * (f64::from(order.speed) - speed);
            [pull + drag + f64::from(order.torque), angle, speed]
        });
        self.physics
            .write(Part::Controls, controls.0.as_flattened());
        self.physics.step();
        self.read();
    }

    fn read(&mut self) {
        self.physics.read(Part::Positions, &mut self.positions);
        self.physics.read(Part::Speeds, &mut self.speeds);
    }

    /// All senses but the accelerometer.
    fn feel(&self) -> Senses {
        let in_degrees = |radians: f32| cut(radians.to_degrees(), 100.0).to_radians();
        let orientation =
            Quat::from_array(self.orientation().to_array().map(|part| cut(part, 1000.0)));
        Senses {
            angles: Joints::from_fn(|joint| in_degrees(self.angle(joint) as f32)),
            speeds: Joints::from_fn(|joint| in_degrees(self.speed(joint) as f32)),
            gyro: self.turning().map(in_degrees),
            acceleration: Vec3::ZERO,
            orientation: self.knows_orientation.then_some(orientation),
        }
    }

    fn angle(&self, joint: Joint) -> f64 {
        self.positions[FIRST_ANGLE + joint as usize]
    }

    fn speed(&self, joint: Joint) -> f64 {
        self.speeds[FIRST_SPEED + joint as usize]
    }

    pub(super) fn torso(&self) -> Vec3 {
        vector(&self.positions[TORSO_PLACE..])
    }

    pub(super) fn orientation(&self) -> Quat {
        let part = |index: usize| self.positions[TORSO_PLACE + 3 + index];
        DQuat::from_xyzw(part(1), part(2), part(3), part(0))
            .as_quat()
            .normalize()
    }

    /// How fast the torso turns about its own axes.
    pub(super) fn turning(&self) -> Vec3 {
        vector(&self.speeds[TORSO_SPEED + 3..])
    }

    /// Where the body's ground frame really is, and where it faces.
    pub(super) fn ground(&self) -> (Vec2, Radians) {
        const HIPS_IN_TORSO: Vec3 = Vec3::new(0.0625, 0.0, -0.1155);
        let hips = self.torso() + self.orientation() * HIPS_IN_TORSO;
        let waist = Quat::from_rotation_z(self.angle(Joint::Waist) as f32);
        let left = (self.orientation() * waist * Vec3::Y).xy();
        (hips.xy(), (-left.perp()).to_angle())
    }

    fn truth(&self) -> Truth {
        let to_ground = Quat::from_rotation_z(-self.ground().1);
        Truth {
            velocity: to_ground * vector(&self.speeds[TORSO_SPEED..]),
            height: self.torso().z,
            up: self.sensed_up,
            ball_velocity: to_ground * self.ball_velocity().with_z(0.0),
        }
    }

    pub(super) fn ball(&self) -> Vec3 {
        vector(&self.positions)
    }

    pub(super) fn ball_velocity(&self) -> Vec3 {
        vector(&self.speeds)
    }
}

fn vector(numbers: &[f64]) -> Vec3 {
    DVec3::from_slice(numbers).as_vec3()
}

/// Cuts off digits, as the server does.
fn cut(number: f32, scale: f32) -> f32 {
    (number * scale).trunc() / scale
}
