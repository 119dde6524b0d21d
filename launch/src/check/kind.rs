//! Telling from its content which kind of file a user has edited.

use std::collections::BTreeMap;
use std::path::Path;

use elftal_common::settings::{Settings, parse_toml};
use elftal_player::formation::{fedit2::Sheet, is_list_of_places};
use serde::de::IgnoredAny;
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Settings,
    Formation,
    SetPlays,
    Scenario,
    Logo,
    Network,
    Steps,
    Advice,
    ServerOptions,
}

/// The keys at the top of each kind of TOML file. Any one tells it, so a misspelt key does not hide the kind.
#[rustfmt::skip]
const KEYS: [(Kind, &[&str]); 6] = [
    (Kind::Formation, &["roles", "attack", "defend"]),
    (Kind::SetPlays, &["plays"]),
    (Kind::Network, &["numbers"]),
    (Kind::Steps, &["steps"]),
    (Kind::Logo, &["rows", "colours"]),
    (Kind::Scenario, &["about", "ours", "theirs", "success", "failure", "exercise"]),
];
const SERVER_PREFIXES: [&str; 3] = ["server::", "player::", "CSVSaver::"];

fn is_server_option(line: &str) -> bool {
    let name = line.split('=').next().unwrap_or_default().trim();
    name == "include" || SERVER_PREFIXES.iter().any(|it| name.starts_with(it))
}

impl Kind {
    /// What is nothing else counts as settings, whose errors then say what is wrong with it.
    pub(super) fn of(path: &Path, text: &str) -> Self {
        let is_content = |line: &&str| !line.is_empty() && !line.starts_with('#');
        let mut lines = text.lines().map(str::trim).filter(is_content);
        let first = lines.clone().next().unwrap_or_default();
        if first.starts_with('(') || path.extension().is_some_and(|ending| ending == "clang") {
            Self::Advice
        } else if elftal_coach::is_xpm(text) {
            Self::Logo
        } else if Sheet::recognises(text) || is_list_of_places(text) {
            Self::Formation
        } else if lines.any(is_server_option) {
            Self::ServerOptions
        } else {
            Self::of_toml(text).unwrap_or(Self::Settings)
        }
    }

    fn of_toml(text: &str) -> Option<Self> {
        let top: BTreeMap<String, Value> = parse_toml("", text).ok()?;
        let defaults = Settings::default();
        // A scenario has a `version` and `tactics` too, but they are no tables.
        let is_setting = |(key, value): (&String, &Value)| {
            (value.is_object() || value.is_array()) && defaults.section::<IgnoredAny>(key).is_ok()
        };
        let (kind, _) =
            (KEYS.iter()).find(|(_, keys)| keys.iter().any(|&key| top.contains_key(key)))?;
        (!top.iter().any(is_setting)).then_some(*kind)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Settings => "settings",
            Self::Formation => "a formation",
            Self::SetPlays => "set plays",
            Self::Network => "a network that values plays",
            Self::Steps => "the steps of a training",
            Self::Scenario => "a scenario",
            Self::Logo => "a logo",
            Self::Advice => "advice in the coach language",
            Self::ServerOptions => "a server configuration",
        }
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::settings::built_in_files;

    use super::*;

    #[test]
    fn every_file_of_our_own_is_known_by_its_content() {
        for (name, text) in built_in_files().filter(|(name, _)| !name.ends_with(".md")) {
            let expected = match name.split('/').next() {
                Some("formations" | "sparring") => Kind::Formation,
                Some("set-plays.toml") => Kind::SetPlays,
                Some("scenarios") => Kind::Scenario,
                Some("logo.toml") => Kind::Logo,
                Some("training-steps.toml") => Kind::Steps,
                Some("advice") => Kind::Advice,
                _ => Kind::Settings,
            };
            assert_eq!(Kind::of(Path::new("file"), text), expected, "{name}");
        }
    }
}
