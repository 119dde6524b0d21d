//! Tiring and recovering.

use crate::params::{PlayerType, ServerParams};

/// A player's physical state.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stamina {
    /// What is there to spend on dashes.
    pub level: f32,
    /// The share of dash power that takes effect.
    pub effort: f32,
    /// The share of the type's refill that he gets. Once lost, only half time restores it.
    pub recovery: f32,
    /// What is left to refill from. Negative means no limit.
    pub capacity: f32,
}

impl Stamina {
    /// The state at the start of a half.
    pub fn fresh(kind: &PlayerType, server: &ServerParams) -> Self {
        Self {
            level: server.stamina_max,
            effort: kind.effort_max,
            recovery: server.recover_init,
            capacity: server.stamina_capacity,
        }
    }

    /// The state one cycle later, having spent `used`.
    pub fn after_cycle(mut self, used: f32, kind: &PlayerType, server: &ServerParams) -> Self {
        self.level = (self.level - used).max(0.0);
        let share = self.level / server.stamina_max;
        if share <= server.recover_dec_thr {
            self.recovery = (self.recovery - server.recover_dec).max(server.recover_min);
        }
        if share <= server.effort_dec_thr {
            self.effort = (self.effort - server.effort_dec).max(kind.effort_min);
        }
        if share >= server.effort_inc_thr && self.effort < kind.effort_max {
            self.effort = (self.effort + server.effort_inc).min(kind.effort_max);
        }
        let mut refill =
            (self.recovery * kind.stamina_inc_max).min(server.stamina_max - self.level);
        if server.stamina_capacity >= 0.0 {
            refill = refill.min(self.capacity);
            self.capacity -= refill;
        }
        self.level += refill;
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_refill_stops_when_the_capacity_is_spent() {
        let (server, kind) = (ServerParams::default(), PlayerType::default());
        let nearly_spent = Stamina {
            capacity: 10.0,
            ..Stamina::fresh(&kind, &server)
        };
        let after = nearly_spent.after_cycle(100.0, &kind, &server);
        assert_eq!((after.level, after.capacity), (7910.0, 0.0));
    }
}
