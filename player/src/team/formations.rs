//! The formations that a player knows, under the names by which the coach calls for them.

use elftal_common::protocol::clang::Briefing;
use elftal_common::settings::{self, Settings};
use serde::Deserialize;

use crate::formation::Formation;

/// What a player needs of one of the coach's plans.
#[derive(Deserialize)]
struct CoachPlan {
    formation_file: Option<String>,
}

#[derive(Clone)]
pub(super) struct Formations {
    usual: Formation,
    others: Vec<(String, Formation)>,
    /// The last unknown name that was warned of.
    unknown: Option<String>,
}

impl Formations {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let read = |name: &str| Formation::parse(name, settings.document(name)?);
        let mut others = Vec::new();
        let built_in = settings::built_in_files().map(|(file, _)| file);
        for file in built_in.filter(|file| file.starts_with("formations/")) {
            let formation = read(file)?;
            others.push((formation.name().to_owned(), formation));
        }
        let plans: Vec<CoachPlan> = settings.section("coach.tactics.plans")?;
        for (index, plan) in plans.iter().enumerate() {
            if let Some(file) = &plan.formation_file {
                others.push((Briefing::formation_of_plan(index), read(file)?));
            }
        }
        Ok(Self {
            usual: Formation::of(settings)?,
            others,
            unknown: None,
        })
    }

    /// The formation of this name, or else the usual one.
    pub(super) fn called(&mut self, name: Option<&str>) -> &Formation {
        let Some(name) = name else {
            return &self.usual;
        };
        let found = self.others.iter().find(|(known, _)| known == name);
        if found.is_none() && name != self.usual.name() && self.unknown.as_deref() != Some(name) {
            log::warn!(target: "talk", "the coach calls for the unknown formation `{name}`");
            self.unknown = Some(name.to_owned());
        }
        found.map_or(&self.usual, |(_, formation)| formation)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plan_brings_its_own_formation() {
        let mut plans: Vec<std::collections::BTreeMap<&str, &str>> = vec![Default::default(); 2];
        plans[1].insert("formation_file", "formations/5-3-2.toml");
        let mut settings = Settings::default();
        settings.set("coach.tactics.plans", plans).unwrap();
        let mut formations = Formations::new(&settings).unwrap();
        let called = [Some("plan-2"), Some("plan-1"), Some("4-4-2"), None];
        let played = called.map(|name| formations.called(name).name().to_owned());
        assert_eq!(played, ["5-3-2", "4-3-3", "4-4-2", "4-3-3"]);
    }
}
