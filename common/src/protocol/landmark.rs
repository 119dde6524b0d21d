//! The flags, goals and lines by which a player finds his place.

use crate::geometry::{Absolute, Heading, Metres, Point};

/// Sorted by name. rcssserver leaves the flags of the posts here, whatever its `goal_width` is.
#[rustfmt::skip]
const FLAGS: [(&str, Metres, Metres); 55] = [
    ("f b 0", 0.0, 39.0), ("f b l 10", -10.0, 39.0), ("f b l 20", -20.0, 39.0),
    ("f b l 30", -30.0, 39.0), ("f b l 40", -40.0, 39.0), ("f b l 50", -50.0, 39.0),
    ("f b r 10", 10.0, 39.0), ("f b r 20", 20.0, 39.0), ("f b r 30", 30.0, 39.0),
    ("f b r 40", 40.0, 39.0), ("f b r 50", 50.0, 39.0), ("f c", 0.0, 0.0),
    ("f c b", 0.0, 34.0), ("f c t", 0.0, -34.0), ("f g l b", -52.5, 7.01),
    ("f g l t", -52.5, -7.01), ("f g r b", 52.5, 7.01), ("f g r t", 52.5, -7.01),
    ("f l 0", -57.5, 0.0), ("f l b", -52.5, 34.0), ("f l b 10", -57.5, 10.0),
    ("f l b 20", -57.5, 20.0), ("f l b 30", -57.5, 30.0), ("f l t", -52.5, -34.0),
    ("f l t 10", -57.5, -10.0), ("f l t 20", -57.5, -20.0), ("f l t 30", -57.5, -30.0),
    ("f p l b", -36.0, 20.16), ("f p l c", -36.0, 0.0), ("f p l t", -36.0, -20.16),
    ("f p r b", 36.0, 20.16), ("f p r c", 36.0, 0.0), ("f p r t", 36.0, -20.16),
    ("f r 0", 57.5, 0.0), ("f r b", 52.5, 34.0), ("f r b 10", 57.5, 10.0),
    ("f r b 20", 57.5, 20.0), ("f r b 30", 57.5, 30.0), ("f r t", 52.5, -34.0),
    ("f r t 10", 57.5, -10.0), ("f r t 20", 57.5, -20.0), ("f r t 30", 57.5, -30.0),
    ("f t 0", 0.0, -39.0), ("f t l 10", -10.0, -39.0), ("f t l 20", -20.0, -39.0),
    ("f t l 30", -30.0, -39.0), ("f t l 40", -40.0, -39.0), ("f t l 50", -50.0, -39.0),
    ("f t r 10", 10.0, -39.0), ("f t r 20", 20.0, -39.0), ("f t r 30", 30.0, -39.0),
    ("f t r 40", 40.0, -39.0), ("f t r 50", 50.0, -39.0), ("g l", -52.5, 0.0),
    ("g r", 52.5, 0.0),
];

/// A flag or the middle of a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag(u8);

impl Flag {
    /// Every one of them.
    #[inline]
    pub fn all() -> impl Iterator<Item = Self> {
        (0..FLAGS.len() as u8).map(Self)
    }

    /// The flag that `see` calls by this name, such as `f p l t`.
    pub fn named(name: &str) -> Option<Self> {
        FLAGS
            .binary_search_by_key(&name, |flag| flag.0)
            .ok()
            .map(|index| Self(index as u8))
    }

    /// Its name in `see`.
    pub fn name(self) -> &'static str {
        FLAGS[usize::from(self.0)].0
    }

    /// Whether it is the middle of a goal.
    #[inline]
    pub fn is_goal(self) -> bool {
        self.name().starts_with('g')
    }

    /// Where it stands.
    #[inline]
    pub fn position(self) -> Absolute<Point> {
        let (_, x, y) = FLAGS[usize::from(self.0)];
        Absolute::new(Point::new(x, y))
    }
}

/// A boundary line, as the monitor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Line {
    Left,
    Right,
    Top,
    Bottom,
}

impl Line {
    /// All four, in the order in which `see` lists them.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Top, Self::Bottom];

    /// Its name in `see`.
    pub fn name(self) -> &'static str {
        ["l l", "l r", "l t", "l b"][self as usize]
    }

    /// The direction straight out of the pitch across it.
    pub fn outward(self) -> Absolute<Heading> {
        Absolute::new(Heading::from_degrees(
            [180.0, 0.0, -90.0, 90.0][self as usize],
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_flag_is_found_by_its_name() {
        assert!(Flag::all().all(|flag| Flag::named(flag.name()) == Some(flag)));
    }
}
