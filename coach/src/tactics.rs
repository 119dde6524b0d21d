//! Choosing formation and risk by score, time and opponent.

use std::path::Path;

use elftal_common::geometry::Cycles;
use elftal_common::protocol::clang::{Briefing, Topic};
use elftal_common::settings::{self, Settings, built_in_files};
use serde::Deserialize;

use crate::{Analyser, Desk, Findings, Game};

const PLANS: &str = "coach.tactics.plans";

/// What to play when all of its conditions hold.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Plan {
    lead: Option<[i32; 2]>,
    cycles_left: Option<Cycles>,
    their_forwards: Option<[usize; 2]>,
    pressure: Option<f32>,
    formation: Option<String>,
    formation_file: Option<String>,
    #[serde(default)]
    risk: f32,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Tactics {
    period: Cycles,
    plans: Vec<Plan>,
    #[serde(skip)]
    told: Briefing,
    /// The place in the list of the plan that is played.
    #[serde(skip)]
    played: Option<usize>,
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

    fn is_unconditional(&self) -> bool {
        let by_match = self.lead.is_some() || self.cycles_left.is_some();
        !by_match && self.their_forwards.is_none() && self.pressure.is_none()
    }

    fn can_fit(&self) -> bool {
        self.lead.is_none_or(|[low, high]| low <= high)
            && (self.their_forwards).is_none_or(|[low, high]| low <= high && low <= 10)
            && self.pressure.is_none_or(|least| least <= 1.0)
    }

    /// The facts that make it fit, in plain words.
    fn reason(&self, game: &Game, findings: &Findings) -> String {
        let score = match game.lead() {
            0 => "The score is level.".to_owned(),
            lead @ 1.. => format!("We lead by {lead}."),
            lead => format!("We are {} behind.", -lead),
        };
        let (left, pressure) = (game.cycles_left().unwrap_or(0), 100.0 * findings.pressure);
        let [.., forwards] = findings.their_lines.unwrap_or_default();
        let facts = [
            self.lead.map(|_| score),
            (self.cycles_left).map(|_| format!("{left} cycles are left.")),
            (self.their_forwards).map(|_| format!("They have {forwards} forwards.")),
            (self.pressure).map(|_| format!("{pressure:.0}% of the play is in our third.")),
            (self.formation_file.as_ref()).map(|file| format!("Its formation is {file}.")),
        ];
        let facts: Vec<String> = facts.into_iter().flatten().collect();
        facts.join(" ")
    }
}

/// The formations that players know by name: those built in, and their usual one.
fn known_formations(settings: &Settings) -> Vec<String> {
    #[derive(Deserialize)]
    struct Named {
        name: String,
    }
    let usual: Option<String> = settings.section("tactics.formation_file").ok();
    let built_in = built_in_files().map(|(file, _)| file);
    let files = built_in.filter(|file| file.starts_with("formations/"));
    // A file of fedit2 is called after its own name.
    let name = |file: &str| match settings::parse_toml(file, settings.document(file).ok()?) {
        Ok(Named { name }) => Some(name),
        Err(_) => Some(Path::new(file).file_stem()?.to_str()?.to_owned()),
    };
    let mut names: Vec<String> = files.filter_map(name).collect();
    names.extend(usual.as_deref().and_then(name));
    names.sort();
    names.dedup();
    names
}

impl Tactics {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let tactics: Self = settings.section("coach.tactics")?;
        let sound = |plan: &Plan| {
            plan.risk.abs() <= 1.0 && plan.formation.as_deref().is_none_or(Briefing::can_name)
        };
        if !tactics.plans.iter().all(sound) {
            let why = "a risk runs from -1 to 1, and a formation's name is up to 32 letters, digits and -_.+";
            return Err(settings.error(PLANS, why));
        }
        Ok(tactics)
    }

    /// The plans that cannot be played as they are written.
    pub(crate) fn faults(&self, settings: &Settings) -> Vec<settings::Error> {
        let known = known_formations(settings);
        let fault = |index: usize, plan: &Plan| match &plan.formation {
            Some(_) if plan.formation_file.is_some() => {
                Some("has both `formation` and `formation_file`".to_owned())
            }
            Some(name) if !known.contains(name) => Some(format!(
                "calls for the unknown formation `{name}`; the known ones are {}, and `formation_file` names your own",
                known.join(", ")
            )),
            _ if !plan.can_fit() => Some("has a condition that can never hold".to_owned()),
            _ if self.plans[..index].iter().any(Plan::is_unconditional) => {
                Some("is never played, because an earlier plan has no conditions".to_owned())
            }
            _ => None,
        };
        let plans = self.plans.iter().enumerate();
        let faulty = plans.filter_map(|(index, plan)| Some((index + 1, fault(index, plan)?)));
        faulty
            .map(|(number, why)| settings.error(PLANS, format!("plan {number} {why}")))
            .collect()
    }
}

impl Analyser for Tactics {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let review = game.time.stopped == 0 && game.time.cycle.is_multiple_of(self.period);
        if !review && !game.newcomer && game.lead() == self.told.lead {
            return;
        }
        let fitting = (self.plans.iter()).position(|plan| plan.fits(game, &desk.findings));
        let plan = fitting.map(|index| &self.plans[index]);
        if std::mem::replace(&mut self.played, fitting) != fitting {
            let why = match fitting.zip(plan) {
                Some((index, plan)) => {
                    format!(
                        "Plan {} fits. {}",
                        index + 1,
                        plan.reason(game, &desk.findings)
                    )
                }
                None => "No plan fits any more.".to_owned(),
            };
            desk.explain(game, Topic::Tactics, why.trim_end());
        }
        let has_file = |&index: &usize| self.plans[index].formation_file.is_some();
        let own_formation = fitting.filter(has_file).map(Briefing::formation_of_plan);
        let briefing = Briefing {
            lead: game.lead(),
            formation: own_formation.or_else(|| plan?.formation.clone()),
            risk: plan.map_or(0.0, |plan| plan.risk),
            dangerous: desk.findings.dangerous.clone(),
        };
        if briefing != self.told || game.newcomer && briefing != Briefing::default() {
            desk.say(briefing.message());
            self.told = briefing;
        }
    }
}
