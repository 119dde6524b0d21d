//! The one list of figures, from which the text, the JSON, the sums and the page are all made.

use elftal_common::geometry::Side;
use elftal_common::protocol::Card;

use super::Mean;
use super::tally::Tally;
use crate::play::{LossCause, Pass, Play, ShotOutcome};

/// A figure as a fraction, so that matches pool by adding above and below the line.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    pub amount: f64,
    /// Zero when there was nothing to measure.
    pub out_of: f64,
}

impl Reading {
    pub(super) fn value(self) -> Option<f64> {
        (self.out_of > 0.0).then(|| self.amount / self.out_of)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// Adds up over matches.
    Count,
    /// From 0 to 1, and printed as a percentage with so many decimals.
    Share(usize),
    /// Averages over matches.
    Level,
}

impl Unit {
    pub(crate) fn show(self, value: Option<f64>, more_decimals: usize) -> String {
        match (self, value) {
            (_, None) => "-".into(),
            (Self::Share(decimals), Some(share)) => {
                format!("{:.*}%", decimals.max(more_decimals), 100.0 * share)
            }
            (Self::Count, Some(value)) if value < 1000.0 => format!("{value:.more_decimals$}"),
            (_, Some(value)) => format!("{value:.0}"),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Figure {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    measure: fn(&Team) -> Reading,
}

/// What one team's figures are worked out from.
pub(super) struct Team<'a> {
    pub side: Side,
    pub tally: &'a Tally,
    pub play: &'a Play,
    pub binary_log: bool,
}

impl Team<'_> {
    pub(super) fn readings(&self) -> Vec<Reading> {
        all().map(|figure| (figure.measure)(self)).collect()
    }

    fn shots(&self, outcomes: &[ShotOutcome]) -> u32 {
        let shots = self
            .play
            .shots
            .iter()
            .filter(|shot| shot.spot.side == self.side);
        shots
            .filter(|shot| outcomes.contains(&shot.outcome))
            .count() as u32
    }

    fn passes(&self, counts: fn(&Pass) -> bool) -> u32 {
        self.play
            .passes
            .iter()
            .filter(|pass| pass.spot.side == self.side && counts(pass))
            .count() as u32
    }

    fn losses(&self, side: Side, counts: fn(LossCause) -> bool) -> u32 {
        self.play
            .losses
            .iter()
            .filter(|loss| loss.spot.side == side && counts(loss.cause))
            .count() as u32
    }

    fn cards(&self, colour: Card) -> u32 {
        self.play
            .cards
            .iter()
            .filter(|card| card.side == self.side && card.colour == colour)
            .count() as u32
    }

    /// A count that a binary log cannot give.
    fn in_text_logs(&self, count: u32) -> Reading {
        ratio(count, u32::from(!self.binary_log))
    }

    fn substitutions(&self) -> u32 {
        let all = self.play.substitutions.iter();
        all.filter(|change| change.side == self.side).count() as u32
    }

    /// A count that only a command log can give.
    fn commanded(&self, count: u32) -> Reading {
        ratio(count, u32::from(self.tally.discipline.cycles > 0))
    }
}

fn ratio(amount: impl Into<f64>, out_of: u32) -> Reading {
    Reading {
        amount: amount.into(),
        out_of: out_of.into(),
    }
}

fn whole(amount: impl Into<f64>) -> Reading {
    ratio(amount, 1)
}

fn mean(mean: Mean) -> Reading {
    ratio(mean.sum, mean.count)
}

fn cycle(cycle: Option<u32>) -> Reading {
    cycle.map(whole).unwrap_or_default()
}

fn is_interception(cause: LossCause) -> bool {
    use LossCause::*;
    matches!(
        cause,
        PassIntercepted | PassBlocked | PassNotControlled | ThroughBallCutOut | CrossCutOut
    )
}

const fn figure(
    key: &'static str,
    label: &'static str,
    unit: Unit,
    measure: fn(&Team) -> Reading,
) -> Figure {
    Figure {
        key,
        label,
        unit,
        measure,
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Figure> {
    GROUPS.iter().flat_map(|(_, figures)| figures.iter())
}

const ON_TARGET: &[ShotOutcome] = &[ShotOutcome::Goal, ShotOutcome::Saved];
const ANY_SHOT: &[ShotOutcome] = &[
    ShotOutcome::Goal,
    ShotOutcome::Saved,
    ShotOutcome::Blocked,
    ShotOutcome::Missed,
];

#[rustfmt::skip] // One figure a line reads as the table that it is.
pub(crate) static GROUPS: &[(&str, &[Figure])] = { use Unit::*; &[
    ("Attack", &[
        figure("goals", "Goals", Count, |t| whole(t.tally.goals)),
        figure("shots", "Shots", Count, |t| whole(t.shots(ANY_SHOT))),
        figure("shots_on_target", "Shots on target", Count, |t| whole(t.shots(ON_TARGET))),
        figure("conversion", "Conversion", Share(0), |t| ratio(t.shots(&[ShotOutcome::Goal]), t.shots(ANY_SHOT))),
    ]),
    ("The ball", &[
        figure("possession", "Possession", Share(0), |t| ratio(t.tally.in_possession, t.tally.in_play)),
        figure("own_third", "Ball in own third", Share(0), |t| ratio(t.tally.in_third[0], t.tally.in_play)),
        figure("middle_third", "Ball in middle third", Share(0), |t| ratio(t.tally.in_third[1], t.tally.in_play)),
        figure("final_third", "Ball in final third", Share(0), |t| ratio(t.tally.in_third[2], t.tally.in_play)),
        figure("passes", "Passes", Count, |t| whole(t.passes(|_| true))),
        figure("passes_completed", "Passes completed", Count, |t| whole(t.passes(|p| p.receiver.is_some()))),
        figure("pass_completion", "Pass completion", Share(0), |t| ratio(t.passes(|p| p.receiver.is_some()), t.passes(|_| true))),
        figure("possessions_lost", "Possessions lost", Count, |t| whole(t.losses(t.side, |_| true))),
    ]),
    ("Defence", &[
        figure("interceptions", "Interceptions", Count, |t| whole(t.losses(t.side.opposite(), is_interception))),
        figure("tackles", "Tackles", Count, |t| whole(t.tally.tackles)),
        figure("tackles_won", "Tackles that hit the ball", Count, |t| whole(t.tally.tackles_won)),
        figure("catches", "Catches", Count, |t| whole(t.tally.catches)),
    ]),
    ("Offences", &[
        figure("fouls", "Fouls", Count, |t| whole(t.tally.fouls)),
        figure("yellow_cards", "Yellow cards", Count, |t| t.in_text_logs(t.cards(Card::Yellow))),
        figure("red_cards", "Red cards", Count, |t| t.in_text_logs(t.cards(Card::Red))),
        figure("offsides", "Offsides", Count, |t| whole(t.tally.offsides)),
        figure("back_passes", "Back passes", Count, |t| whole(t.tally.back_passes)),
        figure("faults", "Other faults", Count, |t| whole(t.tally.faults)),
    ]),
    ("Restarts", &[
        figure("restarts", "Restarts won", Count, |t| whole(t.tally.restarts)),
        figure("kick_ins", "Kick-ins", Count, |t| whole(t.tally.kick_ins)),
        figure("corners", "Corners", Count, |t| whole(t.tally.corners)),
        figure("goal_kicks", "Goal kicks", Count, |t| whole(t.tally.goal_kicks)),
        figure("free_kicks", "Free kicks", Count, |t| whole(t.tally.free_kicks)),
        figure("restarts_timed_out", "Restarts timed out", Count, |t| whole(t.tally.timed_out)),
    ]),
    ("Fitness", &[
        figure("substitutions", "Substitutions", Count, |t| whole(t.substitutions())),
        figure("metres_run", "Metres run", Count, |t| whole(t.tally.metres_run)),
        figure("mean_stamina", "Mean stamina", Level, |t| mean(t.tally.stamina)),
        figure("tired", "Time spent tired", Share(1), |t| ratio(t.tally.tired, t.tally.stamina.count)),
        figure("final_stamina", "Final stamina", Level, |t| mean(t.tally.final_stamina)),
        figure("final_capacity", "Final capacity", Level, |t| mean(t.tally.final_capacity)),
        figure("players_exhausted", "Players out of capacity", Count, |t| t.in_text_logs(t.tally.exhausted.len() as u32)),
        figure("capacity_out_first_half", "First out, 1st half (cycle)", Level, |t| cycle(t.tally.capacity_out[0])),
        figure("capacity_out_second_half", "First out, 2nd half (cycle)", Level, |t| cycle(t.tally.capacity_out[1])),
    ]),
    ("Commands", &[
        figure("holes", "Holes", Count, |t| t.commanded(t.tally.discipline.holes)),
        figure("holes_while_down", "Holes while on the ground", Count, |t| t.commanded(t.tally.discipline.holes_while_down)),
        figure("hole_share", "Cycles with a hole", Share(3), |t| ratio(t.tally.discipline.holes, t.tally.discipline.cycles)),
        figure("clashes", "Clashes", Count, |t| t.commanded(t.tally.discipline.clashes)),
        figure("clash_share", "Cycles with a clash", Share(3), |t| ratio(t.tally.discipline.clashes, t.tally.discipline.cycles)),
    ]),
]};
