//! The step that repeats itself at a steady pace.

use glam::{Vec2, vec2};

use super::tuning::GaitTuning;
use crate::body::{Foot, Pace, Seconds};

pub(super) struct Stride {
    /// From the standing foot to where the other lands.
    pub length: Vec2,
    /// From there to the capture point at that moment.
    pub lead: Vec2,
}

impl Stride {
    pub(super) fn new(
        stance: Foot,
        pace: Pace,
        step_time: Seconds,
        rate: f32,
        tuning: &GaitTuning,
    ) -> Self {
        let walk = &tuning.walk;
        let travel = vec2(
            pace.forward * walk.forward_gain,
            pace.left * walk.sideways_gain,
        ) * step_time;
        let width =
            walk.width + walk.widening * travel.y.abs() + walk.turn_widening * pace.turn.abs();
        let across = Vec2::Y * -stance.sign() * width;
        let growth = (rate * step_time).exp();
        // The hips turn on by half a step's turn before the next step is half done.
        let onward = Vec2::from_angle(pace.turn * step_time * walk.turn_lead).rotate(travel);
        Self {
            length: travel + across,
            lead: onward * walk.lead_gain / (growth - 1.0) - across / (growth + 1.0),
        }
    }
}
