//! `elftal drill`: a scenario played many times, with all that it needs.

mod in_process;
pub(crate) mod moment;
mod processes;

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::agent::Setup;
use elftal_common::settings::Settings;
use elftal_review::page;
use elftal_trainer::{Episode, Report, Scenario};
use indicatif::ProgressBar;
use tempfile::TempDir;

use crate::game::parse_seed;
use crate::output;
use crate::stage::{LOG_NAME, Server};
use crate::team::{Source, Team};

const EPISODES_FILE: &str = "drill.episodes";
/// A referee beside the trainer, who takes no ball for stuck because episodes start in one place.
const RULES: [&str; 5] = [
    "server::ball_stuck_area=0",
    "server::coach_w_referee=true",
    "server::half_time=-1",
    "server::synch_mode=true",
    "server::kick_off_wait=1000000",
];

/// Play a scenario many times and report how it went; with no scenario, list the built-in ones.
#[derive(FromArgs)]
#[argh(subcommand, name = "drill", help_triggers("-h", "--help"))]
pub struct Args {
    /// the team under test: a settings file or a tournament folder (default Elftal)
    #[argh(option, arg_name = "TEAM")]
    ours: Option<PathBuf>,
    /// the opponents, likewise
    #[argh(option, arg_name = "TEAM")]
    theirs: Option<PathBuf>,
    /// how many episodes (default 200)
    #[argh(option, short = 'n')]
    episodes: Option<u32>,
    /// the seed of the episodes' starts, the player types and the practice server (default 0)
    #[argh(option, default = "0", from_str_fn(parse_seed))]
    seed: u32,
    /// use this rcssserver instead of the practice server
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
    /// step our own agents inside the practice server, which is many times faster
    #[argh(switch)]
    in_process: bool,
    /// keep the logs and the episodes (drill.episodes) in this folder
    #[argh(option, arg_name = "DIR")]
    out: Option<PathBuf>,
    /// write the replay page to this file
    #[argh(option, arg_name = "FILE")]
    html: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
    /// a built-in scenario's name or a scenario file, then any options for the server
    #[argh(positional, arg_name = "SCENARIO")]
    words: Vec<String>,
}

/// One drill, ready to be played on any engine.
struct Drill<'a> {
    scenario: Scenario,
    /// The trainer's; the settings are also the pupil's.
    setup: Setup,
    episodes: u32,
    ours: Team,
    theirs: Team,
    seed: u32,
    options: Vec<String>,
    /// Where logs and episodes go, if they are wanted.
    out: Option<&'a Path>,
    /// Whether our players' decisions are recorded there too.
    record: bool,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Some((name, options)) = self.words.split_first() else {
            return output::print(&list()?, self.json);
        };
        ensure!(
            !self.in_process || self.server.is_none(),
            "--in-process does not go with --server"
        );
        let scratch = TempDir::new().context("cannot make a temporary folder")?;
        let folder = self.out.as_deref().unwrap_or(scratch.path());
        let logged = self.out.is_some() || self.html.is_some();
        let teams = [
            Team::open(self.ours.as_deref())?,
            Team::open(self.theirs.as_deref())?,
        ];
        let drill = Drill {
            out: logged.then_some(folder),
            record: self.html.is_some(),
            ..Drill::new(name, teams, self.episodes, self.seed, options)?
        };

        let (mut report, mut chapters) = (Report::default(), Vec::new());
        let mut keep = |episode: &Episode| {
            report.add(episode);
            chapters.extend(self.html.is_some().then(|| chapter(episode)));
        };
        let server = self.server.clone().map_or(Server::Practice, Server::Real);
        let played = match self.in_process {
            true => in_process::play(
                &drill,
                &output::progress_bar(drill.episodes.into()),
                &mut keep,
            ),
            false => processes::play(&drill, &server, folder, &mut keep),
        };
        if report.episodes() > 0 {
            output::print(&report, self.json)?;
        }
        played?;
        if let Some(page) = &self.html {
            let log = folder.join(LOG_NAME).with_extension("rcg");
            crate::review::write_page(&log, &chapters, page)?;
        }
        Ok(())
    }
}

impl Drill<'_> {
    fn new(
        name: &str,
        [ours, theirs]: [Team; 2],
        episodes: Option<u32>,
        seed: u32,
        options: &[String],
    ) -> Result<Self> {
        let theirs = theirs.apart_from(&[&ours]);
        let mut settings = match &ours.source {
            Source::Ours(settings) => settings.clone(),
            Source::Folder(..) => Settings::default(),
        };
        Scenario::select(name, &mut settings)?;
        settings.set("trainer.end_match", true)?;
        if let Some(count) = episodes {
            settings.set("trainer.episodes", count)?;
        }
        let scenario = Scenario::selected(&settings)?;
        ensure!(
            scenario.pupil().is_none() || matches!(ours.source, Source::Ours(_)),
            "{name} exercises one of Elftal's skills, so --ours cannot be a tournament folder"
        );
        if let Some(option) = options.iter().find(|option| !option.contains('=')) {
            anyhow::bail!("`{option}` is not a server option such as server::ball_rand=0");
        }
        Ok(Self {
            scenario,
            episodes: settings.section("trainer.episodes")?,
            setup: Setup {
                team: ours.name.parse().map_err(anyhow::Error::msg)?,
                settings,
                seed: seed.into(),
                reconnect: None,
            },
            ours,
            theirs,
            seed,
            options: [&RULES.map(String::from), options].concat(),
            out: None,
            record: false,
        })
    }
}

/// The text of a scenario, once it is clear that so many episodes of it can be played.
pub(crate) fn scenario_text(name: &str, episodes: u32) -> Result<String> {
    let teams = [Team::open(None)?, Team::open(None)?];
    let settings = Drill::new(name, teams, Some(episodes), 0, &[])?
        .setup
        .settings;
    let file: String = settings.section("trainer.scenario_file")?;
    Ok(settings.document(&file)?.to_owned())
}

/// The share of in-process episodes in which the first team succeeds.
pub(crate) fn success_rate(name: &str, teams: [Team; 2], episodes: u32, seed: u32) -> Result<f64> {
    let drill = Drill::new(name, teams, Some(episodes), seed, &[])?;
    let mut successes = 0;
    let mut count = |episode: &Episode| successes += u32::from(episode.success);
    in_process::play(&drill, &ProgressBar::hidden(), &mut count)?;
    Ok(f64::from(successes) / f64::from(episodes))
}

fn chapter(episode: &Episode) -> page::Episode {
    let result = if episode.success {
        "success"
    } else {
        "failure"
    };
    page::Episode {
        name: format!("{}: {result}, {}", episode.index + 1, episode.ending),
        from: episode.start,
        to: episode.start.saturating_add(episode.cycles()),
    }
}

fn list() -> Result<String> {
    let (mut text, mut settings) = (String::new(), Settings::default());
    for name in Scenario::built_in() {
        settings.set("trainer.scenario_file", format!("scenarios/{name}.toml"))?;
        writeln!(text, "{name:20}{}", Scenario::selected(&settings)?.about)?;
    }
    Ok(text)
}
