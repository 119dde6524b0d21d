//! Remembering that a player stood offside when the pass was played.

use elftal_common::geometry::{Cycles, Metres};
use elftal_common::world::{Entry, Mode, World};
use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(super) struct Offside {
    margin: Metres,
    memory: Cycles,
    #[serde(skip)]
    stood_offside: bool,
}

impl Offside {
    /// Whether the player stood offside when a teammate last had the ball. Call it every cycle.
    pub(super) fn update(&mut self, world: &World) -> bool {
        if is_played_onside(world) {
            self.stood_offside = false;
        } else if is_at_the_ball(world.race.mate) {
            self.stood_offside = world.me.position.x > world.attack_line + self.margin;
        }
        self.stood_offside &= world.last_touch.is_none_or(|touch| touch.age < self.memory);
        self.stood_offside
    }
}

fn is_at_the_ball(entry: Option<Entry>) -> bool {
    entry.is_some_and(|entry| entry.cycles == 0)
}

/// A call counts because the passer saw the line better than the runner does.
fn is_played_onside(world: &World) -> bool {
    let just_called = world
        .pass_call
        .is_some_and(|call| call.receiver == world.me.shirt && call.age <= 1);
    let new_touch = is_at_the_ball(world.race.opponent) || world.ball_is_kickable();
    world.mode != Mode::PlayOn || new_touch || just_called
}
