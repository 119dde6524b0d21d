//! Applying rules to the beliefs.

use crate::params::PlayerTypeId;
use crate::protocol::Shirt;
use crate::protocol::clang::{Action, BallMove, Directive, Ids, Purpose, Rule, Unum, Whose};
use crate::world::World;

use super::store::{RuleStore, TypeNews};
use super::{Advice, Order};

/// The nodes that all rules together may visit in a cycle.
const MAX_NODES: u32 = 20_000;
/// How deep rules and names may lead; a circle of names ends here.
const MAX_DEPTH: u32 = 100;
/// The most things to do, and not to do, that a player is left to weigh.
const MAX_ORDERS: usize = 32;

/// Why evaluation stopped.
pub(super) enum Halt<'a> {
    /// This variable needs a value first.
    Unbound(&'a str),
    /// The limit on nodes or on depth is reached.
    Spent,
}

pub(super) type Step<'a, T> = Result<T, Halt<'a>>;

impl RuleStore {
    /// This cycle's advice, and the opponents' types that the rules give, the latest first.
    /// The `earlier` advice only lends its memory.
    pub(crate) fn consult(&mut self, world: &World, earlier: Advice) -> (Advice, Vec<TypeNews>) {
        self.update(world);
        let mut evaluator = Evaluator::new(self, world);
        for (rule, purpose) in self.active_rules() {
            evaluator.apply(rule, purpose);
        }
        let (mut advice, types) = (evaluator.advice, evaluator.types);
        advice.spend_by = self.stamina_plan.spend_by[world.me.shirt.index()];
        if let Some(briefing) = &self.briefing {
            advice.dangerous = earlier.dangerous;
            advice.dangerous.clone_from(&briefing.dangerous);
            // After a goal the plan is stale, and stays so if the coach has died.
            if briefing.lead == world.lead {
                (advice.formation, advice.risk) = (earlier.formation, Some(briefing.risk));
                advice.formation.clone_from(&briefing.formation);
            }
        }
        (advice, types)
    }
}

