//! The simulation's state against a logged frame.
//!
//! A logged velocity tells what step an object took. That step must lie within the noise bound of
//! ours. It then replaces ours, so that collisions and the referee can be checked to a centimetre.

use elftal_common::geometry::{Angle, Metres, Point, Side, Vec2};
use elftal_common::params::Params;
use elftal_common::physics::{Motion, kick_noise};
use elftal_common::protocol::{PlayMode, PlayerStatus};
use elftal_review::log::{self, Frame, PlayerState, Status};

use super::tally::Tally;
use crate::player::Player;
use crate::simulation::{Simulation, player_index};

/// What the log's rounding can add up to, after a collision has divided a velocity by ten.
const SLACK: Metres = 0.01;
/// The marks that chance decides.
const LUCK: u32 =
    PlayerStatus::TACKLE_FAULT.0 | PlayerStatus::CATCH_FAULT.0 | PlayerStatus::FOULED.0;
/// The marks for back passes, faults, illegal defence and dismissal, which only colour a monitor.
const UNKEPT: u32 = 0x4000 | 0x8000 | 0x10_0000 | 0x100;

/// How far one object's logged step is from our noiseless one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Drift {
    /// `None` if the referee stopped the object, so that the log hides its step.
    size: Option<Metres>,
    bound: Metres,
    /// Whether a kick's noise is in the bound.
    kicked: bool,
    turn_bound: Angle,
}

fn motion(logged: log::Motion) -> Motion {
    Motion {
        position: logged.position.for_side(Side::Left),
        velocity: logged.velocity.for_side(Side::Left),
    }
}

fn players(frame: &Frame) -> impl Iterator<Item = (usize, &PlayerState)> {
    frame
        .players
        .iter()
        .map(|player| (player_index(player.side, player.shirt), player))
}

/// Gives `ours`, which started at `from`, the logged step, and tells how much that changed it.
fn follow(
    ours: &mut Motion,
    from: Point,
    logged: log::Motion,
    decay: f32,
    hit: bool,
) -> Option<Metres> {
    let velocity = motion(logged).velocity * if hit { -10.0 } else { 1.0 };
    let bounced = (ours.position - from - ours.velocity / decay).length() > SLACK;
    (velocity != Vec2::ZERO && !bounced).then(|| {
        let change = velocity.distance(ours.velocity) / decay;
        *ours = Motion {
            position: from + velocity / decay,
            velocity,
        };
        change
    })
}

/// The most that this cycle's kicks and tackles can be off, under the real rules.
fn kicking_bound(simulation: &Simulation, real: &Params) -> Metres {
    let (server, ball) = (&real.server, simulation.ball);
    let bound = |player: &Player| {
        let kind = real.player_type(player.kind);
        match PlayerStatus(player.marks.0 & !PlayerStatus::FOULED.0) {
            PlayerStatus::KICK => kick_noise(
                ball.position - player.motion.position,
                player.body,
                ball.velocity.length(),
                kind,
                server,
            ),
            PlayerStatus::TACKLE if player.orders.acted => {
                2.0 * kind.kick_rand * server.tackle_rand_factor
            }
            _ => 0.0,
        }
    };
    simulation.players.iter().map(bound).sum()
}

/// Moves everything one step. The drifts are the players' and then the ball's.
/// Where the log hides the ball's step, `guess` draws one from within the bound.
pub(crate) fn move_as_logged(
    simulation: &mut Simulation,
    next: Option<&Frame>,
    real: &Params,
    guess: bool,
) -> Vec<Drift> {
    let (before, ball, kicks) = (
        simulation.players.clone(),
        simulation.ball,
        kicking_bound(simulation, real),
    );
    let mut drifts = vec![Drift::default(); before.len()];
    simulation.move_everything();
    let (Some(next), server) = (next, &real.server) else {
        return drifts;
    };
    // A catch can leave the collision mark too, but before the step.
    let hit = |player: &PlayerState| {
        player.status.has(Status::BALL_COLLISION)
            && (!player.status.has(Status::CATCH) || player.status.has(Status::CATCH_FAULT))
    };
    for (index, logged) in players(next) {
        let (decay, from) = (
            simulation.kind(index).player_decay,
            before[index].motion.position,
        );
        let player = &mut simulation.players[index];
        let bumped = hit(logged) || logged.status.has(Status::PLAYER_COLLISION);
        let turned = player.last_orders.turn.abs() + player.last_orders.rotation.abs();
        drifts[index] = Drift {
            bound: server.player_rand * player.motion.velocity.length() / decay,
            size: follow(&mut player.motion, from, logged.motion, decay, bumped),
            turn_bound: turned * server.player_rand,
            kicked: false,
        };
        player.body = logged.body.for_side(Side::Left);
        let expected = before[index].body + player.last_orders.turn + player.last_orders.rotation;
        drifts[index].turn_bound = drifts[index].turn_bound - (player.body - expected).abs();
    }
    let bound =
        kicks + server.ball_rand * (simulation.ball.velocity.length() / server.ball_decay + kicks);
    let size = follow(
        &mut simulation.ball,
        ball.position,
        next.ball,
        server.ball_decay,
        next.players.iter().any(hit),
    );
    if size.is_none() && guess {
        let noise = simulation.scatter(bound);
        simulation.ball.position += noise;
    }
    drifts.push(Drift {
        size,
        bound,
        kicked: kicks > 0.0,
        ..Drift::default()
    });
    drifts
}

