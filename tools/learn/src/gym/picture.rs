//! One cycle as a picture.

use std::sync::LazyLock;

use elftal_common::geometry::{Metres, Mirror, Point, Rect, Vec2, pitch};
use elftal_common::params::ServerParams;
use elftal_common::world::Team;

use crate::gym::learner::Learner;
use crate::gym::truth::{Figure, Truth};

/// Rows, columns and colours. The sides are multiples of 16, as video encoders like them.
pub const PICTURE_SHAPE: [usize; 3] = [608, 912, 3];
const PIXELS_PER_METRE: f32 = 8.0;

type Colour = [u8; 3];
const GRASS: Colour = [31, 92, 58];
const CHALK: Colour = [176, 208, 188];
const OURS: Colour = [255, 151, 54];
const THEIRS: Colour = [98, 184, 255];
const WHITE: Colour = [255, 255, 255];
const INK: Colour = [14, 19, 23];
const YELLOW: Colour = [255, 228, 92];

const LINE: Metres = 0.2;
const PLAYER: Metres = 1.1;
const BALL: Metres = 0.45;
const GOAL_DEPTH: Metres = 2.0;
/// Five rows of three dots, from the highest bit.
const DIGITS: [u16; 10] = [
    0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717,
];
const DOT: Metres = 2.0 / PIXELS_PER_METRE;

static EMPTY_PITCH: LazyLock<Canvas> = LazyLock::new(|| {
    let [rows, columns, _] = PICTURE_SHAPE;
    let mut canvas = Canvas(vec![GRASS; rows * columns]);
    let half_goal = ServerParams::default().goal_width / 2.0;
    let goal = Rect::spanning([
        [-pitch::HALF_LENGTH - GOAL_DEPTH, -pitch::HALF_LENGTH],
        [-half_goal, half_goal],
    ]);
    let half = Rect::spanning([
        [-pitch::HALF_LENGTH, 0.0],
        [-pitch::HALF_WIDTH, pitch::HALF_WIDTH],
    ]);
    for area in [half, goal, pitch::OUR_PENALTY_AREA, pitch::OUR_GOAL_AREA] {
        canvas.outline(area, CHALK);
        canvas.outline(area.mirrored(), CHALK);
    }
    canvas.ring(Point::CENTRE, pitch::CIRCLE_RADIUS, CHALK);
    canvas
});

/// Ours are orange and attack to the right. A learner has a white ring.
pub(crate) fn draw(
    truth: &Truth,
    learners: &[Learner],
    target: Option<Point>,
    area: Option<Rect>,
) -> Vec<u8> {
    let mut canvas = EMPTY_PITCH.clone();
    if let Some(area) = area {
        canvas.outline(area, YELLOW);
    }
    if let Some(target) = target {
        canvas.ring(target, PLAYER, YELLOW);
    }
    for figure in &truth.players {
        let is_he = |it: &Learner| (it.team, it.number) == (figure.team, figure.shirt.number());
        canvas.player(figure, learners.iter().any(is_he));
    }
    canvas.disc(truth.ball, BALL + LINE, INK);
    canvas.disc(truth.ball, BALL, WHITE);
    canvas.0.into_flattened()
}

#[derive(Clone)]
struct Canvas(Vec<Colour>);

impl Canvas {
    /// Paints a shape within `bounds`, given how far outside it each point is. That also smooths its edge.
    fn paint(&mut self, bounds: Rect, colour: Colour, outside_by: impl Fn(Point) -> Metres) {
        let [rows, columns, _] = PICTURE_SHAPE;
        let pixels = |low: Metres, high: Metres, count: usize| {
            let index = move |metres: Metres| {
                ((metres * PIXELS_PER_METRE + count as f32 / 2.0) as usize).min(count)
            };
            let middle =
                move |index: usize| (index as f32 + 0.5 - count as f32 / 2.0) / PIXELS_PER_METRE;
            (index(low - LINE)..index(high + LINE)).map(move |index| (index, middle(index)))
        };
        for (row, y) in pixels(bounds.min.y, bounds.max.y, rows) {
            for (column, x) in pixels(bounds.min.x, bounds.max.x, columns) {
                let cover = (0.5 - outside_by(Point::new(x, y)) * PIXELS_PER_METRE).clamp(0.0, 1.0);
                for (old, new) in self.0[row * columns + column].iter_mut().zip(colour) {
                    *old = (f32::from(*old) * (1.0 - cover) + f32::from(new) * cover).round() as u8;
                }
            }
        }
    }

    fn disc(&mut self, centre: Point, radius: Metres, colour: Colour) {
        self.paint(square(centre, radius), colour, |point| {
            point.distance(centre) - radius
        });
    }

    fn ring(&mut self, centre: Point, radius: Metres, colour: Colour) {
        let outside_by = |point: Point| (point.distance(centre) - radius).abs() - LINE / 2.0;
        self.paint(square(centre, radius + LINE), colour, outside_by);
    }

    fn outline(&mut self, area: Rect, colour: Colour) {
        let (Rect { min, max }, ends) = (area, [area.min, area.max]);
        let upright = ends.map(|end| [[end.x; 2], [min.y, max.y]]);
        let level = ends.map(|end| [[min.x, max.x], [end.y; 2]]);
        for side in upright.into_iter().chain(level) {
            self.fill(Rect::spanning(side).grown(LINE / 2.0), colour);
        }
    }

    fn fill(&mut self, area: Rect, colour: Colour) {
        self.paint(area, colour, |point| {
            (area.min - point).max(point - area.max).max_element()
        });
    }

    fn player(&mut self, figure: &Figure, learns: bool) {
        let (place, colour) = (
            figure.position,
            if figure.team == Team::Ours {
                OURS
            } else {
                THEIRS
            },
        );
        if learns {
            self.ring(place, PLAYER + 2.0 * LINE, WHITE);
        }
        self.disc(place + figure.body.unit() * PLAYER, 2.0 * LINE, colour);
        self.disc(place, PLAYER, colour);
        self.number(place, figure.shirt.number());
    }

    fn number(&mut self, centre: Point, number: u8) {
        let digits = [number / 10, number % 10];
        let digits = &digits[usize::from(number < 10)..];
        let corner = centre - Vec2::new(digits.len() as f32 * 4.0 - 2.0, 4.0) * DOT / 2.0;
        // On whole pixels, or the dots would blur.
        let corner = Point::CENTRE
            + ((corner - Point::CENTRE) * PIXELS_PER_METRE).round() / PIXELS_PER_METRE;
        for (place, &digit) in (0..).zip(digits) {
            for dot in (0..15u8).filter(|dot| DIGITS[usize::from(digit)] >> (14 - dot) & 1 == 1) {
                let offset = Vec2::new(f32::from(4 * place + dot % 3), f32::from(dot / 3)) * DOT;
                self.fill(square(corner + offset, DOT / 2.0), INK);
            }
        }
    }
}

fn square(centre: Point, half_side: Metres) -> Rect {
    Rect {
        min: centre,
        max: centre,
    }
    .grown(half_side)
}
