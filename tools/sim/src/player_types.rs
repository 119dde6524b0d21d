//! Drawing the heterogeneous player types.

use elftal_common::params::{Params, PlayerParams, PlayerType, PlayerTypeId, ServerParams};
use rand::Rng;

const MAX_DRAWS: usize = 1000;

/// Type 0 as the server's settings give it, then random ones.
pub(crate) fn draw_all(params: &Params, random: &mut impl Rng) -> Vec<PlayerType> {
    let plain = default_type(&params.server);
    let mut drawn = |id| {
        let candidates = (0..MAX_DRAWS).map(|_| draw(&plain, &params.player, random));
        let kind = candidates
            .into_iter()
            .find(|kind| is_playable(kind, &params.server));
        PlayerType {
            id: PlayerTypeId(id),
            ..kind.unwrap_or_else(|| plain.clone())
        }
    };
    let count = params.player.player_types.clamp(1, u8::MAX.into()) as u8;
    std::iter::once(plain.clone())
        .chain((1..count).map(&mut drawn))
        .collect()
}

fn default_type(server: &ServerParams) -> PlayerType {
    PlayerType {
        player_speed_max: server.player_speed_max,
        stamina_inc_max: server.stamina_inc_max,
        player_decay: server.player_decay,
        inertia_moment: server.inertia_moment,
        dash_power_rate: server.dash_power_rate,
        player_size: server.player_size,
        kickable_margin: server.kickable_margin,
        kick_rand: server.kick_rand,
        extra_stamina: server.extra_stamina,
        effort_max: server.effort_init,
        effort_min: server.effort_min,
        kick_power_rate: server.kick_power_rate,
        foul_detect_probability: server.foul_detect_probability,
        dist_noise_rate: server.dist_noise_rate,
        focus_dist_noise_rate: server.focus_dist_noise_rate,
        land_dist_noise_rate: server.land_dist_noise_rate,
        land_focus_dist_noise_rate: server.land_focus_dist_noise_rate,
        ..PlayerType::default()
    }
}

/// Each gain is paid for by a loss in proportion.
fn draw(plain: &PlayerType, rules: &PlayerParams, random: &mut impl Rng) -> PlayerType {
    let mut between = |low: f32, high: f32| low + (high - low) * random.random::<f32>();
    let speed = between(
        rules.player_speed_max_delta_min,
        rules.player_speed_max_delta_max,
    );
    let decay = between(rules.player_decay_delta_min, rules.player_decay_delta_max);
    let size = between(
        rules.dash_power_rate_delta_min,
        rules.dash_power_rate_delta_max,
    );
    let dash = between(
        rules.new_dash_power_rate_delta_min,
        rules.new_dash_power_rate_delta_max,
    );
    let reach = between(
        rules.kickable_margin_delta_min,
        rules.kickable_margin_delta_max,
    );
    let reserve = between(rules.extra_stamina_delta_min, rules.extra_stamina_delta_max);
    let kick = between(
        rules.kick_power_rate_delta_min,
        rules.kick_power_rate_delta_max,
    );
    PlayerType {
        player_speed_max: plain.player_speed_max + speed,
        player_decay: plain.player_decay + decay,
        inertia_moment: plain.inertia_moment + decay * rules.inertia_moment_delta_factor,
        player_size: plain.player_size + size * rules.player_size_delta_factor,
        dash_power_rate: plain.dash_power_rate + dash,
        stamina_inc_max: plain.stamina_inc_max + dash * rules.new_stamina_inc_max_delta_factor,
        kickable_margin: plain.kickable_margin + reach,
        kick_rand: plain.kick_rand + reach * rules.kick_rand_delta_factor,
        extra_stamina: plain.extra_stamina + reserve,
        effort_max: plain.effort_max + reserve * rules.effort_max_delta_factor,
        effort_min: plain.effort_min + reserve * rules.effort_min_delta_factor,
        kick_power_rate: plain.kick_power_rate + kick,
        foul_detect_probability: plain.foul_detect_probability
            + kick * rules.foul_detect_probability_delta_factor,
        catchable_area_l_stretch: between(
            rules.catchable_area_l_stretch_min,
            rules.catchable_area_l_stretch_max,
        ),
        ..plain.clone()
    }
}

fn is_playable(kind: &PlayerType, server: &ServerParams) -> bool {
    let top_speed =
        server.maxpower * kind.dash_power_rate * kind.effort_max / (1.0 - kind.player_decay);
    let positive = [
        kind.stamina_inc_max,
        kind.player_decay,
        kind.player_size,
        kind.kickable_margin,
        kind.effort_min,
    ];
    let not_negative = [kind.inertia_moment, kind.kick_rand, kind.extra_stamina];
    positive.iter().all(|value| *value > 0.0)
        && not_negative.iter().all(|value| *value >= 0.0)
        && (server.player_speed_max_min..=kind.player_speed_max).contains(&top_speed)
}
