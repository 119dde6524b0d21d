//! The checks on a server, with the team started as the league manager starts it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use elftal_common::agent::PLAN_TAKEN;
use elftal_common::geometry::Side;
use elftal_common::protocol::{PlayMode, Shirt};
use elftal_common::settings::Settings;
use elftal_review::log::{GameLog, Status};
use elftal_review::stats::Report;

use super::{Finding, Mark, Rehearsal};
use crate::game::Conditions;
use crate::logs::{Keep, Log};
use crate::server::{RunningServer, Server, ServerSetup, league_start};
use crate::team::{Scripts, Source, Team};

/// The name of the team's output file; on the pitch it has the name that `start` gives it.
const PACKED: &str = "team";
const OPPONENT: &str = "Sparring_Team";
const NO_TIE_BREAK: [&str; 2] = [
    "server::nr_extra_halfs=0",
    "server::penalty_shoot_outs=false",
];
/// Too short for a goal, so a shoot-out follows.
const SHORTEST_MATCH: u32 = 20;
const TIE_BREAK: [&str; 4] = [
    "server::penalty_shoot_outs=true",
    "server::extra_half_time=1",
    "server::start_goal_l=0",
    "server::start_goal_r=0",
];
/// Missing more of the cycles than this means a machine that is too slow or too busy.
const MOST_MISSED: f64 = 0.01;
const KILLING_TIME: Duration = Duration::from_secs(10);

pub(super) struct Plays<'a> {
    pub rehearsal: &'a Rehearsal,
    /// The copy that plays.
    pub folder: &'a Path,
    pub logs: &'a Path,
}

