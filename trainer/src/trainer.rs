//! The trainer: settles, releases and judges one episode after another.

mod link;

use std::mem;

use elftal_common::agent::{Joining, Requests, Setup, Status};
use elftal_common::geometry::{Cycles, Metres, Point, Side, Vec2};
use elftal_common::params::Params;
use elftal_common::protocol::{
    Command, GameTime, GlobalView, Notice, PlayMode, RefereeCall, TeamName,
};
use elftal_common::settings;
use elftal_common::talk::{RefereeWatch, RuleSheet};
use elftal_common::world::Team;
use serde::Deserialize;

use crate::pupil::Cue;
use crate::retake::Retakes;
use crate::roster::Roster;
use crate::scenario::{Layout, Pose};
use crate::{Episode, Event, FileError, PlayerState, Scenario, State, judge};

/// The most cycles by which settling is drawn out for a player who is still on the ground.
const GETTING_UP: Cycles = 30;

#[derive(Clone, Deserialize)]
struct Tuning {
    episodes: u32,
    settle: Cycles,
    clearance: Metres,
    end_match: bool,
}

#[derive(Clone)]
enum Phase {
    /// Not everyone has joined.
    Gathering,
    /// Everything has been held in place for so many cycles.
    Settling(Cycles),
    Playing,
    /// The episodes are done, and the server has been told.
    Leaving,
}

/// Where a trainer's episodes go as they end.
pub trait Keep {
    /// An error ends the trainer's work.
    fn keep(&mut self, episode: Episode) -> Result<(), FileError>;
}

impl<F: FnMut(Episode) -> Result<(), FileError>> Keep for F {
    fn keep(&mut self, episode: Episode) -> Result<(), FileError> {
        self(episode)
    }
}

/// Holds the last one.
impl Keep for Option<Episode> {
    fn keep(&mut self, episode: Episode) -> Result<(), FileError> {
        *self = Some(episode);
        Ok(())
    }
}

/// Runs the scenario that the settings name for the set-up's team, and gives each episode to `K`.
#[derive(Clone)]
pub struct Trainer<K> {
    keep: K,
    scenario: Scenario,
    tuning: Tuning,
    team: TeamName,
    seed: u64,
    joining: Joining,
    requests: Requests,
    rules: RuleSheet,
    referee: RefereeWatch,
    retakes: Retakes,
    side: Option<Side>,
    time: GameTime,
    mode: Option<PlayMode>,
    params: Params,
    phase: Phase,
    index: u32,
    /// That of his first episode.
    first: u32,
    layout: Layout,
    start: Cycles,
    states: Vec<State>,
    calls: Vec<Event>,
    forecast: Option<Cycles>,
}

impl<K: FnMut(Episode) -> Result<(), FileError>> Trainer<K> {
    /// A trainer who is ready to join. An error from `keep` ends his work.
    pub fn new(setup: &Setup, keep: K) -> Result<Self, settings::Error> {
        Self::starting_at(0, setup, keep)
    }
}

impl Trainer<Option<Episode>> {
    /// The episode that has just ended, once.
    pub fn take_episode(&mut self) -> Option<Episode> {
        self.keep.take()
    }
}

impl<K: Keep> Trainer<K> {
    /// Like [`Trainer::new`], with the episode of this index first.
    pub fn starting_at(first: u32, setup: &Setup, keep: K) -> Result<Self, settings::Error> {
        Ok(Self {
            keep,
            scenario: Scenario::selected(&setup.settings)?,
            tuning: setup.settings.section("trainer")?,
            team: setup.team,
            seed: setup.seed,
            joining: Joining::default(),
            requests: Requests::default(),
            rules: RuleSheet::default(),
            referee: RefereeWatch::default(),
            retakes: Retakes::default(),
            side: None,
            time: GameTime::default(),
            mode: None,
            params: Params::default(),
            phase: Phase::Gathering,
            index: first,
            first,
            layout: Layout::default(),
            start: 0,
            states: Vec::new(),
            calls: Vec::new(),
            forecast: None,
        })
    }

