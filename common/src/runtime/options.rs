//! The flags that all agents share, and a `main` for them.

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};

use crate::agent::{Agent, Setup};
use crate::protocol::{Shirt, TeamName};
use crate::settings::{self, Settings};

use super::{Journal, Role, event_loop, parse_flags, start_logging};

/// How to run one agent.
#[derive(Clone, Debug)]
pub struct Options {
    /// The kind of client.
    pub role: Role,
    /// The server's name or address.
    pub host: String,
    /// Its port; the role's standard one if `None`.
    pub port: Option<u16>,
    /// The team to join.
    pub team: TeamName,
    /// A settings file or folder.
    pub config: Option<PathBuf>,
    /// The seed of the agent's random numbers.
    pub seed: u64,
    /// The shirt to take up again.
    pub reconnect: Option<Shirt>,
    /// A file or folder for the flight recording.
    pub record: Option<PathBuf>,
    /// A file or folder for the beliefs.
    pub beliefs: Option<PathBuf>,
}

/// Declares an agent's command line: the shared flags, then its own. The struct gets a method
/// `options(role)` that gives the shared ones as [`Options`](crate::runtime::Options).
#[macro_export]
macro_rules! agent_flags {
    ($(#[$($about:tt)*])* $visibility:vis struct $name:ident { $($own:tt)* }) => {
        $(#[$($about)*])*
        #[derive(argh::FromArgs)]
        #[argh(help_triggers("--help"))]
        $visibility struct $name {
            /// the server's name or address (default 127.0.0.1)
            #[argh(option, short = 'h', default = "String::from(\"127.0.0.1\")")]
            host: String,
            /// the server's port (default 6000 for players, 6001 for a trainer, 6002 for a coach)
            #[argh(option, short = 'p')]
            port: Option<u16>,
            /// the team's name (default Elftal)
            #[argh(option, short = 't')]
            team: Option<$crate::protocol::TeamName>,
            /// a settings file, or a folder arranged like etc/
            #[argh(option, short = 'c')]
            config: Option<std::path::PathBuf>,
            /// the seed of the agent's random numbers (default 0)
            #[argh(option, default = "0")]
            seed: u64,
            /// write a flight recording to this file, or into this folder
            #[argh(option)]
            record: Option<std::path::PathBuf>,
            $($own)*
        }

        impl $name {
            fn options(&self, role: $crate::runtime::Role) -> $crate::runtime::Options {
                $crate::runtime::Options {
                    role,
                    host: self.host.clone(),
                    port: self.port,
                    team: self.team.unwrap_or_default(),
                    config: self.config.clone(),
                    seed: self.seed,
                    reconnect: None,
                    record: self.record.clone(),
                    beliefs: None,
                }
            }
        }
    };
}

agent_flags! {
    /// Joins a RoboCup 2D server as one player. RUST_LOG takes the targets wire, world, talk, skill, decision and clock.
    pub struct PlayerFlags {
        /// come back as this shirt number, at the next stoppage
        #[argh(option)]
        reconnect: Option<Shirt>,
        /// write each decision's beliefs as JSON Lines to this file, or into this folder
        #[argh(option)]
        beliefs: Option<PathBuf>,
    }
}

impl PlayerFlags {
    /// The options on this process's command line.
    pub fn from_env(role: Role) -> Options {
        let flags: Self = parse_flags();
        Options {
            reconnect: flags.reconnect,
            beliefs: flags.beliefs.clone(),
            ..flags.options(role)
        }
    }
}

impl Options {
    /// How the agent starts a line on standard error.
    pub(super) fn name(&self) -> String {
        format!(
            "{} {}",
            self.team,
            format!("{:?}", self.role).to_lowercase()
        )
    }

    fn setup(&self) -> Result<Setup, settings::Error> {
        let settings = self.config.as_ref().map(Settings::load).transpose()?;
        Ok(Setup {
            team: self.team,
            settings: settings.unwrap_or_default(),
            seed: self.seed,
            reconnect: self.reconnect,
        })
    }

    /// Joins the server and plays until the end, or until `stop` says so. It leaves signals to the caller.
    pub fn play(
        &self,
        agent: &mut dyn Agent,
        setup: &Setup,
        stop: &dyn Fn() -> bool,
    ) -> Result<(), event_loop::Error> {
        let timeouts = setup.settings.section("runtime");
        let timeouts = timeouts.map_err(|why| event_loop::Error::Agent(why.to_string()))?;
        let journal = Journal::new(self.role, setup, self.record.clone(), self.beliefs.clone());
        event_loop::run(agent, self, timeouts, journal, stop)
    }

    /// The body of an agent's `main`: builds the agent, plays until the end, and reports any failure in one line.
    pub fn run<A: Agent, E: Display>(self, build: impl FnOnce(&Setup) -> Result<A, E>) -> ExitCode {
        self.run_adjusted(|_| Ok(()), build)
    }

    /// Like [`Options::run`], with a chance to put the agent's own flags into the settings, where recordings keep them.
    pub fn run_adjusted<A: Agent, E: Display>(
        self,
        adjust: impl FnOnce(&mut Settings) -> Result<(), settings::Error>,
        build: impl FnOnce(&Setup) -> Result<A, E>,
    ) -> ExitCode {
        start_logging();
        let play = || -> Result<(), Box<dyn std::error::Error>> {
            let mut setup = self.setup()?;
            adjust(&mut setup.settings)?;
            let mut agent = build(&setup).map_err(|error| error.to_string())?;
            let stop = Arc::new(AtomicBool::new(false));
            for signal in [SIGINT, SIGTERM] {
                signal_hook::flag::register(signal, Arc::clone(&stop))?;
            }
            Ok(self.play(&mut agent, &setup, &|| stop.load(Ordering::Relaxed))?)
        };
        let Err(error) = play() else {
            return ExitCode::SUCCESS;
        };
        // Printing must not panic when standard error is closed.
        writeln!(std::io::stderr(), "{}: {error}", self.name()).ok();
        ExitCode::FAILURE
    }
}
