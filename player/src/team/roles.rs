//! Who plays which role. Each player solves the same assignment from his own beliefs.

use elftal_common::geometry::{Cycles, Metres, Point, assign};
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, Settings};
use elftal_common::world::{Mode, World};
use serde::Deserialize;
use smallvec::SmallVec;

use crate::formation::{Formation, ROLES};

/// A cost in an assignment that outweighs any run on the pitch.
pub(super) const BEYOND_ANY_RUN: Metres = 1000.0;

#[derive(Clone, Deserialize)]
struct Tuning {
    period: Cycles,
    swap_cost: Metres,
    swap_back_ease: f32,
    missing_after: Cycles,
}

#[derive(Clone)]
pub(crate) struct Roles {
    tuning: Tuning,
    /// By shirt; `None` for the keeper and for those who are missing.
    assigned: [Option<usize>; Shirt::COUNT],
    silence: [Cycles; Shirt::COUNT],
    keeper: Option<Shirt>,
    mine: usize,
    /// Cycles until the next assignment.
    countdown: Cycles,
}

/// Where a player is, and the roles that he would rather keep.
struct Standing {
    position: Point,
    usual: usize,
    held: Option<usize>,
}

impl Roles {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("tactics.roles")?,
            assigned: [None; Shirt::COUNT],
            silence: [0; Shirt::COUNT],
            keeper: None,
            mine: 0,
            countdown: 0,
        })
    }

    pub(crate) fn mine(&self) -> usize {
        self.mine
    }

    pub(crate) fn of(&self, shirt: Option<Shirt>) -> Option<usize> {
        self.assigned[shirt?.index()]
    }

    pub(crate) fn update(
        &mut self,
        world: &World,
        formation: &Formation,
        places: &[Point; ROLES],
        may_swap: bool,
    ) {
        self.note_who_is_there(world);
        self.countdown = self.countdown.saturating_sub(1);
        if self.countdown > 0 {
            return;
        }
        // Everyone assigns in the same cycles, so that both sides of a swap happen together.
        self.countdown = self.tuning.period - world.time.cycle % self.tuning.period;
        let players = self.field_players(world);
        let swapping = may_swap && world.mode == Mode::PlayOn;
        let standing = |shirt: &Shirt| self.standing(world, *shirt, places, swapping);
        let standings: SmallVec<[Standing; ROLES]> = players.iter().map(standing).collect();
        let cost = |player: usize, role: usize| {
            let need = BEYOND_ANY_RUN * f32::from(formation.roles()[role].need);
            self.cost(&standings[player], role, places[role]) - need
        };
        let roles = assign(players.len(), ROLES, cost);
        self.assigned = [None; Shirt::COUNT];
        for (shirt, role) in players.iter().zip(&roles) {
            self.assigned[shirt.index()] = Some(*role);
        }
        self.mine = roles[0];
    }

    fn note_who_is_there(&mut self, world: &World) {
        let running = world.mode != Mode::LineUp;
        for shirt in Shirt::all() {
            let silence = &mut self.silence[shirt.index()];
            *silence = match world.mate(shirt) {
                Some(mate) => mate.position.age,
                None => silence.saturating_add(running.into()),
            };
        }
        let keeper = world.mates.iter().find(|mate| mate.keeper);
        self.keeper = keeper.and_then(|mate| mate.shirt).or(self.keeper);
    }

    /// Those who need a role, this player first.
    fn field_players(&self, world: &World) -> SmallVec<[Shirt; ROLES]> {
        let (me, keeper) = (world.me.shirt, self.keeper.unwrap_or(Shirt::FIRST));
        let is_missing = |shirt: &Shirt| {
            world.sent_off.contains(shirt)
                || self.silence[shirt.index()] >= self.tuning.missing_after
        };
        let others = Shirt::all()
            .filter(|shirt| *shirt != me && *shirt != keeper)
            .filter(|shirt| !is_missing(shirt));
        std::iter::once(me).chain(others).take(ROLES).collect()
    }

    fn standing(
        &self,
        world: &World,
        shirt: Shirt,
        places: &[Point; ROLES],
        swapping: bool,
    ) -> Standing {
        let usual = self.usual(shirt);
        let (position, held) = match world.mate(shirt) {
            _ if !swapping => (None, None),
            _ if shirt == world.me.shirt => (Some(world.me.position), self.of(Some(shirt))),
            Some(mate) => (Some(mate.position.value), mate.role.map(usize::from)),
            None => (None, None),
        };
        Standing {
            position: position.unwrap_or(places[usual]),
            usual,
            held,
        }
    }

    /// The run to the role's place, less the player's loyalty to it.
    fn cost(&self, player: &Standing, role: usize, place: Point) -> Metres {
        let mut loyalty = 0.0;
        if role == player.usual {
            loyalty += self.tuning.swap_cost;
        }
        if player.held == Some(role) {
            loyalty += self.tuning.swap_cost / self.tuning.swap_back_ease;
        }
        player.position.distance(place) - loyalty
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
}