pub(crate) fn same_luck(simulation: &Simulation, frame: &Frame) -> bool {
    players(frame)
        .all(|(index, logged)| (simulation.players[index].state().0 ^ logged.status.0) & LUCK == 0)
}

impl Drift {
    fn explains(self, ours: Motion, logged: log::Motion) -> bool {
        let (logged, hidden) = (
            motion(logged),
            if self.size.is_none() {
                2.0 * self.bound
            } else {
                0.0
            },
        );
        self.size.is_none_or(|size| size <= self.bound + SLACK)
            && ours.position.distance(logged.position) <= hidden + SLACK
            && ours.velocity.distance(logged.velocity) <= hidden + SLACK
            && self.turn_bound.degrees() >= -0.05
    }

    /// Noise is uniform in length, so a bound that is right is half used on average.
    fn weigh(self, name: &'static str, tally: &mut Tally) {
        if let Some(size) = self.size.filter(|_| self.bound > SLACK && !self.kicked) {
            tally.weigh(name, size / self.bound, 0.5);
        }
    }
}

pub(super) fn compare(simulation: &Simulation, frame: &Frame, drifts: &[Drift], tally: &mut Tally) {
    let ball = drifts[simulation.players.len()];
    tally.check(
        "object-steps",
        ball.explains(simulation.ball, frame.ball),
        || {
            format!(
                "ball in {}: {:?}, ours {:?}, {ball:?}",
                frame.mode,
                motion(frame.ball),
                simulation.ball
            )
        },
    );
    ball.weigh("ball noise", tally);
    for (index, logged) in players(frame) {
        let (ours, drift) = (&simulation.players[index], drifts[index]);
        let close = [
            (ours.neck.degrees(), logged.neck.degrees(), 0.01),
            (ours.stamina.level, logged.stamina, 0.05),
            (ours.stamina.effort, logged.effort, 1e-4),
            (ours.stamina.recovery, logged.recovery, 1e-4),
            (ours.stamina.capacity, logged.capacity.unwrap(), 1.1),
            (ours.focus.distance, logged.focus.0, 0.01),
            (ours.focus.bearing.degrees(), logged.focus.1.degrees(), 0.01),
        ];
        let agrees = drift.explains(ours.motion, logged.motion)
            && close
                .iter()
                .all(|(ours, real, slack)| (ours - real).abs() <= *slack);
        tally.check("object-steps", agrees, || {
            format!(
                "player {index} in {}: {:?}, ours {:?}, {drift:?} {close:?}",
                frame.mode,
                motion(logged.motion),
                ours.motion
            )
        });
        drift.weigh("player noise", tally);
        if ours
            .last_orders
            .legs
            .is_some_and(|[left, right]| left != right)
        {
            tally.check("two-legged dashes", agrees, String::new);
        }
        tally.equal(
            "state marks",
            (index, logged.status.0 & !UNKEPT),
            (index, ours.state().0),
        );
        tally.equal(
            "type, view, arm and counters",
            (
                index,
                logged.player_type,
                logged.view_width,
                logged.pointing_at.is_some(),
                logged.counters,
            ),
            (
                index,
                ours.kind,
                ours.cone(),
                ours.arm.is_some(),
                ours.counters,
            ),
        );
    }
}

/// Puts the simulation in the logged state. What the referee remembers stays his own.
pub(super) fn load(simulation: &mut Simulation, frame: &Frame) {
    (simulation.time, simulation.ball) = (frame.time, motion(frame.ball));
    if simulation.mode != frame.mode && simulation.mode != PlayMode::TimeOver {
        simulation.set_mode(frame.mode);
        simulation.remarks.clear();
    }
    for (index, logged) in players(frame) {
        let player = &mut simulation.players[index];
        (player.motion, player.body) = (motion(logged.motion), logged.body.for_side(Side::Left));
        (player.neck, player.counters) = (logged.neck, logged.counters);
        (player.focus.distance, player.focus.bearing) = logged.focus;
        let stamina = &mut player.stamina;
        (stamina.level, stamina.effort) = (logged.stamina, logged.effort);
        (stamina.recovery, stamina.capacity) = (logged.recovery, logged.capacity.unwrap());
    }
}
