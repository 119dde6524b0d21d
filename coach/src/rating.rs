//! What a player type is worth in each role.

use elftal_common::geometry::Metres;
use elftal_common::params::{PlayerType, ServerParams};
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, Settings};
use elftal_common::world::{Pace, Team};
use serde::Deserialize;

use crate::{Game, Player};

/// What a role needs; each weight is per unit of the ability.
#[derive(Clone, Copy, Deserialize)]
struct Needs {
    sprint: f32,
    burst: f32,
    endurance: f32,
    reach: f32,
    accuracy: f32,
    agility: f32,
    hands: f32,
}

#[derive(Deserialize)]
pub(crate) struct Ratings {
    sprint_distance: Metres,
    burst_distance: Metres,
    keeper: Needs,
    back: Needs,
    midfielder: Needs,
    forward: Needs,
    roles: [Job; Shirt::COUNT - 1],
    pub pinned: [i16; Shirt::COUNT],
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Job {
    Back,
    Midfielder,
    Forward,
}

/// A player's role. One who wears 1 in the field plays the role that the keeper's shirt leaves
/// free, which is not known until the keeper has joined.
pub(crate) fn role(player: &Player, game: &Game) -> Option<usize> {
    let ours = || game.now.team(Team::Ours);
    match player.shirt {
        _ if player.keeper => Some(0),
        Shirt::FIRST => {
            let keeper = ours()
                .find(|mate| mate.keeper)
                .map(|keeper| keeper.shirt.index());
            keeper.or((ours().count() == Shirt::COUNT).then_some(0))
        }
        shirt => Some(shirt.index()),
    }
}

impl Ratings {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("coach.line_up")
    }

    /// How well a type suits a role: 0 is the keeper's, and the rest are those of shirts 2 to 11.
    pub fn of(&self, role: usize, kind: &PlayerType, server: &ServerParams) -> f32 {
        let needs = match role.checked_sub(1).map(|field| self.roles[field]) {
            None => self.keeper,
            Some(Job::Back) => self.back,
            Some(Job::Midfielder) => self.midfielder,
            Some(Job::Forward) => self.forward,
        };
        let pace = Pace::new(kind, server);
        let speed_over = |distance: Metres| distance / pace.dashes_for(distance);
        let metres_per_stamina = kind.dash_power_rate * kind.effort_max / (1.0 - kind.player_decay);
        needs.sprint * speed_over(self.sprint_distance)
            + needs.burst * speed_over(self.burst_distance)
            + needs.endurance * metres_per_stamina * kind.stamina_inc_max
            + needs.reach * pace.kickable
            - needs.accuracy * kind.kick_rand
            - needs.agility * kind.inertia_moment * kind.player_decay * pace.top_speed
            + needs.hands * kind.catchable_area_l_stretch
    }
}
