//! `server_param`, `player_param` and `player_type` in each version.

use elftal_common::params::{PlayerParams, PlayerType, ServerParams};

type Entries = Vec<(&'static str, String)>;

/// The parameters that came after version 8, under their first version. One that ends in `*` stands for all that start so.
type Additions = [(u8, &'static str)];

const SERVER_ADDITIONS: &Additions = &[
    (
        9,
        "auto_mode connect_wait game_over_wait keepaway* kick_off_wait nr_* pen_* \
         penalty_shoot_outs recover_init team_l_start team_r_start",
    ),
    (11, "ball_stuck_area"),
    (
        12,
        "extra_stamina max_back_tackle_power max_tackle_power player_speed_max_min synch_see_offset",
    ),
    (
        13,
        "back_dash_rate dash_angle_step extra_half_time max_dash_* min_dash_* side_dash_rate \
         stamina_capacity",
    ),
    (14, "foul_* golden_goal tackle_rand_factor"),
    (15, "red_card_probability"),
    (16, "fixed_teamname_* illegal_defense_*"),
    (17, "max_catch_angle min_catch_angle"),
    (19, NOISE_RATES),
];
const PLAYER_ADDITIONS: &Additions = &[
    (12, "allow_mult_default_type"),
    (14, "catchable_area_* foul_* kick_power_*"),
];
const TYPE_ADDITIONS: &Additions = &[
    (14, "catchable_area_* foul_* kick_power_*"),
    (18, "ball_* flag_* player_max_* team_* unum_*"),
    (19, NOISE_RATES),
];
const NOISE_RATES: &str = "dist_noise_rate focus_dist_noise_rate land_*";

/// Version 7 has no names, only values in these orders. A `-` is a place that no parameter has any more.
const SERVER_ORDER: &str = "goal_width inertia_moment player_size player_decay player_rand \
    player_weight player_speed_max player_accel_max stamina_max stamina_inc_max recover_init \
    recover_dec_thr recover_min recover_dec effort_init effort_dec_thr effort_min effort_dec \
    effort_inc_thr effort_inc kick_rand team_actuator_noise prand_factor_l prand_factor_r \
    kick_rand_factor_l kick_rand_factor_r ball_size ball_decay ball_rand ball_weight \
    ball_speed_max ball_accel_max dash_power_rate kick_power_rate kickable_margin control_radius \
    control_width maxpower minpower maxmoment minmoment maxneckmoment minneckmoment maxneckang \
    minneckang visible_angle visible_distance wind_dir wind_force wind_ang wind_rand \
    kickable_area catchable_area_l catchable_area_w catch_probability goalie_max_moves \
    ckick_margin offside_active_area_size wind_none wind_random say_coach_cnt_max \
    say_coach_msg_size clang_win_size clang_define_win clang_meta_win clang_advice_win \
    clang_info_win clang_mess_delay clang_mess_per_cycle half_cycles simulator_step send_step \
    recv_step sense_body_step common_step say_msg_size hear_max hear_inc hear_decay \
    catch_ban_cycle slow_down_factor use_offside forbid_kick_off_offside offside_kick_margin \
    audio_cut_dist quantize_step quantize_step_l - - - - - - - coach coach_w_referee \
    old_coach_hear send_vi_step start_goal_l start_goal_r fullstate_l fullstate_r drop_ball_time";
const PLAYER_ORDER: &str = "player_types subs_max pt_max player_speed_max_delta_min \
    player_speed_max_delta_max stamina_inc_max_delta_factor player_decay_delta_min \
    player_decay_delta_max inertia_moment_delta_factor dash_power_rate_delta_min \
    dash_power_rate_delta_max player_size_delta_factor kickable_margin_delta_min \
    kickable_margin_delta_max kick_rand_delta_factor extra_stamina_delta_min \
    extra_stamina_delta_max effort_max_delta_factor effort_min_delta_factor";
const TYPE_ORDER: &str = "id player_speed_max stamina_inc_max player_decay inertia_moment \
    dash_power_rate player_size kickable_margin kick_rand extra_stamina effort_max effort_min";

pub(super) fn server(params: &ServerParams, version: u8) -> String {
    let mut entries = params.entries();
    if version >= 8 {
        return named("server_param", entries, SERVER_ADDITIONS, version);
    }
    let control_width = params.control_radius - params.player_size;
    let kickable_area = params.player_size + params.ball_size + params.kickable_margin;
    let half_cycles = params.half_length().map_or(-1, i64::from);
    entries.extend([
        ("control_width", control_width.to_string()),
        ("kickable_area", kickable_area.to_string()),
        ("half_cycles", half_cycles.to_string()),
        ("common_step", common_step(params).to_string()),
    ]);
    in_order("server_param", &entries, SERVER_ORDER)
}

pub(super) fn player(params: &PlayerParams, version: u8) -> String {
    match version {
        ..8 => in_order("player_param", &params.entries(), PLAYER_ORDER),
        _ => named("player_param", params.entries(), PLAYER_ADDITIONS, version),
    }
}

pub(super) fn player_type(kind: &PlayerType, version: u8) -> String {
    match version {
        ..8 => in_order("player_type", &kind.entries(), TYPE_ORDER),
        _ => named("player_type", kind.entries(), TYPE_ADDITIONS, version),
    }
}

fn named(head: &str, entries: Entries, additions: &Additions, version: u8) -> String {
    let later = additions.iter().filter(|(since, _)| version < *since);
    let later: Vec<&str> = later.flat_map(|(_, names)| names.split(' ')).collect();
    let is_later = |name: &str| {
        later.iter().any(|pattern| match pattern.strip_suffix('*') {
            Some(start) => name.starts_with(start),
            None => name == *pattern,
        })
    };
    let known = entries.iter().filter(|(name, _)| !is_later(name));
    let lists: String = known
        .map(|(name, value)| format!("({name} {value})"))
        .collect();
    format!("({head} {lists})")
}

fn in_order(head: &str, entries: &Entries, order: &str) -> String {
    let value = |wanted| {
        let entry = entries.iter().find(|(name, _)| *name == wanted);
        entry.map_or("-1", |(_, value)| value.as_str())
    };
    let values: Vec<&str> = order.split(' ').map(value).collect();
    format!("({head} {})", values.join(" "))
}

/// The milliseconds after which all the server's timers start again together.
fn common_step(params: &ServerParams) -> u64 {
    let think = params.synch_mode.then_some(params.synch_offset);
    let steps = [
        params.simulator_step,
        params.send_step,
        params.recv_step,
        params.sense_body_step,
        params.send_vi_step,
    ];
    steps.into_iter().chain(think).fold(1, |common, step| {
        let step = step.max(1) as u64;
        let (mut divisor, mut rest) = (common, step);
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        (common / divisor).saturating_mul(step)
    })
}
