//! Who plays which role. Each player solves the same assignment from his own beliefs.

use elftal_common::geometry::{Cycles, Metres, Point};
use elftal_common::protocol::Shirt;
use elftal_common::world::{Mode, World};
use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;
use serde::Deserialize;

use crate::formation::{Formation, ROLES};

#[derive(Deserialize)]
pub(crate) struct Tuning {
    period: Cycles,
    swap_cost: Metres,
    missing_after: Cycles,
}

#[derive(Default)]
pub(crate) struct Roles {
    /// By shirt; `None` for the keeper and for those who are missing.
    assigned: [Option<usize>; Shirt::COUNT],
    silence: [Cycles; Shirt::COUNT],
    keeper: Option<Shirt>,
    mine: usize,
    /// Cycles until the next assignment.
    countdown: Cycles,
}

/// The cheapest column for each row, with at least as many columns as rows.
pub(crate) fn assign(
    rows: usize,
    columns: usize,
    cost: impl Fn(usize, usize) -> Metres,
) -> Vec<usize> {
    let centimetres = |(row, column)| (cost(row, column).clamp(-1e5, 1e5) * 100.0) as i32;
    kuhn_munkres_min(&Matrix::from_fn(rows, columns, centimetres)).1
}

impl Roles {
    pub fn mine(&self) -> usize {
        self.mine
    }

    pub fn of(&self, shirt: Option<Shirt>) -> Option<usize> {
        self.assigned[shirt?.index()]
    }

    /// The role that goes with a shirt. A field player who wears 1 takes the one that the keeper's shirt leaves free.
    fn usual(&self, shirt: Shirt) -> usize {
        let worn = if shirt == Shirt::FIRST {
            self.keeper.map_or(ROLES, Shirt::index)
        } else {
            shirt.index()
        };
        worn.saturating_sub(1)
    }

    pub fn update(
        &mut self,
        world: &World,
        formation: &Formation,
        places: &[Point; ROLES],
        tuning: &crate::Tuning,
    ) {
        let running = world.mode != Mode::LineUp;
        for shirt in Shirt::all() {
            let silence = &mut self.silence[shirt.index()];
            *silence = world
                .mate(shirt)
                .map_or(silence.saturating_add(running.into()), |mate| {
                    mate.position.age
                });
        }
        self.keeper = world
            .mates
            .iter()
            .find(|mate| mate.keeper)
            .and_then(|mate| mate.shirt)
            .or(self.keeper);
        self.countdown = self.countdown.saturating_sub(1);
        if self.countdown > 0 {
            return;
        }
        self.countdown = tuning.roles.period - world.time.cycle % tuning.roles.period;
        let me = world.me.shirt;
        let present = |shirt: &Shirt| {
            let keeps_goal = *shirt == self.keeper.unwrap_or(Shirt::FIRST);
            !keeps_goal
                && !world.sent_off.contains(shirt)
                && self.silence[shirt.index()] < tuning.roles.missing_after
        };
        let players: Vec<Shirt> = std::iter::once(me)
            .chain(Shirt::all().filter(|shirt| *shirt != me).filter(present))
            .take(ROLES)
            .collect();
        let swapping = tuning.parts.role_swaps && world.mode == Mode::PlayOn;
        let cost = |player: usize, role: usize| {
            let (shirt, swap) = (players[player], tuning.roles.swap_cost);
            let mate = world.mate(shirt);
            let position = if shirt == me {
                Some(world.me.position)
            } else {
                mate.map(|mate| mate.position.value)
            };
            let usual = self.usual(shirt);
            let from = position.filter(|_| swapping).unwrap_or(places[usual]);
            let held = if shirt == me {
                self.assigned[me.index()]
            } else {
                mate.and_then(|mate| mate.role).map(usize::from)
            };
            let loyalty = if role == usual { swap } else { 0.0 }
                + if swapping && held == Some(role) {
                    swap / 3.0
                } else {
                    0.0
                };
            from.distance(places[role]) - loyalty - 1000.0 * f32::from(formation.roles()[role].need)
        };
        let roles = assign(players.len(), ROLES, cost);
        self.assigned = [None; Shirt::COUNT];
        players
            .iter()
            .zip(&roles)
            .for_each(|(shirt, role)| self.assigned[shirt.index()] = Some(*role));
        self.mine = roles[0];
    }
}
