//! A match between processes. The server plays one half each time that it is started, and the teams change ends.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{fmt, path};

use anyhow::{Context, Result, ensure};
use elftal_humanoid::Config;
use elftal_humanoid::body::Seconds;
use elftal_humanoid::field::TEAM_SIZE;
use elftal_humanoid::protocol::Mode;
use elftal_humanoid::runtime::{Figures, Summary};
use elftal_matches::process::Group;
use serde::Serialize;

use crate::replay::Replay;
use crate::server::{PATIENCE, Server, TICK, failure, how_it_ended};
pub use crate::tally::TeamFigures;
use crate::{Opponent, Progress};

/// The length of a half.
pub const HALF: Seconds = 300.0;
/// For the robots to line up before the kick-off, and to hear the final whistle.
const PAUSE: f64 = 1.5;

/// A match to be played. Pairs hold our team first.
pub struct Fixture {
    /// The server's program.
    pub server: PathBuf,
    /// `elftal-humanoid`.
    pub player: PathBuf,
    /// The other team.
    pub opponent: Opponent,
    /// Each team's settings.
    pub configs: [Option<PathBuf>; 2],
    /// The robots in each team. A team of one has no keeper.
    pub players: u8,
    /// How many halves: 1 or 2.
    pub halves: usize,
    /// The length of each, at most [`HALF`].
    pub seconds: Seconds,
    /// Whether every robot of ours keeps a recording.
    pub record: bool,
}

/// How a match went. Pairs hold our team first.
#[derive(Debug, Serialize)]
pub struct Outcome {
    /// Of its JSON form.
    pub version: u32,
    /// The names.
    pub teams: [&'static str; 2],
    /// The goals.
    pub score: [u32; 2],
    /// The time played.
    pub seconds: Seconds,
    /// How often a robot went down, dives included.
    pub falls: [u32; 2],
    /// What each team did.
    pub by_team: [TeamFigures; 2],
    /// The robots that left before the end of a half.
    pub lost: Vec<String>,
    /// What our robots measured of themselves.
    #[serde(flatten)]
    pub figures: Summary,
    /// The replay page.
    pub page: PathBuf,
}

/// One half, while it is played.
struct Half<'a> {
    fixture: &'a Fixture,
    index: usize,
    folder: PathBuf,
    // Ended before the robots, or it would build its world again for each one that leaves.
    server: Server,
    /// Each with the place of its team in a pair.
    teams: Vec<(usize, Group)>,
    /// How many robots should be on the pitch.
    robots: usize,
}

impl Fixture {
    /// Finds what is wrong before anything is started or written.
    pub fn check(&self) -> Result<()> {
        ensure!(
            (1..=TEAM_SIZE).contains(&self.players.into()),
            "a team has 1 to {TEAM_SIZE} players"
        );
        ensure!((1..=2).contains(&self.halves), "a match has 1 or 2 halves");
        ensure!(
            (1.0..=HALF).contains(&self.seconds),
            "a half lasts from 1 to {HALF} seconds"
        );
        ensure!(
            self.configs[1].is_none() || !matches!(self.opponent, Opponent::Other(..)),
            "--theirs changes a team of ours, and not another team's folder"
        );
        Ok(self
            .configs
            .iter()
            .flatten()
            .try_for_each(|path| Config::load(path).map(drop))?)
    }

    /// Plays, and leaves the logs and the replay page in `out`. A match that is broken off leaves its page too.
    pub fn play(&self, out: &Path, progress: Progress) -> Result<Outcome> {
        self.check()?;
        let (mut replay, mut lost, mut figures) =
            (Replay::new(self.teams()), Vec::new(), Figures::default());
        let played = (0..self.halves).try_for_each(|index| {
            let mut half = Half::start(self, index, out, progress)?;
            lost.extend(half.play(&mut replay, progress)?);
            half.finish(&mut figures);
            anyhow::Ok(())
        });
        let page = out.join("match.html");
        let written = replay.write(&page);
        played.and(written)?;
        Ok(Outcome {
            version: 1,
            teams: self.teams(),
            score: replay.score(),
            seconds: self.seconds * self.halves as Seconds,
            falls: replay.tally.teams.each_ref().map(|team| team.falls),
            by_team: replay.tally.teams,
            lost,
            figures: figures.summary(),
            page,
        })
    }

