//! What a change is worth. Gains are in cycles of the outgoing player's worth when fresh.

use elftal_common::geometry::Cycles;
use elftal_common::params::{Params, PlayerType, PlayerTypeId, ServerParams};
use elftal_common::physics::Stamina;
use elftal_common::settings::{self, Settings};
use elftal_common::world::Pace;
use serde::Deserialize;

use super::wishes::Choice;
use crate::rating::{Ratings, metres_per_stamina};

#[derive(Clone, Deserialize)]
pub(super) struct Tuning {
    pub planned: usize,
    pub early: usize,
    pub wait: Cycles,
    pub stopped_share: f32,
    pace_gap: f32,
    pub shoot_out: Cycles,
    pub horizon: Cycles,
    tired: f32,
    pub tiredness_cost: f32,
    card_cost: f32,
    pub min_gain: f32,
    pub extra_time_reserve: usize,
}

/// A player who might be replaced.
#[derive(Clone, Copy)]
pub(super) struct Holder<'a> {
    pub role: usize,
    pub kind: &'a PlayerType,
    pub stamina: Stamina,
    pub booked: bool,
    /// The type of the opponent whom he meets most.
    pub rival: Option<&'a PlayerType>,
}

impl<'a> Holder<'a> {
    pub(super) fn fresh(role: usize, kind: &'a PlayerType, server: &ServerParams) -> Self {
        Self {
            role,
            kind,
            stamina: Stamina::fresh(kind, server),
            booked: false,
            rival: None,
        }
    }
}

#[derive(Clone)]
pub(super) struct Worth {
    pub tuning: Tuning,
    ratings: Ratings,
}

/// What a player can spend in so many cycles without losing recovery, in effective dash power.
fn supply(stamina: &Stamina, cycles: f32, kind: &PlayerType, server: &ServerParams) -> f32 {
    let refill = stamina.recovery * kind.stamina_inc_max * cycles;
    let refill = if server.stamina_capacity >= 0.0 {
        refill.min(stamina.capacity)
    } else {
        refill
    };
    ((stamina.level - server.recover_dec_thr * server.stamina_max).max(0.0) + refill)
        * stamina.effort
}

impl Worth {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("coach.substitution")?,
            ratings: Ratings::new(settings)?,
        })
    }

    /// How well a type would do in his place, against his opponent.
    fn rating(&self, holder: &Holder, kind: &PlayerType, server: &ServerParams) -> f32 {
        let speed = |kind| Pace::new(kind, server).top_speed;
        let outrun_by = (holder.rival).map_or(0.0, |rival| (speed(rival) - speed(kind)).max(0.0));
        self.ratings.of(holder.role, kind, server) - self.tuning.pace_gap * outrun_by
    }

    /// `amount` of rating, as a share of his own.
    fn share(&self, amount: f32, holder: &Holder, server: &ServerParams) -> f32 {
        let own = self.ratings.of(holder.role, holder.kind, server);
        amount / own.abs().max(f32::EPSILON)
    }

    /// The one of `types` that `choice` asks for in his place.
    pub(super) fn choose(
        &self,
        choice: Choice,
        holder: &Holder,
        types: &[PlayerTypeId],
        params: &Params,
    ) -> Option<PlayerTypeId> {
        let server = &params.server;
        let merit = |kind: &PlayerType| match choice {
            Choice::Type(wanted) if kind.id == wanted => f32::INFINITY,
            Choice::Best | Choice::Type(_) => self.rating(holder, kind, server),
            Choice::Fastest => Pace::new(kind, server).top_speed,
            Choice::MostStamina => metres_per_stamina(kind) * kind.stamina_inc_max,
            Choice::LongestReach => kind.kickable_margin + kind.player_size,
        };
        let rated = types.iter().map(|&id| (id, merit(params.player_type(id))));
        rated.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(id, _)| id)
    }

    /// What each cycle with `other` in his place gains: his card is gone, but the type is usually a lesser one.
    pub(crate) fn per_cycle(
        &self,
        holder: &Holder,
        other: &PlayerType,
        server: &ServerParams,
    ) -> f32 {
        let class = self.rating(holder, other, server) - self.rating(holder, holder.kind, server);
        let card = f32::from(holder.booked) * self.tuning.card_cost;
        card + self.share(class, holder, server).min(0.0)
    }

    /// The gain from so much more stamina for him, and a full store for `other`.
    pub(crate) fn of_stamina(
        &self,
        holder: &Holder,
        more: f32,
        other: &PlayerType,
        server: &ServerParams,
    ) -> f32 {
        let store = (1.0 - server.recover_dec_thr) * server.stamina_max;
        let worth = |kind| self.ratings.of_stamina(holder.role, kind);
        self.share(
            more * worth(holder.kind) + store * worth(other),
            holder,
            server,
        )
    }

    /// The share of a fresh player's running in the coming cycles that he lacks, if that makes him tired.
    pub(crate) fn tiredness(
        &self,
        holder: &Holder,
        cycles: Cycles,
        server: &ServerParams,
    ) -> Option<f32> {
        let ahead = cycles.min(self.tuning.horizon) as f32;
        let supply = |stamina| supply(stamina, ahead, holder.kind, server);
        let fresh = Stamina::fresh(holder.kind, server);
        Some(1.0 - supply(&holder.stamina) / supply(&fresh))
            .filter(|&lack| lack >= self.tuning.tired)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fast_opponent_calls_for_pace_before_stamina() {
        let kind = |id, player_decay, stamina_inc_max| PlayerType {
            id: PlayerTypeId(id),
            player_decay,
            stamina_inc_max,
            ..PlayerType::default()
        };
        let (enduring, quick, rival) =
            (kind(0, 0.3, 52.0), kind(1, 0.4, 30.0), kind(2, 0.42, 45.0));
        let mut params = Params::default();
        params.add_type(enduring.clone());
        params.add_type(quick);
        let mut settings = Settings::default();
        (settings.set("coach.line_up.midfielder.endurance", 6.0)).unwrap();
        let worth = Worth::new(&settings).unwrap();
        let best = |rival| {
            let midfielder = Holder::fresh(6, &enduring, &params.server);
            let types = [0, 1].map(PlayerTypeId);
            worth.choose(
                Choice::Best,
                &Holder {
                    rival,
                    ..midfielder
                },
                &types,
                &params,
            )
        };
        let expected = [0, 1].map(|id| Some(PlayerTypeId(id)));
        assert_eq!([best(None), best(Some(&rival))], expected);
    }
}
