//! Which server option wins: what was typed, then what elftal needs, then included files.

use anyhow::{Result, bail};
use elftal_common::params::ServerParams;
use elftal_sim::{Config, ServerOption};

/// What a file cannot change, since elftal starts the teams, kicks off and keeps the pace itself.
/// A `server.conf` as rcssserver writes it names them all.
const NOT_FROM_FILES: [&str; 13] = [
    "auto_mode",
    "coach",
    "connect_wait",
    "game_logging",
    "game_over_wait",
    "kick_off_wait",
    "max_monitors",
    "random_seed",
    "synch_mode",
    "team_l_start",
    "team_r_start",
    "text_logging",
    "version",
];
const PORTS: [&str; 3] = ["port", "coach_port", "olcoach_port"];
const LOG_NAMING: [&str; 4] = ["_log_dir", "_log_fixed", "_log_fixed_name", "_log_dated"];

/// The options of a command line, with its `include=` files read.
pub(crate) struct Options {
    pub included: Vec<ServerOption>,
    pub typed: Vec<ServerOption>,
}

impl Options {
    pub(crate) fn read(words: &[String]) -> Result<Self> {
        let (typed, mut included): (Vec<_>, Vec<_>) = ServerOption::read_all(words)?
            .into_iter()
            .partition(|option| option.place.is_none());
        included.retain(|option| {
            !NOT_FROM_FILES.contains(&short_name(option)) && !names_a_port_or_log(option)
        });
        Ok(Self { included, typed })
    }

    /// All of them, the weakest first.
    pub(crate) fn all(&self) -> impl Iterator<Item = &ServerOption> {
        self.included.iter().chain(&self.typed)
    }

    /// As words again, with `needed` above the files and below what was typed.
    pub(crate) fn around(&self, needed: &[String]) -> Vec<String> {
        let [included, typed] = [&self.included, &self.typed]
            .map(|options| options.iter().map(ToString::to_string).collect::<Vec<_>>());
        [&included, needed, &typed].concat()
    }

    /// Fails if the practice server would refuse one, and names its file and line.
    pub(crate) fn check_for_practice(&self) -> Result<()> {
        let mut config = Config::default();
        Ok(self.all().try_for_each(|option| config.apply(option))?)
    }

    /// Fails if one that was typed would be overruled in silence.
    pub(crate) fn refuse_ports_and_log_names(&self) -> Result<()> {
        match self.typed.iter().find(|option| names_a_port_or_log(option)) {
            Some(option) => {
                bail!(
                    "`{option}` cannot be passed on: elftal chooses the ports and the logs' names"
                )
            }
            None => Ok(()),
        }
    }

    /// The rules that they make. Whether an unknown option is a mistake is for the server to say.
    pub(crate) fn rules(&self) -> ServerParams {
        let mut config = Config::default();
        self.all().for_each(|option| drop(config.apply(option)));
        config.rules().clone()
    }
}

fn short_name(option: &ServerOption) -> &str {
    option.name.rsplit("::").next().unwrap_or_default()
}

fn names_a_port_or_log(option: &ServerOption) -> bool {
    let name = short_name(option);
    let of_log = name.strip_prefix("game").or(name.strip_prefix("text"));
    PORTS.contains(&name) || of_log.is_some_and(|rest| LOG_NAMING.contains(&rest))
}
