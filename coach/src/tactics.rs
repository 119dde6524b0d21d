//! Choosing formation and risk by score, time and opponent.

use elftal_common::geometry::Cycles;
use elftal_common::protocol::clang::Briefing;
use elftal_common::settings::{self, Settings};
use serde::Deserialize;

use crate::{Analyser, Desk, Findings, Game};

/// What to play when all of its conditions hold.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Plan {
    lead: Option<[i32; 2]>,
    cycles_left: Option<Cycles>,
    their_forwards: Option<[usize; 2]>,
    pressure: Option<f32>,
    formation: Option<String>,
    #[serde(default)]
    risk: f32,
}

#[derive(Deserialize)]
pub(crate) struct Tactics {
    period: Cycles,
    plans: Vec<Plan>,
    #[serde(skip)]
    told: Briefing,
}

impl Plan {
    fn fits(&self, game: &Game, findings: &Findings) -> bool {
        let forwards = findings.their_lines.map(|[.., forwards]| forwards);
        self.lead
            .is_none_or(|[low, high]| (low..=high).contains(&game.lead()))
            && self
                .cycles_left
                .is_none_or(|most| game.cycles_left().is_some_and(|left| left <= most))
            && self.their_forwards.is_none_or(|[low, high]| {
                forwards.is_some_and(|count| (low..=high).contains(&count))
            })
            && self.pressure.is_none_or(|least| findings.pressure >= least)
    }
}

impl Tactics {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let tactics: Self = settings.section("coach.tactics")?;
        let sound = |plan: &Plan| {
            plan.risk.abs() <= 1.0 && plan.formation.as_deref().is_none_or(Briefing::can_name)
        };
        if !tactics.plans.iter().all(sound) {
            let why = "a risk runs from -1 to 1, and a formation's name is up to 32 letters, digits and -_.+";
            return Err(settings::Error::new("`coach.tactics.plans`", why));
        }
        Ok(tactics)
    }
}

impl Analyser for Tactics {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let review = game.time.stopped == 0 && game.time.cycle.is_multiple_of(self.period);
        if !review && !game.newcomer && game.lead() == self.told.lead {
            return;
        }
        let plan = self
            .plans
            .iter()
            .find(|plan| plan.fits(game, &desk.findings));
        let briefing = Briefing {
            lead: game.lead(),
            formation: plan.and_then(|plan| plan.formation.clone()),
            risk: plan.map_or(0.0, |plan| plan.risk),
            dangerous: desk.findings.dangerous.clone(),
        };
        if briefing != self.told || game.newcomer && briefing != Briefing::default() {
            desk.say(briefing.message());
            self.told = briefing;
        }
    }
}
