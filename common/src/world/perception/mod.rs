//! From the server's messages to a [`World`].

mod back_pass;
mod ball;
mod cone;
mod hearing;
mod matching;
mod others;
mod player_filter;
mod pose;
mod referee;
mod sense_body;
mod sensor;
mod sight;
mod team_sheet;
mod touch;

use serde::Deserialize;

use crate::geometry::{Angle, Bearing, Body, Cycles, Metres, Side, Speed};
use crate::params::PlayerTypeId;
use crate::physics::Motion;
use crate::protocol::{BodyCommand, Command, Heard, Message, PlayMode, SenseBody, Shirt, TeamName};
use crate::settings::{self, Settings};

use super::advice::RuleStore;
use super::{Team, World};

pub use hearing::{Fact, Witness};
pub(crate) use sensor::Vision;

#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    vision: Vision,
    particles: bool,
    ball_lost_after: Cycles,
    duel_range: Metres,
    sharp_range: Metres,
    players: player_filter::PlayerTuning,
}

/// The filters behind a [`World`].
///
/// Each cycle: [`Perception::step`], then [`Perception::receive`] for the cycle's other messages,
/// then [`Perception::conclude`] for the beliefs, and [`Perception::sent`] for each command.
#[derive(Clone, Debug)]
pub struct Perception {
    world: World,
    tuning: Tuning,
    team: TeamName,
    vision: Vision,
    pose: pose::Pose,
    ball: ball::BallFilter,
    others: others::OtherPlayers,
    body: SenseBody,
    neck: Bearing<Body>,
    neck_turn: Angle,
    sent: Option<BodyCommand>,
    /// Whether this player kicked in the last step.
    kicked: bool,
    /// Per team, who was near the ball when the last step began.
    near_ball: [touch::NearBall; 2],
    touch_chances: touch::TouchChances,
    back_pass: back_pass::BackPassDoubt,
    knows_truth: bool,
    announced: PlayMode,
    rolling_sightings: u8,
    caught: Option<Side>,
    /// By side.
    goals: [i32; 2],
    named_keeper: Option<Shirt>,
    rules: RuleStore,
}

impl Perception {
    /// The perception of a player who has not joined yet.
    pub fn new(
        team: TeamName,
        keeper: bool,
        settings: &Settings,
        seed: u64,
    ) -> Result<Self, settings::Error> {
        let tuning: Tuning = settings.section("perception")?;
        let mut world = World::new(Side::Left, Shirt::FIRST, keeper);
        world.gait = settings.section("skills.gait")?;
        let mut others = others::OtherPlayers::default();
        Shirt::all().for_each(|shirt| {
            others.facts_of(Team::Ours, shirt).kind = Some(PlayerTypeId::default())
        });
        Ok(Self {
            world,
            team,
            vision: Vision::Quantised,
            pose: pose::Pose::new(seed, tuning.particles),
            ball: ball::BallFilter::new(),
            others,
            body: SenseBody::default(),
            neck: Bearing::AHEAD,
            neck_turn: Angle::ZERO,
            sent: None,
            kicked: false,
            near_ball: Default::default(),
            touch_chances: touch::TouchChances::default(),
            back_pass: back_pass::BackPassDoubt::default(),
            knows_truth: false,
            announced: PlayMode::BeforeKickOff,
            rolling_sightings: 0,
            caught: None,
            goals: [0; 2],
            named_keeper: None,
            rules: RuleStore::default(),
            tuning,
        })
    }

    /// Tells the player who he is, and whether the server speaks protocol 19. Gives the command
    /// that asks for the vision that the settings want, if one is needed.
    pub fn join(
        &mut self,
        side: Side,
        shirt: Shirt,
        mode: PlayMode,
        protocol_19: bool,
    ) -> Option<Command> {
        (self.world.side, self.world.me.shirt) = (side, shirt);
        if !protocol_19 {
            self.world.gait = super::Gait::TurnThenDash;
        }
        self.update_lead();
        self.change_mode(mode);
        (protocol_19 && self.tuning.vision == Vision::Gaussian).then(|| {
            self.vision = Vision::Gaussian;
            Command::GaussianSee
        })
    }

