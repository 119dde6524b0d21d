//! A match between processes, over UDP.

use std::io::{self, Write};
use std::sync::Arc;

use anyhow::{Context, Result};
use elftal_review::results::Outcome;
use tempfile::TempDir;

use super::fixture::Fixture;
use crate::server::{Onlooker, RunningServer, Scoreboard, Server, ServerSetup, Void};

pub(super) fn play(
    fixture: &Fixture,
    server: &Server,
    onlooker: Option<&Arc<dyn Onlooker>>,
    watch: &mut dyn FnMut(Scoreboard),
) -> Result<Outcome> {
    let scratch = TempDir::new().context("cannot make a temporary folder")?;
    let mut running = RunningServer::open(&ServerSetup {
        server,
        options: &fixture.conditions.server_options()?,
        seed: fixture.seed,
        standard_ports: fixture.teams.iter().any(|team| team.needs_standard_ports()),
        out: fixture.out.unwrap_or(scratch.path()),
    })?;
    running.admit(onlooker)?;
    if fixture.conditions.real_time && onlooker.is_none() {
        let port = running.ports().player();
        writeln!(
            io::stderr(),
            "To watch: elftal watch --port {port}, or rcssmonitor --server-port {port}"
        )
        .ok();
    }
    let void = match run(fixture, &mut running, watch) {
        Ok(()) => None,
        Err(error) => Some(error.downcast::<Void>()?.0),
    };
    let (mut outcome, result) = (fixture.outcome(running.scoreboard()), running.result());
    // A script may not let us choose its team's name, and the logs have the real one.
    for (name, joined_as) in outcome.teams.iter_mut().zip(running.team_names()) {
        *name = joined_as;
    }
    let (server_usage, teams) = running.close()?;
    let usage = [0, 1].map(|side| teams.get(side).copied().unwrap_or_default());
    Ok(Outcome {
        result,
        void,
        usage,
        server_usage,
        ..outcome
    })
}

fn run(
    fixture: &Fixture,
    running: &mut RunningServer,
    watch: &mut dyn FnMut(Scoreboard),
) -> Result<()> {
    for team in fixture.teams {
        running.field(team, fixture.keep)?;
    }
    running.kick_off()?;
    while running.is_playing()? {
        watch(running.scoreboard());
    }
    Ok(())
}
