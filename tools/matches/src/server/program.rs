//! The command line of a server, and the kick-off of its match.

use std::net::{Ipv4Addr, UdpSocket};
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use elftal_common::files;
use serde::{Deserialize, Serialize};

use super::options::Options;
use super::ports::Ports;
use crate::logs::LOG_NAME;
use crate::process::sibling;

/// The options that a server ran with, but for those on its command line.
const PLAYED: &str = "server.played.conf";

/// A server that runs as a process.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Server {
    /// `elftal server`.
    Practice,
    /// An rcssserver, by its path or by its name on `PATH`.
    Real(PathBuf),
}

impl Server {
    /// The file of an rcssserver, if it can be found.
    pub(crate) fn program(&self) -> Option<PathBuf> {
        let Self::Real(name) = self else { return None };
        let path = std::env::var_os("PATH").unwrap_or_default();
        let on_path = std::env::split_paths(&path).map(|folder| folder.join(name));
        let mut places = [name.clone()].into_iter().chain(on_path);
        places.find(|place| place.is_file())
    }

    /// It will run in `out`, since rcssserver cannot take a log folder with spaces in its name.
    pub(super) fn command(
        &self,
        options: &Options,
        seed: u32,
        ports: &Ports,
        out: &Path,
    ) -> Result<Command> {
        let mut command = match self {
            Self::Practice => Command::new(sibling("elftal")?),
            Self::Real(name) if name.components().count() == 1 && !name.is_file() => {
                Command::new(name)
            }
            Self::Real(path) => Command::new(path::absolute(path)?),
        };
        command.args((*self == Self::Practice).then_some("server"));
        // We kick off when all are ready; the server does so after half time.
        let mut lines = format!(
            "player::random_seed={seed}\nserver::auto_mode=true\nserver::connect_wait=1000000\nserver::game_over_wait=3\n"
        );
        if *self == Self::Practice {
            lines += &format!("server::random_seed={seed}\n");
        }
        lines.extend(options.all().map(|option| format!("{option}\n")));
        // A file, since rcssserver cannot take a value with spaces on its command line.
        files::write(out.join(PLAYED), lines)?;
        command.arg(format!("include={PLAYED}"));
        command.args(reserved(ports));
        command.current_dir(out);
        Ok(command)
    }
}

/// The options on which following the match depends.
fn reserved(ports: &Ports) -> Vec<String> {
    let mut options = Vec::from(ports.server_options());
    options.push("server::text_logging=true".to_owned());
    for log in ["game", "text"] {
        // They are read as they grow, and compressed afterwards.
        options.push(format!("server::{log}_log_compression=0"));
        options.push(format!("server::{log}_log_dir=."));
        options.push(format!("server::{log}_log_fixed=true"));
        options.push(format!("server::{log}_log_fixed_name={LOG_NAME}"));
        options.push(format!("server::{log}_log_dated=false"));
    }
    options
}

/// Refuses an option that [`reserved`] would silently overrule.
pub(super) fn check_options(options: &Options) -> Result<()> {
    options.refuse_ports_and_log_names()?;
    let mut typed = options.typed.iter();
    match typed.find(|option| option.name == "server::text_logging") {
        Some(option) => bail!("`{option}` cannot be passed on: elftal follows the command log"),
        None => Ok(()),
    }
}

/// Kicks off as a monitor does, and leaves at once: rcssserver slows down for monitors.
///
/// Keep the socket until it has: rcssserver drops a monitor whose port has closed, unread commands and all.
pub(super) fn kick_off(ports: &Ports) -> Result<UdpSocket> {
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?;
    socket.set_read_timeout(Some(Duration::from_secs(10)))?;
    socket.send_to(
        b"(dispinit version 4)\0",
        (Ipv4Addr::LOCALHOST, ports.player()),
    )?;
    let (_, server) = socket
        .recv_from(&mut [0; 8192])
        .context("the server does not answer a monitor")?;
    socket.send_to(b"(dispstart)\0", server)?;
    socket.send_to(b"(dispbye)\0", server)?;
    Ok(socket)
}

/// Succeeds if a monitor, such as `elftal watch`, directs the practice server and so may pause it.
pub(super) fn has_director(ports: &Ports) -> std::io::Result<()> {
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?;
    socket.set_read_timeout(Some(Duration::from_millis(500)))?;
    socket.connect((Ipv4Addr::LOCALHOST, ports.player()))?;
    socket.send(b"(dispdirect ask)\0")?;
    socket.recv(&mut [0; 64]).map(drop)
}
