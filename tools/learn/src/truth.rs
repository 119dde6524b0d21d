//! A logged moment as the beliefs of a player who knows everything.

use elftal_common::geometry::{Metres, Side};
use elftal_common::params::Params;
use elftal_common::protocol::Shirt;
use elftal_common::world::{Ball, Estimate, Mode, Track, World};
use elftal_review::log::{Frame, PlayerState, Status};

/// A ball this far from where it should have rolled has been moved.
pub(crate) const OFF_COURSE: Metres = 0.3;

pub(crate) fn empty_world(params: &Params) -> World {
    let mut world = World::new(Side::Left, Shirt::FIRST, false);
    world.set_params(params.clone());
    world.mode = Mode::PlayOn;
    world
}

fn exactly<T>(value: T) -> Estimate<T> {
    Estimate {
        value,
        age: 0,
        spread: 0.0,
    }
}

/// The ball in the frame of `side`.
pub(crate) fn ball(frame: &Frame, side: Side) -> Ball {
    Ball {
        position: exactly(frame.ball.position.for_side(side)),
        velocity: exactly(frame.ball.velocity.for_side(side)),
        lost: false,
    }
}

/// A player in the frame of `side`.
pub(crate) fn track(player: &PlayerState, side: Side) -> Track {
    const HALF_A_TACKLE: u32 = 5;
    let down = [Status::TACKLE, Status::TACKLE_FAULT, Status::FOULED]
        .into_iter()
        .any(|bit| player.status.has(bit));
    Track {
        shirt: Some(player.shirt),
        keeper: player.status.has(Status::GOALIE),
        kind: Some(player.player_type),
        position: exactly(player.motion.position.for_side(side)),
        velocity: player.motion.velocity.for_side(side),
        body: Some(player.body.for_side(side)),
        frozen: if down { HALF_A_TACKLE } else { 0 },
        ..Track::default()
    }
}
