//! Many matches summed by team name, whichever side each team played on.

use std::collections::BTreeMap;

use elftal_common::geometry::Side;
use serde::{Serialize, Serializer};

use super::figures::{self, Figure, Reading, Unit};
use super::{Report, TeamReport, VERSION};
use crate::play::{GoalCause, LossCause};

/// A team's checksum and file.
type Origin = (u32, String);

/// The sums over some matches. It prints as text and serialises as the JSON format.
#[derive(Clone, Debug, Serialize)]
pub struct Summary {
    version: u32,
    /// The names of the game logs that were summed.
    pub logs: Vec<String>,
    /// The teams, in order of first appearance.
    pub teams: Vec<TeamSummary>,
    /// What could not be read.
    pub warnings: Vec<String>,
}

/// One team's part of a [`Summary`].
#[derive(Clone, Debug, Default, Serialize)]
pub struct TeamSummary {
    /// Its name.
    pub name: String,
    /// What tells it from another team of that name, and how to call it then.
    #[serde(skip)]
    origin: Option<Origin>,
    /// Matches won, shoot-outs and lots included.
    pub wins: u32,
    /// Matches drawn.
    pub draws: u32,
    /// Matches lost.
    pub defeats: u32,
    /// The readings of each match.
    #[serde(rename = "figures", serialize_with = "by_key")]
    pub(super) matches: Vec<Vec<Reading>>,
    /// Its goals by class.
    pub goals_by_cause: BTreeMap<GoalCause, u32>,
    /// Its opponents' goals by class.
    pub conceded_by_cause: BTreeMap<GoalCause, u32>,
    /// Its lost possessions by class.
    pub losses_by_cause: BTreeMap<LossCause, u32>,
}

/// One figure over the matches in which it could be measured.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Spread {
    /// How many matches those are.
    pub matches: usize,
    /// The sum of a count; for a share or level, its value over all matches pooled.
    pub total: Option<f64>,
    /// The mean of the matches' values.
    pub mean: Option<f64>,
    /// Their sample standard deviation, given two or more.
    pub deviation: Option<f64>,
}

impl Spread {
    fn of(unit: Unit, readings: &[Reading]) -> Self {
        let values: Vec<f64> = readings
            .iter()
            .filter_map(|reading| reading.value())
            .collect();
        let count = values.len() as f64;
        let mean = (count > 0.0).then(|| values.iter().sum::<f64>() / count);
        let squares = |mean: f64| {
            values
                .iter()
                .map(|value| (value - mean).powi(2))
                .sum::<f64>()
        };
        let amount: f64 = readings.iter().map(|reading| reading.amount).sum();
        let out_of = match unit {
            Unit::Count => count.min(1.0),
            _ => readings.iter().map(|reading| reading.out_of).sum(),
        };
        Self {
            matches: values.len(),
            total: Reading { amount, out_of }.value(),
            mean,
            deviation: mean
                .filter(|_| count > 1.0)
                .map(|mean| (squares(mean) / (count - 1.0)).sqrt()),
        }
    }
}

fn spreads(matches: &[Vec<Reading>]) -> impl Iterator<Item = (&'static Figure, Spread)> {
    figures::all().enumerate().map(|(index, figure)| {
        let readings: Vec<_> = matches.iter().map(|readings| readings[index]).collect();
        (figure, Spread::of(figure.unit, &readings))
    })
}

fn by_key<S: Serializer>(matches: &[Vec<Reading>], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(spreads(matches).map(|(figure, spread)| (figure.key, spread)))
}

fn add_classes<C: Ord + Copy>(sums: &mut BTreeMap<C, u32>, counts: &BTreeMap<C, u32>) {
    for (&class, count) in counts {
        *sums.entry(class).or_default() += count;
    }
}

impl TeamSummary {
    /// The figure with this JSON key.
    pub fn figure(&self, key: &str) -> Option<Spread> {
        spreads(&self.matches)
            .find(|(figure, _)| figure.key == key)
            .map(|(_, spread)| spread)
    }

    fn add(&mut self, team: &TeamReport, opponent: &TeamReport, winner: Option<Side>) {
        self.wins += u32::from(winner == Some(team.side));
        self.draws += u32::from(winner.is_none());
        self.defeats += u32::from(winner == Some(opponent.side));
        self.matches.push(team.readings.clone());
        add_classes(&mut self.goals_by_cause, &team.goals_by_cause);
        add_classes(&mut self.conceded_by_cause, &opponent.goals_by_cause);
        add_classes(&mut self.losses_by_cause, &team.losses_by_cause);
    }
}

impl Default for Summary {
    fn default() -> Self {
        Self {
            version: VERSION,
            logs: Vec::new(),
            teams: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

impl Summary {
    /// Adds one match.
    pub fn add(&mut self, report: &Report) {
        self.add_from(report, [None, None]);
    }

    /// Adds a match whose left and right team each have a checksum and a file, if those are known.
    /// Teams of one name are summed apart if their checksums differ.
    pub fn add_from(&mut self, report: &Report, origins: [Option<Origin>; 2]) {
        self.logs.push(report.log.clone());
        self.warnings.extend(report.warnings.iter().cloned());
        let [left, right] = &report.teams;
        for ((team, opponent), origin) in [(left, right), (right, left)].into_iter().zip(origins) {
            let checksum = |origin: &Option<Origin>| origin.as_ref().map(|it| it.0);
            let index = self
                .teams
                .iter()
                .position(|known| {
                    known.name == team.name && checksum(&known.origin) == checksum(&origin)
                })
                .unwrap_or_else(|| {
                    self.teams.push(TeamSummary {
                        name: team.name.clone(),
                        origin,
                        ..TeamSummary::default()
                    });
                    self.teams.len() - 1
                });
            self.teams[index].add(team, opponent, report.result.winner);
        }
    }

    /// After the last match: adds its file to the name of each team that shares one, or else its checksum.
    pub fn tell_namesakes_apart(&mut self) {
        let marks: [fn(&Origin) -> String; 2] = [
            |(_, file)| file.clone(),
            |(checksum, _)| format!("{checksum:08x}"),
        ];
        for mark in marks {
            let names: Vec<String> = self.teams.iter().map(|team| team.name.clone()).collect();
            for team in &mut self.teams {
                let is_shared = names.iter().filter(|name| **name == team.name).count() > 1;
                let mark = team.origin.as_ref().filter(|_| is_shared).map(mark);
                if let Some(mark) = mark.filter(|mark| !mark.is_empty()) {
                    team.name += &format!(" ({})", mark.escape_debug());
                }
            }
        }
    }
}
