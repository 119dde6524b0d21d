//! The numbers in a binary log, and the parameters that version 3 holds.

use super::record::{Record, Settings};

pub(super) const SERVER_BYTES: usize = 396;
pub(super) const PLAYER_BYTES: usize = 132;
pub(super) const PLAYER_TYPE_BYTES: usize = 88;

/// The bytes of one struct. Callers give offsets within the size that they have read.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(pub &'a [u8]);

impl Fields<'_> {
    pub(super) fn from(self, at: usize) -> Self {
        Self(&self.0[at..])
    }

    pub(super) fn short(self, at: usize) -> u16 {
        u16::from_be_bytes([self.0[at], self.0[at + 1]])
    }

    pub(super) fn signed(self, at: usize) -> f32 {
        self.short(at).cast_signed().into()
    }

    /// A number with 16 bits after the point.
    pub(super) fn fixed(self, at: usize) -> f32 {
        self.signed(at) + f32::from(self.short(at + 2)) / 65536.0
    }

    /// The text up to the first NUL.
    pub(super) fn text(self) -> String {
        let text = self.0.split(|&byte| byte == 0).next();
        String::from_utf8_lossy(text.unwrap_or_default()).into_owned()
    }

    /// Parameters that follow each other from `at`, each with a fraction.
    fn fractions(self, at: usize, names: &'static str) -> impl Iterator<Item = (String, String)> {
        let places = (at..).step_by(size_of::<i32>());
        let names = names.split(' ').zip(places);
        names.map(move |(name, at)| (name.to_owned(), self.fixed(at).to_string()))
    }

    fn whole(self, at: usize, name: &str) -> (String, String) {
        (name.to_owned(), self.signed(at).to_string())
    }
}

/// Those that describe the physics and the rules; the rest keep today's defaults.
pub(super) fn server(fields: Fields) -> Record {
    const PLAYERS: &str = "goal_width inertia_moment player_size player_decay player_rand player_weight \
        player_speed_max player_accel_max stamina_max stamina_inc_max recover_init recover_dec_thr \
        recover_min recover_dec effort_init effort_dec_thr effort_min effort_dec effort_inc_thr effort_inc kick_rand";
    const BALL: &str = "ball_size ball_decay ball_rand ball_weight ball_speed_max ball_accel_max \
        dash_power_rate kick_power_rate kickable_margin";
    const CATCH: &str = "catchable_area_l catchable_area_w catch_probability";
    const WHOLE: [(usize, &str); 6] = [
        (254, "half_time"),
        (256, "simulator_step"),
        (278, "use_offside"),
        (376, "start_goal_l"),
        (378, "start_goal_r"),
        (384, "drop_ball_time"),
    ];
    let mut settings: Settings = WHOLE.map(|(at, name)| fields.whole(at, name)).into();
    for (at, names) in [(0, PLAYERS), (104, BALL), (208, CATCH)] {
        settings.extend(fields.fractions(at, names));
    }
    Record::ServerParams(settings)
}

pub(super) fn player(fields: Fields) -> Record {
    let names = [(0, "player_types"), (2, "subs_max"), (4, "pt_max")];
    Record::PlayerParams(names.map(|(at, name)| fields.whole(at, name)).into())
}

pub(super) fn player_type(fields: Fields) -> Record {
    const ALWAYS: &str = "player_speed_max stamina_inc_max player_decay inertia_moment dash_power_rate \
        player_size kickable_margin kick_rand extra_stamina effort_max effort_min";
    const SINCE_SERVER_14: &str =
        "kick_power_rate foul_detect_probability catchable_area_l_stretch";
    let mut settings = vec![fields.whole(0, "id")];
    settings.extend(fields.fractions(4, ALWAYS));
    // Older servers left these bytes unset. A real stretch is a little above 1.
    if (1.0..2.0).contains(&fields.fixed(56)) {
        settings.extend(fields.fractions(48, SINCE_SERVER_14));
    }
    Record::PlayerType(settings)
}
