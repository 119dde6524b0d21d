//! The tables of `etc/humanoid/player.toml`, where each number is explained.

use elftal_common::geometry::{Angle, Cycles, Metres};
use serde::Deserialize;

use crate::body::Seconds;

type MetresPerSecond = f32;

/// Keys of earlier releases, whose rules for choosing a play are gone.
pub(super) const RETIRED: [&str; 10] = [
    "aiming.clear_range",
    "aiming.clear_spread",
    "aiming.commit_range",
    "aiming.pass_lead",
    "aiming.pressed",
    "aiming.shooting_place",
    "aiming.shot_opening",
    "aiming.shot_range",
    "aiming.walk_in",
    "striking.hasty_tolerance",
];

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Tuning {
    pub connection: Connection,
    pub locating: Locating,
    pub tracking: Tracking,
    pub looking: Looking,
    pub walking: Walking,
    pub striking: Striking,
    pub aiming: Aiming,
    pub keeping: Keeping,
    pub teamwork: Teamwork,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Connection {
    pub join_timeout: Seconds,
    pub server_start: Seconds,
    pub silence_timeout: Seconds,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Locating {
    pub use_truth: bool,
    pub queue: usize,
    pub stray: Metres,
    pub misfit: Metres,
    pub lost_after: Seconds,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Tracking {
    pub queue: usize,
    pub stray: Metres,
    pub speed_window: Seconds,
    pub still_speed: MetresPerSecond,
    pub still_speed_growth: f32,
    pub ball_slowing: f32,
    pub ball_drag: f32,
    pub ball_bend: Angle,
    pub ball_diagonal_gain: f32,
    pub ball_fresh: Seconds,
    pub ball_memory: Seconds,
    pub robot_memory: Seconds,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Looking {
    pub pitch: Angle,
    pub steepest: Angle,
    pub swing: Angle,
    pub swing_time: Seconds,
    pub sweep_every: Seconds,
    pub watch_range: Metres,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Walking {
    pub near: Metres,
    pub gain: f32,
    pub braking: f32,
    pub turn_gain: f32,
    pub turn_cost: Metres,
    pub robot_clearance: Metres,
    pub post_clearance: Metres,
    pub ball_clearance: Metres,
    pub arrived: Metres,
    pub arrived_turn: Angle,
    pub restless: f32,
    pub snag_time: Seconds,
    pub snag_way: Metres,
    pub snag_turn: Angle,
    pub back_off_time: Seconds,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Striking {
    pub setback: Metres,
    pub setback_gain: f32,
    pub setback_turn: Angle,
    pub handover_turn: Angle,
    pub turn_ahead: Angle,
    pub robot_clearance: Metres,
    pub ball_speed: MetresPerSecond,
    pub dribble_speed: MetresPerSecond,
    pub dribble_lane: Metres,
    pub dribble_turn: Angle,
    pub run_up: Metres,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Aiming {
    pub kick_range: Metres,
    pub pass_range: Metres,
    pub dribble_range: Metres,
    pub kick_error: Angle,
    pub dribble_error: Angle,
    pub kick_time: Seconds,
    pub circling_time: Seconds,
    pub ball_clearance: Metres,
    pub dribble_clearance: Metres,
    pub reach_doubt: Metres,
    pub block_speed: MetresPerSecond,
    pub their_reaction: Seconds,
    pub their_speed: MetresPerSecond,
    pub their_touch_time: Seconds,
    pub rising_time: Seconds,
    pub shield_time: Seconds,
    pub time_doubt: Seconds,
    pub race_doubt: Seconds,
    pub least_hope: f32,
    pub lost_ball_share: f32,
    pub their_restart_share: f32,
    pub best_promise: f32,
    pub promise_range: Metres,
    pub second_cost: f32,
    pub kick_off_time: Seconds,
    pub restart_margin: Seconds,
    pub rebound_range: Metres,
    pub rebound_angle: Angle,
    pub rethink_time: Seconds,
    pub loyalty: f32,
    pub commit_time: Seconds,
    pub commit_move: Metres,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Keeping {
    pub depth: Metres,
    pub shot_speed: MetresPerSecond,
    pub block_gain: f32,
    pub step_share: f32,
    pub standing_reach: Metres,
    pub dive_reach: Metres,
    pub dive_time: Seconds,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Teamwork {
    pub slot: Cycles,
    pub missing_after: Seconds,
    pub ball_agreement: Metres,
    pub striker_loyalty: Seconds,
    pub place_loyalty: Metres,
    pub fall_time: Seconds,
    pub rounding_time: Seconds,
    pub striker_room: Metres,
    pub goal_room: Metres,
    pub rule_margin: Metres,
    pub touch_range: Metres,
}
