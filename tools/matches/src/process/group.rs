//! Our side of a supervisor.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use anyhow::{Context, Result};

use super::messages::{Exit, Order, Report};
use super::programs::sibling;
use super::supervisor;
use elftal_review::results::Usage;

/// Processes under one supervisor. Dropping it ends them and waits until they are gone.
pub struct Group {
    supervisor: Child,
    reports: Receiver<Report>,
    log: PathBuf,
    orders: usize,
    /// After how many orders the group was last seen empty.
    empty_after: Option<usize>,
}

impl Group {
    /// An empty group, whose processes will write their output to `log`.
    pub fn new(log: PathBuf) -> Result<Self> {
        let output =
            File::create(&log).with_context(|| format!("cannot write {}", log.display()))?;
        let mut supervisor = Command::new(sibling("elftal")?)
            .arg(supervisor::COMMAND)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(output)
            // Ctrl-C is for us alone, so that the group ends in good order.
            .process_group(0)
            .spawn()
            .context("cannot start a supervisor")?;
        let lines = BufReader::new(supervisor.stdout.take().context("no pipe")?).lines();
        let (sender, reports) = mpsc::channel();
        thread::spawn(move || {
            let mut reports = lines.map_while(|line| serde_json::from_str(&line.ok()?).ok());
            reports.try_for_each(|report| sender.send(report))
        });
        Ok(Self {
            supervisor,
            reports,
            log,
            orders: 0,
            empty_after: None,
        })
    }

    /// Starts `command` with its arguments, added environment and folder.
    pub fn start(&mut self, name: &str, command: &Command) -> Result<()> {
        let variables = command.get_envs();
        let order = Order {
            name: name.to_owned(),
            program: command.get_program().into(),
            arguments: command.get_args().map(Into::into).collect(),
            environment: variables
                .filter_map(|(name, value)| Some((name.into(), value?.into())))
                .collect(),
            folder: command.get_current_dir().map(Into::into),
        };
        let line = serde_json::to_string(&order)? + "\n";
        self.orders += 1;
        let input = self
            .supervisor
            .stdin
            .as_mut()
            .context("the group has been stopped")?;
        input
            .write_all(line.as_bytes())
            .with_context(|| format!("cannot start {name}"))
    }

    /// The next process that has ended, if any has.
    pub fn exit(&mut self) -> Option<Exit> {
        loop {
            match self.reports.try_recv().ok()? {
                Report::Exit(exit) => return Some(exit),
                Report::Empty(orders) => self.empty_after = Some(orders),
                Report::Done(_) => return None,
            }
        }
    }

    /// Whether all that was started has ended, as of the last call of [`Self::exit`]. Only Linux tells.
    pub(crate) fn has_ended(&self) -> bool {
        self.empty_after == Some(self.orders)
    }

    /// Where the processes' output goes.
    pub fn log(&self) -> &Path {
        &self.log
    }

    /// Asks every process to end, without waiting.
    pub fn dismiss(&mut self) {
        drop(self.supervisor.stdin.take());
    }

    /// Ends every process, and says what they cost.
    pub fn stop(mut self) -> Usage {
        self.dismiss();
        let usage = self.reports.iter().find_map(|report| match report {
            Report::Done(usage) => Some(usage),
            Report::Exit(_) | Report::Empty(_) => None,
        });
        usage.unwrap_or_default()
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.dismiss();
        let _ = self.supervisor.wait();
    }
}
