//! What the server said only once, passed on in nine characters in place of a player's last fact.

use crate::geometry::{Cycles, Side};
use crate::protocol::{PlayMode, Shirt};
use crate::world::Fact;

use super::codec::{Code, Facts};
use super::field::Field::{Ball, Condition, Player, Speaker};

/// The age from which a call is only known to be old.
pub(super) const OLD: Cycles = 4;

/// The referee's last call of a play mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ruling {
    pub mode: PlayMode,
    /// Whether it is the free kick that follows a catch.
    pub caught: bool,
}

/// One more thing that stays true for long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Note {
    Keeper(Shirt),
    SentOff(Side, Shirt),
    ShootOutGoal(Side),
}

/// A player's word on the state of the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct News {
    pub(super) ruling: Ruling,
    /// The cycles since the call, up to [`OLD`].
    pub(super) age: Cycles,
    pub(super) note: Option<Note>,
}

const PLAIN_MODES: [PlayMode; 5] = [
    PlayMode::BeforeKickOff,
    PlayMode::TimeOver,
    PlayMode::PlayOn,
    PlayMode::DropBall,
    PlayMode::FirstHalfOver,
];
const SIDED_MODES: [fn(Side) -> PlayMode; 22] = [
    PlayMode::KickOff,
    PlayMode::KickIn,
    PlayMode::FreeKick,
    PlayMode::CornerKick,
    PlayMode::GoalKick,
    PlayMode::Goal,
    PlayMode::Offside,
    PlayMode::PenaltyKick,
    PlayMode::FoulCharge,
    PlayMode::FoulPush,
    PlayMode::FoulMultipleAttack,
    PlayMode::FoulBallout,
    PlayMode::BackPass,
    PlayMode::FreeKickFault,
    PlayMode::CatchFault,
    PlayMode::IndirectFreeKick,
    PlayMode::PenaltySetup,
    PlayMode::PenaltyReady,
    PlayMode::PenaltyTaken,
    PlayMode::PenaltyMiss,
    PlayMode::PenaltyScore,
    PlayMode::IllegalDefense,
];
const RULINGS: u64 = (PLAIN_MODES.len() + 2 * SIDED_MODES.len() + 2) as u64;
const NOTES: u64 = (1 + 3 * Shirt::COUNT + 2) as u64;
const AGES: u64 = OLD as u64 + 1;

const CODE: Code = Code::new(
    &[
        &[Speaker, Player],
        &[Ball],
        &[Speaker, Condition],
        &[Speaker],
    ],
    RULINGS * NOTES * AGES,
    9,
);

fn rulings() -> impl Iterator<Item = Ruling> {
    let sided = SIDED_MODES
        .into_iter()
        .flat_map(|mode| Side::BOTH.map(mode));
    let modes = PLAIN_MODES.into_iter().chain(sided);
    let catches = Side::BOTH.map(|side| (PlayMode::FreeKick(side), true));
    modes
        .map(|mode| (mode, false))
        .chain(catches)
        .map(|(mode, caught)| Ruling { mode, caught })
}

fn notes() -> impl Iterator<Item = Option<Note>> {
    let sent_off = Shirt::all().flat_map(|shirt| Side::BOTH.map(|side| Note::SentOff(side, shirt)));
    let notes = Shirt::all()
        .map(Note::Keeper)
        .chain(sent_off)
        .chain(Side::BOTH.map(Note::ShootOutGoal));
    notes.map(Some).chain([None])
}

impl News {
    /// The message that carries it along with `facts`; `None` if they leave no room.
    pub(crate) fn encode(&self, facts: &[Fact], speaker: Shirt, cycle: Cycles) -> Option<String> {
        let ruling = rulings().position(|ruling| ruling == self.ruling)? as u64;
        let note = notes().position(|note| note == self.note)? as u64;
        let extra = (ruling * NOTES + note) * AGES + u64::from(self.age.min(OLD));
        CODE.write(facts, extra, speaker, cycle)
    }

    /// The news and the facts in a message, if it is one that `speaker` said in `cycle`.
    pub(crate) fn decode(text: &str, speaker: Shirt, cycle: Cycles) -> Option<(Self, Facts)> {
        let (facts, extra) = CODE.read(text, speaker, cycle)?;
        let news = Self {
            ruling: rulings().nth((extra / AGES / NOTES) as usize)?,
            age: (extra % AGES) as Cycles,
            note: notes().nth((extra / AGES % NOTES) as usize)?,
        };
        Some((news, facts))
    }

    /// Who keeps goal for the speaker's team, if he says so.
    pub(crate) fn keeper(&self) -> Option<Shirt> {
        match self.note {
            Some(Note::Keeper(shirt)) => Some(shirt),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;

    #[test]
    fn all_news_survives_a_round_trip_and_is_no_ordinary_message() {
        assert_eq!(
            [rulings().count() as u64, notes().count() as u64],
            [RULINGS, NOTES]
        );
        const { assert!(CODE.checks > 300) };
        let facts = [Fact::Speaker(Point::CENTRE)];
        for (ruling, age) in rulings().zip((0..=OLD).cycle()) {
            for note in notes() {
                let news = News { ruling, age, note };
                let text = news.encode(&facts, Shirt::FIRST, 9).unwrap();
                assert_eq!(
                    News::decode(&text, Shirt::FIRST, 9),
                    Some((news, facts[..].into()))
                );
                assert_eq!(crate::talk::decode(&text, Shirt::FIRST, 9), None);
            }
        }
    }
}
