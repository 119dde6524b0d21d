//! A flight recording, played to today's build.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::agent::Insight;
use elftal_common::protocol::GameTime;
use elftal_common::runtime::recording::{EXTENSION, Entry, Reader};
use elftal_common::settings::Settings;
use log::LevelFilter;

use crate::agents::Agents;

/// How to run recordings again. The default compares all of each, with its recorded settings.
#[derive(Default)]
pub struct Rerun {
    /// Who answers now.
    pub agents: Agents,
    /// Settings in place of the recorded ones.
    pub settings: Option<Settings>,
    /// The first cycle that is compared and logged.
    pub from: Option<u32>,
    /// The last cycle that is run.
    pub to: Option<u32>,
}

/// How one recording compared.
#[derive(Default)]
pub struct Comparison {
    answers: u64,
    different: u64,
    /// When, what was recorded and what was sent now.
    first: Option<(GameTime, String, String)>,
}

impl Rerun {
    /// Feeds a recording to a new agent, and shows `answered` the time, the commands and the
    /// beliefs of each answer that is compared.
    pub fn compare(
        &self,
        path: &Path,
        mut answered: impl FnMut(GameTime, &str, Option<Insight>) -> Result<()>,
    ) -> Result<Comparison> {
        let mut reader = Reader::open(path)?;
        let mut setup = reader.header.setup();
        setup.settings = self.settings.clone().unwrap_or(setup.settings);
        let mut agent = self.agents.build(reader.header.role, &setup, None)?;
        let (mut comparison, log_level) = (Comparison::default(), log::max_level());
        let mut reached = self.from.is_none();
        for entry in &mut reader {
            let time = agent.identity().map(|who| who.time).unwrap_or_default();
            if self.to.is_some_and(|to| time.cycle > to) {
                break;
            }
            if !reached && Some(time.cycle) >= self.from {
                reached = true;
                elftal_rerun_from();
            }
            log::set_max_level(if reached { log_level } else { LevelFilter::Off });
            let commands = entry.replay(&mut *agent);
            if !reached || (commands.is_empty() && entry.commands.is_empty()) {
                continue;
            }
            let insight = entry.insight.as_ref().and_then(|_| agent.insight());
            answered(time, &commands, insight)?;
            comparison.add(time, entry, commands);
        }
        log::set_max_level(log_level);
        if reader.was_cut_short() {
            log::warn!(target: "wire", "{} is cut short", path.display());
        }
        Ok(comparison)
    }
}

/// A place for a debugger's breakpoint, reached just before the decision of cycle `--from`.
#[inline(never)]
fn elftal_rerun_from() {
    std::hint::black_box(());
}

/// The recording at `path`, or all in that folder.
pub fn recordings(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == EXTENSION));
    paths.sort();
    ensure!(
        !paths.is_empty(),
        "{} holds no .{EXTENSION} file",
        path.display()
    );
    Ok(paths)
}

impl Comparison {
    /// Whether any answer was not as recorded.
    pub fn differs(&self) -> bool {
        self.different > 0
    }

    fn add(&mut self, time: GameTime, entry: Entry, commands: String) {
        self.answers += 1;
        if commands != entry.commands {
            self.different += 1;
            self.first.get_or_insert((time, entry.commands, commands));
        }
    }
}

impl std::fmt::Display for Comparison {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            answers,
            different,
            first,
        } = self;
        match first {
            None if *answers == 0 => write!(out, "no commands to compare"),
            None => write!(out, "all {answers} answers are as recorded"),
            Some((time, recorded, now)) => write!(
                out,
                "{different} of {answers} answers differ, the first at {time}\n  recorded {}\n  now      {now}",
                recorded.replace(char::is_control, "?")
            ),
        }
    }
}
