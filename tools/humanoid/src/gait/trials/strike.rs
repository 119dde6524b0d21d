//! Getting behind a ball, which may still roll, from any side and kicking it, steered by the player's own mind.

use std::f32::consts::PI;

use elftal_common::geometry::Heading;
use elftal_common::protocol::{Shirt, TeamName};
use elftal_humanoid::body::{CYCLE, FULL_KICK, Movement, Pace, Seconds, State};
use elftal_humanoid::protocol::{GameState, Mode, Perception, Sight};
use elftal_humanoid::{Identity, Mind, Posture, Task};
use glam::{Affine3A, Quat, Vec2, Vec3Swizzles};
use rand::Rng;

use super::{Outcome, Trial, cycles, kick};
use crate::gait::rig::{DROP_HEIGHT, Rig};

const LONGEST: Seconds = 10.0;
/// In metres of the ball's way, for each m/s by which it was knocked before the kick.
const BRUSH_COST: f32 = 5.0;
/// The grass changes the ball's speed by less than this in a cycle.
const ROLLING_CHANGE: f32 = 0.15;

pub(super) fn run(mut trial: Trial) -> Outcome {
    let (rig, random) = (&mut *trial.rig, &mut trial.random);
    rig.start(
        &trial.config.body,
        Quat::IDENTITY,
        DROP_HEIGHT,
        trial.knows_orientation,
    );
    let distance: f32 = random.random_range(0.7..3.5);
    let run_up = Movement::Walk(Pace {
        forward: distance / 2.0,
        ..Pace::default()
    });
    (0..cycles(1.5)).for_each(|_| rig.cycle(run_up));
    let start = rig.ground().0 + Vec2::from_angle(random.random_range(-0.6..0.6)) * distance;
    let speed = random.random_range(-1.0..1.6_f32).max(0.0);
    rig.roll_ball(
        start,
        Vec2::from_angle(random.random_range(-PI..PI)) * speed,
    );
    // Most kicks go roughly onwards.
    let aim = Vec2::from_angle(PI * random.random_range(-1.0..1.0) * random.random_range(0.5..1.0));
    let identity = Identity {
        team: TeamName::default(),
        shirt: Shirt::FIRST,
        task: Task::Kick(Heading::of(aim)),
    };
    let (mut mind, mut time) = (Mind::new(identity, trial.config), 0.0);
    let mut brushed = 0.0;
    while rig.body.state() == State::Upright && time < LONGEST {
        let (posture, before) = (Posture::of(&rig.body), rig.ball_velocity());
        rig.cycle(mind.think(&truth(rig, &posture), &posture).request.movement);
        brushed += (rig.ball_velocity().distance(before) - ROLLING_CHANGE).max(0.0);
        time += CYCLE;
    }
    let from = rig.ball().xy();
    let mut outcome = kick::judge(
        &mut trial,
        (from, aim, FULL_KICK),
        time,
        Movement::Walk(Pace::default()),
    );
    outcome.cost += BRUSH_COST * brushed;
    outcome.figures.push(("knocked before (m/s)", brushed));
    outcome
}

/// The robot's pose and the ball, without any error.
fn truth(rig: &Rig, posture: &Posture) -> Perception {
    let camera = Affine3A::from_rotation_translation(rig.orientation(), rig.torso())
        * posture.torso.inverse()
        * posture.camera;
    let mut perception = Perception {
        game: Some(GameState {
            mode: Some(Mode::PlayOn),
            ..GameState::default()
        }),
        position: Some(rig.torso()),
        sight: Some(Sight {
            ball: Some(camera.inverse().transform_point3(rig.ball())),
            ..Sight::default()
        }),
        ..Perception::default()
    };
    perception.senses.orientation = Some(rig.orientation());
    perception
}
