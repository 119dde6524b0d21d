//! What a drill is.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, ensure};
use elftal_common::agent::Setup;
use elftal_common::protocol::Shirt;
use elftal_common::settings::Settings;
use elftal_common::world;
use elftal_player::formation::Formation;
use elftal_trainer::Scenario;

use crate::server::{Onlooker, Options};
use crate::team::{Source, Team};

/// The file in a drill's folder that each episode is written to as it ends.
pub const EPISODES_FILE: &str = "drill.episodes";
/// A referee beside the trainer, who takes no ball for stuck because episodes start in one place.
/// The player types are always the same: drawn once for a run, they would move all its episodes alike.
const RULES: [&str; 6] = [
    "player::random_seed=0",
    "server::ball_stuck_area=0",
    "server::coach_w_referee=true",
    "server::half_time=-1",
    "server::synch_mode=true",
    "server::kick_off_wait=1000000",
];

/// One drill, ready to be played on any engine.
pub struct Drill<'a> {
    pub(super) scenario: Scenario,
    /// The trainer's; the settings are also the pupil's.
    pub(super) setup: Setup,
    pub(super) episodes: u32,
    pub(super) ours: Team,
    pub(super) theirs: Team,
    pub(super) seed: u32,
    pub(super) options: Vec<String>,
    /// Where logs and episodes go, if they are wanted.
    pub(super) out: Option<&'a Path>,
    /// Whether our players' decisions are recorded there too.
    pub(super) record: bool,
    pub(super) onlooker: Option<Arc<dyn Onlooker>>,
}

impl<'a> Drill<'a> {
    /// A drill of a built-in scenario or a scenario file, for the first of two teams. `options` are
    /// the server's.
    pub fn new(
        name: &str,
        [mut ours, theirs]: [Team; 2],
        episodes: Option<u32>,
        seed: u32,
        options: &[String],
    ) -> Result<Self> {
        let mut theirs = theirs.apart_from(&[&ours]);
        let mut settings = match &ours.source {
            Source::Ours(settings) => settings.clone(),
            Source::Folder(..) => Settings::default(),
        };
        Scenario::select(name, &mut settings)?;
        settings.set("trainer.end_match", true)?;
        if let Some(count) = episodes {
            settings.set("trainer.episodes", count)?;
        }
        for (key, team) in [
            ("trainer.pairs.ours", &ours),
            ("trainer.pairs.theirs", &theirs),
        ] {
            if let Source::Ours(own) = &team.source {
                let pairs = Formation::of(own)?
                    .pairs()
                    .map(|pair| pair.map(Shirt::number).to_vec())
                    .collect::<Vec<_>>();
                settings.set(key, pairs)?;
            }
        }
        let scenario = Scenario::selected(&settings)?;
        ensure!(
            scenario.pupil().is_none() || matches!(ours.source, Source::Ours(_)),
            "{name} exercises one of Elftal's skills, so --ours cannot be a tournament folder"
        );
        for (team, whose) in [
            (&mut ours, world::Team::Ours),
            (&mut theirs, world::Team::Theirs),
        ] {
            if let Source::Ours(settings) = &mut team.source {
                scenario.brief(whose, settings)?;
            }
        }
        let options = Options::read(options)?;
        options.refuse_ports_and_log_names()?;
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
            options: options.around(&RULES.map(String::from)),
            out: None,
            record: false,
            onlooker: None,
        })
    }

    /// The same drill, keeping its logs and episodes in `out`, and flight recordings if `record`.
    pub fn logged(self, out: &'a Path, record: bool) -> Self {
        Self {
            out: Some(out),
            record,
            ..self
        }
    }

    /// The same drill, before an onlooker if it is played between processes.
    pub fn before(self, onlooker: Option<Arc<dyn Onlooker>>) -> Self {
        Self { onlooker, ..self }
    }

    /// How many episodes it has.
    pub fn episodes(&self) -> u32 {
        self.episodes
    }

    /// What it plays.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// What the trainer is started with.
    pub fn trainer_setup(&self) -> &Setup {
        &self.setup
    }

    /// The server's options, with those that every drill needs.
    pub fn server_options(&self) -> &[String] {
        &self.options
    }

    /// The text of its scenario.
    pub fn scenario_text(&self) -> Result<&str> {
        let settings = &self.setup.settings;
        let file: String = settings.section("trainer.scenario_file")?;
        Ok(settings.document(&file)?)
    }

    pub(super) fn ensure_finished(&self, played: u32) -> Result<()> {
        ensure!(
            played == self.episodes,
            "the match ended after {played} episodes"
        );
        Ok(())
    }
}
