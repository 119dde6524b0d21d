//! `[training]` in the settings.

use elftal_common::settings::{self, Settings};
use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(super) struct Tuning {
    pub exploration: f64,
    pub discount: f32,
    pub lambda: f32,
    pub epochs: u32,
    pub batch: usize,
    pub rate: f32,
    pub decay: f32,
    pub remembered_rounds: u32,
}

impl Tuning {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("training")
    }
}
