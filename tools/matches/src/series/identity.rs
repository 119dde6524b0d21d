//! What must be equal for two results to belong to one series.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};
use flate2::CrcWriter;
use serde::{Deserialize, Serialize};

use super::schedule::Schedule;
use crate::game::{Conditions, Engine};
use crate::process::sibling;
use crate::server::Server;
use crate::team::start::{files_of, own_command};
use crate::team::{Source, Team};

type Checksum = CrcWriter<io::Sink>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Identity {
    teams: Vec<Entrant>,
    conditions: Conditions,
    seed: u32,
    /// A checksum of those of our programs that take part.
    build: u32,
}

/// A team as stored results know it: by its name and a checksum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrant {
    name: String,
    coach: bool,
    checksum: u32,
}

impl Identity {
    pub fn of(schedule: &Schedule) -> Result<Self> {
        let ours_play = schedule
            .all_teams()
            .any(|team| matches!(team.source, Source::Ours(_)));
        let engine = &schedule.conditions.engine;
        let mut programs = Vec::new();
        if !matches!(engine, Engine::Processes(Server::Real(_))) {
            programs.push("elftal");
        }
        if ours_play && *engine != Engine::InProcess {
            programs.extend(["elftal-player", "elftal-goalie", "elftal-coach"]);
        }

        Ok(Self {
            teams: schedule
                .all_teams()
                .map(Entrant::of)
                .collect::<Result<_>>()?,
            conditions: for_play(&schedule.conditions),
            seed: schedule.seed,
            build: build_of(&programs)?,
        })
    }

    pub fn names(&self) -> Vec<String> {
        self.teams.iter().map(|team| team.name.clone()).collect()
    }

    /// A folder name that only this series has.
    pub fn label(&self) -> Result<String> {
        let mut checksum = Checksum::new(io::sink());
        serde_json::to_writer(&mut checksum, self)?;
        Ok(format!(
            "{}-{:08x}",
            self.names().join("-"),
            checksum.crc().sum()
        ))
    }

    pub fn difference(&self, other: &Self) -> Option<&'static str> {
        let differences = [
            (
                for_play(&self.conditions) != for_play(&other.conditions),
                "the server, its options or the match length differ",
            ),
            (self.seed != other.seed, "the seed differs"),
            (
                self.build != other.build,
                "another build of Elftal played it",
            ),
            (
                self.teams != other.teams,
                "the teams or their settings differ",
            ),
        ];
        differences
            .into_iter()
            .find_map(|(differs, what)| differs.then_some(what))
    }
}

/// Without the options that only say how logs are kept.
fn for_play(conditions: &Conditions) -> Conditions {
    let mut conditions = conditions.clone();
    conditions
        .options
        .retain(|option| !option.contains("_log_compression="));
    conditions
}

impl Entrant {
    /// Sums up the settings of our team, or the programs and configuration of a tournament folder.
    pub fn of(team: &Team) -> Result<Self> {
        let mut checksum = Checksum::new(io::sink());
        match &team.source {
            Source::Ours(settings) => serde_json::to_writer(&mut checksum, settings)?,
            // Teams write logs into their folders, so only programs and configuration count.
            Source::Folder(folder, _) => {
                checksum.write_all(own_command(folder)?.unwrap_or_default().as_bytes())?;
                for path in sorted(&files_of(folder))? {
                    let mode = path.metadata().map_or(0, |file| file.permissions().mode());
                    let configures = path.ends_with("etc")
                        || path.extension().is_some_and(|ending| ending == "conf");
                    if configures || path.is_file() && mode & 0o111 != 0 {
                        add(&path, &mut checksum)?;
                    }
                }
            }
        }
        Ok(Self {
            name: team.name.clone(),
            coach: team.coach,
            checksum: checksum.crc().sum(),
        })
    }
}

/// A checksum of these programs of ours.
pub fn build_of(programs: &[&str]) -> Result<u32> {
    let mut build = Checksum::new(io::sink());
    for program in programs {
        add(&sibling(program)?, &mut build)?;
    }
    Ok(build.crc().sum())
}

fn add(path: &Path, checksum: &mut Checksum) -> Result<()> {
    if path.is_dir() {
        return sorted(path)?
            .iter()
            .try_for_each(|inner| add(inner, checksum));
    }
    let copied = File::open(path).and_then(|mut file| io::copy(&mut file, checksum));
    copied
        .map(drop)
        .with_context(|| format!("cannot read {}", path.display()))
}

fn sorted(folder: &Path) -> Result<Vec<std::path::PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}