pub(super) struct Evaluator<'a> {
    pub store: &'a RuleStore,
    pub world: &'a World,
    pub advice: Advice,
    pub types: Vec<TypeNews>,
    bindings: Vec<(&'a str, Shirt)>,
    nodes_left: u32,
    depth: u32,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(store: &'a RuleStore, world: &'a World) -> Self {
        Self {
            store,
            world,
            advice: Advice::default(),
            types: Vec::new(),
            bindings: Vec::new(),
            nodes_left: MAX_NODES,
            depth: 0,
        }
    }

    /// Applies a rule for every value of its variables.
    pub(super) fn apply(&mut self, rule: &'a Rule, purpose: Purpose) {
        self.nested(|evaluator| {
            match evaluator.rule(rule, purpose) {
                Err(Halt::Unbound(variable)) => Shirt::all().for_each(|shirt| {
                    evaluator.bindings.push((variable, shirt));
                    evaluator.apply(rule, purpose);
                    evaluator.bindings.pop();
                }),
                Ok(()) | Err(Halt::Spent) => {}
            }
            Ok(())
        })
        .ok();
    }

    /// Pays for one step deeper into a tree.
    pub(super) fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Step<'a, T>) -> Step<'a, T> {
        if self.nodes_left == 0 || self.depth >= MAX_DEPTH {
            return Err(Halt::Spent);
        }
        (self.nodes_left, self.depth) = (self.nodes_left - 1, self.depth + 1);
        let outcome = step(self);
        self.depth -= 1;
        outcome
    }

    pub(crate) fn value_of(&self, variable: &'a str) -> Step<'a, Shirt> {
        let bound = self.bindings.iter().find(|(name, _)| *name == variable);
        bound
            .map(|&(_, shirt)| shirt)
            .ok_or(Halt::Unbound(variable))
    }

    /// The shirts in a set, in order.
    pub(super) fn shirts(&self, set: &'a [Unum]) -> Step<'a, Vec<Shirt>> {
        let mut shirts = Vec::new();
        for unum in set {
            match unum {
                Unum::Number(0) => return Ok(Shirt::all().collect()),
                Unum::Number(number) => shirts.extend(Shirt::new(*number)),
                Unum::Variable(name) => shirts.push(self.value_of(name)?),
            }
        }
        shirts.sort();
        shirts.dedup();
        Ok(shirts)
    }

    fn rule(&mut self, rule: &'a Rule, purpose: Purpose) -> Step<'a, ()> {
        match rule {
            Rule::Simple(condition, _) | Rule::Nested(condition, _)
                if self.truth(condition)? != Some(true) => {}
            Rule::Simple(_, directives) => {
                for directive in directives {
                    self.directive(directive, purpose)?;
                }
            }
            Rule::Nested(_, rules) => rules.iter().for_each(|inner| self.apply(inner, purpose)),
            Rule::Ids(Ids::Named(names)) => {
                for stored in names.iter().filter_map(|name| self.store.rules.get(name)) {
                    let inner = if purpose == Purpose::Model {
                        purpose
                    } else {
                        stored.purpose
                    };
                    self.apply(&stored.rule, inner);
                }
            }
            Rule::Ids(Ids::All) => {
                let others = self.store.rules.0.iter().map(|(_, stored)| stored);
                for stored in others.filter(|stored| stored.purpose == purpose) {
                    // `all` takes in the rule that says it, which must not be entered again.
                    if !says_all(&stored.rule) {
                        self.apply(&stored.rule, purpose);
                    }
                }
            }
        }
        Ok(())
    }

    fn directive(&mut self, directive: &'a Directive, purpose: Purpose) -> Step<'a, ()> {
        let store = self.store;
        self.nested(|evaluator| match directive {
            Directive::Named(name) => store
                .directives
                .get(name)
                .map_or(Ok(()), |named| evaluator.directive(named, purpose)),
            Directive::Command {
                wanted,
                team,
                players,
                actions,
            } => {
                let shirts = evaluator.shirts(players)?;
                let for_me =
                    purpose == Purpose::Directive && shirts.contains(&evaluator.world.me.shirt);
                for action in actions {
                    match (team, evaluator.resolve(action)?) {
                        (Whose::Our, Some(action)) if for_me => evaluator.obey(action, *wanted)?,
                        (Whose::Opp, Some(&Action::Type(id))) if *wanted => {
                            evaluator.note_type(&shirts, id)
                        }
                        _ => {}
                    }
                }
                Ok(())
            }
        })
    }

    fn resolve(&mut self, action: &'a Action) -> Step<'a, Option<&'a Action>> {
        let store = self.store;
        self.nested(|evaluator| match action {
            Action::Named(name) => store
                .actions
                .get(name)
                .map_or(Ok(None), |named| evaluator.resolve(named)),
            _ => Ok(Some(action)),
        })
    }

    fn note_type(&mut self, shirts: &[Shirt], id: i32) {
        let kind = u8::try_from(id).ok().map(PlayerTypeId);
        let kind = kind.filter(|kind| kind.index() < self.world.params.types.len());
        self.types.extend(shirts.iter().map(|&shirt| (shirt, kind)));
    }

    /// An order whose area cannot be worked out now is left out.
    fn obey(&mut self, action: &'a Action, wanted: bool) -> Step<'a, ()> {
        let order = match action {
            Action::Position(region) => self.area(region)?.map(Order::Position),
            Action::Home(region) => self.area(region)?.map(Order::Home),
            Action::Mark(set) => Some(Order::Mark(self.shirts(set)?)),
            Action::MarkLineTo(set) => Some(Order::MarkLineTo(self.shirts(set)?)),
            Action::MarkLineInto(region) => self.area(region)?.map(Order::MarkLineInto),
            Action::OffsideLine(region) => self.area(region)?.map(Order::OffsideLine),
            Action::PassTo(set) | Action::BallTo(set) => Some(Order::PassTo(self.shirts(set)?)),
            Action::PassInto(region) => self.area(region)?.map(Order::PassInto),
            Action::Dribble(region) => self.area(region)?.map(Order::Dribble),
            Action::Clear(region) => self.area(region)?.map(Order::Clear),
            Action::Shoot => Some(Order::Shoot),
            Action::Hold => Some(Order::Hold),
            Action::Intercept => Some(Order::Intercept),
            Action::Tackle(set) => Some(Order::Tackle(self.shirts(set)?)),
            Action::BallInto(region, moves) => {
                let area = self.area(region)?;
                for way in moves {
                    let order = area.clone().map(|area| match way {
                        BallMove::Pass => Order::PassInto(area),
                        BallMove::Dribble => Order::Dribble(area),
                        BallMove::Clear => Order::Clear(area),
                        BallMove::Score => Order::Shoot,
                    });
                    self.note(order, wanted);
                }
                None
            }
            // The server itself tells a player his team's types.
            Action::Type(_) | Action::Named(_) => None,
        };
        self.note(order, wanted);
        Ok(())
    }

    fn note(&mut self, order: Option<Order>, wanted: bool) {
        let orders = if wanted {
            &mut self.advice.dos
        } else {
            &mut self.advice.donts
        };
        let new = order.filter(|order| orders.len() < MAX_ORDERS && !orders.contains(order));
        orders.extend(new);
    }
}

fn says_all(rule: &Rule) -> bool {
    match rule {
        Rule::Ids(ids) => *ids == Ids::All,
        Rule::Nested(_, rules) => rules.iter().any(says_all),
        Rule::Simple(..) => false,
    }
}
