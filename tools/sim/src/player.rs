//! One player as the server knows him. Everything is in the server's frame.

use elftal_common::geometry::{Angle, Bearing, Body, Cycles, Heading, Point, Side, Vec2, pitch};
use elftal_common::params::PlayerTypeId;
use elftal_common::physics::{LegDash, Motion, Stamina};
use elftal_common::protocol::{Activity, Card, Collisions, Counters, Focus, Shirt, ViewWidth};

/// The marks that the game log shows for one step.
pub(crate) mod mark {
    pub const STAND: u32 = 0x1;
    pub const KICK: u32 = 0x2;
    pub const KICK_FAULT: u32 = 0x4;
    pub const GOALIE: u32 = 0x8;
    pub const CATCH: u32 = 0x10;
    pub const CATCH_FAULT: u32 = 0x20;
    pub const BALL_COLLISION: u32 = 0x440;
    pub const PLAYER_COLLISION: u32 = 0x800;
    pub const TACKLE: u32 = 0x1000;
    pub const TACKLE_FAULT: u32 = 0x2000;
    pub const POST_COLLISION: u32 = 0x1_0000;
    pub const FOULED: u32 = 0x2_0000;
    pub const YELLOW_CARD: u32 = 0x4_0000;
    pub const RED_CARD: u32 = 0x8_0000;
}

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
    pub marks: u32,
    pub collisions: Collisions,
    pub counters: Counters,
    pub tackle_cycles: Cycles,
    pub fouled_cycles: Cycles,
    pub catch_ban: Cycles,
    pub moves_since_catch: i32,
    pub view: ViewWidth,
    pub unseen: Cycles,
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
    pub fn new(side: Side, shirt: Shirt) -> Self {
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
            marks: 0,
            collisions: Collisions::default(),
            counters: Counters::default(),
            tackle_cycles: 0,
            fouled_cycles: 0,
            catch_ban: 0,
            moves_since_catch: 0,
            view: ViewWidth::Normal,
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
    pub fn leave(&mut self) {
        let x =
            3.0 * f32::from(self.shirt.number()) * if self.side == Side::Left { -1.0 } else { 1.0 };
        self.place(Point::new(x, -pitch::HALF_WIDTH - 3.0));
        self.on_pitch = false;
    }

    pub fn place(&mut self, position: Point) {
        self.motion = Motion {
            position,
            velocity: Vec2::ZERO,
        };
    }

    pub fn face(&self) -> Heading {
        self.neck.on_pitch(self.body)
    }

    pub fn activity(&self) -> Option<Activity> {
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
    pub fn state(&self) -> u32 {
        let lasting = [
            (self.on_pitch, mark::STAND),
            (self.on_pitch && self.goalie, mark::GOALIE),
            (self.collisions.ball, mark::BALL_COLLISION),
            (self.collisions.player, mark::PLAYER_COLLISION),
            (self.collisions.post, mark::POST_COLLISION),
            (self.card == Some(Card::Yellow), mark::YELLOW_CARD),
            (self.card == Some(Card::Red), mark::RED_CARD),
        ];
        lasting
            .into_iter()
            .filter(|(holds, _)| *holds)
            .fold(self.marks, |state, (_, bit)| state | bit)
    }
}
