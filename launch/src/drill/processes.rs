//! A drill between processes, over UDP.

use std::path::{self, Path};
use std::process::Command;

use anyhow::{Result, ensure};
use elftal_common::world::Team;
use elftal_trainer::{Episode, EpisodeReader};

use super::{Drill, EPISODES_FILE};
use crate::game::Keep;
use crate::output;
use crate::process::sibling;
use crate::stage::{HOST, Server, Stage, Venue, agent_seed};

/// The episodes that were finished reach `keep` even if the drill fails.
pub(super) fn play(
    drill: &Drill,
    server: &Server,
    folder: &Path,
    keep: &mut dyn FnMut(&Episode),
) -> Result<()> {
    let folder = path::absolute(folder)?;
    let quiet = drill
        .out
        .is_none()
        .then(|| "server::game_logging=false".to_owned());
    let mut stage = Stage::open(&Venue {
        server,
        options: &[drill.options.as_slice(), quiet.as_slice()].concat(),
        seed: drill.seed,
        standard_ports: drill.ours.needs_standard_ports() || drill.theirs.needs_standard_ports(),
        out: &folder,
    })?;
    let episodes = folder.join(EPISODES_FILE);
    start(drill, &mut stage, &folder)?;
    let played = follow(&mut stage);
    stage.close();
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
    ensure!(
        count == drill.episodes,
        "the match ended after {count} episodes"
    );
    Ok(())
}

fn start(drill: &Drill, stage: &mut Stage, folder: &Path) -> Result<()> {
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
    let mut exercise = command(stage.ports().player(), seed)?;
    exercise.arg("--pupil");
    if drill.record {
        exercise.arg("--record").arg(folder);
    }
    let keep = Keep {
        recordings: drill.record,
        beliefs: false,
    };
    let special = pupil.map(|shirt| (shirt, &exercise));
    stage.cast(
        &drill.ours,
        &drill.scenario.shirts(Team::Ours),
        special,
        keep,
    )?;
    stage.cast(
        &drill.theirs,
        &drill.scenario.shirts(Team::Theirs),
        None,
        keep,
    )?;

    // An earlier drill's episodes must not pass for this one's if the trainer never starts.
    let episodes = folder.join(EPISODES_FILE);
    std::fs::remove_file(&episodes).ok();
    let mut trainer = command(stage.ports().trainer(), drill.setup.seed)?;
    stage.start("trainer", trainer.arg("--write").arg(episodes))
}

fn follow(stage: &mut Stage) -> Result<()> {
    let spinner = output::spinner();
    while stage.is_playing()? {
        spinner.set_message(format!("cycle {}", stage.scoreboard().cycle));
    }
    Ok(())
}
