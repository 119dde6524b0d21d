//! A page's `mind` blocks: what one player believed and weighed, frame by frame.

use std::collections::BTreeMap;

use elftal_common::agent::{BelievedPlayer, Explanation, Insight, WeighedOption};
use elftal_common::geometry::{Absolute, Point, Side};
use elftal_common::protocol::Shirt;
use elftal_common::runtime::Thought;
use serde::Serialize;

use super::drawing::Drawings;
use super::series::{CENTIMETRES, Series, Track};

/// Steps per metre for what is never known to the centimetre.
const DECIMETRES: f32 = 10.0;
const SCORE_STEPS: f32 = 1000.0;
const CHANCE_STEPS: f32 = 100.0;
const MAX_OPTIONS: usize = 6;
/// Beliefs about one team: a place for each shirt, and as many for players of unknown number.
const SLOTS: usize = 22;

/// Which of a team's slots the page gets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slots {
    Used,
    /// So that one stretch of frames fits the next.
    All,
}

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
    commands: Vec<String>,
    behaviour: Vec<&'a str>,
    /// A name a line.
    declined: Vec<String>,
    drawing: Drawings<'a>,
    /// The layers that are drawn on, as keys.
    layers: BTreeMap<&'a str, ()>,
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
    /// Negative where it is not known.
    chance: Series,
    /// 0 for nobody.
    receiver: Series,
    target: BelievedTrack,
}

/// The last decision of each frame.
struct Decisions<'a>(Vec<Option<&'a Thought>>);

impl<'a> Decisions<'a> {
    fn column<T>(
        &self,
        read: impl Fn(&'a Insight) -> Option<T> + Clone,
    ) -> impl Iterator<Item = Option<T>> + Clone {
        self.0
            .iter()
            .map(move |&thought| read(thought?.insight.as_ref()?))
    }

    fn texts(&self, read: impl Fn(&'a Insight) -> Option<&'a str> + Clone) -> Vec<&'a str> {
        self.column(read).map(Option::unwrap_or_default).collect()
    }

    fn of_thoughts<T: Default>(&self, read: impl Fn(&'a Thought) -> Option<T>) -> Vec<T> {
        self.0
            .iter()
            .map(|thought| thought.and_then(&read).unwrap_or_default())
            .collect()
    }

    fn track(&self, per: f32, read: impl Fn(&Insight) -> Option<(Point, u32)>) -> BelievedTrack {
        let absolute = |insight: &Insight| {
            let (place, age) = read(insight)?;
            let place = Absolute::from_side(insight.side, place).for_side(Side::Left);
            Some((place, age as f32))
        };
        let beliefs: Vec<_> = self.column(absolute).collect();
        let ages = beliefs.iter().map(|it| it.map_or(-1.0, |(_, age)| age));
        BelievedTrack {
            shirt: None,
            track: Track::new(per, beliefs.iter().map(|&belief| Some(belief?.0))),
            age: Series::new(1.0, ages.map(Some)),
        }
    }

    /// Keeping each shirt in its own slot keeps the steps between frames small.
    fn team(&self, slots: Slots, team: fn(&Insight) -> &[BelievedPlayer]) -> Vec<BelievedTrack> {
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
            (slots == Slots::All || self.column(read).any(|belief| belief.is_some())).then(|| {
                BelievedTrack {
                    shirt,
                    ..self.track(DECIMETRES, read)
                }
            })
        };
        (0..SLOTS).filter_map(slot).collect()
    }

    fn choice(&self, rank: usize) -> Choice<'a> {
        let details = self.of_thoughts(|thought| {
            let index = index_of_rank(thought.insight.as_ref()?, rank)?;
            Some(explanation(thought)?.options.get(index))
        });
        let chances = details
            .iter()
            .map(|it| it.and_then(|it| it.chance).or(Some(-1.0)));
        let receivers = details.iter().map(|it| it.and_then(|it| it.receiver));
        Choice {
            chance: Series::new(CHANCE_STEPS, chances),
            receiver: Series::whole(
                receivers.map(|it| it.map_or(0, |shirt| shirt.number().into())),
            ),
            label: self.texts(move |insight| Some(&ranked(insight, rank)?.label)),
            score: Series::new(
                SCORE_STEPS,
                self.column(move |insight| Some(ranked(insight, rank)?.score)),
            ),
            target: self.track(DECIMETRES, move |insight| {
                Some((ranked(insight, rank)?.target, 0))
            }),
        }
    }
}

/// The best has rank 0.
fn index_of_rank(Insight { options, .. }: &Insight, rank: usize) -> Option<usize> {
    let mut indices: Vec<_> = (0..options.len()).collect();
    indices.sort_by(|&a, &b| options[b].score.total_cmp(&options[a].score));
    indices.get(rank).copied()
}

fn ranked(insight: &Insight, rank: usize) -> Option<&WeighedOption> {
    insight.options.get(index_of_rank(insight, rank)?)
}

fn explanation(thought: &Thought) -> Option<&Explanation> {
    thought.explanation.as_ref()
}

impl<'a> Beliefs<'a> {
    pub(super) fn new(by_frame: Vec<Option<&'a Thought>>, slots: Slots) -> Self {
        let decisions = Decisions(by_frame);
        let drawing = Drawings::new(&decisions.of_thoughts(|it| Some(explanation(it))));
        Self {
            me: decisions.track(CENTIMETRES, |insight| Some((insight.position, 0))),
            ball: decisions.track(CENTIMETRES, |insight| Some((insight.ball, 0))),
            aim: decisions.track(DECIMETRES, |insight| Some((insight.target?, 0))),
            mates: decisions.team(slots, |insight| &insight.mates),
            opponents: decisions.team(slots, |insight| &insight.opponents),
            options: (0..MAX_OPTIONS)
                .map(|rank| decisions.choice(rank))
                .collect(),
            reason: decisions.of_thoughts(|thought| {
                let explained = explanation(thought).map(|explanation| explanation.reason.as_str());
                thought
                    .insight
                    .as_ref()
                    .map(|insight| insight.reason.as_str())
                    .or(explained)
            }),
            said: decisions.texts(|insight| insight.said.as_deref()),
            heard: decisions.texts(|insight| insight.heard.as_deref()),
            commands: decisions.of_thoughts(|thought| Some(as_shown(&thought.commands))),
            behaviour: decisions.of_thoughts(|thought| explanation(thought)?.behaviour.as_deref()),
            declined: decisions
                .of_thoughts(|thought| Some(explanation(thought)?.declined.join("\n"))),
            layers: drawing.names().map(|layer| (layer, ())).collect(),
            drawing,
        }
    }
}

/// The page shows one decimal, and the other digits would not compress.
fn as_shown(commands: &str) -> String {
    let (mut shown, mut quoted) = (String::with_capacity(commands.len()), false);
    for piece in commands.split_inclusive([' ', ')', '"']) {
        let word = piece.trim_end_matches([' ', ')']);
        match word.parse::<f64>() {
            Ok(number) if word.contains('.') && !quoted => {
                let rounded = (number * 10.0).round() / 10.0;
                shown += &format!("{rounded}{}", &piece[word.len()..]);
            }
            _ => shown += piece,
        }
        quoted ^= piece.ends_with('"');
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_but_not_what_is_said() {
        let sent = r#"(kick 69.9699 -75.856)(say "1.25 2.25)")(turn_neck 1.26)"#;
        let shown = r#"(kick 70 -75.9)(say "1.25 2.25)")(turn_neck 1.3)"#;
        assert_eq!(as_shown(sent), shown);
    }
}
