//! A decision as a list of priorities: named behaviours, in the order that the settings give.

use std::panic::{RefUnwindSafe, UnwindSafe};

use serde::Deserialize;

use crate::protocol::BodyCommand;
use crate::settings::{self, Settings, did_you_mean};
use crate::skills::Decision;
use crate::world::World;

type Name = &'static str;

/// The behaviours that a player knows, by name, and a team's changes to their order.
/// `B` is the kind of player's behaviour trait.
pub struct Repertoire<B: ?Sized> {
    known: Vec<(Name, Box<B>)>,
    changes: Vec<Change>,
}

enum Change {
    Add { name: Name, before: Name },
    Replace(Name),
    Remove(Name),
}

/// A table of the settings, such as `[tactics.behaviours]`.
#[derive(Deserialize)]
struct Listed {
    order: Vec<String>,
    off: Vec<String>,
}

impl<B: ?Sized> Default for Repertoire<B> {
    fn default() -> Self {
        Self {
            known: Vec::new(),
            changes: Vec::new(),
        }
    }
}

impl<B: ?Sized> Repertoire<B> {
    /// Knows one more behaviour. It plays only where the settings' `order` names it.
    pub fn with(mut self, name: Name, behaviour: impl Into<Box<B>>) -> Self {
        self.known.retain(|(known, _)| *known != name);
        self.known.push((name, behaviour.into()));
        self
    }

    /// Adds a behaviour that is asked just before the one called `before`, unless the settings place it.
    pub fn add_before(mut self, before: Name, name: Name, behaviour: impl Into<Box<B>>) -> Self {
        self.changes.push(Change::Add { name, before });
        self.with(name, behaviour)
    }

    /// Puts another behaviour in the place of the one called `name`.
    pub fn replace(mut self, name: Name, behaviour: impl Into<Box<B>>) -> Self {
        if let Some((_, old)) = self.known.iter_mut().find(|(known, _)| *known == name) {
            *old = behaviour.into();
        }
        self.changes.push(Change::Replace(name));
        self
    }

    /// Takes the behaviour called `name` off the list.
    pub fn remove(mut self, name: Name) -> Self {
        self.changes.push(Change::Remove(name));
        self
    }

    /// Lines the behaviours up by the `order` and `off` of the settings' table `key`.
    pub fn in_order(
        mut self,
        settings: &Settings,
        key: &str,
    ) -> Result<Priorities<B>, settings::Error> {
        let Listed { mut order, mut off } = settings.section(key)?;
        for (list, names) in [("order", &order), ("off", &off)] {
            self.check_all(names)
                .map_err(|why| settings.error(&format!("{key}.{list}"), why))?;
        }
        self.apply_changes(&mut order, &mut off)
            .map_err(|why| settings.error(key, why))?;
        order.retain(|name| !off.contains(name));
        let rank = |name: Name| order.iter().position(|listed| listed == name);
        self.known.retain(|(name, _)| rank(name).is_some());
        self.known.sort_by_key(|(name, _)| rank(name));
        Ok(Priorities(self.known))
    }

    fn apply_changes(&self, order: &mut Vec<String>, off: &mut Vec<String>) -> Result<(), String> {
        for change in &self.changes {
            match *change {
                Change::Add { name, .. } if order.iter().any(|listed| listed == name) => {}
                Change::Add { name, before } => {
                    self.check(before)?;
                    let place = order.iter().position(|listed| listed == before);
                    let place = place.ok_or_else(|| {
                        format!("`{name}` goes before `{before}`, which is not in the order")
                    })?;
                    order.insert(place, name.to_owned());
                }
                Change::Replace(name) => self.check(name)?,
                Change::Remove(name) => {
                    self.check(name)?;
                    off.push(name.to_owned());
                }
            }
        }
        Ok(())
    }

    fn check_all(&self, names: &[String]) -> Result<(), String> {
        names.iter().enumerate().try_for_each(|(index, name)| {
            if names[..index].contains(name) {
                return Err(format!("`{name}` is named twice"));
            }
            self.check(name)
        })
    }

    fn check(&self, name: &str) -> Result<(), String> {
        let known = || self.known.iter().map(|(known, _)| *known);
        if known().any(|known| known == name) {
            return Ok(());
        }
        let hint = did_you_mean(name, known());
        Err(format!("there is no behaviour `{name}`{hint}"))
    }
}

/// Behaviours in the order in which they are asked.
pub struct Priorities<B: ?Sized>(Vec<(Name, Box<B>)>);

// A boxed behaviour would take these from the players that hold the list.
impl<B: ?Sized> UnwindSafe for Priorities<B> {}
impl<B: ?Sized> RefUnwindSafe for Priorities<B> {}

impl<B: ?Sized> Priorities<B> {
    /// Their names.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.0.iter().map(|(name, _)| *name)
    }

    /// The same list, if `copy` can copy every behaviour.
    pub fn copied(&self, copy: impl Fn(&B) -> Option<Box<B>>) -> Option<Self> {
        let copies = self.0.iter().map(|(name, it)| Some((*name, copy(it)?)));
        copies.collect::<Option<_>>().map(Self)
    }

    /// The decision of the first behaviour that applies. If none does, the player stands still.
    pub fn decide(
        &mut self,
        world: &World,
        mut ask: impl FnMut(&mut B) -> Option<Decision>,
    ) -> Decision {
        for (rank, (name, behaviour)) in self.0.iter_mut().enumerate() {
            if let Some(mut decision) = ask(behaviour) {
                decision.behaviour = Some(name);
                if world.is_watched() {
                    world.sketch.notes().unasked = self.names().skip(rank + 1).collect();
                }
                return decision;
            }
            if world.is_watched() {
                world.sketch.notes().declined.push(name);
            }
        }
        Decision::new(BodyCommand::WAIT, "no behaviour applies")
    }
}

/// Declares the trait `Behaviour` for a kind of player, whose behaviours are given a `$situation`.
///
/// One generic trait would make every `impl Behaviour` name its situation and that one's lifetime.
#[macro_export]
macro_rules! behaviour_of {
    ($situation:ident) => {
        /// One thing that a player may do. A function of the situation is one too.
        pub trait Behaviour: Send + Sync {
            /// This cycle's decision, or `None` to leave it to the next on the list.
            /// It is not asked in a cycle in which an earlier behaviour decides.
            fn decide(&mut self, situation: &mut $situation) -> Option<$crate::skills::Decision>;

            /// A copy with all that it remembers, so that an episode of training can be saved.
            fn copy(&self) -> Option<Box<dyn Behaviour>> {
                None
            }
        }

        /// A behaviour that is copied by cloning it.
        pub(crate) struct Cloned<B>(pub B);

        impl<B: Behaviour + Clone + 'static> Behaviour for Cloned<B> {
            fn decide(&mut self, situation: &mut $situation) -> Option<$crate::skills::Decision> {
                self.0.decide(situation)
            }

            fn copy(&self) -> Option<Box<dyn Behaviour>> {
                Some(Box::new(Self(self.0.clone())))
            }
        }

        impl<F: FnMut(&mut $situation) -> Option<$crate::skills::Decision> + Send + Sync> Behaviour
            for F
        {
            fn decide(&mut self, situation: &mut $situation) -> Option<$crate::skills::Decision> {
                self(situation)
            }
        }

        impl<B: Behaviour + 'static> From<B> for Box<dyn Behaviour> {
            fn from(behaviour: B) -> Self {
                Box::new(behaviour)
            }
        }
    };
}