    fn teams(&self) -> [&'static str; 2] {
        ["Elftal", self.opponent.name()]
    }

    fn shirts(&self) -> std::ops::RangeInclusive<u8> {
        if self.players == 1 {
            2..=2
        } else {
            1..=self.players
        }
    }
}

impl<'a> Half<'a> {
    fn start(fixture: &'a Fixture, index: usize, out: &Path, progress: Progress) -> Result<Self> {
        let folder = path::absolute(out.join(format!("half-{}", index + 1)))?;
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        let clock = HALF * (index + 1) as Seconds - fixture.seconds;
        let carry_on = &mut || {
            progress(
                index as f32 / fixture.halves as f32,
                "the teams are joining",
            )
        };
        let server = Server::start(
            &fixture.server,
            folder.join("server.log"),
            (index, clock),
            carry_on,
        )?;
        let mut half = Self {
            fixture,
            index,
            folder,
            server,
            teams: Vec::new(),
            robots: 0,
        };
        // The team that joins first plays on the left.
        for team in [index, 1 - index] {
            half.bring_on(team, carry_on)?;
        }
        half.pause(carry_on)?;
        ensure!(
            half.server.picture.robots.len() <= half.robots,
            "the other team starts more than {} robots; see --players and --against-start",
            fixture.players
        );
        half.server.order("(kickOff Left)")?;
        Ok(half)
    }

    fn bring_on(&mut self, team: usize, carry_on: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        let name = self.fixture.teams()[team];
        let path = self.folder.join(format!("{name}.log"));
        let mut group = Group::new(path.clone())?;
        let script = (self
            .fixture
            .opponent
            .command(self.server.agents, self.fixture.players))
        .filter(|_| team == 1);
        (script.iter())
            .try_for_each(|script| group.start(&format!("{name}'s start command"), script))?;
        for shirt in self.fixture.shirts().filter(|_| script.is_none()) {
            if team == 0 {
                // An earlier match's figures must not pass for those of a robot that is lost.
                fs::remove_file(figures_file(&self.folder, shirt)).ok();
            }
            group.start(&format!("{name} {shirt}"), &self.command(team, shirt))?;
        }
        self.teams.push((team, group));
        self.robots += usize::from(self.fixture.players);
        let since = Instant::now();
        while self.server.picture.robots.len() < self.robots {
            carry_on()?;
            self.server.watch(TICK)?;
            if let Some(who) = self.leavers().pop() {
                return Err(failure(&path, format!("{who} before the kick-off")));
            }
            ensure!(
                since.elapsed() < PATIENCE,
                "{name} did not join within {} s",
                PATIENCE.as_secs()
            );
        }
        Ok(())
    }

    fn command(&self, team: usize, shirt: u8) -> Command {
        let (fixture, server) = (self.fixture, self.server.agents);
        let mut command = Command::new(&fixture.player);
        command.args([
            "--host",
            &server.ip().to_string(),
            "--port",
            &server.port().to_string(),
        ]);
        command.args([
            "--team",
            fixture.teams()[team],
            "--unum",
            &shirt.to_string(),
        ]);
        if let Some(config) = &fixture.configs[team] {
            command.arg("--config").arg(config);
        }
        if team == 0 {
            command
                .arg("--figures")
                .arg(figures_file(&self.folder, shirt));
            command.args(
                fixture
                    .record
                    .then_some([Path::new("--record"), &self.folder])
                    .into_iter()
                    .flatten(),
            );
        } else if fixture.opponent == Opponent::Standing {
            command.arg("--stand");
        }
        command
    }

