//! Replacing tired and booked players at stoppages.

use elftal_common::geometry::Cycles;
use elftal_common::params::{PlayerType, PlayerTypeId, ServerParams};
use elftal_common::physics::Stamina;
use elftal_common::protocol::{Message, Shirt};
use elftal_common::settings::{self, Settings};
use elftal_common::world::Team;
use serde::Deserialize;

use crate::line_up::{change, copies};
use crate::rating::{Ratings, role};
use crate::{Analyser, Desk, Game, Player};

#[derive(Deserialize)]
struct Tuning {
    horizon: Cycles,
    tired: f32,
    tiredness_cost: f32,
    card_cost: f32,
    min_gain: f32,
    extra_time_reserve: i64,
}

pub(crate) struct Substitutions {
    tuning: Tuning,
    ratings: Ratings,
    /// The types that have been on the pitch and left it.
    retired: Vec<PlayerTypeId>,
    /// The change that the server has yet to answer: the old type and the new one.
    pending: Option<(Option<PlayerTypeId>, PlayerTypeId)>,
    made: i64,
}

struct Candidate {
    shirt: Shirt,
    kind: PlayerTypeId,
    tiredness: f32,
    booked: bool,
    /// In cycles of a fresh player's worth.
    gain: f32,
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

impl Substitutions {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("coach.substitution")?,
            ratings: Ratings::new(settings)?,
            retired: Vec::new(),
            pending: None,
            made: 0,
        })
    }

    fn has_one_to_spare(&self, game: &Game) -> bool {
        let extra_time_looms = game.ends().is_some_and(|[normal, extra]| {
            game.time.cycle < normal && extra > normal && game.lead() == 0
        });
        let reserve = if extra_time_looms {
            self.tuning.extra_time_reserve
        } else {
            0
        };
        self.made.saturating_add(reserve) < game.params.player.subs_max.into()
    }

    fn weigh(&self, player: &Player, stamina: &Stamina, game: &Game) -> Option<Candidate> {
        let (params, server, tuning) = (&game.params, &game.params.server, &self.tuning);
        let role = role(player, game).filter(|&role| self.ratings.pinned[role] < 0)?;
        let kind = params.player_type(game.our_types[player.shirt.index()].unwrap_or_default());
        let unused = params.types.iter().filter(|offered| {
            let used = game.our_types.iter().flatten().chain(&self.retired);
            used.filter(|&&id| id == offered.id).count() < copies(offered.id, params)
        });
        let rated = unused.map(|offered| (offered.id, self.ratings.of(role, offered, server)));
        let (best, rating) = rated.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let class_lost = (1.0 - rating / self.ratings.of(role, kind, server)).max(0.0);

        // Half time ends tiredness, but a card and a lesser type stay for the whole match.
        let to_end = game.cycles_left().unwrap_or(tuning.horizon);
        let to_rest = server
            .half_length()
            .map_or(to_end, |half| to_end.min(half - game.time.cycle % half));
        let ahead = to_rest.min(tuning.horizon) as f32;
        let fresh = supply(&Stamina::fresh(kind, server), ahead, kind, server);
        let tiredness = 1.0 - supply(stamina, ahead, kind, server) / fresh;
        let rest_gained = if tiredness >= tuning.tired {
            tuning.tiredness_cost * tiredness
        } else {
            0.0
        };
        let card_wiped = if player.booked { tuning.card_cost } else { 0.0 };
        Some(Candidate {
            shirt: player.shirt,
            kind: best,
            tiredness,
            booked: player.booked,
            gain: rest_gained * to_rest as f32 + (card_wiped - class_lost) * to_end as f32,
        })
    }
}

impl Analyser for Substitutions {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        // An answer comes within a step, or has been lost.
        self.pending = None;
        if game.time.cycle == 0 || !game.is_calm() || !self.has_one_to_spare(game) {
            return;
        }
        let stamina = &desk.findings.stamina;
        let ours = game.now.team(Team::Ours);
        let best = ours
            .filter_map(|player| self.weigh(player, stamina[player.shirt.index()].as_ref()?, game))
            .filter(|candidate| candidate.gain >= self.tuning.min_gain)
            .max_by(|a, b| a.gain.total_cmp(&b.gain));
        let Some(Candidate {
            shirt,
            kind,
            tiredness,
            booked,
            gain,
        }) = best
        else {
            return;
        };
        log::info!(
            target: "decision",
            "substituting {shirt} with type {kind}: {:.0}% tired{}, worth {gain:.0} cycles",
            100.0 * tiredness,
            if booked { " and booked" } else { "" },
        );
        let old = game.our_types[shirt.index()];
        (self.pending, self.made) = (Some((old, kind)), self.made + 1);
        self.retired.extend(old);
        desk.findings.stamina[shirt.index()] = None;
        desk.send(change(shirt, kind));
    }

    /// A coach who has joined late learns only from refusals what was used before him.
    fn read(&mut self, message: &Message, _game: &Game, _desk: &mut Desk) {
        let (Message::Warning(why), Some((old, new))) = (message, self.pending) else {
            return;
        };
        let used_up = match why.as_str() {
            "no_subs_left" => return self.made = i64::from(i32::MAX),
            "no_left_of_that_type" | "max_of_that_type_on_field" => Some(new),
            "cannot_sub_while_playon" => None,
            _ => return,
        };
        (self.pending, self.made) = (None, self.made - 1);
        self.retired
            .truncate(self.retired.len() - usize::from(old.is_some()));
        self.retired.extend(used_up);
    }
}
