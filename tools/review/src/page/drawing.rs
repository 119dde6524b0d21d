//! What an agent drew in a row of frames, packed by what changes. `packing.js` unpacks it.

use std::collections::BTreeMap;

use elftal_common::agent::Explanation;
use elftal_common::geometry::{Absolute, Metres, Point, Side};
use elftal_common::world::Shape;
use serde::Serialize;

use super::ground::{Ground, PackedGround, owner};
use super::numbers::Numbers;
use super::series::CENTIMETRES;

#[derive(Serialize)]
pub(super) struct Drawings<'a> {
    frames: usize,
    drawn: Vec<PackedLayer<'a>>,
}

#[derive(Default, Serialize)]
struct PackedLayer<'a> {
    name: &'a str,
    /// A letter for each shape, and a space after each frame.
    kinds: String,
    /// Centimetres in the server's frame, as steps from the number at the same place in an earlier frame.
    steps: Numbers,
    words: Vec<&'a str>,
    ground: Option<PackedGround>,
}

#[derive(Default)]
struct Layer<'a> {
    packed: PackedLayer<'a>,
    /// How many frames `kinds` has ended.
    frames: usize,
    ground: Ground,
    earlier: Vec<i32>,
}

fn centimetres(length: Metres) -> i32 {
    (length.clamp(-1000.0, 1000.0) * CENTIMETRES).round() as i32
}

impl<'a> Layer<'a> {
    fn add_frame(&mut self, frame: usize, shapes: &[&'a Shape], side: Side) {
        self.packed.kinds += &" ".repeat(frame - self.frames);
        self.frames = frame;
        let of_ground = self.ground.take(shapes, side);
        self.packed.kinds.extend(of_ground.map(|_| 'g'));
        let mut numbers = Vec::new();
        for shape in &shapes[of_ground.unwrap_or(0)..] {
            let kind = self.describe(shape, side, &mut numbers);
            self.packed.kinds.extend(kind);
        }
        let length = self.earlier.len().max(numbers.len());
        self.earlier.resize(length, 0);
        for (number, earlier) in numbers.into_iter().zip(&mut self.earlier) {
            self.packed.steps.push_signed((number - *earlier).into());
            *earlier = number;
        }
    }

    /// Adds the shape's numbers and words, and gives its letter.
    fn describe(&mut self, shape: &'a Shape, side: Side, numbers: &mut Vec<i32>) -> Option<char> {
        let place = |point: &Point| {
            let Point { x, y } = Absolute::from_side(side, *point).for_side(Side::Left);
            [x, y].map(centimetres)
        };
        let mut add = |kind: char, parts: &[&[i32]]| {
            numbers.extend(parts.iter().copied().flatten());
            Some(kind)
        };
        match shape {
            Shape::Point(at) => add('p', &[&place(at)]),
            Shape::Line(from, to) => add('s', &[&place(from), &place(to)]),
            Shape::Circle(at, radius) => add('c', &[&place(at), &[centimetres(*radius)]]),
            Shape::Ground(one, other, team) => {
                add(owner(*team, side).letter(), &[&place(one), &place(other)])
            }
            Shape::Text(at, words) => {
                self.packed.words.push(words);
                // Words mostly label the shape before them, and then need no place of their own.
                if numbers.ends_with(&place(at)) {
                    return Some('w');
                }
                numbers.extend(place(at));
                Some('t')
            }
        }
    }
}

impl<'a> Drawings<'a> {
    pub(super) fn new(by_frame: &[Option<&'a Explanation>]) -> Self {
        let mut layers = BTreeMap::<&str, Layer>::new();
        for (frame, explanation) in by_frame.iter().enumerate() {
            let Some(explanation) = explanation else {
                continue;
            };
            let mut shapes = BTreeMap::<&str, Vec<&Shape>>::new();
            for run in explanation.shapes.chunk_by(|one, next| one.0 == next.0) {
                let of_layer = shapes.entry(&run[0].0).or_default();
                of_layer.extend(run.iter().map(|(_, shape)| shape));
            }
            for (name, shapes) in shapes {
                let layer = layers.entry(name).or_default();
                layer.add_frame(frame, &shapes, explanation.side);
            }
        }
        let packed = |(name, layer): (&'a str, Layer<'a>)| PackedLayer {
            name,
            ground: layer.ground.packed(),
            ..layer.packed
        };
        Self {
            frames: by_frame.len(),
            drawn: layers.into_iter().map(packed).collect(),
        }
    }

    /// The layers that are drawn on.
    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.drawn.iter().map(|layer| layer.name)
    }
}
