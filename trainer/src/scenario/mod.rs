//! Scenario files: where an episode starts, and what ends it.

mod event;
mod exercise;
mod placement;
mod start;

use std::path::Path;

use elftal_common::geometry::{Angle, Cycles, Metres, Rect};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{PlayMode, Shirt};
use elftal_common::settings::{self, Settings, Version};
use elftal_common::world::Team;
use serde::Deserialize;

pub use event::Event;
pub(crate) use exercise::{Exercise, Skill};
use placement::{Anchor, Placement, Span};
pub(crate) use placement::{Layout, Pose};

const KEY: &str = "trainer.scenario_file";
const FOLDER: &str = "scenarios/";

/// A situation to be played again and again, in the frame of the team under test.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    #[serde(rename = "version")]
    _version: Version<1, 3>,
    /// What it measures.
    #[serde(default)]
    pub about: String,
    #[serde(default = "open_play", deserialize_with = "event::play_mode")]
    pub(crate) mode: PlayMode,
    #[serde(default)]
    mirror: bool,
    pub(crate) cycles: Cycles,
    #[serde(default)]
    pub(crate) success: Vec<Event>,
    #[serde(default)]
    pub(crate) failure: Vec<Event>,
    pub(crate) exercise: Option<Exercise>,
    #[serde(default)]
    pub(crate) tolerance: Tolerance,
    ball: Placement,
    ours: Vec<Placement>,
    #[serde(default)]
    theirs: Vec<Placement>,
    target: Option<Placement>,
    area: Option<[Span; 2]>,
    #[serde(default)]
    tactics: Tactics,
    /// Other starts, which take turns with the first.
    #[serde(default)]
    also: Vec<Start>,
    #[serde(skip)]
    pairs: Pairs,
}

/// Where the ball and the same players may start instead.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Start {
    ball: Placement,
    ours: Vec<Placement>,
    #[serde(default)]
    theirs: Vec<Placement>,
}

/// Each team's shirts whose roles are mirror images.
#[derive(Clone, Debug, Default, Deserialize)]
struct Pairs {
    ours: Vec<[Shirt; 2]>,
    theirs: Vec<[Shirt; 2]>,
}

/// The game that Elftal's field players play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Tactics {
    #[default]
    Match,
    Keepaway,
}

/// How near is near enough.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Tolerance {
    pub distance: Metres,
    pub angle: Angle,
    pub ball_speed: Span,
}

impl Default for Tolerance {
    fn default() -> Self {
        Self {
            distance: 1.0,
            angle: Angle::HALF_TURN,
            ball_speed: Span::default(),
        }
    }
}

fn open_play() -> PlayMode {
    PlayMode::PlayOn
}

