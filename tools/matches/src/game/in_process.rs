//! A match on the calling thread: our agents stepped inside the practice server.

use std::cell::{Cell, OnceCell};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;
use elftal_common::agent::{Agent, Explanation, Identity, Insight, Status};
use elftal_common::files::{DraftFolder, FolderLock};
use elftal_common::protocol::{Command, Message};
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
    let (began, cpu_before) = (Instant::now(), thread_cpu_seconds());
    let mut config = Config::seeded(fixture.seed.into());
    config.set_all(&fixture.conditions.server_options()?)?;
    for option in config.not_implemented() {
        log::warn!("{option} is not implemented by the practice server");
    }
    let meters = [Meter::default(), Meter::default()];
    let logs = fixture.out.map(|out| out.join(LOG_NAME));
    let mut server = InProcessServer::new(&config, logs.as_deref())?;
    let keep = |wanted: bool| fixture.out.filter(|_| wanted).map(Path::to_owned);
    for (side, team) in [Team::Ours, Team::Theirs].into_iter().enumerate() {
        let entrants = fixture.teams[side].entrants(team)?;
        seat(&mut server, &entrants, fixture.seed, |role, setup| {
            let beliefs = fixture.keep.beliefs && role != Role::Coach;
            let journal = Journal::new(role, setup, keep(fixture.keep.recordings), keep(beliefs));
            let (agent, meter) = (agents.build(role, setup, Some(journal))?, &meters[side]);
            Ok(Box::new(Metered { agent, meter }))
        })?;
    }
    let void = || {
        let mut teams = fixture.teams.iter().zip(&meters);
        teams.find_map(|(team, meter)| {
            Some(format!(
                "an agent of {} gave up: {}",
                team.name,
                meter.failure.get()?
            ))
        })
    };
    while server.step() && void().is_none() {
        interrupt::check()?;
        server.check_logs()?;
        watch(scoreboard(&server));
    }
    server.close_logs();
    server.check_logs()?;
    // The thread's own clock is too slow to read at every call, so its time is shared out.
    let cpu = thread_cpu_seconds() - cpu_before;
    let [left, right] = meters
        .each_ref()
        .map(|meter| meter.busy.get().div_duration_f64(began.elapsed()));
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
        void: void(),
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

/// What one team's agents have cost, and why the first of them gave up.
#[derive(Default)]
struct Meter {
    busy: Cell<Duration>,
    failure: OnceCell<String>,
}

struct Metered<'a> {
    agent: Box<dyn Agent>,
    meter: &'a Meter,
}

impl Metered<'_> {
    fn timed(&mut self, call: impl FnOnce(&mut dyn Agent)) {
        let began = Instant::now();
        call(self.agent.as_mut());
        self.meter.busy.update(|busy| busy + began.elapsed());
        if let Status::Failed(why) = self.agent.status() {
            self.meter.failure.get_or_init(|| why);
        }
    }
}

impl Agent for Metered<'_> {
    fn greeting(&self) -> Command {
        self.agent.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        self.timed(|agent| agent.receive(message, now, out));
    }

    fn learn_protocol(&mut self, version: u8) {
        self.agent.learn_protocol(version);
    }

    fn deadline(&self) -> Option<Duration> {
        self.agent.deadline()
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        self.timed(|agent| agent.wake(now, out));
    }

    fn status(&self) -> Status {
        self.agent.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.agent.identity()
    }

    fn insight(&self) -> Option<Insight> {
        self.agent.insight()
    }

    fn start_explaining(&mut self) {
        self.agent.start_explaining();
    }

    fn explanation(&self) -> Option<Explanation> {
        self.agent.explanation()
    }
}

fn thread_cpu_seconds() -> f64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

#[cfg(test)]
mod tests {
    use elftal_common::agent::Setup;

    use super::*;

    #[test]
    fn a_metered_player_explains_himself_when_asked() {
        let meter = &Meter::default();
        let agent = Agents::default().build(Role::Player, &Setup::default(), None);
        let agent = agent.unwrap();
        let mut player = Metered { agent, meter };
        player.start_explaining();
        let stored = "../../tests/stored/version-1/player.flight";
        for entry in elftal_common::runtime::recording::Reader::open(stored).unwrap() {
            entry.replay(&mut player);
        }
        assert!(player.explanation().unwrap().behaviour.is_some());
    }
}
