//! `player_param` and `player_type`: the heterogeneous players.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::named::{Value, named_fields};

/// The number of a player type; 0 is the default type.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct PlayerTypeId(pub u8);

impl PlayerTypeId {
    /// Its place in a list of types.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for PlayerTypeId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl Value for PlayerTypeId {
    const EXPECTED: &str = "a number from 0 to 255";

    fn read(text: &str) -> Option<Self> {
        text.parse().ok().map(Self)
    }

    fn wire(&self) -> String {
        self.to_string()
    }
}

named_fields! {
    /// How player types are drawn and may be used, under the server's names and with its defaults.
    PlayerParams {
        allow_mult_default_type: bool = false,
        catchable_area_l_stretch_max: f32 = 1.3,
        catchable_area_l_stretch_min: f32 = 1.0,
        dash_power_rate_delta_max: f32 = 0.0,
        dash_power_rate_delta_min: f32 = 0.0,
        effort_max_delta_factor: f32 = -0.004,
        effort_min_delta_factor: f32 = -0.004,
        extra_stamina_delta_max: f32 = 50.0,
        extra_stamina_delta_min: f32 = 0.0,
        foul_detect_probability_delta_factor: f32 = 0.0,
        inertia_moment_delta_factor: f32 = 25.0,
        kick_power_rate_delta_max: f32 = 0.0,
        kick_power_rate_delta_min: f32 = 0.0,
        kick_rand_delta_factor: f32 = 1.0,
        kickable_margin_delta_max: f32 = 0.1,
        kickable_margin_delta_min: f32 = -0.1,
        new_dash_power_rate_delta_max: f32 = 0.0008,
        new_dash_power_rate_delta_min: f32 = -0.0012,
        new_stamina_inc_max_delta_factor: f32 = -6000.0,
        player_decay_delta_max: f32 = 0.1,
        player_decay_delta_min: f32 = -0.1,
        player_size_delta_factor: f32 = -100.0,
        player_speed_max_delta_max: f32 = 0.0,
        player_speed_max_delta_min: f32 = 0.0,
        player_types: i32 = 18,
        pt_max: i32 = 1,
        random_seed: i32 = -1,
        stamina_inc_max_delta_factor: f32 = 0.0,
        subs_max: i32 = 3,
    }
}

named_fields! {
    /// The abilities of one player type, under the server's names; the default is type 0.
    PlayerType {
        id: PlayerTypeId = PlayerTypeId::default(),
        player_speed_max: f32 = 1.05,
        stamina_inc_max: f32 = 45.0,
        player_decay: f32 = 0.4,
        inertia_moment: f32 = 5.0,
        dash_power_rate: f32 = 0.006,
        player_size: f32 = 0.3,
        kickable_margin: f32 = 0.7,
        kick_rand: f32 = 0.1,
        extra_stamina: f32 = 50.0,
        effort_max: f32 = 1.0,
        effort_min: f32 = 0.6,
        kick_power_rate: f32 = 0.027,
        foul_detect_probability: f32 = 0.5,
        catchable_area_l_stretch: f32 = 1.0,
        unum_far_length: f32 = 20.0,
        unum_too_far_length: f32 = 40.0,
        team_far_length: f32 = 125.096,
        team_too_far_length: f32 = 125.096,
        player_max_observation_length: f32 = 125.096,
        ball_vel_far_length: f32 = 20.0,
        ball_vel_too_far_length: f32 = 40.0,
        ball_max_observation_length: f32 = 125.096,
        flag_chg_far_length: f32 = 20.0,
        flag_chg_too_far_length: f32 = 40.0,
        flag_max_observation_length: f32 = 125.096,
        dist_noise_rate: f32 = 0.0125,
        focus_dist_noise_rate: f32 = 0.0125,
        land_dist_noise_rate: f32 = 0.00125,
        land_focus_dist_noise_rate: f32 = 0.00125,
    }
}
