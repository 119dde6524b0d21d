//! What the coach has told a player, and what of it applies now.

mod area;
mod condition;
mod evaluator;
mod store;

use crate::geometry::{Cycles, Point};
use crate::protocol::Shirt;

pub use area::Area;
pub(super) use store::RuleStore;

/// The coach's word for this player in this cycle. Without a coach it is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Advice {
    /// The name of the formation to play, if not the usual one.
    pub formation: Option<String>,
    /// From -1, for keeping a lead, to 1, for a goal at any cost; `None` leaves it to the player.
    pub risk: Option<f32>,
    /// The most dangerous opponents, the worst first.
    pub dangerous: Vec<Shirt>,
    /// The cycle after which he needs no stamina, because he comes off or rests then.
    pub spend_by: Option<Cycles>,
    /// What the rules that hold now tell him to do, the latest given first.
    pub dos: Vec<Order>,
    /// What they tell him not to do.
    pub donts: Vec<Order>,
}

/// An action of the coach language, with its names, variables and places worked out.
#[derive(Clone, Debug, PartialEq)]
pub enum Order {
    /// Be in this area.
    Position(Area),
    /// Have his usual place in this area.
    Home(Area),
    /// Mark one of these opponents.
    Mark(Vec<Shirt>),
    /// Cut the pass from the ball to one of these opponents.
    MarkLineTo(Vec<Shirt>),
    /// Cut the pass from the ball into this area.
    MarkLineInto(Area),
    /// Hold the offside line in this area.
    OffsideLine(Area),
    /// Pass to one of these teammates.
    PassTo(Vec<Shirt>),
    /// Pass into this area.
    PassInto(Area),
    /// Dribble into this area.
    Dribble(Area),
    /// Clear into this area.
    Clear(Area),
    /// Shoot.
    Shoot,
    /// Hold the ball.
    Hold,
    /// Go for the ball.
    Intercept,
    /// Tackle one of these opponents, if he has the ball.
    Tackle(Vec<Shirt>),
}

impl Advice {
    /// Where a player whose formation puts him at `usual` should stand: the nearest point of his
    /// `pos` area or else of his `home` area, and outside any area that he is told to avoid.
    pub fn place(&self, usual: Point) -> Point {
        let find = |wanted: fn(&Order) -> Option<&Area>| self.dos.iter().find_map(wanted);
        let position = find(|order| match order {
            Order::Position(area) => Some(area),
            _ => None,
        });
        let home = find(|order| match order {
            Order::Home(area) => Some(area),
            _ => None,
        });
        let place = position.or(home).and_then(|area| area.nearest(usual));
        self.donts
            .iter()
            .fold(place.unwrap_or(usual), |place, order| match order {
                Order::Position(area) | Order::Home(area) => area.way_out(place),
                _ => place,
            })
    }
}

#[cfg(test)]
mod tests;
