//! Facts as digits: each kind of fact is a whole number below its own radix.

use crate::geometry::{Cycles, Metres};
use crate::physics::Motion;
use crate::protocol::Shirt;
use crate::world::{Call, Fact, Team, Witness};

use super::digits::{Grid, Scale};

/// The pitch and a strip round it, in cells of this size.
const fn pitch(cell: Metres) -> Grid {
    Grid::covering(54.0, 35.0, cell)
}

const BALL: Grid = pitch(0.25);
const BALL_SPEED: Scale = Scale::new(3.0, 101);
const BALL_VELOCITY: Grid = Grid::new(BALL_SPEED, BALL_SPEED);
const WITNESSES: [Witness; 4] = [
    Witness::Kicker,
    Witness::Holder,
    Witness::Close,
    Witness::Distant,
];
const PLAYER: Grid = pitch(0.6);
const TARGET: Grid = pitch(0.5);
const SHIRTS: u64 = Shirt::COUNT as u64;
/// Eleven teammates, eleven opponents, and an opponent without a number.
const IDENTITIES: u64 = 2 * SHIRTS + 1;
const CLAIM_CYCLES: u64 = 16;
/// Ten field roles, or none.
const ROLES: u64 = 11;
const STAMINA_LEVELS: u64 = 17;
const STAMINA_STEP: f32 = 500.0;

/// The kinds of fact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Ball,
    Speaker,
    Player,
    Pass,
    Claim,
    Condition,
}

impl Field {
    pub(super) const fn radix(self) -> u64 {
        match self {
            Self::Ball => BALL.radix() * BALL_VELOCITY.radix() * WITNESSES.len() as u64,
            Self::Speaker => PLAYER.radix(),
            Self::Player => PLAYER.radix() * IDENTITIES,
            Self::Pass => TARGET.radix() * SHIRTS,
            Self::Claim => CLAIM_CYCLES,
            Self::Condition => ROLES * STAMINA_LEVELS,
        }
    }

    /// A fact's kind and digit.
    pub(super) fn of(fact: &Fact) -> (Self, u64) {
        match *fact {
            Fact::Ball(motion, witness) => {
                let velocity =
                    witness as u64 * BALL_VELOCITY.radix() + BALL_VELOCITY.digit(motion.velocity);
                (
                    Self::Ball,
                    velocity * BALL.radix() + BALL.place_digit(motion.position),
                )
            }
            Fact::Speaker(position) => (Self::Speaker, PLAYER.place_digit(position)),
            Fact::Player(team, shirt, position) => {
                let identity = shirt.map_or(2 * SHIRTS, |shirt| {
                    team as u64 * SHIRTS + shirt.index() as u64
                });
                (
                    Self::Player,
                    identity * PLAYER.radix() + PLAYER.place_digit(position),
                )
            }
            Fact::Call(Call::Pass { receiver, target }) => (
                Self::Pass,
                receiver.index() as u64 * TARGET.radix() + TARGET.place_digit(target),
            ),
            Fact::Call(Call::Claim(cycles)) => {
                (Self::Claim, u64::from(cycles).min(CLAIM_CYCLES - 1))
            }
            Fact::Condition(role, stamina) => {
                let level = ((stamina / STAMINA_STEP).round() as u64).min(STAMINA_LEVELS - 1);
                (
                    Self::Condition,
                    level * ROLES + role.map_or(ROLES - 1, u64::from).min(ROLES - 1),
                )
            }
        }
    }

    /// The fact that a digit below the radix stands for.
    pub(super) fn fact(self, digit: u64) -> Fact {
        let shirt = |index: u64| Shirt::new(index as u8 + 1);
        match self {
            Self::Ball => {
                let (rest, position) = (digit / BALL.radix(), BALL.point(digit % BALL.radix()));
                let velocity = BALL_VELOCITY.vector(rest % BALL_VELOCITY.radix());
                Fact::Ball(
                    Motion { position, velocity },
                    WITNESSES[(rest / BALL_VELOCITY.radix()) as usize],
                )
            }
            Self::Speaker => Fact::Speaker(PLAYER.point(digit)),
            Self::Player => {
                let (identity, position) =
                    (digit / PLAYER.radix(), PLAYER.point(digit % PLAYER.radix()));
                match identity.checked_sub(SHIRTS) {
                    None => Fact::Player(Team::Ours, shirt(identity), position),
                    Some(index) => Fact::Player(Team::Theirs, shirt(index), position),
                }
            }
            Self::Pass => {
                let receiver = shirt(digit / TARGET.radix()).unwrap_or(Shirt::FIRST);
                Fact::Call(Call::Pass {
                    receiver,
                    target: TARGET.point(digit % TARGET.radix()),
                })
            }
            Self::Claim => Fact::Call(Call::Claim(digit as Cycles)),
            Self::Condition => {
                let role = digit % ROLES;
                Fact::Condition(
                    (role < ROLES - 1).then_some(role as u8),
                    (digit / ROLES) as f32 * STAMINA_STEP,
                )
            }
        }
    }
}
