//! The `[skills]` tables. `etc/settings/skills.toml` says what each number means.

use serde::Deserialize;

use crate::geometry::{Angle, Cycles, Metres, Speed, Vec2};
use crate::settings::{self, Settings};

use super::shoot_out_tuning::{ShootingOut, Taking};

/// The skills of one player, as tuned in `etc/settings/skills.toml`.
#[derive(Clone, Debug, Deserialize)]
pub struct Skills {
    pub(super) running: Running,
    pub(super) stamina: StaminaBudget,
    pub(super) interception: Intercepting,
    pub(super) kicking: Kicking,
    pub(super) shielding: Shielding,
    pub(super) passing: Passing,
    pub(super) dribbling: Dribbling,
    pub(super) shooting: Shooting,
    pub(super) clearing: Clearing,
    pub(super) tackling: Tackling,
    pub(super) goal_bound: GoalBound,
    pub(super) risk: RiskModel,
    pub(super) forecast: Forecast,
    pub(super) restart: Restarting,
    pub(super) shoot_out: ShootingOut,
    pub(super) one_on_one: Taking,
}

impl Skills {
    /// Reads the `[skills]` tables.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("skills")
    }
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Running {
    pub step_range: Metres,
    pub watching_range: Metres,
    pub facing_tolerance: Angle,
    pub heading_tolerance: Angle,
    pub swerve_tolerance: Angle,
    pub passing_room: Metres,
    pub lookout_factor: f32,
}

