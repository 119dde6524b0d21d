//! How much dash power a player can afford.

use crate::geometry::Cycles;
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
    /// The highest dash power that keeps recovery intact and makes the capacity last the half, or as long
    /// as the coach needs him. In a shoot-out it is all that he has.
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
        let reserve = reserve * self.reserve_share(world);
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

    /// The share of the usual reserves that he keeps.
    fn reserve_share(&self, world: &World) -> f32 {
        let budget = &self.stamina;
        cycles_to_spend_in(world).map_or(1.0, |left| {
            let to_go = (left as f32 / budget.run_down_cycles as f32).min(1.0);
            budget.last_reserve + (1.0 - budget.last_reserve) * to_go
        })
    }

    /// How far the capacity is short of what the rest of the half, or of extra time, needs at an even spend.
    fn capacity_shortfall(&self, world: &World, refill: f32) -> f32 {
        let (budget, spend_in) = (&self.stamina, cycles_to_spend_in(world));
        let left = spend_in.unwrap_or(world.cycles_left_in_half());
        if !capacity_is_limited(world) || left == 0 {
            return 0.0;
        }
        let kept = match shoot_out_is_next(world) && spend_in.is_none() {
            true => budget.shoot_out_cycles,
            false => left.min(budget.spare_cycles),
        };
        let cycles = left as f32 + kept as f32;
        let needed = cycles * refill.min(even_spend(world)) * budget.capacity_margin;
        (needed - world.me.stamina.capacity).max(0.0)
    }
}

/// The stamina a cycle with which a full capacity just lasts until it is refilled, or he comes off.
fn even_spend(world: &World) -> f32 {
    let server = &world.params.server;
    let periods = server.periods().filter(|_| capacity_is_limited(world));
    let spared = cycles_to_spend_in(world).map_or(0, |left| world.cycles_left_in_half() - left);
    periods.map_or(f32::INFINITY, |periods| {
        let stretch = periods.stretch(world.time.cycle).saturating_sub(spared);
        server.stamina_capacity.max(1.0) / stretch.max(1) as f32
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

/// The cycles in which the coach lets him spend everything. If they pass and he is still on, he rations again.
fn cycles_to_spend_in(world: &World) -> Option<Cycles> {
    let left = world.advice.spend_by?.checked_sub(world.time.cycle)?;
    (1..=world.cycles_left_in_half())
        .contains(&left)
        .then_some(left)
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
        after_running_with(None, urgency, cycles)
    }

    fn after_running_with(spend_by: Option<Cycles>, urgency: Urgency, cycles: u32) -> World {
        let skills = Skills::new(&Settings::default()).unwrap();
        let mut world = World::new(Side::Left, Shirt::FIRST, false);
        world.advice.spend_by = spend_by;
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
    fn a_player_who_is_due_off_spends_more_but_only_in_that_half() {
        let left_at_2500 = |spend_by| after_running_with(spend_by, Urgency::Run, 2500).me.stamina;
        let (usual, due) = (left_at_2500(None), left_at_2500(Some(2500)));
        assert!(due.level + due.capacity < usual.level + usual.capacity - 1500.0);
        assert_eq!(due.recovery, 1.0);
        assert_eq!(left_at_2500(Some(5500)), usual);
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
