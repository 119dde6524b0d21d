//! How much dash power a player can afford.

use crate::skills::tuning::Skills;
use crate::world::{Mode, World};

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
    /// In a shoot-out it is all that he has.
    pub fn affordable_power(&self, world: &World, urgency: Urgency) -> f32 {
        let (server, stamina, budget) = (&world.params.server, world.me.stamina, &self.stamina);
        if matches!(world.mode, Mode::ShootOut(..)) {
            return (stamina.level + world.my_kind().extra_stamina).min(server.max_dash_power);
        }
        let floor = self.stamina_floor(world, urgency);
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
        let resting = (refill * budget.resting_share).min(even_spend(world) * budget.lean_share);
        (resting + (top - resting) * freshness).min(hard_limit)
    }

    /// The stamina that is never spent, because going lower costs recovery for the rest of the half.
    fn stamina_floor(&self, world: &World, urgency: Urgency) -> f32 {
        let server = &world.params.server;
        // With nothing left to refill from, recovery is worthless and the rest may as well be spent.
        let empty = capacity_is_limited(world) && world.me.stamina.capacity <= 0.0;
        if empty && (urgency == Urgency::Sprint || !goes_on_unrested(world)) {
            return 0.0;
        }
        server.recover_dec_thr * server.stamina_max + self.stamina.safety_margin
    }

    /// How far the capacity is short of what the rest of the half, or of extra time, needs at an even spend.
    fn capacity_shortfall(&self, world: &World, refill: f32) -> f32 {
        let (budget, left) = (&self.stamina, world.cycles_left_in_half());
        if !capacity_is_limited(world) || left == 0 {
            return 0.0;
        }
        let kept = match shoot_out_is_next(world) {
            true => budget.shoot_out_cycles,
            false => left.min(budget.spare_cycles),
        };
        let cycles = left as f32 + kept as f32;
        let needed = cycles * refill.min(even_spend(world)) * budget.capacity_margin;
        (needed - world.me.stamina.capacity).max(0.0)
    }
}

/// The stamina a cycle with which a full capacity just lasts until it is refilled.
fn even_spend(world: &World) -> f32 {
    let server = &world.params.server;
    let periods = server.periods().filter(|_| capacity_is_limited(world));
    periods.map_or(f32::INFINITY, |periods| {
        server.stamina_capacity.max(1.0) / periods.stretch(world.time.cycle).max(1) as f32
    })
}

/// Whether, at this score, extra time or a shoot-out follows. Neither gives back effort or recovery.
fn goes_on_unrested(world: &World) -> bool {
    let (server, cycle) = (&world.params.server, world.time.cycle);
    let extra_time_is_next = server
        .periods()
        .is_some_and(|periods| periods.is_past_last_rest(cycle) && !periods.is_last_stretch(cycle));
    (world.lead == 0 && extra_time_is_next) || shoot_out_is_next(world)
}

fn shoot_out_is_next(world: &World) -> bool {
    let server = &world.params.server;
    let last = server
        .periods()
        .is_some_and(|periods| periods.is_last_stretch(world.time.cycle));
    server.penalty_shoot_outs && world.lead == 0 && last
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

    #[test]
    fn the_capacity_lasts_a_long_half_and_all_of_a_long_extra_time() {
        let skills = Skills::new(&Settings::default()).unwrap();
        for (half_time, extra_half_time, cycles) in [(600, 100, 0..5800), (10, 300, 200..6000)] {
            let mut world = World::new(Side::Left, Shirt::FIRST, false);
            let server = &mut world.params.server;
            (server.half_time, server.extra_half_time) = (half_time, extra_half_time);
            for cycle in cycles {
                world.time.cycle = cycle;
                let power = skills.affordable_power(&world, Urgency::Run);
                world.me.stamina =
                    world
                        .me
                        .stamina
                        .after_cycle(power, world.my_kind(), &world.params.server);
            }
            assert!(world.me.stamina.capacity > 0.0, "{half_time}");
        }
    }

    #[test]
    fn recovery_is_kept_for_extra_time_and_capacity_for_a_shoot_out() {
        let skills = Skills::new(&Settings::default()).unwrap();
        let power = |cycle, lead, level, capacity| {
            let mut world = World::new(Side::Left, Shirt::FIRST, false);
            (world.time.cycle, world.lead) = (cycle, lead);
            (world.me.stamina.level, world.me.stamina.capacity) = (level, capacity);
            skills.affordable_power(&world, Urgency::Run)
        };
        assert_eq!(power(5950, 0, 2400.0, 0.0), 0.0);
        assert!(power(5950, -1, 2400.0, 0.0) > 0.0 && power(2950, 0, 2400.0, 0.0) > 0.0);
        assert!(power(7900, 0, 8000.0, 8000.0) < 50.0 && power(7900, -1, 8000.0, 8000.0) == 100.0);
    }
}
