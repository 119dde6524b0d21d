//! A drawing as pixels.

use elftal_common::geometry::{Metres, Point, Rect};

use super::drawing::{Colour, Drawing, Mark, SIZE, Shape};
use super::letters;

/// Rows of pixels.
#[derive(Clone, Debug)]
pub struct Canvas {
    /// Its columns and rows.
    pub size: [usize; 2],
    /// Row after row.
    pub pixels: Vec<Colour>,
}

impl Canvas {
    /// The drawing, so many pixels wide and two thirds as high.
    pub fn of(drawing: &Drawing, width: usize) -> Self {
        let size = [width, (width as f32 * SIZE[1] / SIZE[0]).round() as usize];
        let pixels = vec![drawing.palette.ground; size[0] * size[1]];
        Self { size, pixels }.with(drawing)
    }

    /// The same with another drawing on top.
    #[must_use]
    pub fn with(mut self, drawing: &Drawing) -> Self {
        for &Mark {
            ref shape,
            colour,
            width,
        } in &drawing.marks
        {
            match *shape {
                Shape::Disc(centre, radius) => self.stroke(&[centre; 2], 2.0 * radius, colour),
                Shape::Ring(centre, radius) => {
                    let bounds = Rect {
                        min: centre,
                        max: centre,
                    }
                    .grown(radius + width);
                    let outside_by =
                        |point: Point| (point.distance(centre) - radius).abs() - width / 2.0;
                    self.paint(bounds, colour, outside_by);
                }
                Shape::Path(ref points) => self.stroke(points, width, colour),
                Shape::Text(centre, height, ref text) => {
                    for points in letters::strokes(centre, height, text) {
                        self.stroke(&points, width, colour);
                    }
                }
            }
        }
        self
    }

    fn stroke(&mut self, points: &[Point], width: Metres, colour: Colour) {
        for pair in points.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let bounds = Rect::spanning([
                [from.x.min(to.x), from.x.max(to.x)],
                [from.y.min(to.y), from.y.max(to.y)],
            ]);
            let way = to - from;
            self.paint(bounds.grown(width / 2.0), colour, |point| {
                let share = (point - from).dot(way) / way.length_squared().max(f32::EPSILON);
                point.distance(from + way * share.clamp(0.0, 1.0)) - width / 2.0
            });
        }
    }

    /// Paints a shape within `bounds`, given how far outside it each point is. That also smooths its edge.
    fn paint(&mut self, bounds: Rect, colour: Colour, outside_by: impl Fn(Point) -> Metres) {
        let ([columns, rows], scale) = (self.size, self.size[0] as f32 / SIZE[0]);
        let pixels = |low: Metres, high: Metres, count: usize| {
            let half = count as f32 / 2.0;
            let index = move |pixels: f32| ((pixels + half) as usize).min(count);
            let middle = move |index: usize| (index as f32 + 0.5 - half) / scale;
            (index(low * scale - 1.0)..index(high * scale + 2.0))
                .map(move |index| (index, middle(index)))
        };
        for (row, y) in pixels(bounds.min.y, bounds.max.y, rows) {
            for (column, x) in pixels(bounds.min.x, bounds.max.x, columns) {
                let cover = (0.5 - outside_by(Point::new(x, y)) * scale).clamp(0.0, 1.0);
                for (old, new) in self.pixels[row * columns + column].iter_mut().zip(colour) {
                    *old = (f32::from(*old) * (1.0 - cover) + f32::from(new) * cover + 0.5) as u8;
                }
            }
        }
    }
}
