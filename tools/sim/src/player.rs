//! One player as the server knows him. Everything is in the server's frame.

use elftal_common::geometry::{Angle, Bearing, Body, Cycles, Heading, Point, Side, Vec2, pitch};
use elftal_common::maths::round;
use elftal_common::params::PlayerTypeId;
use elftal_common::physics::{LegDash, Motion, Stamina};
use elftal_common::protocol::{
    Activity, Card, Collisions, Counters, Focus, PlayerStatus, Shirt, ViewWidth,
};

/// rcssserver logs this bit too, whenever a player collides with the ball.
const BALL_TO_PLAYER: PlayerStatus = PlayerStatus(0x40);

/// What he has asked for in this cycle; it takes effect in the step.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Orders {
    pub acted: bool,
    pub kicked: bool,
    /// Whether a dash, turn, move or tackle has taken up his legs.
    pub legs_busy: bool,
    pub legs: Option<[LegDash; 2]>,
    pub turn: Angle,
    /// The turn that the legs gave, once the step is taken.
    pub rotation: Angle,
    pub neck: Option<Bearing<Body>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Player {
    pub side: Side,
    pub shirt: Shirt,
    /// Whether a client has ever taken this shirt.
    pub joined: bool,
    pub on_pitch: bool,
    pub version: u8,
    pub goalie: bool,
    pub kind: PlayerTypeId,
    /// Whether his type was chosen, rather than left at the default.
    pub kind_chosen: bool,
    pub card: Option<Card>,
    pub motion: Motion,
    pub body: Heading,
    pub neck: Bearing<Body>,
    pub stamina: Stamina,
    pub orders: Orders,
    pub last_orders: Orders,
    /// The state bits that his commands, and fouls on him, have set.
    pub marks: PlayerStatus,
    pub collisions: Collisions,
    pub counters: Counters,
    pub tackle_cycles: Cycles,
    pub fouled_cycles: Cycles,
    pub catch_ban: Cycles,
    pub moves_since_catch: i32,
    pub view: ViewWidth,
    /// Whether he sees at the start of cycles, as all do from protocol 18 on.
    pub synch_see: bool,
    pub low_quality: bool,
    /// Whether nobody would read what he sees.
    pub is_blind: bool,
    /// Since he last saw: the cycles or, without `synch_see`, the ticks of the glance clock.
    pub unseen: u32,
    pub gaussian: bool,
    pub focus: Focus,
    /// Where he points, and the cycles since he began.
    pub arm: Option<(Point, Cycles)>,
    pub attention: Option<(Side, Shirt)>,
    /// By side: whether he wants whole messages, and notes that someone spoke.
    pub ears: [[bool; 2]; 2],
    pub hearing: [i32; 2],
    pub clang: [u32; 2],
}

impl Player {
    pub(crate) fn new(side: Side, shirt: Shirt) -> Self {
        let mut player = Self {
            side,
            shirt,
            joined: false,
            on_pitch: false,
            version: 0,
            goalie: false,
            kind: PlayerTypeId::default(),
            kind_chosen: false,
            card: None,
            motion: Motion::default(),
            body: Heading::from_degrees(if side == Side::Left { 0.0 } else { 180.0 }),
            neck: Bearing::AHEAD,
            stamina: Stamina::default(),
            orders: Orders::default(),
            last_orders: Orders::default(),
            marks: PlayerStatus::default(),
            collisions: Collisions::default(),
            counters: Counters::default(),
            tackle_cycles: 0,
            fouled_cycles: 0,
            catch_ban: 0,
            moves_since_catch: 0,
            view: ViewWidth::Normal,
            synch_see: true,
            low_quality: false,
            is_blind: false,
            unseen: 0,
            gaussian: false,
            focus: Focus::default(),
            arm: None,
            attention: None,
            ears: [[true, false]; 2],
            hearing: [0; 2],
            clang: [0; 2],
        };
        player.leave();
        player
    }

    /// Goes to his place in the row beside the pitch.
    pub(crate) fn leave(&mut self) {
        let x =
            3.0 * f32::from(self.shirt.number()) * if self.side == Side::Left { -1.0 } else { 1.0 };
        self.place(Point::new(x, -pitch::HALF_WIDTH - 3.0));
        self.on_pitch = false;
    }

    pub(crate) fn place(&mut self, position: Point) {
        self.motion = Motion {
            position,
            velocity: Vec2::ZERO,
        };
    }

    pub(crate) fn face(&self) -> Heading {
        self.neck.on_pitch(self.body)
    }

    /// A direction as he is told it. Before protocol 7 it is cut off, and not rounded.
    #[inline]
    pub(crate) fn in_whole_degrees(&self, degrees: f32) -> f32 {
        0.0 + if self.version < 7 {
            degrees as i32 as f32
        } else {
            round(degrees)
        }
    }

    /// The whole width of his view.
    pub(crate) fn cone(&self) -> Angle {
        match self.synch_see {
            true => self.view.angle(),
            false => Angle::from_degrees([45.0, 90.0, 180.0][self.view as usize]),
        }
    }

    /// What `unseen` must reach before he sees again.
    pub(crate) fn see_interval(&self) -> u32 {
        match self.synch_see {
            true => self.view.interval(),
            false => [2, 4, 8][self.view as usize] >> u32::from(self.low_quality),
        }
    }

    pub(crate) fn activity(&self) -> Option<Activity> {
        let doing = [
            (self.tackle_cycles > 0, Activity::Tackling),
            (self.last_orders.kicked, Activity::Kicked),
            (self.fouled_cycles > 0, Activity::Fouled),
        ];
        doing
            .into_iter()
            .find_map(|(does, activity)| does.then_some(activity))
    }

    /// The state number of the game log.
    pub(crate) fn state(&self) -> PlayerStatus {
        self.marks
            | PlayerStatus::ON_PITCH.when(self.on_pitch)
            | PlayerStatus::GOALIE.when(self.on_pitch && self.goalie)
            | (PlayerStatus::BALL_COLLISION | BALL_TO_PLAYER).when(self.collisions.ball)
            | PlayerStatus::PLAYER_COLLISION.when(self.collisions.player)
            | PlayerStatus::POST_COLLISION.when(self.collisions.post)
            | PlayerStatus::YELLOW_CARD.when(self.card == Some(Card::Yellow))
            | PlayerStatus::RED_CARD.when(self.card == Some(Card::Red))
    }
}