    /// Whether an episode is under way: it has had its first state, and has not ended.
    pub fn is_judging(&self) -> bool {
        matches!(self.phase, Phase::Playing) && !self.states.is_empty()
    }

    /// Whether what the players decide now may take effect in an episode.
    pub fn is_ready(&self) -> bool {
        match self.phase {
            Phase::Settling(settled) => settled >= self.tuning.settle,
            Phase::Playing => true,
            Phase::Gathering | Phase::Leaving => false,
        }
    }

    /// Gives up any episode that is under way, and gives the index of the next.
    pub fn move_on(&mut self) -> u32 {
        if matches!(self.phase, Phase::Playing) {
            (self.phase, self.index) = (Phase::Gathering, self.index + 1);
        }
        self.index
    }

    /// The target of the episode that is under way or being set up.
    pub fn target(&self) -> Option<Point> {
        self.layout.target
    }

    fn roster<'a>(&'a self, view: &'a GlobalView) -> Roster<'a> {
        Roster {
            scenario: &self.scenario,
            view,
            ours: self.team,
            side: self.side.unwrap_or(Side::Left),
        }
    }

    fn look(&mut self, view: &GlobalView, out: &mut Vec<Command>) {
        let missed_step = view.cycle > self.time.cycle.saturating_add(1);
        self.time = self.time.stepped_to(view.cycle);
        if let Some(call) = self.referee.step(self.time) {
            self.hear_referee(call);
        }
        if self.side.is_none() {
            return out.push(Command::TeamNames);
        }
        let is_spoilt = self
            .retakes
            .is_due(missed_step && matches!(self.phase, Phase::Playing));
        let first = out.len();
        match (&self.phase, self.roster(view).absentee()) {
            (Phase::Leaving, _) | (Phase::Gathering, Some(_)) => return,
            (Phase::Gathering, None) if self.requests.deadline().is_some() => return,
            (_, Some((team, shirt))) => {
                let whose = if team == Team::Ours { "our" } else { "their" };
                return self.fail(format!("{whose} number {shirt} has left"));
            }
            (Phase::Gathering, None) => self.prepare(view, out),
            (_, None) if is_spoilt => self.prepare(view, out),
            (&Phase::Settling(cycles), None) => self.settle(cycles, view, out),
            (Phase::Playing, None) => self.judge(view, out),
        }
        self.roster(view).bench_the_rest(out);
        // What is sent in the other steps is sent again in the next.
        let has_just_begun = match self.phase {
            Phase::Settling(cycles) => cycles == 1,
            Phase::Playing => self.states.is_empty(),
            Phase::Gathering | Phase::Leaving => false,
        };
        if has_just_begun {
            self.retakes.expect_answers(&out[first..]);
        }
    }

    fn prepare(&mut self, view: &GlobalView, out: &mut Vec<Command>) {
        self.rules.warn("episodes are judged by the defaults");
        self.states.clear();
        let offered = self.params.types.len();
        let unknown = (self.scenario.participants()).find(|(.., kind)| kind.index() >= offered);
        if let Some((.., kind)) = unknown.filter(|_| self.rules.is_whole()) {
            return self.fail(format!("the server offers no player type {kind}"));
        }
        self.layout = self.scenario.draw(self.seed, self.index);
        self.roster(view).renew(self.index == self.first, out);
        self.cue(Cue::Wait, out);
        // Only a stoppage makes the referee forget who kicked last and who was offside.
        if self.mode == Some(PlayMode::PlayOn) {
            out.push(Command::ChangeMode(PlayMode::DropBall));
            self.mode = Some(PlayMode::DropBall);
        }
        self.settle(0, view, out);
    }

