//! One cycle as a picture.

use std::sync::LazyLock;

use elftal_common::geometry::{Metres, Point, Rect};
use elftal_review::picture::{Canvas, Drawing, Palette};
use elftal_sim::Scene;

use crate::gym::learner::Learner;
use crate::gym::truth::side_of;

/// Rows, columns and colours. The sides are multiples of 16, as video encoders like them.
pub const PICTURE_SHAPE: [usize; 3] = [608, 912, 3];
const TARGET: Metres = 1.1;

static EMPTY_PITCH: LazyLock<Canvas> =
    LazyLock::new(|| Canvas::of(&Drawing::pitch(Palette::GRASS), PICTURE_SHAPE[1]));

/// Ours are orange and attack to the right. A learner has a white ring.
pub(crate) fn draw(
    scene: &Scene,
    learners: &[Learner],
    target: Option<Point>,
    area: Option<Rect>,
) -> Vec<u8> {
    let (mut drawing, accent) = (Drawing::new(Palette::GRASS), Palette::GRASS.accent);
    if let Some(area) = area {
        drawing.outline(area, accent);
    }
    if let Some(target) = target {
        drawing.ring(target, TARGET, accent);
    }
    for figure in &scene.players {
        let (team, number) = (figure.side, figure.shirt.number());
        if learners
            .iter()
            .any(|it| (side_of(it.team), it.number) == (team, number))
        {
            drawing.single_out(figure.position);
        }
        drawing.player(figure.position, Some(figure.body), team.index(), number);
    }
    drawing.ball(scene.ball);
    EMPTY_PITCH.clone().with(&drawing).pixels.into_flattened()
}
