//! What a picture shows, in metres on the pitch.

use std::str::FromStr;

use elftal_common::geometry::{Heading, Metres, Mirror, Point, Rect, Vec2, pitch};
use elftal_common::params::ServerParams;

/// Red, green and blue.
pub type Colour = [u8; 3];

/// The width and height of every picture, round the centre spot.
pub(super) const SIZE: [Metres; 2] = [114.0, 76.0];
const LINE: Metres = 0.2;
const PLAYER: Metres = 1.2;
const BALL: Metres = 0.5;
const GOAL_DEPTH: Metres = 2.0;
const WHITE: Colour = [255, 255, 255];
const INK: Colour = [14, 19, 23];

/// The colours of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Palette {
    pub(super) ground: Colour,
    lines: Colour,
    /// The left and the right team.
    pub teams: [Colour; 2],
    numbers: [Colour; 2],
    /// What stands out from the ground: the ball's trail, and text.
    pub contrast: Colour,
    /// For what a picture points out.
    pub accent: Colour,
}

impl Palette {
    /// For screens.
    pub const GRASS: Self = Self {
        ground: [31, 92, 58],
        lines: [176, 208, 188],
        teams: [[255, 151, 54], [98, 184, 255]],
        numbers: [INK; 2],
        contrast: WHITE,
        accent: [255, 228, 92],
    };
    /// For paper. One team is light and one dark, so that they differ in grey too.
    pub const PRINT: Self = Self {
        ground: WHITE,
        lines: [150, 150, 150],
        teams: [[245, 166, 70], [16, 78, 150]],
        numbers: [INK, WHITE],
        contrast: INK,
        accent: [200, 30, 40],
    };
}

impl FromStr for Palette {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "grass" => Ok(Self::GRASS),
            "print" => Ok(Self::PRINT),
            _ => Err("the colours are print or grass"),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Disc(Point, Metres),
    Ring(Point, Metres),
    Path(Vec<Point>),
    /// Round its centre, with the height of a capital.
    Text(Point, Metres, String),
}

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub shape: Shape,
    pub colour: Colour,
    /// Of its strokes.
    pub width: Metres,
}

/// Marks on a plain ground, the last on top.
#[derive(Clone, Debug)]
pub struct Drawing {
    /// Its colours.
    pub palette: Palette,
    pub(super) marks: Vec<Mark>,
}

impl Drawing {
    /// One with nothing on it.
    pub fn new(palette: Palette) -> Self {
        Self {
            palette,
            marks: Vec::new(),
        }
    }

    /// The lines of the pitch.
    pub fn pitch(palette: Palette) -> Self {
        let (mut drawing, end) = (Self::new(palette), -pitch::HALF_LENGTH);
        let half_goal = ServerParams::default().goal_width / 2.0;
        let goal = Rect::spanning([[end - GOAL_DEPTH, end], [-half_goal, half_goal]]);
        let half = Rect::spanning([[end, 0.0], [-pitch::HALF_WIDTH, pitch::HALF_WIDTH]]);
        for area in [half, goal, pitch::OUR_PENALTY_AREA, pitch::OUR_GOAL_AREA] {
            drawing.outline(area, palette.lines);
            drawing.outline(area.mirrored(), palette.lines);
        }
        drawing.ring(Point::CENTRE, pitch::CIRCLE_RADIUS, palette.lines);
        drawing
    }

    /// This one with `other` on top.
    #[must_use]
    pub fn under(mut self, other: Self) -> Self {
        self.marks.extend(other.marks);
        self
    }

    fn add(&mut self, shape: Shape, colour: Colour, width: Metres) {
        self.marks.push(Mark {
            shape,
            colour,
            width,
        });
    }

    pub(crate) fn disc(&mut self, centre: Point, radius: Metres, colour: Colour) {
        self.add(Shape::Disc(centre, radius), colour, 0.0);
    }

    /// A circle.
    pub fn ring(&mut self, centre: Point, radius: Metres, colour: Colour) {
        self.add(Shape::Ring(centre, radius), colour, LINE);
    }

    pub(crate) fn path(&mut self, points: Vec<Point>, width: Metres, colour: Colour) {
        self.add(Shape::Path(points), colour, width);
    }

    /// A rectangle.
    pub fn outline(&mut self, Rect { min, max }: Rect, colour: Colour) {
        let corners = [
            min,
            Point::new(max.x, min.y),
            max,
            Point::new(min.x, max.y),
            min,
        ];
        self.path(corners.into(), LINE, colour);
    }

    pub(super) fn text(&mut self, centre: Point, height: Metres, text: String, colour: Colour) {
        self.add(Shape::Text(centre, height, text), colour, height / 6.0);
    }

    /// A player of the left (0) or right (1) `team`. A knob shows where his body faces.
    pub fn player(&mut self, place: Point, body: Option<Heading>, team: usize, number: u8) {
        let colour = self.palette.teams[team];
        let knob = body.map_or(Vec2::ZERO, Heading::unit) * PLAYER;
        self.disc(place + knob, 2.0 * LINE, colour);
        self.disc(place, PLAYER, colour);
        self.text(
            place,
            PLAYER,
            number.to_string(),
            self.palette.numbers[team],
        );
    }

    /// A ring round the player at this place.
    pub fn single_out(&mut self, place: Point) {
        self.ring(place, PLAYER + 2.0 * LINE, self.palette.contrast);
    }

    /// The ball.
    pub fn ball(&mut self, place: Point) {
        self.disc(place, BALL + LINE, INK);
        self.disc(place, BALL, WHITE);
    }
}
