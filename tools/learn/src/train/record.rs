//! A match as training keeps it: every play that was chosen, and the goals.
//!
//! Its file is `ELFTAL-CHOICES`, a version byte and then the [`Record`] in bincode.

use std::cell::RefCell;
use std::fs;
use std::path::Path;

use anyhow::{Context, Error, Result, bail, ensure};
use elftal_common::files;
use elftal_common::geometry::Side;
use elftal_common::protocol::GameTime;
use elftal_common::runtime::recording;
use elftal_common::settings::{self, Settings, check_version};
use elftal_common::skills::learned::{Features, INPUTS, Prospect};
use elftal_common::skills::{Decision, Planner};
use elftal_goalie::Keeper;
use elftal_matches::game::{Conditions, Fixture};
use elftal_matches::team::Team;
use elftal_matches::{Agents, Keep};
use elftal_player::FieldPlayer;
use serde::{Deserialize, Serialize};

const MAGIC: &[u8] = b"ELFTAL-CHOICES";
const VERSION: u8 = 1;

/// One match. Pairs are left, right.
#[derive(Serialize, Deserialize)]
pub struct Record {
    /// The final score.
    pub goals: [u32; 2],
    /// Whose choices are learned from. The others' only show who had the ball.
    pub(super) learners: [bool; 2],
    /// In the order of time.
    pub(super) events: Vec<Event>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Event {
    pub time: GameTime,
    pub left: bool,
    /// `None` for a goal.
    pub play: Option<StoredFeatures>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredFeatures {
    by_hand: [f32; 3],
    inputs: Vec<f32>,
}

impl StoredFeatures {
    pub(super) fn of(Features { by_hand, inputs }: Features) -> Self {
        Self {
            by_hand: [by_hand.chance, by_hand.gain, by_hand.cost],
            inputs: inputs.to_vec(),
        }
    }

    /// `None` if they are damaged.
    pub(super) fn features(&self) -> Option<Features> {
        let [chance, gain, cost] = self.by_hand;
        let inputs: [f32; INPUTS] = self.inputs.as_slice().try_into().ok()?;
        let by_hand = Prospect { chance, gain, cost };
        let sound = inputs.iter().chain(&self.by_hand).all(|it| it.abs() < 1e3);
        sound.then_some(Features { by_hand, inputs })
    }
}

thread_local! {
    /// An in-process match runs on one thread. Its agents only write here.
    static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
}

/// A behaviour that never decides, and notes the play of the cycle before.
fn note(planner: &mut Planner, side: Side) -> Option<Decision> {
    let choice = planner.take_choice()?;
    EVENTS.with_borrow_mut(|events| {
        events.push(Event {
            time: choice.time,
            left: side == Side::Left,
            play: Some(StoredFeatures::of(choice.features)),
        });
    });
    None
}

fn field_player(settings: &Settings) -> Result<FieldPlayer, settings::Error> {
    let noting = |it: &mut elftal_player::Situation| note(it.planner, it.world.side);
    let behaviours = elftal_player::behaviours(settings)?.add_before("get-up", "note", noting);
    FieldPlayer::with(settings, behaviours)
}

fn keeper(settings: &Settings) -> Result<Keeper, settings::Error> {
    let noting = |it: &mut elftal_goalie::Situation| note(it.planner, it.world.side);
    let behaviours = elftal_goalie::behaviours(settings)?.add_before("get-up", "note", noting);
    Keeper::with(settings, behaviours)
}

impl Record {
    /// Plays a match in process.
    pub fn play(
        teams: [&Team; 2],
        learners: [bool; 2],
        conditions: &Conditions,
        seed: u32,
    ) -> Result<Self> {
        let fixture = Fixture {
            teams,
            conditions,
            seed,
            out: None,
            keep: Keep::default(),
        };
        let agents = Agents::default()
            .with_field_player(field_player)
            .with_keeper(keeper);
        let (mut goals, mut events) = ([0; 2], Vec::new());
        let played = fixture.play_with(agents, &mut |board| {
            if board.goals != goals {
                let (cycle, left) = (board.cycle, board.goals[0] > goals[0]);
                let time = GameTime { cycle, stopped: 0 };
                events.push(Event {
                    time,
                    left,
                    play: None,
                });
                goals = board.goals;
            }
        });
        events.extend(EVENTS.take());
        events.sort_by_key(|event| event.time);
        let outcome = played?;
        if let Some(why) = outcome.void {
            bail!("a match was void: {why}");
        }
        Ok(Self {
            goals: outcome.goals,
            learners,
            events,
        })
    }

    /// Writes it whole.
    pub fn save(&self, path: &Path) -> Result<()> {
        let mut bytes = [MAGIC, &[VERSION]].concat();
        recording::write(self, &mut bytes)?;
        Ok(files::write(path, bytes)?)
    }

    /// Reads what [`Record::save`] wrote.
    pub fn load(path: &Path) -> Result<Self> {
        let read = || {
            let bytes = fs::read(path)?;
            let Some([version, rest @ ..]) = bytes.strip_prefix(MAGIC) else {
                bail!("it is no file of choices");
            };
            check_version((*version).into(), 1..=VERSION.into()).map_err(Error::msg)?;
            let record: Self = recording::read(&mut &*rest)?;
            let mut plays = record.events.iter().filter_map(|event| event.play.as_ref());
            ensure!(
                plays.all(|play| play.features().is_some()),
                "a play in it is damaged"
            );
            Ok(record)
        };
        read()
            .with_context(|| format!("cannot read {}; delete it to play it again", path.display()))
    }
}
