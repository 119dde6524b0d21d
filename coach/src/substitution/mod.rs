//! The bench: planning changes, making them at stoppages, and telling players what they may spend.

mod opening;
mod outlook;
mod plan;
mod reasons;
mod rivals;
mod stock;
mod unplanned;
mod wishes;
mod worth;

use std::mem::Discriminant;

use elftal_common::geometry::Cycles;
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::clang::{StaminaPlan, Topic};
use elftal_common::protocol::{Heard, Message, PlayMode, RefereeCall, Shirt};
use elftal_common::settings::{self, Settings};
use elftal_common::world::Team;
use smallvec::SmallVec;

use crate::rating::role;
use crate::{Analyser, Desk, Findings, Game, Player};
pub(crate) use opening::{HeldBack, Opening};
use outlook::Outlook;
use reasons::{Cause, Objection};
pub(crate) use stock::{change, copies};
use wishes::Choice;
pub(crate) use wishes::{Wishes, no_such_player, offered};
use worth::{Holder, Worth};

const PLAY_ENDS: &str = "play ends at cycle";
const NO_STOPPAGE: &str = "no stoppage came after cycle";
/// The words by which to know a warning that a scheduled change did not fit into the match.
pub const OUT_OF_TIME: [&str; 2] = [PLAY_ENDS, NO_STOPPAGE];

/// A change that is to come at the first stoppage from `due` on.
#[derive(Clone, Copy)]
struct Appointment {
    shirt: Shirt,
    due: Cycles,
    choice: Choice,
    cause: Cause,
}

#[derive(Clone)]
pub(crate) struct Substitutions {
    worth: Worth,
    wishes: Wishes,
    stock: stock::Stock,
    rivals: rivals::Rivals,
    /// The earliest first. One stays until the server confirms it, so a lost one is made at the next stoppage.
    appointments: Vec<Appointment>,
    started: bool,
    /// By shirt, the end of the half in which he came on.
    fresh_until: [Option<Cycles>; Shirt::COUNT],
    told: StaminaPlan,
    /// By shirt, what was last noted against replacing him.
    declined: [Option<(Discriminant<Cause>, Discriminant<Objection>)>; Shirt::COUNT],
}

fn in_role(wanted: usize, game: &Game) -> Option<&Player> {
    let mut ours = game.now.team(Team::Ours);
    ours.find(|player| role(player, game) == Some(wanted))
}

