//! `elftal watch`: any running server, live on a page.

use std::net::{SocketAddr, ToSocketAddrs};

use anyhow::{Context, Result};
use argh::FromArgs;

/// Join a running server as a monitor, and show its matches in the browser.
#[derive(FromArgs)]
#[argh(subcommand, name = "watch")]
pub(crate) struct Args {
    /// the server's name or address (default 127.0.0.1)
    #[argh(option, default = "String::from(\"127.0.0.1\")")]
    host: String,
    /// its port for players and monitors (default 6000)
    #[argh(option, short = 'p', default = "6000")]
    port: u16,
    /// kick off at once; the page has a button for it too
    #[argh(switch)]
    kick_off: bool,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let found = (self.host.as_str(), self.port).to_socket_addrs();
        // rcssserver listens on IPv4 only.
        let server = found.into_iter().flatten().min_by_key(SocketAddr::is_ipv6);
        let server = server.with_context(|| format!("cannot find the host {:?}", self.host))?;
        elftal_pages::live::watch(server, self.kick_off)
    }
}
