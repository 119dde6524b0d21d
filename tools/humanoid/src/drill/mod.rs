//! Drills: one robot does a task many times, from random starts.
//!
//! The robot runs in this process, on a connection of its own, so that each episode can have a fresh one.

mod judge;
mod start;

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use elftal_common::protocol::{Shirt, TeamName};
use elftal_common::settings::did_you_mean;
use elftal_humanoid::body::{Joints, Motor, Seconds};
use elftal_humanoid::field::ground_under;
use elftal_humanoid::protocol::{Commands, Perception, greeting};
use elftal_humanoid::runtime::recording::{EXTENSION, Recorder};
use elftal_humanoid::runtime::{Figures, Link, Summary};
use elftal_humanoid::{Config, Humanoid, Identity};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use serde::Serialize;

use crate::noise::Spoiler;
use crate::server::{PATIENCE, Server, TICK};
use crate::{Flaws, Progress};

pub use judge::Episode;
use judge::{Judge, SHOT_TIME, Truth};
use start::Start;

/// The game's clock starts here, so that the half lasts for any number of episodes.
const EARLY: Seconds = -1e7;
/// The cycles that the server may take to put the robot at its start.
const PLACING: u32 = 2000;

/// The drills.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&str")]
pub enum Kind {
    /// Reach a pose 10 to 20 m away at 0.5 m/s or more, without a fall.
    Walk,
    /// Walk again within 10 s of a fall on the front or the back.
    StandUp,
    /// Kick the ball 5 m, within 15 degrees of the aim.
    Kick,
    /// Score into an empty net within 120 s, with robot and ball anywhere in the opponents' half.
    Score,
    /// Hold 1.3 m/s forwards for 20 s.
    Sprint,
    /// Hold 0.9 m/s sideways for 20 s.
    Sidestep,
    /// Keep a shot from 11 to 17 m out of the goal.
    Save,
}

impl Kind {
    const ALL: [Self; 7] = [
        Self::Walk,
        Self::StandUp,
        Self::Kick,
        Self::Score,
        Self::Sprint,
        Self::Sidestep,
        Self::Save,
    ];

    /// The keeper's, or any field player's.
    fn shirt(self) -> Shirt {
        const FIELD_PLAYER: Shirt = Shirt::new(2).expect("2 is a shirt number");
        if self == Self::Save {
            Shirt::FIRST
        } else {
            FIELD_PLAYER
        }
    }

    /// What [`Episode::measure`] is.
    pub fn measure(self) -> &'static str {
        [
            "speed in m/s",
            "seconds until walking",
            "length in m",
            "seconds until the goal",
            "speed in m/s",
            "speed in m/s",
            "share of dives",
        ][self as usize]
    }
}

impl From<Kind> for &str {
    fn from(kind: Kind) -> Self {
        [
            "walk", "stand-up", "kick", "score", "sprint", "sidestep", "save",
        ][kind as usize]
    }
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = Self::ALL.map(<&str>::from);
        let found = Self::ALL
            .into_iter()
            .find(|&kind| <&str>::from(kind) == name);
        found.ok_or_else(|| {
            format!(
                "the drills are {}{}",
                names.join(", "),
                did_you_mean(name, names)
            )
        })
    }
}

/// A drill to be run.
pub struct Drill {
    /// Which one.
    pub kind: Kind,
    /// How many episodes.
    pub episodes: u32,
    /// The seed of their starts.
    pub seed: u32,
    /// The robot's settings.
    pub config: Config,
    /// What is wrong with the robot's senses.
    pub flaws: Flaws,
    /// A folder for each episode's recording.
    pub record: Option<PathBuf>,
}

/// How a drill went.
#[derive(Debug, Serialize)]
pub struct Report {
    /// Of its JSON form.
    pub version: u32,
    /// Which one.
    pub drill: Kind,
    /// The seed of its starts.
    pub seed: u32,
    /// How many episodes were played.
    pub episodes: u32,
    /// How many succeeded.
    pub successes: usize,
    /// What each episode's `measure` is.
    pub measure: &'static str,
    /// Its mean over the successes.
    pub mean: Option<f32>,
    /// What the robot measured of itself.
    #[serde(flatten)]
    pub figures: Summary,
    /// Each episode.
    pub results: Vec<Episode>,
}

struct Ground {
    server: Server,
    link: Link,
    figures: Figures,
}

impl Drill {
    /// Starts the `server`, and plays every episode.
    pub fn run(&self, server: &Path, progress: Progress) -> Result<Report> {
        ensure!(self.episodes > 0, "a drill needs at least one episode");
        if let Some(folder) = &self.record {
            std::fs::create_dir_all(folder)
                .with_context(|| format!("cannot make {}", folder.display()))?;
        }
        let folder = tempfile::tempdir()?;
        let starting = &mut || progress(0.0, "starting the server");
        let server = Server::start(
            server,
            folder.path().join("server.log"),
            (0, EARLY),
            starting,
        )?;
        let link = Link::connect(server.agents).context("cannot join the server")?;
        let mut ground = Ground {
            server,
            link,
            figures: Figures::default(),
        };
        ground
            .link
            .send(&greeting(TeamName::default(), self.kind.shirt()))?;
        let (mut random, mut results) = (Pcg64::seed_from_u64(self.seed.into()), Vec::new());
        let successes = |results: &[Episode]| results.iter().filter(|it| it.success).count();
        for episode in 0..self.episodes {
            let standing = format!("{} of {episode} succeeded", successes(&results));
            let carry_on = &mut || progress(episode as f32 / self.episodes as f32, &standing);
            let start = Start::random(self.kind, episode, &mut random);
            results.push(self.play(episode, start, &mut ground, carry_on)?);
        }
        let measures = results
            .iter()
            .filter(|it| it.success)
            .filter_map(|it| it.measure);
        let mean = measures.sum::<f32>() / successes(&results) as f32;
        Ok(Report {
            version: 1,
            drill: self.kind,
            seed: self.seed,
            episodes: self.episodes,
            successes: successes(&results),
            measure: self.kind.measure(),
            mean: mean.is_finite().then_some(mean),
            figures: ground.figures.summary(),
            results,
        })
    }

