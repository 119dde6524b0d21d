//! Walking up to a ball that lies anywhere near the kick spot, and kicking it.

use elftal_humanoid::body::{CYCLE, Foot, Movement, Pace, Radians, Seconds, State, Strength};
use glam::{Quat, Vec2, Vec3Swizzles, vec2};
use rand::Rng;

use super::{Outcome, Purpose, Trial, cycles};
use crate::gait::rig::{BALL_RADIUS, DROP_HEIGHT, Rig};

const WIDEST_AIM: Radians = 0.45;
const LONGEST_LINE_UP: Seconds = 5.0;
/// A robot that is up this long after the start of its kick has kept its balance.
const RECOVERY: Seconds = 1.7;
/// The server gives the ball's distance in whole centimetres.
const SIGHT_ERROR: f32 = 0.01;
const SHORTEST_KICK: f32 = 5.0;
/// What the player expects: `aiming.pass_range`.
const PASS_LENGTH: f32 = 8.0;
const WIDEST_MISS: Radians = 15.0f32.to_radians();

// Costs, in metres of the ball's way.
const FALL_COST: f32 = 12.0;
const SECOND_COST: f32 = 1.5;
const SIDEWAYS_COST: f32 = 2.0;

pub(super) fn run(mut trial: Trial, strength: Strength) -> Outcome {
    let (rig, random) = (trial.rig, &mut trial.random);
    rig.start(
        trial.tuning,
        Quat::IDENTITY,
        DROP_HEIGHT,
        trial.knows_orientation,
    );
    let approach = Movement::Walk(Pace {
        forward: random.random_range(0.0..0.5),
        ..Pace::default()
    });
    for _ in 0..cycles(random.random_range(0.9..1.4)) {
        rig.cycle(approach);
    }
    let foot = Foot::BOTH[random.random_range(0..2)];
    let (spot, (place, heading)) = (rig.body.kick_spot(foot), rig.ground());
    let aim = Vec2::from_angle(heading + random.random_range(-WIDEST_AIM..WIDEST_AIM));
    let off = vec2(
        random.random_range(0.2..1.0),
        random.random_range(-1.0..1.0),
    );
    let start = place + Vec2::from_angle(heading).rotate(spot.ball + off * spot.tolerance);
    rig.put_ball(start.extend(BALL_RADIUS));

    let mut line_up = 0.0;
    while rig.body.state() == State::Upright && line_up < LONGEST_LINE_UP {
        let (place, heading) = rig.ground();
        let to_ground = Vec2::from_angle(-heading);
        let blur =
            Vec2::from_array([(); 2].map(|()| random.random_range(-SIGHT_ERROR..SIGHT_ERROR)));
        rig.cycle(Movement::Kick {
            foot,
            ball: to_ground.rotate(rig.ball().xy() - place) + blur,
            aim: to_ground.rotate(aim).to_angle(),
            strength,
        });
        line_up += CYCLE;
    }
    let stays_up = (0..cycles(RECOVERY)).all(|_| {
        rig.cycle(approach);
        matches!(rig.body.state(), State::Upright | State::Kicking)
    });
    let stays_up = stays_up && rig.torso().z > 0.5;
    let rest = match trial.purpose {
        Purpose::Search => likely_rest(rig),
        Purpose::Measure => real_rest(rig),
    };
    let way = vec2(aim.x, -aim.y).rotate(rest - start);
    let (shortfall, least) = match strength {
        Strength::Full => (-way.x, SHORTEST_KICK),
        Strength::Pass => (2.0 * (way.x - PASS_LENGTH).abs(), 0.7 * PASS_LENGTH),
    };
    let is_good = way.length() >= least && way.to_angle().abs() <= WIDEST_MISS;
    let mishaps = f32::from(!stays_up) + f32::from(!is_good) / 2.0;
    Outcome {
        cost: shortfall + SIDEWAYS_COST * way.y.abs() + SECOND_COST * line_up + FALL_COST * mishaps,
        is_success: is_good && stays_up,
        figures: vec![
            ("ball's way (m)", way.length()),
            ("off the aim (degrees)", way.to_angle().abs().to_degrees()),
            ("lining up (s)", line_up),
            ("falls", f32::from(!stays_up)),
        ],
    }
}

/// Where a ball stops that rolls against the grass and the air.
fn likely_rest(rig: &Rig) -> Vec2 {
    const GRASS: f32 = 0.64;
    const AIR: f32 = 0.035;
    let velocity = rig.ball_velocity().xy();
    let way = (AIR / GRASS * velocity.length_squared()).ln_1p() / (2.0 * AIR);
    rig.ball().xy() + velocity.normalize_or_zero() * way
}

fn real_rest(rig: &mut Rig) -> Vec2 {
    for _ in 0..cycles(20.0) {
        if rig.ball_velocity().length() < 0.05 {
            break;
        }
        rig.cycle(Movement::Stand);
    }
    rig.ball().xy()
}
