//! Changes for a player who is tired or booked.

use std::mem::{discriminant, replace};

use elftal_common::protocol::Shirt;
use elftal_common::protocol::clang::Topic;

use super::outlook::Outlook;
use super::reasons::{Cause, Objection};
use super::wishes::Choice;
use super::worth::Holder;
use super::{Appointment, Substitutions};
use crate::{Desk, Game};

impl Substitutions {
    /// Makes an appointment for now, if one gains more than the change would later.
    pub(super) fn react(&mut self, game: &Game, outlook: &Outlook, desk: &mut Desk) {
        self.hasten_booked(game, desk);
        let holders = self.open_holders(game, &desk.findings);
        let weighed = (holders.iter())
            .filter_map(|(shirt, holder)| Some((*shirt, self.relief(holder, game, outlook)?)));
        let Some((shirt, (gain, cause))) = weighed.max_by(|a, b| a.1.0.total_cmp(&b.1.0)) else {
            return;
        };
        match self.objection(gain, &holders, game, outlook) {
            Some(objection) => self.decline(shirt, cause, objection, game, desk),
            None => {
                let appointment = Appointment {
                    shirt,
                    due: game.time.cycle,
                    choice: Choice::Best,
                    cause,
                };
                self.appoint(appointment, game, desk);
            }
        }
    }

    /// What speaks against a change that would `gain` so much.
    fn objection(
        &self,
        gain: f32,
        holders: &[(Shirt, Holder)],
        game: &Game,
        outlook: &Outlook,
    ) -> Option<Objection> {
        let least = self.worth.tuning.min_gain;
        if self.spare_changes(game, outlook) == 0 {
            return Some(Objection::NoChangeToSpare);
        }
        if gain < least {
            return Some(Objection::GainsLittle { gain, least });
        }
        let later = self.gain_forgone(holders, game, outlook);
        (gain < later).then_some(Objection::GainsMoreLater { gain, later })
    }

    /// He weighs it anew at every stoppage, and notes it when his objection is of a new kind.
    fn decline(
        &mut self,
        shirt: Shirt,
        cause: Cause,
        objection: Objection,
        game: &Game,
        desk: &mut Desk,
    ) {
        let kinds = Some((discriminant(&cause), discriminant(&objection)));
        if replace(&mut self.declined[shirt.index()], kinds) != kinds {
            let why = format!("Player {shirt} stays on. {} {objection}", cause.told(false));
            desk.explain(game, Topic::Declined, why);
        }
    }

    /// What replacing him now gains. Half time ends tiredness, but a card and a lesser type stay for the whole match.
    fn relief(&self, holder: &Holder, game: &Game, outlook: &Outlook) -> Option<(f32, Cause)> {
        let (worth, server) = (&self.worth, &game.params.server);
        let to_end = outlook.to_end.saturating_add(outlook.beyond);
        // Extra time has changes of its own, but a shoot-out has none.
        let to_rest = match outlook.last_half && !outlook.extra_time_looms {
            true => to_end,
            false => outlook.to_rest,
        };
        let tiredness = worth.tiredness(holder, outlook.to_rest, server);
        let cause = (tiredness.map(Cause::Tired)).or(holder.booked.then_some(Cause::Booked))?;
        let rest = worth.tuning.tiredness_cost * tiredness.unwrap_or(0.0) * to_rest as f32;
        Some((rest + self.per_cycle(holder, game)? * to_end as f32, cause))
    }

    fn per_cycle(&self, holder: &Holder, game: &Game) -> Option<f32> {
        let (params, types) = (&game.params, self.free_types(game));
        let best = self.worth.choose(Choice::Best, holder, &types, params)?;
        Some((self.worth).per_cycle(holder, params.player_type(best), &params.server))
    }

    /// The gain of the change that the last half's plan would have to do without.
    fn gain_forgone(&self, holders: &[(Shirt, Holder)], game: &Game, outlook: &Outlook) -> f32 {
        let (server, spare) = (&game.params.server, self.spare_changes(game, outlook));
        if outlook.last_half || spare > self.worth.tuning.planned {
            return 0.0;
        }
        let span = [0, server.half_length().unwrap_or(0)];
        let slots = holders.iter().filter_map(|(_, holder)| {
            let rested = Holder::fresh(holder.role, holder.kind, server);
            self.worth.late_slot(rested, span, 0, server)
        });
        let picks = (self.worth).pick(slots.collect(), self.free_types(game), spare, &game.params);
        picks.get(spare - 1).map_or(0.0, |pick| pick.gain)
    }

    /// Brings the planned change of a booked player forward, when that pays.
    fn hasten_booked(&mut self, game: &Game, desk: &Desk) {
        let now = game.time.cycle;
        for index in 0..self.appointments.len() {
            let Appointment {
                shirt, due, cause, ..
            } = self.appointments[index];
            let holder = self.holder(shirt, game, &desk.findings);
            let gain = holder
                .filter(|holder| holder.booked && cause == Cause::Late && due > now)
                .and_then(|holder| Some(self.per_cycle(&holder, game)? * (due - now) as f32));
            if gain.is_some_and(|gain| gain >= self.worth.tuning.min_gain) {
                let appointment = &mut self.appointments[index];
                (appointment.due, appointment.cause) = (now, Cause::Booked);
            }
        }
    }
}
