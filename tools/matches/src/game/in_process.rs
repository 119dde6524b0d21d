//! A match on the calling thread: our agents stepped inside the practice server.

use std::path::Path;

use anyhow::Result;
use elftal_common::files::{DraftFolder, FolderLock};
use elftal_common::runtime::{Journal, Role};
use elftal_common::world::Team;
use elftal_review::log::{MatchResult, Score};
use elftal_review::results::Outcome;
use elftal_sim::{Config, InProcessServer};
use rustix::time::{ClockId, clock_gettime};

use super::fixture::Fixture;
use crate::agents::Agents;
use crate::interrupt;
use crate::logs::{self, LOG_NAME};
use crate::process::Usage;
use crate::seating::seat;
use crate::server::Scoreboard;

/// Nobody reads its files while they grow, so they appear together at the end.
pub(super) fn play(
    fixture: &Fixture,
    agents: Agents,
    watch: &mut dyn FnMut(Scoreboard),
) -> Result<Outcome> {
    let Some(out) = fixture.out else {
        return play_here(fixture, agents, watch);
    };
    let _lock = FolderLock::take(out, false)?;
    let draft = DraftFolder::new(out)?;
    let hidden = Fixture {
        out: Some(draft.path()),
        ..*fixture
    };
    let outcome = play_here(&hidden, agents, watch)?;
    logs::remove_earlier(out)?;
    draft.finish()?;
    Ok(outcome)
}

fn play_here(
    fixture: &Fixture,
    agents: Agents,
    watch: &mut dyn FnMut(Scoreboard),
) -> Result<Outcome> {
    let cpu_before = thread_cpu_seconds();
    let mut config = Config::seeded(fixture.seed.into());
    config.set_all(&fixture.conditions.server_options()?)?;
    for option in config.not_implemented() {
        log::warn!("{option} is not implemented by the practice server");
    }
    let logs = fixture.out.map(|out| out.join(LOG_NAME));
    let mut server = InProcessServer::new(&config, logs.as_deref())?;
    let keep = |wanted: bool| fixture.out.filter(|_| wanted).map(Path::to_owned);
    for (side, team) in [Team::Ours, Team::Theirs].into_iter().enumerate() {
        let entrants = fixture.teams[side].entrants(team)?;
        seat(&mut server, &entrants, fixture.seed, |role, setup| {
            let beliefs = fixture.keep.beliefs && role != Role::Coach;
            let journal = Journal::new(role, setup, keep(fixture.keep.recordings), keep(beliefs));
            Ok(agents.build(role, setup, Some(journal))?)
        })?;
    }
    while server.step() && server.failure().is_none() {
        interrupt::check()?;
        server.check_logs()?;
        watch(scoreboard(&server));
    }
    server.close_logs();
    server.check_logs()?;
    // The thread's own clock is too slow to read at every call, so its time is shared out.
    let cpu = thread_cpu_seconds() - cpu_before;
    let [left, right] = server.time_shares();
    let usage = |share: f64| Usage {
        cpu_seconds: cpu * share,
        peak_megabytes: None,
    };
    let end = server.score();
    let kicks = end.penalties.iter().chain(&end.misses).sum();
    let score = Score {
        goals: end.goals,
        penalties: end.penalties,
    };
    Ok(Outcome {
        result: MatchResult::new(score, kicks, end.winner_by_lot, config.rules()),
        void: server
            .failure()
            .map(|why| format!("an agent gave up: {why}")),
        usage: [left, right].map(usage),
        server_usage: usage(1.0 - left - right),
        ..fixture.outcome(scoreboard(&server))
    })
}

fn scoreboard(server: &InProcessServer) -> Scoreboard {
    let score = server.score();
    Scoreboard {
        cycle: server.time().cycle,
        goals: score.goals,
        penalties: score.penalties,
    }
}

fn thread_cpu_seconds() -> f64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}
