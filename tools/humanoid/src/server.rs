//! Finding and running RCSSServerMJ, with a monitor's connection to it.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, thread};

use anyhow::{Context, Result, anyhow, bail, ensure};
use elftal_humanoid::body::Seconds;
use elftal_humanoid::runtime::Link;
use elftal_matches::process::{Exit, Group};

use crate::picture::Picture;

const PROGRAM: &str = "rcssservermj";
const VARIABLE: &str = "RCSSSERVERMJ";
const VERSION: &str = "0.2.1";
/// Below the home folder: where the command that we print installs the server.
const INSTALLED: &str = ".local/share/elftal/rcsssmj";
/// Below the ports that the system hands out to clients.
const PORTS: std::ops::Range<u16> = 10_000..30_000;
/// The server builds its whole world again for each robot that joins, which is slow on a busy machine.
pub(crate) const PATIENCE: Duration = Duration::from_secs(180);
/// How often to look whether the server is ready.
const POLL: Duration = Duration::from_millis(20);
/// The longest wait between two calls of a `Progress`.
pub(crate) const TICK: Duration = Duration::from_millis(200);

/// The server's program: the one named, or else the one in `RCSSSERVERMJ`, on the `PATH`, or where we tell users to install it.
pub fn find_server(named: Option<&Path>) -> Result<PathBuf> {
    let install = format!(
        "install it with:\n  python3 -m venv ~/{INSTALLED} && ~/{INSTALLED}/bin/pip install rcsssmj=={VERSION}"
    );
    let variable = env::var_os(VARIABLE).filter(|it| !it.is_empty());
    if let Some(path) = named.map(Path::to_owned).or(variable.map(PathBuf::from)) {
        ensure!(
            path.is_file(),
            "there is no 3D server at {}; {install}",
            path.display()
        );
        return Ok(path::absolute(path)?);
    }
    let ours = env::home_dir().map(|home| home.join(INSTALLED).join("bin"));
    let on_path = env::var_os("PATH").unwrap_or_default();
    let mut programs = env::split_paths(&on_path)
        .chain(ours)
        .map(|folder| folder.join(PROGRAM));
    let found = programs.find(|program| program.is_file());
    Ok(path::absolute(found.with_context(|| {
        format!("the 3D server, {PROGRAM}, is missing; {install}")
    })?)?)
}

/// A server on loopback that waits for every robot and for no clock.
pub(crate) struct Server {
    // Ended first, so that it never writes to a monitor that has gone.
    process: Group,
    monitor: Link,
    log: PathBuf,
    last_heard: Instant,
    pub agents: SocketAddr,
    pub picture: Picture,
}

impl Server {
    /// Starts half 0 or 1 with the clock at `clock`. The server's output goes to `log`, and its own files beside that.
    pub(crate) fn start(
        program: &Path,
        log: PathBuf,
        (half, clock): (usize, Seconds),
        carry_on: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Self> {
        let [agents, monitors] = free_addresses()?;
        let mut command = Command::new(program);
        command
            .args(["--no-render", "--no-realtime", "--sync"])
            .args([
                format!("--host={}", agents.ip()),
                format!("--aport={}", agents.port()),
                format!("--mport={}", monitors.port()),
            ])
            .args([format!("--phase={half}"), format!("--time={clock}")])
            // Its matrices are tiny, so more threads only cost time.
            .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")])
            .current_dir(log.parent().context("the log has no folder")?);
        let (mut process, started) = (Group::new(log.clone())?, Instant::now());
        process.start(PROGRAM, &command)?;
        let monitor = loop {
            carry_on()?;
            if let Some(status) = process.exit().map(how_it_ended) {
                return Err(failure(
                    &log,
                    format!("the server did not start ({status})"),
                ));
            }
            ensure!(
                started.elapsed() < PATIENCE,
                "the server does not listen at {monitors}"
            );
            match Link::connect(monitors) {
                Ok(link) => break link,
                Err(_) => thread::sleep(POLL),
            }
        };
        let (last_heard, picture) = (Instant::now(), Picture::default());
        let mut server = Self {
            process,
            monitor,
            log,
            last_heard,
            agents,
            picture,
        };
        // A robot that joins before the server's first step makes it fail.
        while !server.watch(TICK)? {
            carry_on()?;
        }
        Ok(server)
    }

    /// Waits at most so long for the next picture, and says whether one came.
    pub(crate) fn watch(&mut self, wait: Duration) -> Result<bool> {
        let received = self
            .monitor
            .receive(wait)
            .map_err(|why| self.failure(why))?;
        let Some(message) = received else {
            if let Some(status) = self.process.exit().map(how_it_ended) {
                return Err(self.failure(format!("the server has ended ({status})")));
            }
            ensure!(
                self.last_heard.elapsed() < PATIENCE,
                self.failure("the server has gone silent")
            );
            return Ok(false);
        };
        self.last_heard = Instant::now();
        self.picture
            .update(&message)
            .context("cannot read the server's picture")?;
        Ok(true)
    }

    /// Sends a monitor's commands.
    pub(crate) fn order(&mut self, commands: &str) -> Result<()> {
        Ok(self.monitor.send(commands)?)
    }

    /// An error with the server's last words.
    pub(crate) fn failure(&self, why: impl std::fmt::Display) -> anyhow::Error {
        failure(&self.log, why)
    }
}

pub(crate) fn how_it_ended(exit: Exit) -> String {
    exit.failure.unwrap_or_else(|| "with no error".to_owned())
}

/// An error with the last line of a log.
pub(crate) fn failure(log: &Path, why: impl std::fmt::Display) -> anyhow::Error {
    let text = fs::read_to_string(log).unwrap_or_default();
    let mut lines = text
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with("[INFO]"));
    match lines.next_back() {
        Some(line) => anyhow!("{why}; its last words were: {line}"),
        None => anyhow!("{why}"),
    }
}

fn free_addresses() -> Result<[SocketAddr; 2]> {
    let random = RandomState::new();
    for attempt in 0..100 {
        let first = PORTS.start + (random.hash_one(attempt) % PORTS.len() as u64) as u16;
        let pair = [first, first + 1].map(|port| SocketAddr::from((Ipv4Addr::LOCALHOST, port)));
        if pair
            .iter()
            .all(|address| TcpListener::bind(address).is_ok())
        {
            return Ok(pair);
        }
    }
    bail!("found no free ports")
}
