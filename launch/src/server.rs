//! `elftal server`: the practice server on its own.

use std::net::{IpAddr, Ipv4Addr};

use argh::FromArgs;
use elftal_matches::interrupt;
use elftal_sim::{Config, serve};

use crate::output;

/// Run the practice server, which speaks rcssserver's protocol and takes its options.
#[derive(FromArgs)]
#[argh(subcommand, name = "server")]
pub(crate) struct Args {
    /// the address to listen on (default 127.0.0.1)
    #[argh(option, default = "Ipv4Addr::LOCALHOST.into()")]
    listen: IpAddr,
    /// server::name=value, player::name=value or include=FILE
    #[argh(positional)]
    options: Vec<String>,
}

impl Args {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        let mut config = Config::default();
        config.set_all(&self.options)?;
        config.seed_if_unnamed(std::process::id().into());
        for option in config.not_implemented() {
            log::warn!("{option} is not implemented by the practice server");
        }
        // The first check takes over the signals, which must be before any log is open.
        interrupt::check()?;
        let score = serve(&config, self.listen, &|| interrupt::check().is_err())?;
        let [left, right] = score
            .names
            .map(|name| name.map_or("nobody".into(), String::from));
        let [scored, conceded] = score.goals;
        output::print(&format!("{left} {scored}-{conceded} {right}\n"), false)
    }
}
