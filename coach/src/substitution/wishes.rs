//! The changes that the user forbids or schedules.

use elftal_common::geometry::Cycles;
use elftal_common::params::{Params, PlayerTypeId};
use elftal_common::settings::{self, Error, Settings, did_you_mean};
use serde::Deserialize;

use super::PLAY_ENDS;
use super::stock::copies;
use crate::rating::{Ratings, role_of_number};

const KEEP: &str = "coach.substitution.keep";
const SCHEDULE: &str = "coach.substitution.schedule";

/// Which of the types that are left comes on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Choice {
    Best,
    Fastest,
    MostStamina,
    LongestReach,
    Type(PlayerTypeId),
}

const NAMED: [(&str, Choice); 4] = [
    ("best", Choice::Best),
    ("fastest", Choice::Fastest),
    ("most-stamina", Choice::MostStamina),
    ("longest-reach", Choice::LongestReach),
];

#[derive(Clone, Deserialize)]
#[serde(untagged, expecting = "a type must be a number, or a name in quotes")]
enum WrittenChoice {
    Number(i64),
    Name(String),
}

impl WrittenChoice {
    fn read(&self, params: &Params) -> Result<Choice, String> {
        match self {
            Self::Number(number) => offered(*number, params).map(Choice::Type),
            Self::Name(name) => {
                let found = NAMED.iter().find(|(known, _)| known == name);
                found.map(|&(_, choice)| choice).ok_or_else(|| {
                    let hint = did_you_mean(name, NAMED.map(|(known, _)| known));
                    format!("no type is called `{name}`{hint}")
                })
            }
        }
    }
}

/// The type with this number, if the server offers one.
pub(crate) fn offered(number: i64, params: &Params) -> Result<PlayerTypeId, String> {
    let count = i64::from(params.player.player_types);
    let id = u8::try_from(number).ok().filter(|_| number < count);
    id.map(PlayerTypeId).ok_or_else(|| {
        format!(
            "there is no type {number}; types run from 0 to {}",
            count - 1
        )
    })
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    player: i64,
    after: Cycles,
    r#type: Option<WrittenChoice>,
}

/// A scheduled change that can work.
#[derive(Clone, Copy)]
pub(super) struct Scheduled {
    pub role: usize,
    pub after: Cycles,
    pub choice: Choice,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Wishes {
    pub(super) allowed: bool,
    keep: Vec<i64>,
    schedule: Vec<Entry>,
    #[serde(skip)]
    pinned: Vec<i16>,
}

impl Wishes {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            pinned: Ratings::new(settings)?.pinned.into(),
            ..settings.section("coach.substitution")?
        })
    }

    fn keeps(&self, role: usize) -> bool {
        (self.keep.iter()).any(|&number| role_of_number(number) == Some(role))
    }

    /// Whether the coach may replace this player of his own accord.
    pub(super) fn leaves_open(&self, role: usize) -> bool {
        self.allowed && self.pinned[role] < 0 && !self.keeps(role)
    }

    /// The scheduled changes that these rules allow, the earliest first.
    pub(super) fn schedule(&self, params: &Params) -> Vec<Scheduled> {
        self.sift(params).0
    }

    /// How many of this type must stay on the bench for scheduled changes.
    pub(crate) fn reserved(&self, kind: PlayerTypeId, params: &Params) -> usize {
        let schedule = self.schedule(params).into_iter();
        schedule
            .filter(|change| change.choice == Choice::Type(kind))
            .count()
    }

    /// What cannot work under these rules.
    pub(crate) fn faults(&self, settings: &Settings, params: &Params) -> Vec<Error> {
        let strangers = (self.keep.iter()).filter(|&&number| role_of_number(number).is_none());
        let strangers = strangers.map(|&number| settings.error(KEEP, no_such_player(number)));
        let refused = self.sift(params).1.into_iter();
        strangers
            .chain(refused.map(|why| settings.error(SCHEDULE, why)))
            .collect()
    }

    fn sift(&self, params: &Params) -> (Vec<Scheduled>, Vec<String>) {
        let mut entries: Vec<&Entry> = self.schedule.iter().collect();
        entries.sort_by_key(|entry| entry.after);
        let (mut accepted, mut refused) = (Vec::new(), Vec::new());
        for entry in entries {
            match self.accept(entry, &accepted, params) {
                Ok(change) => accepted.push(change),
                Err(why) => refused.push(format!(
                    "player {} cannot be replaced after cycle {}: {why}",
                    entry.player, entry.after
                )),
            }
        }
        (accepted, refused)
    }

    fn accept(
        &self,
        entry: &Entry,
        earlier: &[Scheduled],
        params: &Params,
    ) -> Result<Scheduled, String> {
        let role = role_of_number(entry.player).ok_or_else(|| no_such_player(entry.player))?;
        let written = entry.r#type.as_ref();
        let choice = written.map_or(Ok(Choice::Best), |written| written.read(params))?;
        let most = params.player.subs_max;
        if !self.allowed {
            return Err("`coach.substitution.allowed` is false".into());
        }
        if self.keeps(role) {
            return Err(format!("he is in `{KEEP}`"));
        }
        if let Some([_, end]) = params.server.ends().filter(|&[_, end]| entry.after >= end) {
            return Err(format!("{PLAY_ENDS} {end} at the latest"));
        }
        if earlier.len() as i64 >= most.into() {
            return Err(format!("the server allows only {most} changes"));
        }
        if let Choice::Type(kind) = choice {
            let pins = self.pinned.iter().filter(|&&pin| pin == i16::from(kind.0));
            let changes = earlier.iter().filter(|other| other.choice == choice);
            if pins.count() + changes.count() >= copies(kind, params) {
                return Err(format!("a pin or an earlier change uses up type {kind}"));
            }
        }
        Ok(Scheduled {
            role,
            after: entry.after,
            choice,
        })
    }
}

pub(crate) fn no_such_player(number: i64) -> String {
    format!("there is no player {number}; players run from 1 to 11")
}