    fn play(
        &self,
        episode: u32,
        start: Start,
        ground: &mut Ground,
        carry_on: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Episode> {
        let identity = Identity {
            team: TeamName::default(),
            shirt: self.kind.shirt(),
            task: start.task,
        };
        let name = format!("{}-{}.{EXTENSION}", <&str>::from(self.kind), episode + 1);
        let record =
            |folder: &PathBuf| Recorder::create(&folder.join(&name), identity, &self.config);
        let mut recorder = self.record.as_ref().map(record).transpose()?;
        let (mut robot, mut judge) = (
            Humanoid::new(identity, &self.config),
            Judge::new(self.kind, start),
        );
        let (mut message, began) = ground.set_up(start, identity.shirt, carry_on)?;
        let (mut goals_before, mut shot) = (None, start.shot_command());
        let mut spoiler =
            Spoiler::<String>::new(self.flaws, u64::from(self.seed) << 32 | u64::from(episode));
        loop {
            if let Some(shot) =
                shot.take_if(|_| ground.server.picture.time > began + f64::from(SHOT_TIME))
            {
                ground.server.order(&shot)?;
            }
            message = spoiler.spoil(&message);
            let answer = ground.figures.answer(&mut robot, &message);
            ground.link.send(&answer)?;
            if let Some(recorder) = &mut recorder {
                recorder.note(&message, &answer);
            }
            while ground.server.watch(Duration::ZERO)? {
                let picture = &ground.server.picture;
                let Some(robot) = picture.robots.first().filter(|_| picture.time > began) else {
                    continue;
                };
                let has_scored = picture.score[0] > *goals_before.get_or_insert(picture.score[0]);
                let truth = Truth {
                    seconds: (picture.time - began) as Seconds,
                    robot,
                    ball: ground_under(picture.ball),
                    has_scored,
                };
                if let Some(ended) = judge.judge(&truth) {
                    return Ok(ended);
                }
            }
            message = ground.next_message(carry_on)?;
        }
    }
}

impl Ground {
    fn next_message(&mut self, carry_on: &mut dyn FnMut() -> Result<()>) -> Result<String> {
        let since = Instant::now();
        loop {
            carry_on()?;
            match self
                .link
                .receive(TICK)
                .map_err(|why| self.server.failure(why))?
            {
                Some(message) => return Ok(message),
                None => ensure!(
                    since.elapsed() < PATIENCE,
                    self.server.failure("the server has gone silent")
                ),
            }
            // The server stalls if its pictures are left unread.
            while self.server.watch(Duration::ZERO)? {}
        }
    }

    /// Puts robot and ball at their start. Gives the first message from there, and a time just before it.
    fn set_up(
        &mut self,
        start: Start,
        shirt: Shirt,
        carry_on: &mut dyn FnMut() -> Result<()>,
    ) -> Result<(String, f64)> {
        let straight = Motor {
            stiffness: 100.0,
            damping: 3.0,
            ..Motor::default()
        };
        let hold = Commands {
            motors: Some(Joints::from_fn(|_| straight)),
            ..Commands::default()
        }
        .to_string();
        for cycle in 0..PLACING {
            let message = self.next_message(carry_on)?;
            let perception = Perception::parse(&message)?;
            // By then the orders of the last episode's robot have been replaced.
            if cycle == 2 {
                self.server
                    .order(&start.commands(TeamName::default(), shirt))?;
            }
            if let Some((time, position)) = perception.time.zip(perception.position)
                && cycle > 2
                && position.distance(start.torso) < 0.05
            {
                return Ok((
                    message,
                    time.seconds() - f64::from(elftal_humanoid::body::CYCLE) / 2.0,
                ));
            }
            self.link.send(&hold)?;
            while self.server.watch(Duration::ZERO)? {}
        }
        Err(self
            .server
            .failure("the server did not move the robot to its start"))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (
            number,
            Episode {
                success,
                seconds,
                note,
                ..
            },
        ) in (1..).zip(&self.results)
        {
            let verdict = if *success { "success" } else { "FAILURE" };
            writeln!(f, "{number:>3}  {verdict}  {seconds:5.1} s  {note}")?;
        }
        write!(
            f,
            "{}: {} successes of {}",
            <&str>::from(self.drill),
            self.successes,
            self.episodes
        )?;
        if let Some(mean) = self.mean {
            write!(f, ", with a mean of {mean:.2} for the {}", self.measure)?;
        }
        write!(f, "\n{}", self.figures)
    }
}