/// The reserves are shares of the range between the recovery threshold and full stamina.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct StaminaBudget {
    pub jog_reserve: f32,
    pub run_reserve: f32,
    pub jog_power: f32,
    pub resting_share: f32,
    pub easing: f32,
    pub safety_margin: f32,
    pub capacity_margin: f32,
    pub spare_cycles: Cycles,
    pub shoot_out_cycles: Cycles,
    pub lean_share: f32,
    pub run_down_cycles: Cycles,
    pub last_reserve: f32,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Intercepting {
    pub margin: Metres,
    pub margin_per_metre: f32,
    pub margin_wait: Cycles,
    pub comfortable_distance: Metres,
    pub safe_lead: f32,
    #[serde(rename = "patience")]
    pub longest_wait: Cycles,
    pub cycle_cost: Metres,
    pub step_range: Metres,
    pub last_step_directions: u16,
    pub last_step_powers: Vec<f32>,
    pub in_front_weight: f32,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Kicking {
    pub speed_tolerance: f32,
    pub edge_margin: Metres,
    pub noise_margin: f32,
    pub exposure_cost: Speed,
    pub two_kick_speed: Speed,
    pub touch_directions: u16,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Shielding {
    pub threat_range: f32,
    pub placement_worth: f32,
    pub forward_weight: f32,
    pub close_range: Metres,
    pub facing_tolerance: Angle,
    pub rest_divisor: f32,
    pub freeze_exposure: f32,
    pub contested_range: Metres,
    pub contested_speed: Speed,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Passing {
    pub max_age: Cycles,
    pub offside_margin: Metres,
    pub min_length: Metres,
    pub max_length: Metres,
    pub arrival_speeds: Vec<Speed>,
    pub max_arrival_speed: Speed,
    pub hurried_share: f32,
    pub lead_distances: Vec<Metres>,
    pub lead_directions: u16,
    pub coarse_lead_directions: u16,
    pub coarse_step: usize,
    pub through_distances: Vec<Metres>,
    pub through_angles: Vec<Angle>,
    pub through_depth: Metres,
    pub offered_depth: Metres,
    pub offered_runs: Vec<[Metres; 2]>,
    pub receiver_reaction: f32,
    pub gap_lead: Metres,
    pub gap_angle: Angle,
    pub gap_lengths: Vec<Metres>,
    pub receiver_margin: Metres,
    pub margin_per_spread: f32,
    pub miss_per_metre: f32,
    pub miss_per_spread: f32,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Dribbling {
    pub directions: u16,
    pub lengths: Vec<Cycles>,
    pub ahead: Metres,
    pub aside: Metres,
    pub body_clearance: Metres,
    pub clearance_cycles: Cycles,
    pub run_on_margin: Metres,
    pub way_out_range: Metres,
    pub way_out_radii: Vec<Metres>,
    pub way_out_turn_cost: Metres,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Shooting {
    pub team_range: Metres,
    pub range: Metres,
    pub aims: u16,
    pub coarse_aims: u16,
    pub scatter: Scatter,
}

/// The logistic scale of a shot's sideways error, by its length.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Scatter {
    pub per_metre: f32,
    pub per_square_metre: f32,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Clearing {
    pub widest_angle: i16,
    pub angle_step: usize,
    pub escape_cycles: Cycles,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Tackling {
    pub max_ball_age: Cycles,
    pub directions: u16,
    pub post_margin: Metres,
    pub scoring_chance: f32,
    pub force_worth: f32,
    pub blur: usize,
    pub stoppage_cost: f32,
    pub free_kick_share: f32,
    pub card_cost: f32,
    pub behind_margin: Metres,
    pub lying_cost: f32,
    pub miss_cost: f32,
    pub cover_width: Metres,
    pub breakaway: Metres,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct GoalBound {
    pub short: Metres,
    pub wide: Metres,
}

/// An opponent's chance is the logistic of his spare distance over the doubt about it.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct RiskModel {
    pub near_reaction: f32,
    far_reaction: f32,
    reaction_range: Metres,
    pub extra_reach: Metres,
    pub reach_per_spread: f32,
    pub tackle_share: f32,
    pub base_doubt: Metres,
    doubt_per_spread: f32,
    pub doubt_per_metre: f32,
    pub set_up_head_start: f32,
    pub hopeless_margin: f32,
    pub sure_margin: f32,
    pub out_of_play_factor: f32,
    pub longest_flight: Cycles,
    pub pass: Correction,
    pub dribble: Correction,
    pub shot: Correction,
}

impl RiskModel {
    /// The doubt about a player whose position has this spread.
    pub(super) fn doubt(&self, spread: Metres) -> Metres {
        self.base_doubt + self.doubt_per_spread * spread
    }

    /// The cycles before an opponent at `distance` from the ball moves. One at the ball is already
    /// lunging for it; one far off must first see it go.
    pub(crate) fn reaction(&self, distance: Metres) -> f32 {
        let farness = (distance / self.reaction_range).min(1.0);
        self.near_reaction + (self.far_reaction - self.near_reaction) * farness
    }
}

/// How one kind of play differs from the general risk model. `elftal learn` fits these.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Correction {
    pub head_start: f32,
    pub reach: Metres,
    pub doubt_factor: f32,
}

/// How players are expected to move while a play goes on.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Forecast {
    pub follow_ball: Vec2,
    pub shift_speed: Speed,
    pub keeper_speed: Speed,
    pub doubt_per_cycle: Metres,
    pub pressing_distance: Metres,
    pub one_touch_speed: Speed,
    pub hold_odds: f32,
    pub hold_odds_per_cycle: f32,
    pub loose_ball_reaction: f32,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Restarting {
    pub aim_ahead: Metres,
    pub aim_limit: Metres,
    pub stance: Metres,
    pub stance_tolerance: Metres,
    pub run_tolerance: Metres,
    pub approach_slack: Metres,
    pub cycles_per_metre: f32,
    pub settled_speed: Speed,
    pub facing_tolerance: Angle,
    pub signal_lead: Cycles,
    pub watch_angle: Angle,
    pub scan_step: Angle,
    pub scan_distance: Metres,
    pub plan_period: Cycles,
    pub good_enough: f32,
    pub wait_factor: Cycles,
    pub last_call: Cycles,
    pub time_limit: Cycles,
    pub goal_kick_room: Metres,
}
