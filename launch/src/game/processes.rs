//! A match between processes, over UDP.

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::{Fixture, Outcome};
use crate::stage::{Scoreboard, Server, Stage, Venue, Void};

pub(super) fn play(
    fixture: &Fixture,
    server: &Server,
    watch: &mut dyn FnMut(Scoreboard),
) -> Result<Outcome> {
    let scratch = TempDir::new().context("cannot make a temporary folder")?;
    let mut stage = Stage::open(&Venue {
        server,
        options: &fixture.conditions.server_options()?,
        seed: fixture.seed,
        standard_ports: fixture.teams.iter().any(|team| team.needs_standard_ports()),
        out: fixture.out.unwrap_or(scratch.path()),
    })?;
    if fixture.conditions.real_time {
        eprintln!(
            "To watch: rcssmonitor --server-port {}",
            stage.ports().player()
        );
    }
    let void = match run(fixture, &mut stage, watch) {
        Ok(()) => None,
        Err(error) => Some(error.downcast::<Void>()?.0),
    };
    let outcome = fixture.outcome(stage.scoreboard());
    let (server_usage, teams) = stage.close();
    let usage = [0, 1].map(|side| teams.get(side).copied().unwrap_or_default());
    Ok(Outcome {
        void,
        usage,
        server_usage,
        ..outcome
    })
}

fn run(fixture: &Fixture, stage: &mut Stage, watch: &mut dyn FnMut(Scoreboard)) -> Result<()> {
    for team in fixture.teams {
        stage.field(team, fixture.keep)?;
    }
    stage.kick_off()?;
    while stage.is_playing()? {
        watch(stage.scoreboard());
    }
    Ok(())
}
