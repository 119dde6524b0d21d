//! The dials that move the team's places: line height, width and pressing.

use elftal_common::geometry::{Metres, pitch};
use elftal_common::settings::{self, Settings};
use serde::Deserialize;

use super::shape::Shape;

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
struct Positions {
    line_height: f32,
    width: f32,
    pressing: f32,
}

#[derive(Clone, Deserialize)]
struct Scales {
    line_shift: [Metres; 3],
    line_fades_in: [Metres; 2],
    width_share: f32,
    pressing_share: f32,
    pressing_most: Metres,
}

#[derive(Clone)]
pub(super) struct Dials {
    at: Positions,
    scales: Scales,
}

impl Dials {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            at: settings.section("dials")?,
            scales: settings.section("dial_scales")?,
        })
    }

    /// Moves each place. `defending` is the share by which the team is in its defensive shape.
    pub(super) fn turn(&self, shape: &mut Shape, defending: f32) {
        let Self { at, scales } = self;
        if *at == Positions::default() {
            return;
        }
        let [none, all] = scales.line_fades_in;
        for (place, role) in shape.places.iter_mut().zip(shape.formation.roles()) {
            let share = ((place.x - none) / (all - none).max(1.0)).clamp(0.0, 1.0);
            place.x += at.line_height * scales.line_shift[role.line as usize] * share;
            place.y *= 1.0 + at.width * scales.width_share;
            let pull = (shape.focus - *place) * scales.pressing_share;
            let pull = pull.clamp_length_max(scales.pressing_most) * at.pressing * defending;
            *place = pitch::FIELD.clamp(*place + pull);
        }
    }
}
