//! What must be equal for two results to belong to one series.

use std::collections::BTreeSet;
use std::io::{self, Write};

use anyhow::Result;
use flate2::CrcWriter;
use serde::{Deserialize, Serialize};

use super::schedule::Schedule;
use crate::game::{Conditions, Engine};
use crate::process::sibling;
use crate::server::Server;
use crate::team::{Checksums, Entrant, Files, Source};

/// Those of a team's files that it has written itself.
pub(super) type Written = BTreeSet<String>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Identity {
    teams: Vec<Entrant>,
    conditions: Conditions,
    seed: u32,
    /// A checksum of those of our programs that take part.
    build: u32,
    /// A checksum of the rcssserver. Like `files`, older series lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    server: Option<u32>,
    /// What was in the tournament folders when the series began.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub files: Option<Files>,
}

impl Identity {
    pub(super) fn of(schedule: &Schedule, checksums: &mut Checksums) -> Result<Self> {
        let ours_play = schedule
            .all_teams()
            .any(|team| matches!(team.source, Source::Ours(_)));
        let (engine, mut programs) = (&schedule.conditions.engine, Vec::new());
        let mut server = None;
        match engine {
            Engine::Processes(real @ Server::Real(_)) => server = real.program(),
            _ => programs.push("elftal"),
        }
        if ours_play && *engine != Engine::InProcess {
            programs.extend(["elftal-player", "elftal-goalie", "elftal-coach"]);
        }
        let mut files = Files::new();
        (schedule.all_teams()).try_for_each(|team| checksums.of_team(team, &mut files))?;
        Ok(Self {
            teams: schedule
                .all_teams()
                .map(Entrant::of)
                .collect::<Result<_>>()?,
            conditions: for_play(&schedule.conditions),
            seed: schedule.seed,
            build: checksum_of(&programs, checksums)?,
            server: server.map(|path| checksums.of_file(&path)),
            files: Some(files),
        })
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.teams.iter().map(|team| team.name.clone()).collect()
    }

    /// A name for its folder. It leaves out the teams' files, some of which change with every match.
    pub(super) fn label(&self) -> Result<String> {
        let (mut checksum, files) = (CrcWriter::new(io::sink()), None);
        serde_json::to_writer(
            &mut checksum,
            &Self {
                files,
                ..self.clone()
            },
        )?;
        Ok(format!(
            "{}-{:08x}",
            self.names().join("-"),
            checksum.crc().sum()
        ))
    }

    /// The teams' files that have come, gone or changed, but for those that they have `written`.
    pub(crate) fn changed_files(&self, other: &Self, written: &Written) -> Written {
        let (Some(ours), Some(theirs)) = (&self.files, &other.files) else {
            return Written::new();
        };
        let names = ours.keys().chain(theirs.keys());
        let differs = |name: &&String| ours.get(*name) != theirs.get(*name);
        names
            .filter(differs)
            .filter(|name| !written.contains(*name))
            .cloned()
            .collect()
    }

    /// How the programs that play differ, if they do.
    pub(crate) fn other_programs(&self, other: &Self) -> Option<&'static str> {
        match self.server.zip(other.server) {
            Some((ours, theirs)) if ours != theirs => Some("another rcssserver played it"),
            _ => (self.build != other.build).then_some("another build of Elftal played it"),
        }
    }

    pub(super) fn difference(&self, other: &Self, written: &Written) -> Option<String> {
        let changed = self.changed_files(other, written).pop_first();
        let differences = [
            (for_play(&self.conditions) != for_play(&other.conditions))
                .then_some("the server, its options or the match length differ"),
            (self.seed != other.seed).then_some("the seed differs"),
            self.other_programs(other),
            (self.teams != other.teams).then_some("the teams or their settings differ"),
        ];
        let first = differences.into_iter().flatten().next().map(str::to_owned);
        first.or(changed.map(|file| format!("the teams differ in {file:?}")))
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

/// A checksum of these programs of ours.
pub fn build_of(programs: &[&str]) -> Result<u32> {
    checksum_of(programs, &mut Checksums::default())
}

fn checksum_of(programs: &[&str], checksums: &mut Checksums) -> Result<u32> {
    let mut build = CrcWriter::new(io::sink());
    for program in programs {
        build.write_all(&checksums.of_file(&sibling(program)?).to_le_bytes())?;
    }
    Ok(build.crc().sum())
}
