//! Whether the team attacks or defends, and how much it risks.

use elftal_common::geometry::{Cycles, Metres};
use elftal_common::settings::{self, Settings};
use elftal_common::world::{Mode, Team, World};
use serde::Deserialize;

/// The attack share of a shape that neither attacks nor defends.
pub(super) const HALFWAY: f32 = 0.5;

#[derive(Clone, Deserialize)]
struct Tuning {
    possession_margin: f32,
    blend_rate: f32,
    retreat_haste: f32,
    own_third: Metres,
    endgame: Cycles,
}

#[derive(Clone)]
pub(super) struct Strategy {
    tuning: Tuning,
    possession: Team,
    attack_share: f32,
}

impl Strategy {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("tactics.strategy")?,
            possession: Team::Theirs,
            attack_share: 0.0,
        })
    }

    /// A loose ball changes nobody's job, but draws the shape towards the middle of the two.
    pub(super) fn update(&mut self, world: &World) {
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

    pub(super) fn possession(&self) -> Team {
        self.possession
    }

    /// From 0 in defence to 1 in attack.
    pub(super) fn attack_share(&self) -> f32 {
        self.attack_share
    }

    /// From -1, when a narrow lead only needs keeping, to 1, when a goal is needed at once.
    pub(super) fn risk(&self, world: &World) -> f32 {
        let Some(left) = world.params.server.cycles_to_result(world.time.cycle) else {
            return 0.0;
        };
        let urgency = 1.0 - (left as f32 / self.tuning.endgame as f32).min(1.0);
        match world.lead {
            ..=-1 => urgency,
            1 => -urgency,
            _ => 0.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::geometry::Side;
    use elftal_common::protocol::Shirt;

    use super::*;

    #[test]
    fn the_risk_rises_towards_the_end_of_normal_time_and_again_of_extra_time() {
        let strategy = Strategy::new(&Settings::default()).unwrap();
        let risk = |halves, cycle| {
            let mut world = World::new(Side::Left, Shirt::FIRST, false);
            (
                world.params.server.nr_normal_halfs,
                world.time.cycle,
                world.lead,
            ) = (halves, cycle, -1);
            strategy.risk(&world)
        };
        let rising = [0.0, 0.5, 0.0, 0.5];
        assert_eq!([2900, 5400, 6100, 7400].map(|cycle| risk(2, cycle)), rising);
        assert_eq!(
            [5400, 8400, 9100, 10400].map(|cycle| risk(3, cycle)),
            rising
        );
    }
}
