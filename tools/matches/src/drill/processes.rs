//! A drill between processes, over UDP.

use std::path::{self, Path};
use std::process::Command;

use anyhow::{Context, Result};
use elftal_common::world::Team;
use elftal_trainer::{Episode, EpisodeReader};
use tempfile::TempDir;

use super::setup::{Drill, EPISODES_FILE};
use crate::logs::Keep;
use crate::process::sibling;
use crate::server::{HOST, RunningServer, Scoreboard, Server, ServerSetup};
use crate::team::agent_seed;

impl Drill<'_> {
    /// Plays the drill as processes, telling `watch` now and then how the clock stands.
    ///
    /// The episodes that were finished reach `keep` at the end, even if the drill fails.
    pub fn play_as_processes(
        &self,
        server: &Server,
        watch: &mut dyn FnMut(Scoreboard),
        keep: &mut dyn FnMut(&Episode),
    ) -> Result<()> {
        let scratch = TempDir::new().context("cannot make a temporary folder")?;
        let folder = path::absolute(self.out.unwrap_or(scratch.path()))?;
        let quiet = self
            .out
            .is_none()
            .then(|| "server::game_logging=false".to_owned());
        let mut running = RunningServer::open(&ServerSetup {
            server,
            options: &[self.options.as_slice(), quiet.as_slice()].concat(),
            seed: self.seed,
            standard_ports: self.ours.needs_standard_ports() || self.theirs.needs_standard_ports(),
            out: &folder,
        })?;
        running.admit(self.onlooker.as_ref())?;
        let episodes = folder.join(EPISODES_FILE);
        start(self, &mut running, &folder)?;
        let played = follow(&mut running, watch);
        let mut count = 0;
        for episode in EpisodeReader::open(&episodes)
            .into_iter()
            .flatten()
            .flatten()
        {
            keep(&episode);
            count += 1;
        }
        played?;
        self.ensure_finished(count)?;
        running.close().map(drop)
    }
}

fn start(drill: &Drill, running: &mut RunningServer, folder: &Path) -> Result<()> {
    let settings = folder.join("trainer.played.toml");
    drill.setup.settings.save(&settings)?;
    let command = |port: u16, seed: u64| -> Result<Command> {
        let mut command = Command::new(sibling("elftal-trainer")?);
        command.args(["--host", HOST, "--port", &port.to_string()]);
        command.args(["--team", &drill.ours.name, "--seed", &seed.to_string()]);
        command.arg("--config").arg(&settings);
        Ok(command)
    };
    let pupil = drill.scenario.pupil();
    let seed = agent_seed(drill.seed, pupil.map_or(0, u8::from));
    let mut exercise = command(running.ports().player(), seed)?;
    exercise.arg("--pupil");
    if drill.record {
        exercise.arg("--record").arg(folder);
    }
    let keep = Keep {
        recordings: drill.record,
        beliefs: false,
    };
    let special = pupil.map(|shirt| (shirt, &exercise));
    running.field_shirts(
        &drill.ours,
        &drill.scenario.shirts(Team::Ours),
        special,
        keep,
    )?;
    running.field_shirts(
        &drill.theirs,
        &drill.scenario.shirts(Team::Theirs),
        None,
        keep,
    )?;

    let episodes = folder.join(EPISODES_FILE);
    let mut trainer = command(running.ports().trainer(), drill.setup.seed)?;
    running.start("trainer", trainer.arg("--write").arg(episodes))
}

fn follow(running: &mut RunningServer, watch: &mut dyn FnMut(Scoreboard)) -> Result<()> {
    while running.is_playing()? {
        watch(running.scoreboard());
    }
    Ok(())
}
