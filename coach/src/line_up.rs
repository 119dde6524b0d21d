//! Choosing a player type for each shirt before kick-off.

use elftal_common::geometry::Metres;
use elftal_common::params::{Params, PlayerType, PlayerTypeId, ServerParams};
use elftal_common::protocol::{Command, GlobalPlayer, Shirt, TypeChange};
use elftal_common::settings::{self, Settings};
use elftal_common::world::Pace;
use pathfinding::kuhn_munkres::kuhn_munkres;
use pathfinding::matrix::Matrix;
use serde::Deserialize;

/// Cycles to wait for the server's word before asking again.
const RETRY: u32 = 5;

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
struct Tuning {
    sprint_distance: Metres,
    burst_distance: Metres,
    keeper: Needs,
    back: Needs,
    midfielder: Needs,
    forward: Needs,
    roles: [Job; Shirt::COUNT - 1],
    pinned: [i16; Shirt::COUNT],
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Job {
    Back,
    Midfielder,
    Forward,
}

pub(crate) struct LineUp {
    tuning: Tuning,
    confirmed: [Option<PlayerTypeId>; Shirt::COUNT],
    waiting: [u32; Shirt::COUNT],
    /// The types that were settled on, for the keeper and then the roles of shirts 2 to 11.
    plan: Vec<PlayerTypeId>,
}

impl LineUp {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("coach.line_up")?,
            confirmed: Default::default(),
            waiting: Default::default(),
            plan: Vec::new(),
        })
    }

    pub fn confirm(&mut self, shirt: Shirt, kind: PlayerTypeId) {
        self.confirmed[shirt.index()] = Some(kind);
    }

    /// Asks for the planned type of each player who has joined and does not have it yet.
    pub fn choose(&mut self, players: &[&GlobalPlayer], params: &Params, out: &mut Vec<Command>) {
        if self.plan.is_empty() && params.types.len() as i32 >= params.player.player_types {
            self.plan = self.best_types(params);
        }
        let keeper = players
            .iter()
            .find(|player| player.goalie)
            .map(|player| player.shirt);
        let keeper = keeper.or((players.len() == Shirt::COUNT).then_some(Shirt::FIRST));
        for player in players {
            // A field player who wears 1 plays the role that the keeper's shirt leaves free.
            let role = match player.shirt {
                _ if player.goalie => Some(0),
                Shirt::FIRST => keeper.map(Shirt::index),
                shirt => Some(shirt.index()),
            };
            let (Some(&kind), index) = (
                role.and_then(|role| self.plan.get(role)),
                player.shirt.index(),
            ) else {
                continue;
            };
            self.waiting[index] = self.waiting[index].saturating_sub(1);
            if self.confirmed[index] != Some(kind) && self.waiting[index] == 0 {
                self.waiting[index] = RETRY;
                out.push(Command::ChangePlayerType {
                    team: None,
                    shirt: player.shirt,
                    change: TypeChange::Type(kind),
                });
            }
        }
    }

    fn best_types(&self, params: &Params) -> Vec<PlayerTypeId> {
        let copies = |kind: &PlayerType| {
            let unlimited =
                kind.id == PlayerTypeId::default() && params.player.allow_mult_default_type;
            if unlimited {
                Shirt::COUNT
            } else {
                (params.player.pt_max.max(0) as usize).min(Shirt::COUNT)
            }
        };
        let pool: Vec<&PlayerType> = params
            .types
            .iter()
            .flat_map(|kind| std::iter::repeat_n(kind, copies(kind)))
            .collect();
        let roles = Shirt::COUNT.min(pool.len());
        let worth = |(role, index): (usize, usize)| {
            let pinned = self.tuning.pinned[role] == i16::from(pool[index].id.0);
            (self
                .rating(role, pool[index], &params.server)
                .clamp(-1e3, 1e3)
                * 1e3) as i64
                + if pinned { 1 << 40 } else { 0 }
        };
        kuhn_munkres(&Matrix::from_fn(roles, pool.len(), worth))
            .1
            .into_iter()
            .map(|index| pool[index].id)
            .collect()
    }

    fn rating(&self, role: usize, kind: &PlayerType, server: &ServerParams) -> f32 {
        let tuning = &self.tuning;
        let needs = match role.checked_sub(1).map(|field| tuning.roles[field]) {
            None => tuning.keeper,
            Some(Job::Back) => tuning.back,
            Some(Job::Midfielder) => tuning.midfielder,
            Some(Job::Forward) => tuning.forward,
        };
        let pace = Pace::new(kind, server);
        let speed_over = |distance: Metres| distance / pace.dashes_for(distance);
        let metres_per_stamina = kind.dash_power_rate * kind.effort_max / (1.0 - kind.player_decay);
        needs.sprint * speed_over(tuning.sprint_distance)
            + needs.burst * speed_over(tuning.burst_distance)
            + needs.endurance * metres_per_stamina * kind.stamina_inc_max
            + needs.reach * pace.kickable
            - needs.accuracy * kind.kick_rand
            - needs.agility * kind.inertia_moment * kind.player_decay * pace.top_speed
            + needs.hands * kind.catchable_area_l_stretch
    }
}