impl Scenario {
    /// The names of the built-in scenarios.
    pub fn built_in() -> impl Iterator<Item = &'static str> {
        settings::built_in_files()
            .filter_map(|(file, _)| file.strip_prefix(FOLDER)?.strip_suffix(".toml"))
    }

    /// Makes `settings` name a scenario: a file, or a built-in one.
    pub fn select(name: &str, settings: &mut Settings) -> Result<(), settings::Error> {
        if Path::new(name).is_file() {
            settings.set(KEY, name)
        } else if Self::built_in().any(|known| known == name) {
            settings.set(KEY, format!("{FOLDER}{name}.toml"))
        } else {
            let hint = settings::did_you_mean(name, Self::built_in());
            let why = format!("neither a file nor a built-in scenario{hint}");
            Err(settings::Error::new(name, why))
        }
    }

    /// The name and the text of the scenario that `settings` name.
    pub(crate) fn source(settings: &Settings) -> Result<(String, &str), settings::Error> {
        let name: String = settings.section(KEY)?;
        let text = settings.document(&name)?;
        Ok((name, text))
    }

    /// The scenario that `settings` name.
    pub fn selected(settings: &Settings) -> Result<Self, settings::Error> {
        let (name, text) = Self::source(settings)?;
        Ok(Self {
            pairs: settings.section("trainer.pairs")?,
            ..Self::parse(&name, text)?
        })
    }

    /// Reads and checks a scenario; `name` is for errors.
    pub fn parse(name: &str, text: &str) -> Result<Self, settings::Error> {
        #[derive(Deserialize)]
        struct Versioned {
            #[serde(rename = "version")]
            _version: Version<1, 3>,
        }
        // The version goes first, since a later one may have keys that we do not know.
        settings::parse_toml::<Versioned>(name, text)?;
        let scenario: Self = settings::parse_toml(name, text)?;
        match scenario.fault() {
            Some(why) => Err(settings::Error::new(name, why)),
            None => Ok(scenario),
        }
    }

    /// The most that an episode lasts.
    pub fn cycles(&self) -> Cycles {
        self.cycles
    }

    /// The shirts that a team needs, in the order of the file. Shirt 1 is the keeper's.
    pub fn shirts(&self, team: Team) -> Vec<Shirt> {
        let participants = self.participants().filter(|&(of, ..)| of == team);
        participants.map(|(_, shirt, _)| shirt).collect()
    }

    /// The shirt of the player who must be a [`pupil`](crate::pupil()), if there is an exercise.
    pub fn pupil(&self) -> Option<Shirt> {
        self.exercise.and(self.ours.first()?.shirt)
    }

    /// Whether each episode has a target.
    pub fn has_target(&self) -> bool {
        self.target.is_some()
    }

    /// The distance from the target within which an episode ends, if it does.
    pub fn target_range(&self) -> Option<Metres> {
        let mut endings = self.success.iter().chain(&self.failure);
        endings
            .any(|event| event.needs_target())
            .then_some(self.tolerance.distance)
    }

    /// Where the ball must stay.
    pub fn area(&self) -> Option<Rect> {
        self.area.map(|spans| Rect::spanning(spans.map(Span::ends)))
    }

    /// Whether ours keep the ball away from theirs, with no goals to play for.
    pub fn is_keepaway(&self) -> bool {
        self.tactics == Tactics::Keepaway
    }

    /// Changes a team's settings for the game that is played, if that is no match.
    pub fn brief(&self, team: Team, settings: &mut Settings) -> Result<(), settings::Error> {
        match (self.area.filter(|_| self.is_keepaway()), team) {
            (None, _) => Ok(()),
            (Some(_), Team::Theirs) => settings.set("keepaway.part", "take"),
            (Some(area), Team::Ours) => {
                let ranges = area.map(|span| span.ends().to_vec());
                settings.set("keepaway.area", ranges.to_vec())?;
                let gentle: f64 = settings.section("keepaway.contested_speed")?;
                settings.set("skills.shielding.contested_speed", gentle)?;
                settings.set("keepaway.part", "keep")
            }
        }
    }

    /// Everyone who takes part, ours first.
    pub(crate) fn participants(&self) -> impl Iterator<Item = (Team, Shirt, PlayerTypeId)> {
        let ours = self.ours.iter().map(|player| (Team::Ours, player));
        let theirs = self.theirs.iter().map(|player| (Team::Theirs, player));
        ours.chain(theirs).filter_map(|(team, player)| {
            Some((team, player.shirt?, player.kind.unwrap_or_default()))
        })
    }

    fn fault(&self) -> Option<&'static str> {
        let players = || self.ours.iter().chain(&self.theirs);
        let things = || [&self.ball].into_iter().chain(&self.target);
        let events = || self.success.iter().chain(&self.failure);
        let repeats = |team| {
            let shirts = self.shirts(team);
            (1..shirts.len()).any(|index| shirts[..index].contains(&shirts[index]))
        };
        let Some(first) = self.ours.first() else {
            return Some("`ours` needs a player");
        };
        let needs_target = events().any(|event| event.needs_target())
            || self
                .exercise
                .is_some_and(|drill| drill.skill.needs_target());
        let Tolerance {
            distance, angle, ..
        } = self.tolerance;
        let speed = self.exercise.and_then(|drill| drill.speed);
        let mut amounts = [distance, angle.degrees()].into_iter().chain(speed);
        let needs_area = self.is_keepaway() || events().any(|&event| event == Event::BallOut);
        let is_lopsided = self.area().is_some_and(|area| area.min.y != -area.max.y);
        let shirts = |team: &[Placement]| Vec::from_iter(team.iter().map(|player| player.shirt));
        let has_others = |start: &Start| {
            shirts(&start.ours) != shirts(&self.ours)
                || shirts(&start.theirs) != shirts(&self.theirs)
        };
        let faults = [
            (
                self.also.iter().any(has_others),
                "each start in `also` must list the same shirts as the first, in the same order",
            ),
            (
                needs_area && self.area.is_none(),
                "keepaway and the ending `ball-out` need an `area`",
            ),
            (
                self.mirror && is_lopsided,
                "with `mirror`, the `area` must be the same on both wings",
            ),
            (self.cycles == 0, "`cycles` must be at least 1"),
            (
                players().any(|player| player.shirt.is_none()),
                "every player needs a `shirt`",
            ),
            (
                things().any(|thing| thing.shirt.is_some() || thing.kind.is_some()),
                "only players have a `shirt` and a `type`",
            ),
            (
                repeats(Team::Ours) || repeats(Team::Theirs),
                "a team has the same shirt twice",
            ),
            (
                self.ball.from == Anchor::Ball || self.ball.from == Anchor::Player,
                "the ball is placed first, so it cannot be placed from the ball or the player",
            ),
            (
                first.from == Anchor::Player,
                "the first of our players cannot be placed from himself",
            ),
            (
                needs_target && self.target.is_none(),
                "its skill or one of its endings needs a `target`",
            ),
            (
                self.success
                    .iter()
                    .any(|event| self.failure.contains(event)),
                "an ending is both a success and a failure",
            ),
            (
                amounts.any(|amount| !amount.is_finite() || amount < 0.0),
                "tolerances and the exercise's speed must be finite and not negative",
            ),
            (
                matches!(self.mode, PlayMode::TimeOver),
                "`time_over` would end the match",
            ),
        ];
        faults
            .into_iter()
            .find(|fault| fault.0)
            .map(|fault| fault.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALLEST: &str = "version = 1\ncycles = 5\nball = {}\nours = [{ shirt = 7 }]\n";

    fn complaint(text: &str) -> String {
        Scenario::parse("s.toml", text).unwrap_err().to_string()
    }

    #[test]
    fn every_built_in_scenario_is_valid() {
        assert!(Scenario::built_in().count() > 10);
        for name in Scenario::built_in() {
            let mut settings = Settings::default();
            Scenario::select(name, &mut settings).unwrap();
            assert!(!Scenario::selected(&settings).unwrap().about.is_empty());
        }
    }

    #[test]
    fn faults_are_named() {
        let with = |line: &str| complaint(&format!("{SMALLEST}{line}"));
        assert!(with("sucess = []").contains("s.toml:5: unknown field"));
        assert!(with("success = ['our-gaol']").contains("did you mean `our-goal`"));
        assert!(with("success = ['player-at-target']").contains("needs a `target`"));
        assert!(with("target = { radius = [3, 1] }").contains("lowest first"));
        assert!(with("target = { at = [1e9, 1] }").contains("from -1000 to 1000"));
        assert!(with("theirs = [{ shirt = 2 }, { shirt = 2 }]").contains("twice"));
        assert!(with("also = [{ ball = {}, ours = [] }]").contains("same shirts"));
        assert!(with("tolerance.distance = nan").contains("finite"));
        assert!(with("failure = ['ball-out']").contains("need an `area`"));
        assert!(with("mirror = true\narea = [[0, 9], [0, 9]]").contains("both wings"));
        assert!(complaint("version = 4\nnew_key = 1").contains("version 4"));
    }
}
