//! The rules that a player has heard.

use crate::geometry::{Cycles, Side};
use crate::params::PlayerTypeId;
use crate::protocol::clang::{
    self, Action, Briefing, Condition, Definition, Directive, Ids, Purpose, Region, Rule,
    StaminaPlan, Timed,
};
use crate::protocol::{Heard, Message, RefereeCall, Shirt};
use crate::world::{Mode, Team, World};

/// The most definitions of each kind, and timed rules, that are kept; the oldest go first.
const CAPACITY: usize = 512;

/// Definitions by name, the latest last.
#[derive(Clone, Debug)]
pub(super) struct Definitions<T>(pub Vec<(String, T)>);

impl<T> Default for Definitions<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Definitions<T> {
    pub(super) fn get(&self, name: &str) -> Option<&T> {
        self.0
            .iter()
            .find(|(known, _)| known == name)
            .map(|(_, item)| item)
    }

    fn put(&mut self, name: String, item: T) {
        self.0.retain(|(known, _)| *known != name);
        push_bounded(&mut self.0, (name, item));
    }
}

fn push_bounded<T>(items: &mut Vec<T>, item: T) {
    if items.len() >= CAPACITY {
        items.remove(0);
    }
    items.push(item);
}

#[derive(Clone, Debug)]
pub(super) struct StoredRule {
    pub purpose: Purpose,
    pub rule: Rule,
    on: bool,
}

#[derive(Clone, Debug)]
struct TimedRule {
    purpose: Purpose,
    rule: Rule,
    until: Cycles,
}

/// An opponent's player type as the coach gives it; `None` withdraws it.
pub(in crate::world) type TypeNews = (Shirt, Option<PlayerTypeId>);

/// The coach's definitions and rules, and the facts that only their conditions need.
#[derive(Clone, Debug, Default)]
pub(in crate::world) struct RuleStore {
    pub(super) conditions: Definitions<Condition>,
    pub(super) directives: Definitions<Directive>,
    pub(super) regions: Definitions<Region>,
    pub(super) actions: Definitions<Action>,
    pub(super) rules: Definitions<StoredRule>,
    timed: Vec<TimedRule>,
    pub(super) briefing: Option<Briefing>,
    pub(super) stamina_plan: StaminaPlan,
    /// Ours, then theirs.
    pub(super) goals: [u32; 2],
    /// Who has just scored.
    pub(super) scorer: Option<Team>,
    /// Who last had the ball in reach, as far as is known.
    pub(super) owner: Option<(Team, Option<Shirt>)>,
}

impl RuleStore {
    pub(crate) fn receive(&mut self, message: &Message, side: Side) {
        match message {
            Message::Hear(cycle, Heard::Coach(of, text)) if *of == side => match text.parse() {
                Ok(said) => self.learn(said, *cycle),
                Err(error) => log::info!(target: "talk", "skipped the coach's message: {error}"),
            },
            Message::Hear(_, Heard::Referee(RefereeCall::Goal(scorer, goals))) => {
                let team = if *scorer == side {
                    Team::Ours
                } else {
                    Team::Theirs
                };
                (self.goals[team as usize], self.scorer) = (*goals, Some(team));
            }
            Message::Hear(_, Heard::Referee(RefereeCall::Mode(_))) => self.scorer = None,
            Message::Score { ours, theirs, .. } => self.goals = [*ours, *theirs],
            _ => {}
        }
    }

    fn learn(&mut self, message: clang::Message, now: Cycles) {
        let names = |ids: &Ids, name: &String| match ids {
            Ids::All => true,
            Ids::Named(names) => names.contains(name),
        };
        match message {
            clang::Message::Define(definitions) => {
                definitions.into_iter().for_each(|new| self.define(new))
            }
            clang::Message::Rule(switches) => {
                for (on, ids) in switches {
                    let named = self
                        .rules
                        .0
                        .iter_mut()
                        .filter(|(name, _)| names(&ids, name));
                    named.for_each(|(_, stored)| stored.on = on);
                }
            }
            clang::Message::Delete(ids) => self.rules.0.retain(|(name, _)| !names(&ids, name)),
            clang::Message::Info(rules) => self.keep_for_a_time(Purpose::Model, rules, now),
            clang::Message::Advice(rules) => self.keep_for_a_time(Purpose::Directive, rules, now),
            clang::Message::Freeform(text) => {
                self.briefing = Briefing::read(&text).or(self.briefing.take());
                if let Some(plan) = StaminaPlan::read(&text) {
                    self.stamina_plan = plan;
                }
            }
            clang::Message::Meta(_) | clang::Message::Unsupported => {}
        }
    }

    fn define(&mut self, definition: Definition) {
        match definition {
            Definition::Condition(name, condition) => self.conditions.put(name, condition),
            Definition::Directive(name, directive) => self.directives.put(name, directive),
            Definition::Region(name, region) => self.regions.put(name, region),
            Definition::Action(name, action) => self.actions.put(name, action),
            Definition::Rule(name, purpose, rule) => {
                let on = self.rules.get(&name).is_some_and(|old| old.on);
                self.rules.put(name, StoredRule { purpose, rule, on });
            }
        }
    }

    fn keep_for_a_time(&mut self, purpose: Purpose, rules: Vec<Timed>, now: Cycles) {
        for timed in rules {
            match timed {
                Timed::Clear => self.timed.retain(|old| old.purpose != purpose),
                Timed::Rule(life, condition, directives) => {
                    let rule = Rule::Simple(condition, directives);
                    let until = now.saturating_add(life.max(0).unsigned_abs());
                    push_bounded(
                        &mut self.timed,
                        TimedRule {
                            purpose,
                            rule,
                            until,
                        },
                    );
                }
            }
        }
    }

    /// Drops the timed rules that have run out, and notes who has the ball.
    pub(super) fn update(&mut self, world: &World) {
        self.timed.retain(|timed| world.time.cycle <= timed.until);
        self.follow_owner(world);
    }

    /// The rules that are switched on: timed ones before named ones, and the latest first.
    pub(super) fn active_rules(&self) -> impl Iterator<Item = (&Rule, Purpose)> {
        let timed = self.timed.iter().rev();
        let named = self.rules.0.iter().rev().filter(|(_, stored)| stored.on);
        timed
            .map(|timed| (&timed.rule, timed.purpose))
            .chain(named.map(|(_, stored)| (&stored.rule, stored.purpose)))
    }

    fn follow_owner(&mut self, world: &World) {
        let ball = world.ball.position.value;
        let mates = world.mates.iter().map(|track| (Team::Ours, track));
        let theirs = world.opponents.iter().map(|track| (Team::Theirs, track));
        let mut in_reach = mates.chain(theirs).filter(|(_, track)| {
            track.position.age <= 1
                && track.position.value.distance(ball) <= world.pace_of(track.kind).kickable
        });
        let toucher = world
            .last_touch
            .filter(|touch| touch.age <= 1)
            .and_then(|touch| touch.team);
        self.owner = match (in_reach.next(), world.mode) {
            (_, Mode::LineUp) => None,
            _ if world.ball.lost => None,
            _ if world.ball_is_kickable() => Some((Team::Ours, Some(world.me.shirt))),
            (Some((team, track)), _) => Some((team, track.shirt)),
            _ if toucher.is_some() && toucher != self.owner.map(|(team, _)| team) => {
                toucher.map(|team| (team, None))
            }
            _ => self.owner,
        };
    }
}
