//! Choosing a player type for each shirt before kick-off.

use elftal_common::geometry::assign;
use elftal_common::params::{PlayerType, PlayerTypeId};
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, Settings};
use elftal_common::world::Team;

use crate::rating::{Ratings, role};
use crate::substitution::{Opening, change, copies};
use crate::{Analyser, Desk, Game};

/// Steps to wait for the server's word before asking again.
const RETRY: u32 = 5;
/// How often one player's type is asked for; after that the server is taken to refuse it.
const TRIES: u32 = 4;

/// Ratings are scaled up to this, since `assign` tells costs apart only to a hundredth.
const BEST_RATING: f32 = 3000.0;
/// More than all ratings together can differ by, so that a pin always holds.
const PINNED: f32 = 25.0 * BEST_RATING;

#[derive(Clone)]
pub(crate) struct LineUp {
    ratings: Ratings,
    opening: Opening,
    waiting: [u32; Shirt::COUNT],
    tries: [u32; Shirt::COUNT],
    /// The types that were settled on, by role.
    plan: Vec<PlayerTypeId>,
    kicked_off: bool,
}

impl Analyser for LineUp {
    /// Asks for the planned type of each player who has joined and does not have it yet.
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        self.kicked_off = game.has_kicked_off();
        if self.kicked_off || !game.knows_rules || !game.allows_type_changes() {
            return;
        }
        if self.plan.is_empty() {
            self.plan = self.best_types(game);
            desk.held_back = self.opening.hold_back(&mut self.plan, game);
        }
        let mut changes = Vec::new();
        for player in game.now.team(Team::Ours) {
            let index = player.shirt.index();
            self.waiting[index] = self.waiting[index].saturating_sub(1);
            let planned = role(player, game).and_then(|role| self.plan.get(role).copied());
            let due = planned.filter(|&kind| game.our_types[index] != Some(kind));
            if let (Some(kind), 0, ..TRIES) = (due, self.waiting[index], self.tries[index]) {
                self.waiting[index] = RETRY;
                self.tries[index] += 1;
                changes.push((player.shirt, kind));
            }
        }
        for (shirt, kind) in in_possible_order(changes, game) {
            desk.send(change(shirt, kind));
        }
    }

    fn is_done(&self) -> bool {
        self.kicked_off
    }
}

/// After an earlier line-up, a type must be given up before another player can take it. Where players
/// wait for each other in a ring, one takes a spare type meanwhile.
fn in_possible_order(
    mut changes: Vec<(Shirt, PlayerTypeId)>,
    game: &Game,
) -> Vec<(Shirt, PlayerTypeId)> {
    let (mut held, mut ordered, mut detours) = (game.our_types, Vec::new(), 0);
    while let Some(&(first, _)) = changes.first() {
        let has_room =
            |kind| held.iter().filter(|&&it| it == Some(kind)).count() < copies(kind, &game.params);
        let is_spare =
            |&kind: &PlayerTypeId| has_room(kind) && changes.iter().all(|it| it.1 != kind);
        let spare = game.offered_types().map(|kind| kind.id).find(is_spare);
        let (shirt, kind) = match (changes.iter().position(|it| has_room(it.1)), spare) {
            (None, Some(spare)) if detours < Shirt::COUNT => {
                detours += 1;
                changes.rotate_left(1);
                (first, spare)
            }
            (possible, _) => changes.remove(possible.unwrap_or(0)),
        };
        held[shirt.index()] = Some(kind);
        ordered.push((shirt, kind));
    }
    ordered
}

impl LineUp {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            ratings: Ratings::new(settings)?,
            opening: Opening::new(settings)?,
            waiting: Default::default(),
            tries: Default::default(),
            plan: Vec::new(),
            kicked_off: false,
        })
    }

    fn best_types(&self, game: &Game) -> Vec<PlayerTypeId> {
        let params = &game.params;
        let pool: Vec<&PlayerType> = game
            .offered_types()
            .flat_map(|kind| std::iter::repeat_n(kind, self.opening.may_start(kind.id, params)))
            .collect();
        let roles = Shirt::COUNT.min(pool.len());
        let rating = |role, index: usize| self.ratings.of(role, pool[index], &params.server);
        let all = (0..roles).flat_map(|role| (0..pool.len()).map(move |index| rating(role, index)));
        let scale = BEST_RATING / all.map(f32::abs).fold(f32::EPSILON, f32::max);
        let cost = |role: usize, index: usize| {
            let pinned = self.ratings.pinned[role] == i16::from(pool[index].id.0);
            -scale * rating(role, index) - if pinned { PINNED } else { 0.0 }
        };
        let chosen = assign(roles, pool.len(), cost);
        chosen.into_iter().map(|index| pool[index].id).collect()
    }
}
