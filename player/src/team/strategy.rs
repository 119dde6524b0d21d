//! Whether the team attacks or defends, and how much it risks.

use elftal_common::geometry::{Cycles, Metres};
use elftal_common::settings::{self, Settings};
use elftal_common::world::{Mode, Team, World};
use serde::Deserialize;

/// The attack share of a shape that neither attacks nor defends.
pub(super) const HALFWAY: f32 = 0.5;

#[derive(Deserialize)]
struct Tuning {
    possession_margin: f32,
    blend_rate: f32,
    retreat_haste: f32,
    own_third: Metres,
    endgame: Cycles,
}

pub(super) struct Strategy {
    tuning: Tuning,
    possession: Team,
    attack_share: f32,
}

impl Strategy {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("tactics.strategy")?,
            possession: Team::Theirs,
            attack_share: 0.0,
        })
    }

    /// A loose ball changes nobody's job, but draws the shape towards the middle of the two.
    pub fn update(&mut self, world: &World) {
        let tuning = &self.tuning;
        let owner = match world.mode {
            Mode::Restart(_, team) | Mode::Whistled(team) => Some(team),
            _ => world.possession(tuning.possession_margin),
        };
        // In our own third a loose ball is a threat until we have it.
        let threat = world.race.first().point.x < tuning.own_third && world.race.lead() < 0.0;
        self.possession = owner.unwrap_or(if threat {
            Team::Theirs
        } else {
            self.possession
        });
        let wanted = owner.map_or(HALFWAY, |team| f32::from(team == Team::Ours));
        let retreat_rate = tuning.retreat_haste * tuning.blend_rate;
        self.attack_share += (wanted - self.attack_share).clamp(-retreat_rate, tuning.blend_rate);
    }

    pub fn possession(&self) -> Team {
        self.possession
    }

    /// From 0 in defence to 1 in attack.
    pub fn attack_share(&self) -> f32 {
        self.attack_share
    }

    /// From -1, when a narrow lead only needs keeping, to 1, when a goal is needed at once.
    pub fn risk(&self, world: &World) -> f32 {
        let server = &world.params.server;
        let Some(half) = server.half_length() else {
            return 0.0;
        };
        let left = half
            .saturating_mul(server.nr_normal_halfs.max(0) as Cycles)
            .saturating_sub(world.time.cycle);
        let urgency = 1.0 - (left as f32 / self.tuning.endgame as f32).min(1.0);
        match world.lead {
            ..=-1 => urgency,
            1 => -urgency,
            _ => 0.0,
        }
    }
}
