//! Settings for named opponents: `[against.NAME]` holds changes that apply once that team is seen.

use toml::{Table, Value};

use super::error::Error;
use super::keys::insert;
use super::{Settings, overlay};

const PLANS: &str = "against";
/// The server's limit for a team's name.
const LONGEST_NAME: usize = 15;
/// The others are read before any opponent is seen, or must be the same for all who talk together.
const TABLES: [&str; 6] = ["dials", "tactics", "planner", "skills", "keeper", "coach"];

/// The key without any `against.NAME.`, if a plan may hold it; `None` for a bare heading of plans.
pub(super) fn inner_key<'a>(key: &'a str, value: &Value) -> Result<Option<&'a str>, String> {
    let mut parts = key.splitn(3, '.');
    if parts.next() != Some(PLANS) {
        return Ok(Some(key));
    }
    let (name, inner) = (parts.next(), parts.next());
    let is_name = |name: &str| {
        (1..=LONGEST_NAME).contains(&name.len()) && name.bytes().all(|it| it.is_ascii_graphic())
    };
    if let Some(name) = name.filter(|name| !is_name(name)) {
        return Err(format!(
            "no team can be called {name:.40?}: a name has up to {LONGEST_NAME} letters, and no space"
        ));
    }
    match inner.map(|inner| (inner, inner.split('.').next().unwrap_or_default())) {
        None if value.is_table() => Ok(None),
        None => Err(format!("`{key}` must be a table, as in [{PLANS}.NAME]")),
        Some((inner, table)) if TABLES.contains(&table) => Ok(Some(inner)),
        Some((inner, _)) => Err(format!(
            "`{inner}` cannot differ by opponent; a plan may change {}",
            TABLES.join(", ")
        )),
    }
}

/// Calls `visit` with each value that is no table, and its key.
fn each_leaf(prefix: &str, table: &Table, visit: &mut impl FnMut(&str, &Value)) {
    for (key, value) in table {
        match value {
            Value::Table(inner) => each_leaf(&format!("{prefix}{key}."), inner, visit),
            _ => visit(&format!("{prefix}{key}"), value),
        }
    }
}

impl Settings {
    fn plans(&self) -> impl Iterator<Item = (&String, &Value)> {
        let plans = self.values.get(PLANS).and_then(Value::as_table);
        plans.into_iter().flatten()
    }

    /// The names of the teams for which there is a plan.
    pub fn opponents(&self) -> impl Iterator<Item = &str> {
        self.plans().map(|(name, _)| name.as_str())
    }

    /// These settings with the plan for this team laid over them, if there is one. Capitals do not matter.
    pub fn against(&self, opponent: &str) -> Option<Self> {
        let (name, plan) = (self.plans()).find(|(name, _)| name.eq_ignore_ascii_case(opponent))?;
        let mut settings = self.clone();
        settings.values.remove(PLANS);
        each_leaf("", plan.as_table()?, &mut |key, value| {
            insert(&mut settings.values, key, value.clone());
            let place = self.places.get(&format!("{PLANS}.{name}.{key}"));
            (settings.places).extend(place.map(|place| (key.to_owned(), place.clone())));
        });
        Some(settings)
    }

    /// Makes what `plan` changes of the defaults the plan against this team.
    pub fn add_plan(&mut self, opponent: &str, plan: &Self) -> Result<(), Error> {
        if opponent.contains('.') || self.against(opponent).is_some() {
            let why = "a plan needs a name without a dot, which no other plan has";
            return Err(Error::new(opponent, why));
        }
        let mut changes = Vec::new();
        let changed = overlay::difference(&plan.values, &Self::default().values);
        each_leaf("", &changed, &mut |key, value| {
            changes.push((key.to_owned(), value.clone()))
        });
        for (inner, mut value) in changes {
            let key = format!("{PLANS}.{opponent}.{inner}");
            inner_key(&key, &value).map_err(|why| Error::new(opponent, why))?;
            overlay::each_document(&key, &mut value, &mut |name| {
                // Two plans may each have a document of one name.
                if let Some(text) = plan.documents.get(name) {
                    *name = format!("{opponent}/{name}");
                    self.documents.insert(name.clone(), text.clone());
                }
                Ok(())
            })?;
            insert(&mut self.values, &key, value);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Settings, Error> {
        let mut settings = Settings::default();
        settings.overlay_text("mine.toml", text, None)?;
        Ok(settings)
    }

    #[test]
    fn a_plan_lies_over_the_other_settings_and_is_stored_with_them() {
        let text =
            "dials = { width = 1, risk = 1 }\n[against.Reds]\ndials.risk = -1\n[against.Blues]";
        let stored = serde_json::to_string(&read(text).unwrap()).unwrap();
        let settings: Settings = serde_json::from_str(&stored).unwrap();
        let plan = settings.against("REDS").unwrap();
        let dials = ["dials.width", "dials.risk"].map(|key| plan.section::<f32>(key).unwrap());
        assert_eq!(dials, [1.0, -1.0]);
        assert!(settings.against("Reds2").is_none());
        assert_eq!(Settings::default().opponents().count(), 0);
    }

    #[test]
    fn a_mistake_in_a_plan_is_named_with_its_line() {
        for (line, complaint) in [
            ("dials.risc = 1", "mine.toml:2: unknown key `dials.risc`"),
            ("dials.risk = 9", "between -1 and 1"),
            ("perception.particles = false", "cannot differ by opponent"),
            ("against.Blues.dials.risk = 1", "cannot differ by opponent"),
        ] {
            let error = read(&format!("[against.Reds]\n{line}")).unwrap_err();
            assert!(error.to_string().contains(complaint), "{error}");
        }
    }
}