    /// Takes in any message but `sense_body`, which goes to [`Perception::step`], and teammates' talk.
    pub fn receive(&mut self, message: &Message) {
        if let (Message::See(see), None) = (message, self.world.their_name) {
            let mut names = see.players.iter().filter_map(|player| player.team);
            self.world.their_name = names.find(|&name| name != self.team);
        }
        self.rules.receive(message, self.world.side);
        let mut change_params = |change: &dyn Fn(&mut crate::params::Params)| {
            let mut params = std::mem::take(&mut self.world.params);
            change(&mut params);
            self.world.set_params(params);
        };
        match message {
            Message::ServerParams(server) => {
                change_params(&|params| params.server = (**server).clone());
                self.apply_starting_score();
            }
            Message::PlayerParams(player) => {
                change_params(&|params| params.player = (**player).clone())
            }
            Message::PlayerType(kind) => change_params(&|params| params.add_type((**kind).clone())),
            Message::See(see) => self.see(see),
            Message::FullState(state) => {
                self.set_score(state.score);
                self.see_everything(state);
            }
            Message::Hear(_, Heard::Referee(call)) => self.hear_referee(*call),
            Message::PlayerTypeChanged(shirt, Some(kind)) if *shirt == self.world.me.shirt => {
                self.world.me.kind = *kind
            }
            Message::PlayerTypeChanged(shirt, Some(kind)) => {
                self.others.facts_of(Team::Ours, *shirt).kind = Some(*kind)
            }
            Message::PlayerTypeChanged(shirt, None) => self.learn_opponent_type(*shirt, None),
            Message::GoalieChanged(shirt) => self.name_keeper(*shirt),
            Message::KeeperNamed(side, shirt) => match self.team_of(*side) {
                Team::Ours => self.name_keeper(*shirt),
                Team::Theirs => self.others.keepers[Team::Theirs as usize] = Some(*shirt),
            },
            Message::Score { ours, theirs, .. } => self.set_score([*ours, *theirs]),
            _ => {}
        }
    }

    /// Sets or forgets the player type of an opponent.
    pub fn learn_opponent_type(&mut self, shirt: Shirt, kind: Option<PlayerTypeId>) {
        self.others.facts_of(Team::Theirs, shirt).kind = kind;
    }

    /// Notes a command that has gone to the server.
    pub fn sent(&mut self, command: &Command) {
        match command {
            Command::Body(body) => self.sent = Some(*body),
            Command::TurnNeck(turn) => self.neck_turn = *turn,
            _ => {}
        }
    }

    /// This cycle's beliefs, with everything derived from them.
    pub fn conclude(&mut self) -> &World {
        self.publish();
        self.others.publish(&mut self.world, &self.tuning.players);
        self.notice_missed_restart();
        self.world.back_pass = self.back_pass.forbids_catch(&self.world);
        self.world.derive();
        let earlier = std::mem::take(&mut self.world.advice);
        let (advice, types) = self.rules.consult(&self.world, earlier);
        self.world.advice = advice;
        for (shirt, kind) in types.into_iter().rev() {
            self.learn_opponent_type(shirt, kind);
        }
        &self.world
    }

    /// The beliefs as they were last concluded.
    pub fn world(&self) -> &World {
        &self.world
    }

    pub(crate) fn world_mut(&mut self) -> &mut World {
        &mut self.world
    }

    /// What the body felt last.
    pub fn body(&self) -> &SenseBody {
        &self.body
    }

    /// Replaces the ball's course without a look at it.
    fn replace_ball(&mut self, motion: Motion, position_spread: Metres, velocity_spread: Speed) {
        self.ball.set(motion, position_spread, velocity_spread);
        self.back_pass.lose_course();
    }

    /// Writes the player himself and the ball into the world.
    fn publish(&mut self) {
        let velocity = self.felt_velocity();
        let me = &mut self.world.me;
        (me.position, me.velocity, me.face) = (self.pose.position, velocity, self.pose.face);
        me.body = self.pose.face - self.neck.angle();
        self.world.ball = self.ball.belief(self.tuning.ball_lost_after);
        self.publish_keeper();
    }
}
