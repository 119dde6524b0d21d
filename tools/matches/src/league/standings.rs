//! What the matches of a league add up to.

use std::collections::BTreeMap;

use elftal_review::results::Played;
use elftal_review::stored::FORMAT;
use serde::Serialize;

use crate::series::Estimate;

const POINTS_FOR_A_WIN: u32 = 3;

/// The matches of two teams, who are given by their places among the names.
type Pairing<'a> = ([usize; 2], &'a [Played]);

/// The result of a league.
#[derive(Debug, Serialize)]
pub struct Standings {
    version: u32,
    /// How many matches were asked for.
    pub planned: usize,
    /// How many have been played and count.
    pub counted: usize,
    /// The teams, the best first: by points a match, and then by rating.
    pub teams: Vec<Standing>,
    /// The matches that do not count.
    pub void: Vec<Played>,
}

/// How one team did. Goals are sums; wins include shoot-outs and lots.
#[derive(Debug, Serialize)]
#[allow(missing_docs)]
pub struct Standing {
    pub name: String,
    pub points: u32,
    #[serde(flatten)]
    pub all: Meeting,
    /// In goals a match. Two teams' ratings differ by the goals that are expected between them.
    pub rating: Option<Estimate>,
    /// By the other team's name.
    pub against: BTreeMap<String, Meeting>,
}

/// Some of one team's matches.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[allow(missing_docs)]
pub struct Meeting {
    pub matches: u32,
    pub wins: u32,
    pub draws: u32,
    pub losses: u32,
    pub goals_for: u32,
    pub goals_against: u32,
}

impl Meeting {
    fn add(&mut self, played: &Played, team: usize, [scored, conceded]: [f64; 2]) {
        self.matches += 1;
        *match played.outcome.result.winner {
            None => &mut self.draws,
            Some(side) if played.sides[side.index()] == team => &mut self.wins,
            Some(_) => &mut self.losses,
        } += 1;
        self.goals_for += scored as u32;
        self.goals_against += conceded as u32;
    }
}

/// Massey's least-squares rating, from a team's leads against each opponent, each with its round.
///
/// A round is the matches on one seed. They share their player types, so the interval counts rounds.
fn rating(leads: &[Vec<(u32, f64)>], teams: usize) -> Option<Estimate> {
    let mean =
        |leads: &Vec<(u32, f64)>| leads.iter().map(|it| it.1).sum::<f64>() / leads.len() as f64;
    if leads.iter().any(Vec::is_empty) {
        return None;
    }
    let overall = leads.iter().map(mean).sum::<f64>() / leads.len() as f64;
    let scale = (teams - 1) as f64 / teams as f64;
    let mut rounds: BTreeMap<u32, Vec<f64>> = BTreeMap::new();
    for against_one in leads {
        // Each opponent weighs the same, however many of his matches are void or still to come.
        let shift = overall - mean(against_one);
        for &(round, lead) in against_one {
            rounds
                .entry(round)
                .or_default()
                .push(scale * (lead + shift));
        }
    }
    Estimate::in_steps(&Vec::from_iter(rounds.into_values()), scale)
}

impl Standing {
    fn new(place: usize, names: &[String], pairings: &[Pairing]) -> Self {
        let (mut all, mut against, mut leads) = (Meeting::default(), BTreeMap::new(), Vec::new());
        for (teams, matches) in pairings {
            let Some(team) = teams.iter().position(|&team| team == place) else {
                continue;
            };
            let (mut meeting, mut against_one) = (Meeting::default(), Vec::new());
            for (played, goals) in matches
                .iter()
                .filter_map(|it| Some((it, it.goals_of(team)?)))
            {
                all.add(played, team, goals);
                meeting.add(played, team, goals);
                against_one.push((played.pair(), goals[0] - goals[1]));
            }
            against.insert(names[teams[1 - team]].clone(), meeting);
            leads.push(against_one);
        }
        Self {
            name: names[place].clone(),
            points: POINTS_FOR_A_WIN * all.wins + all.draws,
            all,
            rating: rating(&leads, names.len()),
            against,
        }
    }

    fn merit(&self) -> [f64; 2] {
        let points = f64::from(self.points) / f64::from(self.all.matches.max(1));
        [points, self.rating.map_or(0.0, |rating| rating.mean)]
    }
}

impl Standings {
    pub(super) fn new(names: &[String], matches: u32, pairings: &[Pairing]) -> Self {
        let mut teams: Vec<_> = (0..names.len())
            .map(|it| Standing::new(it, names, pairings))
            .collect();
        teams.sort_by(|a, b| {
            b.merit()
                .partial_cmp(&a.merit())
                .unwrap_or(std::cmp::Ordering::Equal)
        });
        let all = pairings.iter().flat_map(|(_, played)| played.iter());
        let (void, counted): (Vec<_>, Vec<_>) = all.partition(|it| it.outcome.void.is_some());
        Self {
            version: FORMAT,
            planned: pairings.len() * matches as usize,
            counted: counted.len(),
            teams,
            void: void.into_iter().cloned().collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Distribution, Normal, Poisson};
    use rand_pcg::Pcg32;

    use super::*;

    #[test]
    fn the_interval_holds_the_true_rating_95_times_in_100() {
        let (strengths, mut random) = ([1.0, 0.2, -0.4, -0.8], Pcg32::seed_from_u64(1));
        let holds = |_: &u32| {
            // A seed's player types suit him in all his matches of that round.
            let luck: Vec<f64> = Normal::new(0.0, 0.5)
                .unwrap()
                .sample_iter(&mut random)
                .take(5)
                .collect();
            let leads = strengths[1..].iter().map(|other| {
                let lead = |index: u32| {
                    let half = (strengths[0] - other + luck[index as usize / 2]) / 2.0;
                    let mut goals = |mean: f64| Poisson::new(mean).unwrap().sample(&mut random);
                    (index / 2, goals(3.0 + half) - goals(3.0 - half))
                };
                (0..10).map(lead).collect()
            });
            let [low, high] = rating(&Vec::from_iter(leads), 4).unwrap().interval.unwrap();
            (low..=high).contains(&strengths[0])
        };
        let held = (0..2000).filter(holds).count();
        assert!((1870..1930).contains(&held), "{held}");
    }

    #[test]
    fn more_matches_against_a_weak_team_do_not_raise_it() {
        let leads = [vec![(0, 6.0), (0, 6.0), (1, 6.0), (1, 6.0)], vec![(0, 0.0)]];
        assert_eq!(rating(&leads, 3).unwrap().mean, 2.0);
    }
}