    /// Players cannot be frozen, so they are put back every cycle.
    fn settle(&mut self, cycles: Cycles, view: &GlobalView, out: &mut Vec<Command>) {
        let roster = self.roster(view);
        let seen = roster.state().players;
        let someone_down = seen.iter().any(|player| player.down);
        if cycles >= self.tuning.settle + if someone_down { GETTING_UP } else { 0 } {
            return self.release(view, out);
        }
        if self.mode != Some(PlayMode::PlayOn) {
            out.push(Command::ChangeMode(PlayMode::PlayOn));
        }
        // A body that is turned back every cycle swings to and fro, and would start off balance.
        let at_rest = |(pose, player): (&Pose, &PlayerState)| Pose {
            position: pose.position,
            velocity: Vec2::ZERO,
            body: match self.scenario.pupil() {
                Some(shirt) if (player.team, player.shirt) == (Team::Ours, shirt) => pose.body,
                _ => player.body,
            },
        };
        let players: Vec<_> = self.layout.players.iter().zip(&seen).map(at_rest).collect();
        let ball = roster.waiting_ball(&self.layout, self.tuning.clearance);
        roster.place(ball, &players, out);
        self.phase = Phase::Settling(cycles + 1);
    }

    fn release(&mut self, view: &GlobalView, out: &mut Vec<Command>) {
        let roster = self.roster(view);
        roster.place(self.layout.ball, &self.layout.players, out);
        out.push(Command::Recover);
        let opening = self.scenario.mode.for_side(roster.side);
        if self.mode != Some(opening) {
            out.push(Command::ChangeMode(opening));
        }
        self.cue(
            Cue::Go(self.layout.target.unwrap_or_default(), view.cycle),
            out,
        );
        (self.phase, self.forecast) = (Phase::Playing, None);
        self.calls.clear();
    }

    fn judge(&mut self, view: &GlobalView, out: &mut Vec<Command>) {
        if self.states.is_empty() {
            self.start = view.cycle;
        }
        self.states.push(self.roster(view).state());
        let (calls, target) = (mem::take(&mut self.calls), self.layout.target);
        let verdict = judge::verdict(&self.scenario, calls, &self.states, target, &self.params);
        let Some((ending, success)) = verdict else {
            return;
        };
        log::info!(target: "decision", "episode {} ended: {ending}", self.index);
        let kept = self.keep.keep(Episode {
            index: self.index,
            start: self.start,
            target,
            ending,
            success,
            forecast: self.forecast,
            states: mem::take(&mut self.states),
        });
        self.index += 1;
        self.retakes.next_episode();
        match kept {
            Err(error) => self.fail(error.to_string()),
            Ok(()) if self.index < self.tuning.episodes => self.prepare(view, out),
            Ok(()) => self.phase = Phase::Leaving,
        }
    }

    fn hear_referee(&mut self, call: RefereeCall) {
        // Only a catch leads straight from open play to a free kick, so its own call may be lost.
        if let (RefereeCall::Mode(PlayMode::FreeKick(keeper)), Some(PlayMode::PlayOn), false) =
            (call, self.mode, self.states.is_empty())
        {
            self.hear_referee(RefereeCall::Notice(Notice::GoalieCatchBall(keeper)));
        }
        match call {
            _ if matches!(self.phase, Phase::Leaving) => {}
            RefereeCall::Mode(PlayMode::TimeOver) => self.fail(format!(
                "the match ended after {} episodes; server::half_time=-1 makes it endless",
                self.index
            )),
            RefereeCall::Mode(mode) => self.mode = Some(mode),
            RefereeCall::Goal(side, _) => self.mode = Some(PlayMode::Goal(side)),
            RefereeCall::Card(..) | RefereeCall::Notice(_) => {}
        }
        if let (Phase::Playing, Some(side)) = (&self.phase, self.side) {
            self.calls
                .extend(judge::called(call, side, self.scenario.mode));
        }
    }

    fn cue(&self, cue: Cue, out: &mut Vec<Command>) {
        // Twice for a pupil, who depends on it and does not answer.
        let copies = 1 + usize::from(self.scenario.pupil().is_some());
        out.extend(std::iter::repeat_n(
            Command::Advise(cue.to_string()),
            copies,
        ));
    }

    fn fail(&mut self, why: String) {
        self.joining.status = Status::Failed(why);
    }
}
