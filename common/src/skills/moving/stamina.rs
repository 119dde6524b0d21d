//! How much dash power a player can afford.

use crate::skills::tuning::Skills;
use crate::world::World;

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

impl Skills {
    /// The highest dash power that keeps recovery intact and makes the capacity last the half.
    pub fn affordable_power(&self, world: &World, urgency: Urgency) -> f32 {
        let (server, stamina, budget) = (&world.params.server, world.me.stamina, &self.stamina);
        let floor = self.stamina_floor(world);
        let hard_limit = (stamina.level - floor).clamp(0.0, server.max_dash_power.max(0.0));
        let (reserve, top) = match urgency {
            Urgency::Sprint => return hard_limit,
            Urgency::Run => (budget.run_reserve, server.max_dash_power),
            Urgency::Jog => (budget.jog_reserve, server.max_dash_power * budget.jog_power),
        };
        let refill = stamina.recovery * world.my_kind().stamina_inc_max;
        let usable = stamina.level - self.capacity_shortfall(world, refill) - floor;
        let share = usable / (server.stamina_max - floor);
        // Power eases off across a band round the reserve, so that it does not flip each cycle.
        let freshness = ((share - reserve) / budget.easing + 0.5).clamp(0.0, 1.0);
        let resting = refill * budget.resting_share;
        (resting + (top - resting) * freshness).min(hard_limit)
    }

    /// The stamina that is never spent, because going lower costs recovery for the rest of the half.
    fn stamina_floor(&self, world: &World) -> f32 {
        let server = &world.params.server;
        // With nothing left to refill from, recovery is worthless and the rest may as well be spent.
        if capacity_is_limited(world) && world.me.stamina.capacity <= 0.0 {
            return 0.0;
        }
        server.recover_dec_thr * server.stamina_max + self.stamina.safety_margin
    }

    /// How far the capacity is short of what the rest of the half needs, at an even spend.
    fn capacity_shortfall(&self, world: &World, refill: f32) -> f32 {
        let (server, budget) = (&world.params.server, &self.stamina);
        let left = world.cycles_left_in_half();
        if !capacity_is_limited(world) || left == 0 {
            return 0.0;
        }
        let cycles = left as f32 + left.min(budget.spare_cycles) as f32;
        let even_spend = server.stamina_capacity / server.half_length().unwrap_or(1) as f32;
        let needed = cycles * refill.min(even_spend) * budget.capacity_margin;
        (needed - world.me.stamina.capacity).max(0.0)
    }
}

fn capacity_is_limited(world: &World) -> bool {
    world.params.server.stamina_capacity >= 0.0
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
