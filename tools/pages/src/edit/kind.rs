//! The kinds of document, and what is worked out about each for the page.

use std::path::Path;
use std::process::Command;

use anyhow::{Error, Result, anyhow};
use elftal_common::geometry::{Point, pitch};
use elftal_common::settings::parse_toml;
use elftal_common::world::Team;
use elftal_player::formation::fedit2::Sheet;
use elftal_player::formation::{Formation, Net, check_set_plays};
use elftal_review::formation::doubts;
use elftal_trainer::Scenario;
use serde::Serialize;
use serde_json::Value;

use crate::shell::shell_line;

/// How many of a scenario's starts are shown.
const STARTS: u32 = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Scenario,
    Formation,
    SetPlays,
}

/// What follows from a valid document.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Findings {
    doubts: Vec<String>,
    /// A formation's, in defence and in attack.
    nets: [Net; 2],
    /// The line of each of a formation's roles.
    lines: Vec<&'static str>,
    /// For some episodes of a scenario: the ball, the players and any target.
    starts: Vec<Vec<Point>>,
}

impl Kind {
    pub(super) fn of(name: &str, text: &str) -> Result<Self> {
        if Sheet::recognises(text) {
            return Ok(Self::Formation);
        }
        let keys = keys(name, text)?;
        let marks = [
            (Self::Formation, ["roles", "attack", "defend"].as_slice()),
            (Self::SetPlays, &["plays"]),
            (Self::Scenario, &["ball", "ours", "cycles"]),
        ];
        let found =
            (marks.iter()).find(|(_, marks)| marks.iter().any(|mark| keys.get(mark).is_some()));
        (found.map(|&(kind, _)| kind))
            .ok_or_else(|| anyhow!("{name} is not a scenario, a formation or a file of set plays"))
    }

    /// The command that plays with a file of this kind.
    pub(super) fn command(self, file: &Path) -> String {
        let mut command = Command::new("elftal");
        // Else it could be taken for an option, or for a built-in name.
        let is_plain = file.extension().is_some() && !file.to_string_lossy().starts_with('-');
        let file = Path::new(if is_plain { "" } else { "." }).join(file);
        match self {
            Self::Scenario => command.arg("drill").arg(file).arg("--in-process"),
            Self::Formation | Self::SetPlays => command.args(["match", "--left"]).arg(file),
        };
        shell_line(&command, "")
    }

    /// Reads the text as those who use it do, so that an error here is the one they would give.
    pub(crate) fn examine(self, name: &str, text: &str) -> Result<Findings> {
        let mut findings = Findings::default();
        match self {
            Self::Scenario => {
                let scenario = Scenario::parse(name, text)?;
                findings.starts = (0..STARTS)
                    .map(|episode| scenario.places(0, episode))
                    .collect();
                findings.doubts = off_the_pitch(&scenario, &findings.starts);
            }
            Self::Formation => {
                let formation = Formation::parse(name, text)?;
                if Sheet::recognises(text) {
                    Sheet::parse(name, text)?.to_text().map_err(Error::msg)?;
                }
                findings.doubts = doubts(&formation);
                findings.nets = formation.nets();
                findings.lines = formation
                    .roles()
                    .iter()
                    .map(|role| role.line.name())
                    .collect();
            }
            Self::SetPlays => findings.doubts = check_set_plays(name, text)?,
        }
        Ok(findings)
    }
}

/// A document's keys and values, which need not be valid ones.
pub(crate) fn keys(name: &str, text: &str) -> Result<Value> {
    Ok(match Sheet::recognises(text) {
        // Through text, so that 0.1 does not become 0.10000000149.
        true => serde_json::to_string(&Sheet::parse(name, text)?)?.parse()?,
        false => parse_toml(name, text)?,
    })
}

fn off_the_pitch(scenario: &Scenario, starts: &[Vec<Point>]) -> Vec<String> {
    let players = [(Team::Ours, "our"), (Team::Theirs, "their")]
        .into_iter()
        .flat_map(|(team, whose)| {
            scenario
                .shirts(team)
                .into_iter()
                .map(move |shirt| format!("{whose} {shirt}"))
        });
    let names = ["the ball".to_owned()]
        .into_iter()
        .chain(players)
        .map(|name| (name, 0.0))
        .chain(
            scenario
                .target_range()
                .map(|range| ("the target".to_owned(), range)),
        );
    let doubts = names.enumerate().filter_map(|(index, (name, range))| {
        let places = starts.iter().filter_map(|start| start.get(index));
        let count = places
            .filter(|&&place| !pitch::FIELD.grown(range).contains(place))
            .count();
        (count > 0)
            .then(|| format!("{name} is off the pitch in {count} of the first {STARTS} starts"))
    });
    doubts.collect()
}
