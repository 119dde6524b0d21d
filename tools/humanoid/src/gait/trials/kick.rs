//! Walking up to a ball that lies anywhere near the kick spot, and kicking it.

use elftal_humanoid::body::{CYCLE, FULL_KICK, Foot, Movement, Pace, Radians, Seconds, State};
use glam::{Quat, Vec2, Vec3Swizzles, vec2};
use rand::Rng;

use super::{Outcome, Purpose, Trial, cycles};
use crate::gait::rig::{BALL_RADIUS, DROP_HEIGHT, Rig};

const WIDEST_AIM: Radians = 0.6;
const LONGEST_LINE_UP: Seconds = 5.0;
/// A robot that is up this long after the start of its kick has kept its balance.
const RECOVERY: Seconds = 1.4;
/// The server gives the ball's distance in whole centimetres.
const SIGHT_ERROR: f32 = 0.01;
const SHORTEST_KICK: f32 = 5.0;
pub(super) const PASS_LENGTH: f32 = 8.0;
const WIDEST_MISS: Radians = 15.0f32.to_radians();
/// The aim is judged over this many metres. Later the grass bends the ball's way.
const STRAIGHT_WAY: f32 = 2.0;
const KICKS_A_PRACTICE: usize = 5;

// Costs, in metres of the ball's way.
const FALL_COST: f32 = 20.0;
const SECOND_COST: f32 = 6.0;
const DEGREE_COST: f32 = 1.0;
/// A pupil's reward for each of those metres.
const METRE_REWARD: f32 = 0.05;

pub(super) fn once(mut trial: Trial, length: f32) -> Outcome {
    begin(&mut trial);
    kick(&mut trial, length)
}

/// Kicks of any length, one after the other.
pub(super) fn several(mut trial: Trial) -> Outcome {
    begin(&mut trial);
    let mut all = Outcome {
        cost: 0.0,
        is_success: true,
        figures: Vec::new(),
    };
    for _ in 0..KICKS_A_PRACTICE {
        if trial.rig.body.state() != State::Upright {
            begin(&mut trial);
        }
        let length = trial.random.random_range(SHORTEST_KICK..1.7 * FULL_KICK);
        let outcome = kick(&mut trial, length);
        all.cost += outcome.cost / KICKS_A_PRACTICE as f32;
        all.is_success &= outcome.is_success;
    }
    all
}

fn begin(trial: &mut Trial) {
    trial.rig.start(
        &trial.config.body,
        Quat::IDENTITY,
        DROP_HEIGHT,
        trial.knows_orientation,
    );
    (0..cycles(trial.random.random_range(0.7..1.3)))
        .for_each(|_| trial.rig.cycle(Movement::Walk(Pace::default())));
}

fn kick(trial: &mut Trial, length: f32) -> Outcome {
    let (rig, random) = (&mut *trial.rig, &mut trial.random);
    let approach = Movement::Walk(Pace {
        forward: random.random_range(-0.1..1.2),
        left: random.random_range(-0.5..0.5),
        turn: random.random_range(-1.0..1.0),
    });
    (0..cycles(random.random_range(0.1..0.4))).for_each(|_| rig.cycle(approach));
    let foot = Foot::BOTH[random.random_range(0..2)];
    let (spot, (place, heading)) = (rig.body.kick_spot(foot), rig.ground());
    let aim = Vec2::from_angle(heading + random.random_range(-WIDEST_AIM..WIDEST_AIM));
    let off = vec2(
        random.random_range(0.4..1.0),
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
            length,
        });
        rig.reward(-METRE_REWARD * SECOND_COST * CYCLE);
        line_up += CYCLE;
    }
    judge(trial, (start, aim, length), line_up, approach)
}

/// Sees a kick to its end, which began after `line_up`. It is meant from a place, along a direction and so far.
pub(super) fn judge(
    trial: &mut Trial,
    (start, aim, length): (Vec2, Vec2, f32),
    line_up: Seconds,
    onwards: Movement,
) -> Outcome {
    let (rig, mut time, mut leaves) = (&mut *trial.rig, line_up, Vec2::ZERO);
    let stays_up = (0..cycles(RECOVERY)).all(|_| {
        rig.cycle(onwards);
        if leaves.length() < STRAIGHT_WAY {
            leaves = rig.ball().xy() - start;
        }
        time += CYCLE
            * f32::from(rig.body.state() == State::Kicking && rig.ball_velocity().length() < 1.0);
        matches!(rig.body.state(), State::Upright | State::Kicking)
    });
    let stays_up = stays_up && rig.torso().z > 0.5;
    let rest = match trial.purpose {
        Purpose::Search => likely_rest(rig),
        Purpose::Measure => real_rest(rig),
    };
    let way = vec2(aim.x, -aim.y).rotate(leaves.normalize_or(-aim)) * rest.distance(start);
    let shortfall = match length >= FULL_KICK {
        true => 0.7 * (FULL_KICK - way.x),
        false => 1.5 * (way.x - length).abs().min(FULL_KICK / 2.0),
    };
    let miss = way.to_angle().abs();
    let is_good = way.length() >= SHORTEST_KICK.min(0.7 * length) && miss <= WIDEST_MISS;
    let mishaps = f32::from(!stays_up) + f32::from(!is_good) / 4.0;
    let cost =
        shortfall + DEGREE_COST * miss.min(1.5 * WIDEST_MISS).to_degrees() + FALL_COST * mishaps;
    rig.reward(-METRE_REWARD * (cost + SECOND_COST * (time - line_up)));
    rig.conclude();
    Outcome {
        cost: cost + SECOND_COST * time,
        is_success: is_good && stays_up,
        figures: vec![
            ("ball's way (m)", way.length()),
            ("off the aim (degrees)", miss.to_degrees()),
            ("until the ball leaves (s)", time),
            ("falls", f32::from(!stays_up)),
        ],
    }
}

/// Where a ball stops that rolls along the pitch.
fn likely_rest(rig: &Rig) -> Vec2 {
    const GRASS: f32 = 0.55;
    const AIR: f32 = 0.03;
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
