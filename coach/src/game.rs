//! The match as the coach sees it, in his team's frame.

use elftal_common::geometry::{Cycles, Heading, Side};
use elftal_common::params::{Params, PlayerType, PlayerTypeId};
use elftal_common::physics::Motion;
use elftal_common::protocol::{
    Ack, Activity, Card, GameTime, GlobalView, Heard, Message, PlayMode, RefereeCall, Shirt,
    TeamName, TypeChange,
};
use elftal_common::world::Team;

/// The steps into a stoppage after which the restart may come before a command does.
const CALM_STEPS: Cycles = 2;
/// The server's answer to a freeform message that the restart has overtaken.
pub(crate) const PLAY_IS_ON: &str = "cannot_say_freeform_while_playon";

/// One player in one step.
#[derive(Clone, Copy, Debug)]
pub struct Player {
    /// His number.
    pub shirt: Shirt,
    /// Whether he keeps goal.
    pub keeper: bool,
    /// His position and velocity.
    pub motion: Motion,
    /// Where his body faces.
    pub body: Heading,
    /// What he has just done.
    pub activity: Option<Activity>,
    /// Whether he has a yellow card.
    pub booked: bool,
}

/// The pitch in one step.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// The ball.
    pub ball: Motion,
    players: [[Option<Player>; Shirt::COUNT]; 2],
}

impl Snapshot {
    /// A player, if he is on the pitch.
    pub fn player(&self, team: Team, shirt: Shirt) -> Option<&Player> {
        self.players[team as usize][shirt.index()].as_ref()
    }

    /// A team's players on the pitch.
    pub fn team(&self, team: Team) -> impl Iterator<Item = &Player> {
        self.players[team as usize].iter().flatten()
    }
}

/// Everything that the coach knows for certain.
#[derive(Clone, Debug)]
pub struct Game {
    /// His team.
    pub team: TeamName,
    /// The half that it defends.
    pub side: Side,
    /// The rules.
    pub params: Params,
    /// The game clock.
    pub time: GameTime,
    /// The play mode. Until the referee speaks it is a guess.
    pub mode: PlayMode,
    /// The steps seen in that mode.
    pub mode_age: Cycles,
    /// Our goals, then theirs.
    pub goals: [u32; 2],
    /// Our players' types, by [`Shirt::index`], once the server has named them.
    pub our_types: [Option<PlayerTypeId>; Shirt::COUNT],
    /// This step.
    pub now: Snapshot,
    /// The step before.
    pub before: Snapshot,
    /// Whether one of ours has come in this step, and so has missed all that was said.
    pub newcomer: bool,
    rejoined: bool,
    /// Whether the referee has spoken since the coach joined.
    pub(crate) knows_mode: bool,
    /// Whether the server's opening messages have all come, or the rest is given up.
    pub(crate) knows_rules: bool,
}

impl Game {
    pub(crate) fn new(team: TeamName) -> Self {
        Self {
            team,
            side: Side::Left,
            params: Params::default(),
            time: GameTime::default(),
            mode: PlayMode::BeforeKickOff,
            mode_age: 0,
            goals: [0; 2],
            our_types: Default::default(),
            now: Snapshot::default(),
            before: Snapshot::default(),
            newcomer: false,
            rejoined: false,
            knows_mode: false,
            knows_rules: false,
        }
    }

    pub(crate) fn receive(&mut self, message: &Message) {
        match message {
            Message::ServerParams(server) => {
                self.params.server = (**server).clone();
                self.apply_starting_score();
            }
            Message::PlayerParams(player) => self.params.player = (**player).clone(),
            Message::PlayerType(kind) => self.params.add_type((**kind).clone()),
            Message::PlayerTypeChanged(shirt, Some(kind))
            | Message::Ok(Ack::ChangePlayerType {
                shirt,
                change: TypeChange::Type(kind),
                ..
            }) => self.our_types[shirt.index()] = Some(*kind),
            Message::ClangVersion { team, .. } => self.rejoined |= *team == self.team,
            Message::SeeGlobal(view) => self.see(view),
            Message::Hear(_, Heard::Referee(RefereeCall::Mode(mode))) => self.change_mode(*mode),
            Message::Hear(_, Heard::Referee(RefereeCall::Goal(side, goals))) => {
                self.goals[usize::from(*side != self.side)] = *goals;
                self.change_mode(PlayMode::Goal(*side));
            }
            Message::Error(why) if why == PLAY_IS_ON && self.mode != PlayMode::PlayOn => {
                (self.mode, self.knows_mode) = (PlayMode::PlayOn, false);
            }
            _ => {}
        }
    }

