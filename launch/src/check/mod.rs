//! `elftal check`: finds the mistakes in a file before a match does.

mod kind;
mod packed;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use argh::FromArgs;
use elftal_common::params::Params;
use elftal_common::policy::Policy;
use elftal_common::settings::{self, Settings, read_bytes, read_text};
use elftal_common::skills::learned::Network;
use elftal_matches::Agents;
use elftal_matches::rehearsal::Rehearsal;
use elftal_sim::Config;
use elftal_trainer::Scenario;

use crate::output;
use kind::Kind;

/// Check a file that you have edited, or rehearse a packed folder. For settings, print what they change.
#[derive(FromArgs)]
#[argh(subcommand, name = "check")]
pub(crate) struct Args {
    /// settings (a file, or a folder arranged like etc/), a formation, set plays, a scenario, a
    /// logo, advice, a policy, a server configuration, a file or folder of the humanoid's, or a folder that `elftal pack` wrote
    #[argh(positional)]
    file: PathBuf,
    /// the rcssserver for a rehearsal (default: the practice server)
    #[argh(option)]
    server: Option<PathBuf>,
    /// the length of a rehearsal's match on each side, a multiple of 20 (default: 200)
    #[argh(option)]
    cycles: Option<u32>,
    /// options for a rehearsal's server, such as include=FILE
    #[argh(positional)]
    options: Vec<String>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        if Rehearsal::is_packed(&self.file) {
            return packed::run(&self.file, self.server, self.cycles, self.options);
        }
        ensure!(
            self.server.is_none() && self.cycles.is_none() && self.options.is_empty(),
            "name one file to check; --server, --cycles and server options go with a folder that `elftal pack` wrote"
        );
        output::print(&check(&self.file, agents)?, false)
    }
}

/// What there is to say about a file without mistakes.
fn check(path: &Path, agents: Agents) -> Result<String> {
    #[cfg(feature = "humanoid")]
    if let Some(holds) = elftal_humanoid::config::check(path) {
        return Ok(format!(
            "{} holds {}, with no mistakes.\n",
            path.display(),
            holds?
        ));
    }
    if path.is_dir() {
        return Ok(faultless(Settings::load(path)?, agents)?.changes());
    }
    let name = path.to_str().context("the file's name is not UTF-8")?;
    let kind = match path.extension().is_some_and(|it| it == "safetensors") {
        true if Network::is_in(&read_bytes(path)?) => Kind::Network,
        true => return describe_policy(name),
        false => Kind::of(path, &read_text(path)?),
    };
    let named_by = |key: &str| {
        let mut settings = Settings::default();
        settings.set(key, name)?;
        faultless(settings, agents).map(drop)
    };
    match kind {
        Kind::Settings => return Ok(faultless(Settings::load(path)?, agents)?.changes()),
        Kind::Formation => named_by("tactics.formation_file")?,
        Kind::SetPlays => named_by("tactics.set_plays_file")?,
        Kind::Scenario => named_by("trainer.scenario_file")?,
        Kind::Logo => named_by("coach.logo_file")?,
        Kind::Network => named_by("planner.learned.weights_file")?,
        Kind::Steps => named_by("training.steps_file")?,
        Kind::Advice => named_by("coach.advice_file")?,
        Kind::ServerOptions => Config::default().set(&format!("include={name}"))?,
    }
    Ok(format!("{name} holds {}, with no mistakes.\n", kind.name()))
}

fn describe_policy(name: &str) -> Result<String> {
    let policy = Policy::load(name)?;
    let interface = policy.interface();
    let actions = match interface.has_skills() {
        true => interface.action_names().join(", "),
        false => "raw commands".to_owned(),
    };
    let numbers = interface.observation_names().len();
    Ok(format!(
        "{name} holds a policy, with no mistakes.\nIt observes {numbers} numbers, and chooses among: {actions}\n"
    ))
}

/// The same settings, if all that they ask for can be done under the server's default rules.
fn faultless(settings: Settings, agents: Agents) -> Result<Settings> {
    agents.check(&settings)?;
    Scenario::selected(&settings)?;
    elftal_learn::train::check(&settings)?;
    let faults = elftal_coach::faults(&settings, &Params::default());
    if !faults.is_empty() {
        let lines: Vec<String> = faults.iter().map(ToString::to_string).collect();
        bail!("{}", lines.join("\nelftal: "));
    }
    Ok(settings)
}

/// Loads settings with which `agents` can play. What the coach cannot do of them is only a warning.
pub(crate) fn playable(path: &Path, agents: Agents) -> Result<Settings, settings::Error> {
    let settings = Settings::load(path)?;
    agents.check(&settings)?;
    for fault in elftal_coach::faults(&settings, &Params::default()) {
        log::warn!(target: "settings", "{fault}");
    }
    Ok(settings)
}
