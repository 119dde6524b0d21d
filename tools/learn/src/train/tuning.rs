//! `[training]` in the settings.

use std::collections::BTreeMap;

use anyhow::{Context, Error, Result};
use elftal_common::settings::{Settings, Version, parse_toml};
use elftal_common::skills::learned::{INPUTS, Network};
use serde::Deserialize;

use crate::parameters::Parameters;

#[derive(Clone, Deserialize)]
pub(super) struct Tuning {
    pub exploration: f64,
    pub self_play: f64,
    pub margin: f64,
    hidden: Vec<usize>,
    pub discount: f32,
    pub lambda: f32,
    pub epochs: u32,
    pub batch: usize,
    pub rate: f32,
    pub decay: f32,
    pub remembered_rounds: u32,
    steps_file: String,
    pub stride: Stride,
}

/// How far a number moves for what it seems to gain.
#[derive(Clone, Copy, Deserialize)]
pub(super) struct Stride {
    pub per_goal: f64,
    pub doubt: f64,
    pub most: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StepsFile {
    #[serde(rename = "version")]
    _version: Version,
    steps: BTreeMap<String, f64>,
}

impl Tuning {
    pub(super) fn new(settings: &Settings) -> Result<Self> {
        Ok(settings.section("training")?)
    }

    pub(super) fn blank(&self) -> Result<Network> {
        (Network::zero(INPUTS, &self.hidden).map_err(Error::msg)).context("`training.hidden`")
    }

    /// The numbers that are learned beside the network.
    pub(super) fn numbers(&self, start: &Settings) -> Result<Parameters> {
        let name = &self.steps_file;
        let steps = match name.is_empty() {
            true => BTreeMap::new(),
            false => parse_toml::<StepsFile>(name, start.document(name)?)?.steps,
        };
        Parameters::sized(start, &steps).with_context(|| name.clone())
    }
}

/// Fails if `[training]`, or the file of steps that it names, has a mistake.
pub fn check(settings: &Settings) -> Result<()> {
    let tuning = Tuning::new(settings)?;
    tuning.blank()?;
    tuning.numbers(settings).map(drop)
}
