//! How much dash power a player can afford.

use serde::Deserialize;

use crate::geometry::Cycles;
use crate::world::World;

use super::Skills;

/// How much a run matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// Getting into shape: only stamina that is plentiful.
    Jog,
    /// Supporting or marking: keeps enough for a sprint.
    Run,
    /// The ball or a goal is at stake: everything that does not cost recovery.
    Sprint,
}

/// The reserves are shares of the range between the recovery threshold and full stamina.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Budget {
    jog_reserve: f32,
    run_reserve: f32,
    jog_power: f32,
    resting_share: f32,
    easing: f32,
    safety_margin: f32,
    capacity_margin: f32,
    spare_cycles: Cycles,
}

impl Skills {
    /// The highest dash power that keeps recovery intact and makes the capacity last the half.
    pub fn affordable_power(&self, world: &World, urgency: Urgency) -> f32 {
        let (server, stamina, budget) = (&world.params.server, world.me.stamina, &self.stamina);
        let limited = server.stamina_capacity >= 0.0;
        // With nothing left to refill from, recovery is worthless and the rest may as well be spent.
        let floor = if limited && stamina.capacity <= 0.0 {
            0.0
        } else {
            server.recover_dec_thr * server.stamina_max + budget.safety_margin
        };
        let hard_limit = (stamina.level - floor).clamp(0.0, server.max_dash_power.max(0.0));
        let (reserve, top) = match urgency {
            Urgency::Sprint => return hard_limit,
            Urgency::Run => (budget.run_reserve, server.max_dash_power),
            Urgency::Jog => (budget.jog_reserve, server.max_dash_power * budget.jog_power),
        };
        let refill = stamina.recovery * world.my_kind().stamina_inc_max;
        let left = world.cycles_left_in_half();
        let left = left as f32 + left.min(budget.spare_cycles) as f32;
        let overdraft = if limited && left > 0.0 {
            (left
                * refill.min(server.stamina_capacity / server.half_length().unwrap_or(1) as f32)
                * budget.capacity_margin
                - stamina.capacity)
                .max(0.0)
        } else {
            0.0
        };
        let share = (stamina.level - overdraft - floor) / (server.stamina_max - floor);
        let freshness = ((share - reserve) / budget.easing + 0.5).clamp(0.0, 1.0);
        let resting = refill * budget.resting_share;
        (resting + (top - resting) * freshness).min(hard_limit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Side;
    use crate::protocol::Shirt;
    use crate::settings::Settings;

    /// The player after dashing as hard as he may for so many cycles.
    fn after_running(urgency: Urgency, cycles: u32) -> World {
        let skills = Skills::new(&Settings::default()).unwrap();
        let mut world = World::new(Side::Left, Shirt::FIRST, false);
        for cycle in 0..cycles {
            world.time.cycle = cycle;
            let (power, kind) = (skills.affordable_power(&world, urgency), world.my_kind());
            world.me.stamina = world
                .me
                .stamina
                .after_cycle(power, kind, &world.params.server);
        }
        world
    }

    #[test]
    fn sprinting_spends_everything_but_recovery() {
        let stamina = after_running(Urgency::Sprint, 1000).me.stamina;
        assert!(
            stamina.level < 2600.0 && stamina.recovery == 1.0,
            "{stamina:?}"
        );
    }

    #[test]
    fn running_without_a_pause_leaves_capacity_until_late_in_the_half() {
        assert!(after_running(Urgency::Run, 2800).me.stamina.capacity > 0.0);
    }
}