impl Substitutions {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            worth: Worth::new(settings)?,
            wishes: Wishes::new(settings)?,
            stock: Default::default(),
            rivals: Default::default(),
            appointments: Vec::new(),
            started: false,
            fresh_until: Default::default(),
            told: Default::default(),
            declined: Default::default(),
        })
    }

    fn holder<'a>(&self, shirt: Shirt, game: &'a Game, findings: &Findings) -> Option<Holder<'a>> {
        let (params, player) = (&game.params, game.now.player(Team::Ours, shirt)?);
        let kind = params.player_type(game.our_types[shirt.index()].unwrap_or_default());
        let fresh = Holder::fresh(role(player, game)?, kind, &params.server);
        let rival = (self.rivals.of(shirt)).and_then(|rival| findings.their_types[rival.index()]);
        Some(Holder {
            stamina: findings.stamina[shirt.index()].unwrap_or(fresh.stamina),
            booked: player.booked,
            rival: rival.map(|rival| params.player_type(rival)),
            ..fresh
        })
    }

    /// The players whom the coach may replace, and has no plan for.
    fn open_holders<'a>(
        &self,
        game: &'a Game,
        findings: &Findings,
    ) -> SmallVec<[(Shirt, Holder<'a>); Shirt::COUNT]> {
        let has_plan = |shirt| self.appointments.iter().any(|due| due.shirt == shirt);
        Shirt::all()
            .filter(|&shirt| !has_plan(shirt))
            .filter_map(|shirt| Some((shirt, self.holder(shirt, game, findings)?)))
            .filter(|(_, holder)| self.wishes.leaves_open(holder.role))
            .collect()
    }

    /// The types that are neither used nor kept for an appointment.
    fn free_types(&self, game: &Game) -> Vec<PlayerTypeId> {
        let mut types = self.stock.types(game);
        for appointment in &self.appointments {
            if let Choice::Type(kind) = appointment.choice {
                plan::take_one(&mut types, kind);
            }
        }
        types
    }

    /// The changes that nothing has a claim on.
    fn spare_changes(&self, game: &Game, outlook: &Outlook) -> usize {
        let kept = usize::from(outlook.extra_time_looms) * self.worth.tuning.extra_time_reserve;
        let possible = self.stock.changes(game).min(self.stock.types(game).len());
        possible.saturating_sub(self.appointments.len() + kept)
    }

    fn appoint(&mut self, appointment: Appointment, game: &Game, desk: &mut Desk) {
        let Appointment {
            shirt, due, cause, ..
        } = appointment;
        if due > game.time.cycle {
            desk.explain(game, Topic::Plan(shirt, due), cause.foretold(shirt, due));
        }
        self.appointments.push(appointment);
        self.appointments.sort_by_key(|appointment| appointment.due);
    }

    /// Takes over the user's schedule, and the types that the line-up has held back.
    fn start(&mut self, game: &Game, desk: &mut Desk) {
        let schedule = self.wishes.schedule(&game.params).into_iter();
        let scheduled = schedule.map(|it| (it.role, it.after, it.choice, Cause::Scheduled));
        let on_bench = self.stock.types(game);
        let held_back = std::mem::take(&mut desk.held_back).into_iter();
        let early = held_back
            .filter(|held| on_bench.contains(&held.kind))
            .map(|held| (held.role, held.due, Choice::Type(held.kind), Cause::Early));
        for (role, due, choice, cause) in scheduled.chain(early) {
            // A player who has not joined yet will most likely wear the role's own shirt.
            let worn = in_role(role, game).map(|player| player.shirt);
            if let Some(shirt) = worn.or(Shirt::all().nth(role)) {
                let appointment = Appointment {
                    shirt,
                    due,
                    choice,
                    cause,
                };
                self.appoint(appointment, game, desk);
            }
        }
    }

    fn plan_last_half(&mut self, game: &Game, outlook: &Outlook, desk: &mut Desk) {
        let (now, tuning) = (game.time.cycle, &self.worth.tuning);
        let planned = self.stock.made().saturating_add(self.appointments.len());
        let count = (self.spare_changes(game, outlook)).min(tuning.planned.saturating_sub(planned));
        let (span, server) = ([now, now + outlook.to_end], &game.params.server);
        let holders = self.open_holders(game, &desk.findings).into_iter();
        let slots = holders
            .filter_map(|(_, holder)| self.worth.late_slot(holder, span, outlook.beyond, server));
        // One more than he has changes for, to note who came next.
        let mut picks = (self.worth).pick(
            slots.collect(),
            self.free_types(game),
            count + 1,
            &game.params,
        );
        let runner_up = picks.split_off(count.min(picks.len())).pop();
        if let Some((next, last)) = runner_up.zip(picks.last())
            && let Some(player) = in_role(next.slot.holder.role, game)
        {
            let why = reasons::of_runner_up(player.shirt, next.gain, last.gain);
            desk.explain(game, Topic::Declined, why);
        }
        for pick in picks {
            if let Some(player) = in_role(pick.slot.holder.role, game) {
                let appointment = Appointment {
                    shirt: player.shirt,
                    due: pick.slot.due,
                    choice: Choice::Best,
                    cause: Cause::Late,
                };
                self.appoint(appointment, game, desk);
            }
        }
    }

    /// Asks the server for a change, or says why it cannot be made.
    fn make(&mut self, due: Appointment, game: &Game, desk: &mut Desk) -> Result<(), &'static str> {
        let Appointment { shirt, choice, .. } = due;
        let holder = self.holder(shirt, game, &desk.findings);
        let holder = holder.ok_or("he is not on the pitch")?;
        if self.stock.changes(game) == 0 {
            return Err("no change is left");
        }
        let types = match choice {
            Choice::Type(kind) if self.stock.types(game).contains(&kind) => vec![kind],
            _ => self.free_types(game),
        };
        let choose = |holder| self.worth.choose(choice, &holder, &types, &game.params);
        let kind = choose(holder).ok_or("no type is left")?;
        if let Choice::Type(wanted) = choice
            && wanted != kind
        {
            let why = format!("Type {wanted} is used up, so {shirt} gets type {kind}.");
            desk.explain(game, Topic::Warning, why);
        }
        let without_rival = choose(Holder {
            rival: None,
            ..holder
        });
        let rival = self
            .rivals
            .of(shirt)
            .filter(|_| without_rival != Some(kind));
        let why = due.cause.told(holder.booked) + " " + &reasons::of_type(kind, choice, rival);
        desk.explain(game, Topic::Change(shirt), why);
        desk.send(change(shirt, kind));
        self.stock.ask(shirt, kind);
        Ok(())
    }

    fn keep_appointments(&mut self, game: &Game, outlook: &Outlook, desk: &mut Desk) {
        let mut index = 0;
        while let Some(&appointment) = self.appointments.get(index) {
            let shirt = appointment.shirt;
            let is_due = appointment.due <= game.time.cycle && !self.stock.has_asked_for(shirt);
            match is_due.then(|| self.make(appointment, game, desk)) {
                Some(Err(why)) => {
                    let why = format!("{shirt} cannot be replaced as planned: {why}.");
                    desk.explain(game, Topic::Warning, why);
                    self.appointments.remove(index);
                    continue;
                }
                Some(Ok(())) => {
                    self.fresh_until[shirt.index()] = Some(game.time.cycle + outlook.to_rest)
                }
                None => {}
            }
            index += 1;
        }
    }

    /// Those who are due off need last only until a stoppage has most likely come, and those who
    /// came on only until their half ends.
    fn stamina_plan(&self, game: &Game, outlook: &Outlook) -> StaminaPlan {
        let mut plan = StaminaPlan::default();
        if !(outlook.last_half && outlook.may_go_on) {
            let is_ahead = |end: &Cycles| *end > game.time.cycle;
            plan.spend_by = self.fresh_until.map(|end| end.filter(is_ahead));
        }
        let waiting = self.appointments.iter().rev();
        for due in waiting.filter(|due| !self.stock.has_asked_for(due.shirt)) {
            plan.spend_by[due.shirt.index()] = Some(due.due.saturating_add(self.worth.tuning.wait));
        }
        plan
    }
}