    /// Plays to the whistle, and names the robots that were lost.
    fn play(&mut self, replay: &mut Replay, progress: Progress) -> Result<Vec<String>> {
        let Fixture {
            seconds, halves, ..
        } = *self.fixture;
        let (mut lost, mut done) = (Vec::new(), 0.0);
        while Mode::named(&self.server.picture.mode) != Some(Mode::GameOver) {
            if self.server.watch(TICK)? {
                let left = HALF * (self.index + 1) as Seconds - self.server.picture.play_time;
                let played = seconds * (self.index + 1) as Seconds - left;
                replay.add(&self.server.picture, self.index, played);
                done = played / (seconds * halves as Seconds);
            }
            let [ours, theirs] = replay.score();
            progress(done, &format!("{ours} : {theirs}"))?;
            let (half, mut gone) = (self.index + 1, self.leavers());
            let present = self.server.picture.robots.len();
            if present < std::mem::replace(&mut self.robots, present)
                && gone.is_empty()
                && lost.is_empty()
            {
                gone.push("a robot left the pitch".to_owned());
            }
            lost.extend(gone.iter().map(|who| format!("{who} in half {half}")));
        }
        self.pause(&mut || progress(done, "the half is over"))?;
        Ok(lost)
    }

    fn pause(&mut self, carry_on: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        let since = self.server.picture.time;
        while (self.server.picture.time - since).abs() < PAUSE {
            carry_on()?;
            self.server.watch(TICK)?;
        }
        Ok(())
    }

    /// Another team's script may end well, and leave its robots playing.
    fn leavers(&mut self) -> Vec<String> {
        let mut gone = Vec::new();
        for (team, group) in &mut self.teams {
            let is_ours = *team == 0 || !matches!(self.fixture.opponent, Opponent::Other(..));
            let exits =
                std::iter::from_fn(|| group.exit()).filter(|it| is_ours || it.failure.is_some());
            gone.extend(
                exits.map(|exit| format!("{} ended ({})", exit.name.clone(), how_it_ended(exit))),
            );
        }
        gone
    }

    /// Ends every process, and adds up the figures that our robots leave.
    fn finish(self, figures: &mut Figures) {
        let (folder, shirts) = (self.folder.clone(), self.fixture.shirts());
        drop(self);
        for path in shirts.map(|shirt| figures_file(&folder, shirt)) {
            match fs::read(&path)
                .ok()
                .and_then(|text| serde_json::from_slice(&text).ok())
            {
                Some(own) => figures.add(&own),
                None => log::warn!("{} is missing or damaged", path.display()),
            }
        }
    }
}

fn figures_file(folder: &Path, shirt: u8) -> PathBuf {
    folder.join(format!("figures-{shirt}.json"))
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            teams,
            score,
            seconds,
            falls,
            ..
        } = self;
        writeln!(
            f,
            "{} {} : {} {}, after {seconds} s",
            teams[0], score[0], score[1], teams[1]
        )?;
        writeln!(f, "falls: {} and {}", falls[0], falls[1])?;
        for (name, team) in teams.iter().zip(&self.by_team) {
            let fouls = team
                .fouls_seen
                .iter()
                .map(|(name, count)| format!(", {count} seen for {name}"));
            writeln!(
                f,
                "{name}: {} kicks of up to {:.1} m/s, walks of up to {:.2} m/s, {} restarts timed out, {} free kicks given away{}",
                team.kicks,
                team.fastest_kick,
                team.fastest_walk,
                team.restarts_timed_out,
                team.free_kicks_against,
                String::from_iter(fouls)
            )?;
            let restarts = team
                .slowest_restarts
                .iter()
                .map(|(name, time)| format!("{name} {time:.1} s"));
            if !team.slowest_restarts.is_empty() {
                writeln!(
                    f,
                    "  its slowest restarts: {}",
                    Vec::from_iter(restarts).join(", ")
                )?;
            }
        }
        match self.lost.is_empty() {
            true => writeln!(f, "no robot was lost")?,
            false => writeln!(f, "lost: {}", self.lost.join(", "))?,
        }
        writeln!(f, "{}replay: {}", self.figures, self.page.display())
    }
}
