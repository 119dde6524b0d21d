//! The server's pitches: their sizes and their landmarks.

use elftal_common::geometry::{Metres, Point, Rect, Vec2};
use glam::{Vec3, vec2};

/// A pitch. Sizes are along it and across it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    size: Vec2,
    /// Its width and its height.
    goal: Vec2,
    goal_area: Vec2,
    penalty_area: Vec2,
    penalty_distance: Metres,
    /// The radius of the centre circle, and the distance to keep at the opponents' restarts.
    pub circle_radius: Metres,
    /// Version 0.2.1 puts the marks of both areas twice as far from the middle as their real corners.
    area_mark_spread: f32,
}

/// One of the marks that a camera sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Landmark(usize);

impl Landmark {
    /// How many there are.
    pub const COUNT: usize = 30;

    /// Each of them.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        const MARKS: [(&str, Vec3); Landmark::COUNT] = Field::LEAGUE.marks();
        MARKS.iter().position(|&(known, _)| known == name).map(Self)
    }
}

impl Field {
    /// The league's, for 7 a side. Formations are written for it.
    pub const LEAGUE: Self = Self {
        size: vec2(55.0, 36.0),
        goal: vec2(3.66, 1.83),
        goal_area: vec2(4.0, 7.3),
        penalty_area: vec2(9.0, 16.5),
        penalty_distance: 7.32,
        circle_radius: 5.5,
        area_mark_spread: 2.0,
    };
    /// The server's `--field fifa`.
    pub const FIFA: Self = Self {
        size: vec2(105.0, 68.0),
        goal: vec2(7.32, 2.44),
        goal_area: vec2(5.5, 18.32),
        penalty_area: vec2(16.5, 40.32),
        penalty_distance: 11.0,
        circle_radius: 9.15,
        ..Self::LEAGUE
    };
    /// Those that a robot tells apart by what it sees.
    pub const KNOWN: [Self; 4] = [
        Self::LEAGUE,
        Self::FIFA,
        Self {
            area_mark_spread: 1.0,
            ..Self::LEAGUE
        },
        Self {
            area_mark_spread: 1.0,
            ..Self::FIFA
        },
    ];

    /// All that is in play.
    pub const fn bounds(&self) -> Rect {
        self.at_our_line(self.size)
    }

    /// Where at most two of us may stand.
    pub const fn our_goal_area(&self) -> Rect {
        self.at_our_line(self.goal_area)
    }

    /// Where our keeper may use his hands.
    pub const fn our_penalty_area(&self) -> Rect {
        self.at_our_line(self.penalty_area)
    }

    /// The middle of the goal line that we defend.
    pub const fn our_goal(&self) -> Point {
        Point::new(-self.size.x / 2.0, 0.0)
    }

    /// The middle of the goal line that we attack.
    pub const fn their_goal(&self) -> Point {
        Point::new(self.size.x / 2.0, 0.0)
    }

    /// From the middle of a goal to a post.
    pub const fn half_goal(&self) -> Metres {
        self.goal.x / 2.0
    }

    /// The place here that answers to one on the league's pitch.
    pub(crate) fn stretched(&self, place: Point) -> Point {
        Point::CENTRE + (place - Point::CENTRE) * self.size / Self::LEAGUE.size
    }

    /// The reverse of [`Self::stretched`].
    pub(crate) fn shrunk(&self, place: Point) -> Point {
        Point::CENTRE + (place - Point::CENTRE) * Self::LEAGUE.size / self.size
    }

    /// Where a landmark is, in the server's frame.
    pub const fn place_of(&self, landmark: Landmark) -> Vec3 {
        self.marks()[landmark.0].1
    }

    const fn at_our_line(&self, size: Vec2) -> Rect {
        let line = self.our_goal().x;
        Rect {
            min: Point::new(line, -size.y / 2.0),
            max: Point::new(line + size.x, size.y / 2.0),
        }
    }

    const fn marks(&self) -> [(&'static str, Vec3); Landmark::COUNT] {
        const fn mark(x: Metres, y: Metres) -> Vec3 {
            Vec3::new(x, y, 0.0)
        }
        let (line, touch, spread) = (
            self.size.x / 2.0,
            self.size.y / 2.0,
            self.area_mark_spread / 2.0,
        );
        let (spot, circle) = (line - self.penalty_distance, self.circle_radius);
        let (post, bar) = (self.half_goal(), self.goal.y);
        let (near, narrow) = (line - self.goal_area.x, spread * self.goal_area.y);
        let (far, wide) = (line - self.penalty_area.x, spread * self.penalty_area.y);
        [
            ("l_luf", mark(-line, touch)),
            ("l_llf", mark(-line, -touch)),
            ("l_ruf", mark(line, touch)),
            ("l_rlf", mark(line, -touch)),
            ("t_cuf", mark(0.0, touch)),
            ("t_clf", mark(0.0, -touch)),
            ("x_cuc", mark(0.0, circle)),
            ("x_clc", mark(0.0, -circle)),
            ("p_lpm", mark(-spot, 0.0)),
            ("p_rpm", mark(spot, 0.0)),
            ("g_lup", Vec3::new(-line, post, bar)),
            ("g_llp", Vec3::new(-line, -post, bar)),
            ("g_rup", Vec3::new(line, post, bar)),
            ("g_rlp", Vec3::new(line, -post, bar)),
            ("l_luga", mark(-near, narrow)),
            ("l_llga", mark(-near, -narrow)),
            ("l_ruga", mark(near, narrow)),
            ("l_rlga", mark(near, -narrow)),
            ("t_luga", mark(-line, narrow)),
            ("t_llga", mark(-line, -narrow)),
            ("t_ruga", mark(line, narrow)),
            ("t_rlga", mark(line, -narrow)),
            ("l_lupa", mark(-far, wide)),
            ("l_llpa", mark(-far, -wide)),
            ("l_rupa", mark(far, wide)),
            ("l_rlpa", mark(far, -wide)),
            ("t_lupa", mark(-line, wide)),
            ("t_llpa", mark(-line, -wide)),
            ("t_rupa", mark(line, wide)),
            ("t_rlpa", mark(line, -wide)),
        ]
    }
}
