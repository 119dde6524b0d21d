//! A match as training keeps it: the goals, and every choice with the scene that the player believed in.
//!
//! Its file is `ELFTAL-CHOICES`, a version byte, and then the [`Record`] and the match's rules in bincode.

use std::cell::RefCell;
use std::fs;
use std::path::Path;

use anyhow::{Context, Error, Result, bail};
use elftal_common::files;
use elftal_common::geometry::Side;
use elftal_common::protocol::{GameTime, Shirt};
use elftal_common::runtime::recording;
use elftal_common::settings::{self, Settings, check_version};
use elftal_common::skills::learned::{FIRST_INPUTS, Features, INPUTS, Prospect};
use elftal_common::skills::{Decision, Planner, Skills};
use elftal_common::world::World;
use elftal_goalie::Keeper;
use elftal_matches::game::{Conditions, Fixture};
use elftal_matches::team::Team;
use elftal_matches::{Agents, Keep};
use elftal_player::FieldPlayer;
use serde::{Deserialize, Serialize};

use super::scene::{Candidate, Rules, Scene};

const MAGIC: &[u8] = b"ELFTAL-CHOICES";
/// Version 1 kept only what the first networks saw of a play.
const VERSION: u8 = 2;

/// One match. Pairs are left, right.
#[derive(Serialize, Deserialize)]
pub(super) struct Record<P = Kept> {
    pub goals: [u32; 2],
    /// Whose choices are learned from. The others' only show who had the ball.
    pub learners: [bool; 2],
    /// In the order of time.
    pub events: Vec<Event<P>>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Event<P = Kept> {
    pub time: GameTime,
    pub left: bool,
    /// `None` for a goal.
    pub play: Option<P>,
}

/// A choice, as it is stored.
#[derive(Serialize, Deserialize)]
pub(super) struct Kept {
    scene: Scene,
    made: Candidate,
    weighed: Vec<Candidate>,
}

#[derive(Deserialize)]
struct KeptInVersion1 {
    by_hand: [f32; 3],
    inputs: Vec<f32>,
}

impl KeptInVersion1 {
    /// The inputs that it lacks are zero.
    fn features(&self) -> Option<Features> {
        let ([chance, gain, cost], mut inputs) = (self.by_hand, [0.0; INPUTS]);
        *inputs.first_chunk_mut::<FIRST_INPUTS>()? = self.inputs[..].try_into().ok()?;
        let by_hand = Prospect { chance, gain, cost };
        Some(Features { by_hand, inputs })
    }
}

thread_local! {
    /// An in-process match runs on one thread. Its agents only write here.
    static NOTES: RefCell<(Option<Rules>, Vec<Event>)> = const { RefCell::new((None, Vec::new())) };
}

/// Notes the play of the cycle before, with the scene that it kept then.
#[derive(Default)]
struct Noting(Option<(GameTime, Scene)>);

impl Noting {
    /// As a behaviour, it never decides.
    fn note(&mut self, planner: &mut Planner, world: &World) -> Option<Decision> {
        let now = world
            .ball_is_kickable()
            .then(|| (world.time, Scene::of(world)));
        let (before, choice) = (std::mem::replace(&mut self.0, now), planner.take_choice()?);
        let (time, scene) = before.filter(|(time, _)| *time == choice.time)?;
        let play = Some(Kept {
            scene,
            made: Candidate::of(&choice.play),
            weighed: choice.candidates.iter().map(Candidate::of).collect(),
        });
        NOTES.with_borrow_mut(|(rules, events)| {
            rules.get_or_insert_with(|| Rules::of(&world.params));
            events.push(Event {
                time,
                left: world.side == Side::Left,
                play,
            });
        });
        None
    }
}

fn field_player(settings: &Settings) -> Result<FieldPlayer, settings::Error> {
    let mut noting = Noting::default();
    let noting = move |it: &mut elftal_player::Situation| noting.note(it.planner, it.world);
    let behaviours = elftal_player::behaviours(settings)?.add_before("get-up", "note", noting);
    FieldPlayer::with(settings, behaviours)
}

fn keeper(settings: &Settings) -> Result<Keeper, settings::Error> {
    let mut noting = Noting::default();
    let noting = move |it: &mut elftal_goalie::Situation| noting.note(it.planner, it.world);
    let behaviours = elftal_goalie::behaviours(settings)?.add_before("get-up", "note", noting);
    Keeper::with(settings, behaviours)
}

impl Record {
    /// Plays a match in process, and writes its file.
    pub(super) fn play(
        teams: [&Team; 2],
        learners: [bool; 2],
        conditions: &Conditions,
        seed: u32,
        path: &Path,
    ) -> Result<()> {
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
        let (rules, plays) = NOTES.take();
        events.extend(plays);
        events.sort_by_key(|event| event.time);
        let outcome = played?;
        if let Some(why) = outcome.void {
            bail!("a match was void: {why}");
        }
        let record = Self {
            goals: outcome.goals,
            learners,
            events,
        };
        let mut bytes = [MAGIC, &[VERSION]].concat();
        recording::write(&(record, rules.unwrap_or_default()), &mut bytes)?;
        Ok(files::write(path, bytes)?)
    }
}

impl<P> Record<P> {
    fn with_features(self, mut of: impl FnMut(&P) -> Option<Features>) -> Result<Record<Features>> {
        let is_sound = |it: &Features| {
            let Prospect { chance, gain, cost } = it.by_hand;
            (it.inputs.iter().chain(&[chance, gain, cost])).all(|number| number.abs() < 1e3)
        };
        let events = self.events.into_iter().map(|Event { time, left, play }| {
            let play = play.map(|play| {
                of(&play)
                    .filter(is_sound)
                    .context("a play in it is damaged")
            });
            Ok(Event {
                time,
                left,
                play: play.transpose()?,
            })
        });
        Ok(Record {
            goals: self.goals,
            learners: self.learners,
            events: events.collect::<Result<_>>()?,
        })
    }
}

impl Record<Features> {
    /// Reads a match, with its plays as a network sees them under `settings`.
    pub(super) fn load(path: &Path, settings: &Settings) -> Result<Self> {
        let (planner, skills) = (Planner::new(settings)?, Skills::new(settings)?);
        open(path, |version, mut rest| {
            if version == 1 {
                return recording::read::<Record<_>>(&mut rest)?
                    .with_features(KeptInVersion1::features);
            }
            let (record, rules): (Record, Rules) = recording::read(&mut rest)?;
            let mut world = World::new(Side::Left, Shirt::FIRST, false);
            world.set_params(rules.params()?);
            record.with_features(|kept| {
                kept.scene.restore(&mut world);
                Some(planner.features(&skills, &world, &kept.made.play()?))
            })
        })
    }
}

/// The left team's lead in a stored match.
pub(super) fn lead_in(path: &Path) -> Result<f64> {
    let [left, right]: [u32; 2] = open(path, |_, mut rest| Ok(recording::read(&mut rest)?))?;
    Ok(f64::from(left) - f64::from(right))
}

fn open<T>(path: &Path, read: impl FnOnce(u8, &[u8]) -> Result<T>) -> Result<T> {
    let whole = || {
        let bytes = fs::read(path)?;
        let Some([version, rest @ ..]) = bytes.strip_prefix(MAGIC) else {
            bail!("it is no file of choices");
        };
        check_version((*version).into(), 1..=VERSION.into()).map_err(Error::msg)?;
        read(*version, rest)
    };
    whole().with_context(|| format!("cannot read {}; delete it to play it again", path.display()))
}
