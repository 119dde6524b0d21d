//! The keyword arguments of an environment, which arrive as a JSON object.

use anyhow::{Context, Result, bail, ensure};
use elftal_common::settings::{Settings, did_you_mean};
use elftal_matches::team::Team;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::gym::reward::Reward;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Observations {
    #[default]
    Belief,
    Truth,
}

/// What follows when a skill is chosen that is not on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Masked {
    #[default]
    Raise,
    Wait,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a name or a list of names")]
pub(crate) enum Names {
    One(String),
    Many(Vec<String>),
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected a path, a style's name, or a dict of settings"
)]
pub(crate) enum TeamSettings {
    Named(String),
    Changes(toml::Table),
}

/// `None` stands for a default that depends on the scenario.
pub(crate) struct Options {
    pub scenario: String,
    pub players: Option<Names>,
    pub teams: [Team; 2],
    pub expert: bool,
    pub max_episode_steps: Option<u32>,
    pub observations: Observations,
    pub mates: Option<usize>,
    pub opponents: Option<usize>,
    pub actions: Option<Names>,
    pub masked: Masked,
    pub restarts: bool,
    pub reward: Option<Reward>,
    pub shaping: f32,
    pub gamma: f32,
    pub cycles: Option<u32>,
    pub server: Vec<String>,
}

/// Takes values out one by one, so that an error can name its key.
struct Given {
    values: Map<String, Value>,
    known: Vec<&'static str>,
}

impl Given {
    fn take<T: DeserializeOwned>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.known.push(key);
        let value = self.values.remove(key).unwrap_or_default();
        serde_json::from_value(value).with_context(|| format!("`{key}`"))
    }

    fn team(&mut self, key: &'static str) -> Result<Team> {
        let given = self
            .take(key)?
            .unwrap_or(TeamSettings::Changes(toml::Table::new()));
        given.open().with_context(|| format!("`{key}`"))
    }
}

impl Options {
    pub(super) fn parse(json: &str) -> Result<Self> {
        let mut given = Given {
            values: serde_json::from_str(json)?,
            known: Vec::new(),
        };
        let options = Self {
            scenario: given.take("scenario")?.context("name a `scenario`")?,
            players: given.take("players")?,
            teams: [given.team("ours")?, given.team("theirs")?],
            expert: given.take("expert")?.unwrap_or(false),
            max_episode_steps: given.take("max_episode_steps")?,
            observations: given.take("observations")?.unwrap_or_default(),
            mates: given.take("mates")?,
            opponents: given.take("opponents")?,
            actions: given.take("actions")?,
            masked: given.take("masked")?.unwrap_or_default(),
            restarts: given.take("restarts")?.unwrap_or(false),
            reward: given.take("reward")?,
            shaping: given.take("shaping")?.unwrap_or(0.0),
            gamma: given.take("gamma")?.unwrap_or(1.0),
            cycles: given.take("cycles")?,
            server: given.take("server")?.unwrap_or_default(),
        };
        if let Some(key) = given.values.keys().next() {
            bail!(
                "there is no option `{key}`{}",
                did_you_mean(key, given.known)
            );
        }
        ensure!(
            options.max_episode_steps != Some(0),
            "`max_episode_steps` must be at least 1"
        );
        ensure!(options.shaping.is_finite(), "`shaping` must be finite");
        ensure!(
            (0.0..=1.0).contains(&options.gamma),
            "`gamma` must be between 0 and 1"
        );
        Ok(options)
    }
}

impl TeamSettings {
    fn open(self) -> Result<Team> {
        let changes = match self {
            Self::Named(name) => return Team::open(Some(name.as_ref())),
            Self::Changes(changes) => changes,
        };
        let mut settings = Settings::default();
        for (key, value) in changes {
            settings.set(&key, value)?;
        }
        Ok(Team::ours("", settings))
    }
}