    pub(crate) fn take_side(&mut self, side: Side) {
        if std::mem::replace(&mut self.side, side) != side {
            self.goals.reverse();
        }
    }

    fn apply_starting_score(&mut self) {
        let server = &self.params.server;
        for (side, start) in Side::BOTH
            .into_iter()
            .zip([server.start_goal_l, server.start_goal_r])
        {
            let goals = &mut self.goals[usize::from(side != self.side)];
            *goals = start.max(0).unsigned_abs().max(*goals);
        }
    }

    fn change_mode(&mut self, mode: PlayMode) {
        (self.mode, self.mode_age, self.knows_mode) = (mode, 0, true);
    }

    fn see(&mut self, view: &GlobalView) {
        if !self.knows_mode && view.cycle > 0 {
            // He has joined late, and open play is the guess under which nothing is refused.
            self.mode = PlayMode::PlayOn;
        }
        self.time = self.time.stepped_to(view.cycle);
        self.mode_age = self.mode_age.saturating_add(1);
        self.before = std::mem::take(&mut self.now);
        self.now.ball = Motion {
            position: view.ball.position.for_side(self.side),
            velocity: view.ball.velocity.for_side(self.side),
        };
        for seen in view
            .players
            .iter()
            .filter(|seen| seen.card != Some(Card::Red))
        {
            let team = usize::from(seen.team != self.team);
            self.now.players[team][seen.shirt.index()] = Some(Player {
                shirt: seen.shirt,
                keeper: seen.goalie,
                motion: Motion {
                    position: seen.position.for_side(self.side),
                    velocity: seen.velocity.for_side(self.side),
                },
                body: seen.body.for_side(self.side),
                activity: seen.activity,
                booked: seen.card.is_some(),
            });
        }
        let is_new = |player: &Player| self.before.player(Team::Ours, player.shirt).is_none();
        self.newcomer = self.now.team(Team::Ours).any(is_new) || self.rejoined;
        self.rejoined = false;
    }

    /// A team's players who were there a step ago too: then, and now.
    pub fn moves(&self, team: Team) -> impl Iterator<Item = (&Player, &Player)> {
        let players = self.now.team(team);
        players.filter_map(move |now| Some((self.before.player(team, now.shirt)?, now)))
    }

    /// Whether play is sure to be still stopped when a command sent now arrives.
    pub fn is_calm(&self) -> bool {
        match self.mode {
            PlayMode::PlayOn | PlayMode::DropBall | PlayMode::TimeOver => false,
            PlayMode::BeforeKickOff | PlayMode::Goal(_) => true,
            _ => self.mode_age <= CALM_STEPS,
        }
    }

    /// Whether play is stopped now. The restart may still come before a command does.
    pub fn is_stopped(&self) -> bool {
        !matches!(
            self.mode,
            PlayMode::PlayOn | PlayMode::DropBall | PlayMode::TimeOver
        )
    }

    /// The player types that the server has described. [`Params::types`] also holds a stand-in for each that was lost.
    pub fn offered_types(&self) -> impl Iterator<Item = &PlayerType> {
        let types = self.params.types.iter().enumerate();
        types.filter_map(|(index, kind)| (kind.id.index() == index).then_some(kind))
    }

    /// Whether types may still be changed at a stoppage: not once the halves are over, or if there are none.
    pub fn allows_type_changes(&self) -> bool {
        let is_endless = self.params.server.half_time < 0;
        is_endless || self.ends().is_some_and(|[_, end]| self.time.cycle < end)
    }

    /// Whether the referee has called the first kick-off.
    pub(crate) fn has_kicked_off(&self) -> bool {
        self.time.cycle > 0 || self.mode != PlayMode::BeforeKickOff
    }

    /// Our goals minus theirs.
    pub fn lead(&self) -> i32 {
        let [ours, theirs] = self.goals.map(|goals| goals.min(1000) as i32);
        ours - theirs
    }

    /// The cycles at which normal time and extra time end; `None` for an endless match.
    pub fn ends(&self) -> Option<[Cycles; 2]> {
        self.params.server.ends()
    }

    /// The cycles left of normal time or, after that, of extra time.
    pub fn cycles_left(&self) -> Option<Cycles> {
        let [normal, extra] = self.ends()?;
        Some(
            if self.time.cycle < normal {
                normal
            } else {
                extra
            }
            .saturating_sub(self.time.cycle),
        )
    }
}