impl Plays<'_> {
    /// A short match in real time.
    pub(super) fn side(&self, side: Side) -> Finding {
        let out = self.logs.join(format!("side-{}", side.letter()));
        let running = self.open(&out, self.rehearsal.cycles, true, &NO_TIE_BREAK)?;
        let (log, path) = self.play(running, side, OPPONENT, &out)?;
        let keeper = log.frames[0].player(side, Shirt::FIRST);
        ensure!(
            keeper.is_some_and(|keeper| keeper.status.has(Status::GOALIE)),
            "agent 1 is not a keeper"
        );
        let report = Report::with_commands_beside(&log, &path);
        let (name, cycles) = (&log.teams[side.index()], report.cycles);
        let mut seen =
            format!("12 agents joined as {name} and played {cycles} cycles in real time");
        // Only open play counts, and a very short match may have none.
        let missed = report.teams[side.index()].figure("hole_share");
        seen.extend(missed.map(|share| format!(", missing {:.1}% of them", 100.0 * share)));
        let mark = match missed {
            Some(share) if share > MOST_MISSED => Mark::Warning,
            _ => Mark::Passed,
        };
        with_output(&out, mark, seen)
    }

    /// A short match against a team of this name, in which the agents must take up the plan for him.
    pub(super) fn plan(&self, opponent: &str) -> Finding {
        let out = self
            .logs
            .join(format!("plan-{}", opponent.replace('/', "_")));
        let running = self.open(&out, self.rehearsal.cycles, false, &NO_TIE_BREAK)?;
        (self.play(running, Side::Left, opponent, &out))
            .with_context(|| format!("against {opponent}"))?;
        let taken = output(&out)?.matches(PLAN_TAKEN).count();
        let seen = format!("against {opponent}, {taken} of 12 agents saw the name and took it up");
        let mark = if taken == 0 {
            Mark::Warning
        } else {
            Mark::Passed
        };
        with_output(&out, mark, seen)
    }

    pub(super) fn shoot_out(&self) -> Finding {
        let out = self.logs.join("shoot-out");
        let running = self.open(&out, SHORTEST_MATCH, false, &TIE_BREAK)?;
        let (log, _) = self.play(running, Side::Left, OPPONENT, &out)?;
        let spells: Vec<_> = log.frames.chunk_by(|a, b| a.mode == b.mode).collect();
        let count = |mode| spells.iter().filter(|spell| spell[0].mode == mode).count();
        let kicks = count(PlayMode::PenaltyReady(Side::Left));
        let taken = count(PlayMode::PenaltyTaken(Side::Left));
        ensure!(kicks > 0, "the server's options allow no shoot-out");
        ensure!(taken >= kicks, "only {taken} of {kicks} kicks were taken");
        let scored = log
            .frames
            .last()
            .map_or(0, |frame| frame.score.penalties[0]);
        with_output(
            &out,
            Mark::Passed,
            format!("{taken} of {kicks} kicks taken, {scored} scored"),
        )
    }

    pub(super) fn kill(&self) -> Finding {
        if !cfg!(target_os = "linux") {
            return Ok((Mark::Warning, "it can be checked only on Linux".into()));
        }
        let mut running = self.open(&self.logs.join("kill"), SHORTEST_MATCH, true, &[])?;
        self.field_as_the_league_does(&mut running)?;
        let mut kill = Command::new(self.folder.join("kill"));
        running.start("kill", kill.current_dir(self.logs))?;
        ensure!(
            running.first_team_ends_within(KILLING_TIME),
            "agents still run after `kill`"
        );
        Ok((Mark::Passed, "all 12 agents ended".into()))
    }

    fn open(
        &self,
        out: &Path,
        cycles: u32,
        real_time: bool,
        rules: &[&str],
    ) -> Result<RunningServer> {
        let Rehearsal {
            server, options, ..
        } = self.rehearsal;
        let mut options = options.clone();
        options.splice(..0, rules.iter().map(|&rule| rule.to_owned()));
        let conditions = Conditions::from_flags(server.clone(), false, cycles, real_time, options)?;
        RunningServer::open(&ServerSetup {
            server: &server.clone().map_or(Server::Practice, Server::Real),
            options: &conditions.server_options()?,
            seed: 1,
            standard_ports: false,
            out,
        })
    }

    fn play(
        &self,
        mut running: RunningServer,
        ours: Side,
        opponent: &str,
        out: &Path,
    ) -> Result<(GameLog, PathBuf)> {
        for side in Side::BOTH {
            match side == ours {
                true => self.field_as_the_league_does(&mut running)?,
                false => {
                    let name = opponent.to_owned();
                    let team = Team {
                        name,
                        ..Team::ours(OPPONENT, Settings::default())
                    };
                    running.field(&team, Keep::default())?
                }
            }
        }
        running.kick_off()?;
        while running.is_playing()? {}
        running.close()?;
        let path = Log::Game
            .find_in(out)
            .context("the server wrote no game log")?;
        Ok((GameLog::read(&path)?, path))
    }

    /// From another folder, with a mode, and under the name that `start` itself gives. Only the ports differ.
    fn field_as_the_league_does(&self, running: &mut RunningServer) -> Result<()> {
        let team = Team {
            name: PACKED.to_owned(),
            origin: String::new(),
            source: Source::Folder(self.folder.to_owned(), Scripts::League),
            players: 11,
            coach: true,
            guests: Vec::new(),
        };
        let start = fs::read(self.folder.join("start")).context("cannot read `start`")?;
        ensure!(
            String::from_utf8_lossy(&start).contains("RCSS_PORT"),
            "`start` does not read RCSS_PORT, so it would not find this server"
        );
        running.field_with(&team, |number, ports| {
            let mut command = league_start(self.folder, number);
            command.arg("default").current_dir(self.logs);
            command.env("RUST_LOG", "warn,plan=info");
            command.env("RCSS_PORT", ports.player().to_string());
            command.env("RCSS_COACH_PORT", ports.coach().to_string());
            Ok(Some(command))
        })
    }
}

fn output(out: &Path) -> Result<String> {
    Ok(String::from_utf8_lossy(&fs::read(out.join(format!("{PACKED}.log")))?).into_owned())
}

/// Adds what the team complained of.
fn with_output(out: &Path, mark: Mark, seen: String) -> Finding {
    let output = output(out)?;
    // The rehearsal chose the short match. The check of the settings judges these for a whole one.
    let is_our_doing = |line: &&str| elftal_coach::OUT_OF_TIME.iter().any(|it| line.contains(it));
    let complaints = output.lines().filter(|line| !is_our_doing(line));
    let first_with = |word| complaints.clone().find(|line| line.contains(word));
    if let Some(line) = first_with("ERROR ").or(first_with("panicked")) {
        bail!("an agent printed: {}", line.escape_debug());
    }
    Ok(match first_with("WARN ") {
        Some(line) => (
            Mark::Warning,
            format!("{seen}; an agent printed: {}", line.escape_debug()),
        ),
        None => (mark, seen),
    })
}
