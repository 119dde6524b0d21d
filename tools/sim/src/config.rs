//! The server's options, in rcssserver's own spelling.

use elftal_common::params::{ParamError, Params, PlayerParams, ServerParams};
use elftal_common::settings::did_you_mean;

use crate::config_file::{ConfigError, ServerOption};

/// Options that are read and announced to clients, but change nothing here.
const NOT_IMPLEMENTED: [&str; 31] = [
    "game_log_version",
    "keepaway",
    "keepaway_length",
    "keepaway_width",
    "kick_rand_factor_l",
    "kick_rand_factor_r",
    "landmark_file",
    "log_date_format",
    "log_times",
    "max_goal_kicks",
    "old_coach_hear",
    "prand_factor_l",
    "prand_factor_r",
    "profile",
    "proper_goal_kicks",
    "record_messages",
    "send_comms",
    "send_vi_step",
    "sense_body_step",
    "slowness_on_top_for_left_team",
    "slowness_on_top_for_right_team",
    "synch_see_offset",
    "team_actuator_noise",
    "team_l_start",
    "team_r_start",
    "visible_angle",
    "wind_ang",
    "wind_dir",
    "wind_force",
    "wind_rand",
    "wind_random",
];

/// rcssserver's options that it does not announce to clients, with their defaults. None is implemented.
const UNANNOUNCED: [(&str, &str); 2] = [("coach_msg_file", ""), ("max_monitors", "-1")];

/// The rules of a match, and the seed of its noise and player types.
#[derive(Clone, Debug, Default)]
pub struct Config {
    pub(crate) params: Params,
    seed: Option<u64>,
    types_seed: Option<u64>,
    foreign: Vec<String>,
}

impl Config {
    /// rcssserver's defaults, with this seed.
    pub fn seeded(seed: u64) -> Self {
        Self {
            seed: Some(seed),
            ..Self::default()
        }
    }

    /// Takes this seed, unless the options have named one.
    pub fn seed_if_unnamed(&mut self, seed: u64) {
        self.seed = self.seed.or(self.types_seed).or(Some(seed));
    }

    /// The seeds of the noise and of the player types. Either stands in for the other.
    pub(crate) fn seeds(&self) -> [u64; 2] {
        let seed = self.seed.or(self.types_seed).unwrap_or_default();
        [seed, self.types_seed.unwrap_or(seed)]
    }

    /// Takes `server::name=value`, `player::name=value` or `include=FILE`.
    pub fn set(&mut self, option: &str) -> Result<(), ConfigError> {
        self.set_all(&[option])
    }

    /// Like [`Self::set`] for each, but what is named directly beats every included file.
    pub fn set_all(&mut self, options: &[impl AsRef<str>]) -> Result<(), ConfigError> {
        let options = ServerOption::read_all(options)?;
        options.iter().try_for_each(|option| self.apply(option))
    }

    /// Takes one option that has been read.
    pub fn apply(&mut self, option: &ServerOption) -> Result<(), ConfigError> {
        let applied = self.set_named(&option.name, &option.value);
        applied.map_err(|why| match &option.place {
            Some(place) => ConfigError(format!("{place}: {why}")),
            None => ConfigError(why),
        })
    }

    /// The server's rules as they stand.
    pub fn rules(&self) -> &ServerParams {
        &self.params.server
    }

    fn set_named(&mut self, name: &str, value: &str) -> Result<(), String> {
        let explain = |error: ParamError, known: Vec<(&'static str, String)>| match &error {
            ParamError::Unknown(name) => format!(
                "{error}{}",
                did_you_mean(name, known.iter().map(|(name, _)| *name))
            ),
            ParamError::BadValue { .. } => error.to_string(),
        };
        match name.split_once("::") {
            Some((group @ ("server" | "player"), "random_seed")) => {
                let seed: i64 = value
                    .parse()
                    .map_err(|_| format!("`{name}` must be a whole number, not `{value}`"))?;
                let named = match group {
                    "server" => &mut self.seed,
                    _ => &mut self.types_seed,
                };
                *named = u64::try_from(seed).ok().or(*named);
                Ok(())
            }
            Some((_, "version")) => Ok(()),
            Some(("server", option)) if UNANNOUNCED.iter().any(|(known, _)| *known == option) => {
                if !UNANNOUNCED.contains(&(option, value)) {
                    self.foreign.push(name.to_owned());
                }
                Ok(())
            }
            Some(("server", name)) => self
                .params
                .server
                .set(name, value)
                .map_err(|error| explain(error, self.params.server.entries())),
            Some(("player", name)) => self
                .params
                .player
                .set(name, value)
                .map_err(|error| explain(error, PlayerParams::default().entries())),
            Some(("CSVSaver", option)) => {
                if option == "save" && matches!(value, "true" | "on" | "1") {
                    self.foreign.push(name.to_owned());
                }
                Ok(())
            }
            _ => Err(format!(
                "`{name}` is not an option; they start with server:: or player::"
            )),
        }
    }

    /// The options that were changed but have no effect on this server.
    pub fn not_implemented(&self) -> Vec<String> {
        let entries = self
            .params
            .server
            .entries()
            .into_iter()
            .zip(ServerParams::default().entries());
        let changed =
            entries.filter(|(set, default)| set != default && NOT_IMPLEMENTED.contains(&set.0));
        changed
            .map(|((name, _), _)| format!("server::{name}"))
            .chain(self.foreign.iter().cloned())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_option_is_refused_and_an_idle_one_is_named() {
        let mut config = Config::default();
        assert!(
            config
                .set("server::half_tim=3")
                .unwrap_err()
                .to_string()
                .contains("half_time")
        );
        assert!(config.set("server::half_time=soon").is_err());
        config.set("server::wind_force=3").unwrap();
        config.set("server::max_monitors = -1").unwrap();
        config.set("server::half_time = 3").unwrap();
        assert_eq!(config.not_implemented(), ["server::wind_force"]);
    }
}
