//! A page's `mind` blocks: what one player believed and weighed, frame by frame.

use elftal_common::agent::{BelievedPlayer, Insight};
use elftal_common::geometry::{Absolute, Point, Side};
use elftal_common::protocol::Shirt;
use serde::Serialize;

use super::series::{CENTIMETRES, Series, Track};
use crate::log::GameLog;

/// Steps per metre for what is never known to the centimetre.
const DECIMETRES: f32 = 10.0;
const SCORE_STEPS: f32 = 1000.0;
const MAX_OPTIONS: usize = 6;
/// Beliefs about one team: a place for each shirt, and as many for players of unknown number.
const SLOTS: usize = 22;

#[derive(Serialize)]
pub(super) struct Beliefs<'a> {
    me: BelievedTrack,
    ball: BelievedTrack,
    aim: BelievedTrack,
    mates: Vec<BelievedTrack>,
    opponents: Vec<BelievedTrack>,
    options: Vec<Choice<'a>>,
    reason: Vec<&'a str>,
    said: Vec<&'a str>,
    heard: Vec<&'a str>,
}

#[derive(Serialize)]
struct BelievedTrack {
    shirt: Option<Shirt>,
    #[serde(flatten)]
    track: Track,
    /// In cycles; -1 in frames without this belief.
    age: Series,
}

/// The option of one rank.
#[derive(Serialize)]
struct Choice<'a> {
    label: Vec<&'a str>,
    score: Series,
    target: BelievedTrack,
}

/// The last decision of each frame.
struct Decisions<'a>(Vec<Option<&'a Insight>>);

impl<'a> Decisions<'a> {
    fn column<T>(
        &self,
        read: impl Fn(&'a Insight) -> Option<T> + Clone,
    ) -> impl Iterator<Item = Option<T>> + Clone {
        self.0.iter().map(move |insight| insight.and_then(&read))
    }

    fn texts(&self, read: impl Fn(&'a Insight) -> Option<&'a str> + Clone) -> Vec<&'a str> {
        self.column(read).map(Option::unwrap_or_default).collect()
    }

    fn track(
        &self,
        per: f32,
        read: impl Fn(&Insight) -> Option<(Point, u32)> + Clone,
    ) -> BelievedTrack {
        let place = |insight: &Insight| {
            Some(Absolute::from_side(insight.side, read(insight)?.0).for_side(Side::Left))
        };
        BelievedTrack {
            shirt: None,
            track: Track::new(per, self.column(place)),
            age: Series::new(
                1.0,
                self.column(&read)
                    .map(|belief| Some(belief.map_or(-1.0, |(_, age)| age as f32))),
            ),
        }
    }

    /// Keeping each shirt in its own slot keeps the steps between frames small.
    fn team(&self, team: fn(&Insight) -> &[BelievedPlayer]) -> Vec<BelievedTrack> {
        let slot = |slot: usize| {
            let shirt = Shirt::all().nth(slot);
            let rank = slot.saturating_sub(SLOTS / 2);
            let read = move |insight: &Insight| {
                let believed = team(insight)
                    .iter()
                    .filter(|player| player.shirt == shirt)
                    .nth(rank)?;
                Some((believed.position, believed.age))
            };
            self.column(read)
                .any(|belief| belief.is_some())
                .then(|| BelievedTrack {
                    shirt,
                    ..self.track(DECIMETRES, read)
                })
        };
        (0..SLOTS).filter_map(slot).collect()
    }

    fn choice(&self, rank: usize) -> Choice<'a> {
        Choice {
            label: self.texts(move |insight| Some(&insight.options.get(rank)?.label)),
            score: Series::new(
                SCORE_STEPS,
                self.column(move |insight| Some(insight.options.get(rank)?.score)),
            ),
            target: self.track(DECIMETRES, move |insight| {
                Some((insight.options.get(rank)?.target, 0))
            }),
        }
    }
}

impl<'a> Beliefs<'a> {
    /// Options must be sorted, the best first.
    pub fn new(log: &GameLog, insights: &'a [Insight]) -> Self {
        let mut decisions = Decisions(vec![None; log.frames.len()]);
        for insight in insights {
            if let Some(index) = log.index_of(insight.time) {
                decisions.0[index] = Some(insight);
            }
        }
        Self {
            me: decisions.track(CENTIMETRES, |insight| Some((insight.position, 0))),
            ball: decisions.track(CENTIMETRES, |insight| Some((insight.ball, 0))),
            aim: decisions.track(DECIMETRES, |insight| Some((insight.target?, 0))),
            mates: decisions.team(|insight| &insight.mates),
            opponents: decisions.team(|insight| &insight.opponents),
            options: (0..MAX_OPTIONS)
                .map(|rank| decisions.choice(rank))
                .collect(),
            reason: decisions.texts(|insight| Some(&insight.reason)),
            said: decisions.texts(|insight| insight.said.as_deref()),
            heard: decisions.texts(|insight| insight.heard.as_deref()),
        }
    }
}
