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

/// One player's weights, where they differ from his job's.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OwnNeeds {
    pub player: i64,
    sprint: Option<f32>,
    burst: Option<f32>,
    endurance: Option<f32>,
    reach: Option<f32>,
    accuracy: Option<f32>,
    agility: Option<f32>,
    hands: Option<f32>,
}

impl OwnNeeds {
    fn over(&self, usual: Needs) -> Needs {
        Needs {
            sprint: self.sprint.unwrap_or(usual.sprint),
            burst: self.burst.unwrap_or(usual.burst),
            endurance: self.endurance.unwrap_or(usual.endurance),
            reach: self.reach.unwrap_or(usual.reach),
            accuracy: self.accuracy.unwrap_or(usual.accuracy),
            agility: self.agility.unwrap_or(usual.agility),
            hands: self.hands.unwrap_or(usual.hands),
        }
    }
}

#[derive(Clone, Deserialize)]
pub(crate) struct Ratings {
    sprint_distance: Metres,
    burst_distance: Metres,
    keeper: Needs,
    back: Needs,
    midfielder: Needs,
    forward: Needs,
    roles: [Job; Shirt::COUNT - 1],
    pub pinned: [i16; Shirt::COUNT],
    pub own_needs: Vec<OwnNeeds>,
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
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("coach.line_up")
    }

    fn job(&self, role: usize) -> (&'static str, Needs) {
        match role.checked_sub(1).map(|field| self.roles[field]) {
            None => ("keeper", self.keeper),
            Some(Job::Back) => ("back", self.back),
            Some(Job::Midfielder) => ("midfielder", self.midfielder),
            Some(Job::Forward) => ("forward", self.forward),
        }
    }

    fn own(&self, role: usize) -> impl Iterator<Item = &OwnNeeds> {
        let all = self.own_needs.iter();
        all.filter(move |own| role_of_number(own.player) == Some(role))
    }

    fn needs(&self, role: usize) -> Needs {
        let usual = self.job(role).1;
        self.own(role).fold(usual, |needs, own| own.over(needs))
    }

    /// A name that roles share only if they have the same needs.
    pub(crate) fn name(&self, role: usize) -> String {
        match self.own(role).next() {
            Some(own) => format!("player {}", own.player),
            None => self.job(role).0.to_owned(),
        }
    }

    /// How well a type suits a role: 0 is the keeper's, and the rest are those of shirts 2 to 11.
    pub(crate) fn of(&self, role: usize, kind: &PlayerType, server: &ServerParams) -> f32 {
        let (needs, pace) = (self.needs(role), Pace::new(kind, server));
        let speed_over = |distance: Metres| distance / pace.dashes_for(distance);
        needs.sprint * speed_over(self.sprint_distance)
            + needs.burst * speed_over(self.burst_distance)
            + self.of_stamina(role, kind) * kind.stamina_inc_max
            + needs.reach * pace.kickable
            - needs.accuracy * kind.kick_rand
            - needs.agility * kind.inertia_moment * kind.player_decay * pace.top_speed
            + needs.hands * kind.catchable_area_l_stretch
    }

    /// What one more unit of stamina a cycle adds to that.
    pub(crate) fn of_stamina(&self, role: usize, kind: &PlayerType) -> f32 {
        self.needs(role).endurance * metres_per_stamina(kind)
    }
}

pub(crate) fn metres_per_stamina(kind: &PlayerType) -> Metres {
    kind.dash_power_rate * kind.effort_max / (1.0 - kind.player_decay)
}

/// The role that a player's number in the settings means.
pub(crate) fn role_of_number(number: i64) -> Option<usize> {
    Some(Shirt::new(number.try_into().ok()?)?.index())
}