impl Analyser for Substitutions {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        self.stock.next_step(game);
        self.rivals.watch(game);
        if game.newcomer {
            self.told = StaminaPlan::default();
        }
        if !game.has_kicked_off() || !game.knows_rules || !game.allows_type_changes() {
            return;
        }
        if !std::mem::replace(&mut self.started, true) {
            self.start(game, desk);
        }
        let outlook = Outlook::new(game, &self.worth.tuning);
        if game.is_calm() && outlook.last_half && game.mode_age <= 1 {
            self.plan_last_half(game, &outlook, desk);
        }
        if game.is_calm() && game.time.cycle > 0 {
            self.react(game, &outlook, desk);
            self.keep_appointments(game, &outlook, desk);
        }
        let plan = self.stamina_plan(game, &outlook);
        if plan != self.told {
            desk.asides.tell(&plan);
            self.told = plan;
        }
    }

    fn hear(&mut self, heard: &Heard, game: &Game, desk: &mut Desk) {
        if matches!(heard, Heard::Referee(RefereeCall::Mode(PlayMode::TimeOver))) {
            let missed = self.appointments.iter();
            for Appointment { shirt, due, .. } in missed.filter(|it| it.cause == Cause::Scheduled) {
                let why = format!("{shirt} was not replaced: {NO_STOPPAGE} {due}.");
                desk.explain(game, Topic::Warning, why);
            }
        }
    }

    fn read(&mut self, message: &Message, game: &Game, _desk: &mut Desk) {
        let changed = self.stock.read(message, game);
        let is_kept = |due: &Appointment| Some(due.shirt) == changed && due.due <= game.time.cycle;
        if let Some(index) = self.appointments.iter().position(is_kept) {
            self.appointments.remove(index);
        }
    }
}
