//! The process that stands between `elftal` and a [`Group`](super::Group).

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use rustix::process::{
    Pid, RawPid, Signal, WaitOptions, getpid, kill_process, kill_process_group, wait,
};

use super::messages::{Exit, Order, Report};
use crate::interrupt;
use elftal_review::results::Usage;

/// The hidden first argument that makes `elftal` a supervisor.
pub const COMMAND: &str = "--supervise";
const POLL: Duration = Duration::from_millis(50);
/// Time to say goodbye and finish a log, between SIGTERM and SIGKILL.
const GRACE: Duration = Duration::from_secs(3);

#[derive(Default)]
struct Supervisor {
    /// The processes that we started ourselves; each leads a process group.
    started: BTreeMap<RawPid, String>,
    usage: Usage,
}

/// Starts what the standard input orders until it closes, and then ends it all.
pub fn run() {
    #[cfg(target_os = "linux")]
    if let Err(error) = rustix::process::set_child_subreaper(Some(getpid())) {
        let warning = "cannot adopt the processes that a script leaves behind";
        writeln!(io::stderr(), "{warning}: {error}").ok();
    }
    let (sender, orders) = mpsc::channel();
    thread::spawn(move || {
        let mut orders = io::stdin()
            .lines()
            .map_while(|line| serde_json::from_str(&line.ok()?).ok());
        orders.try_for_each(|order| sender.send(order))
    });
    let mut supervisor = Supervisor::default();
    let (mut obeyed, mut empty_after) = (0, 0);
    while interrupt::check().is_ok() {
        match orders.recv_timeout(POLL) {
            Ok(order) => {
                supervisor.start(order);
                obeyed += 1;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        // Elsewhere, what a script leaves in the background is out of our sight.
        if !supervisor.reap() && obeyed > empty_after && cfg!(target_os = "linux") {
            empty_after = obeyed;
            report(&Report::Empty(obeyed));
        }
    }
    supervisor.end_all();
    report(&Report::Done(supervisor.usage));
}

impl Supervisor {
    fn start(&mut self, order: Order) {
        let mut command = Command::new(&order.program);
        command
            .args(order.arguments)
            .envs(order.environment)
            .process_group(0);
        command.stdin(Stdio::null()).stdout(io::stderr());
        if let Some(folder) = order.folder {
            command.current_dir(folder);
        }
        match command.spawn() {
            Ok(child) => drop(
                self.started
                    .insert(Pid::from_child(&child).as_raw_pid(), order.name),
            ),
            Err(error) => report(&Report::Exit(Exit {
                name: order.name,
                failure: Some(format!("cannot run {}: {error}", order.program.display())),
            })),
        }
    }

    /// Collects the processes that have ended, and says whether any remain.
    fn reap(&mut self) -> bool {
        loop {
            let (pid, status) = match wait(WaitOptions::NOHANG) {
                Ok(Some((pid, status))) => {
                    (pid.as_raw_pid(), ExitStatus::from_raw(status.as_raw()))
                }
                Ok(None) => return true,
                Err(_) => return false,
            };
            self.usage = usage_of_ended_children().unwrap_or(self.usage);
            let name = self.started.get(&pid).cloned();
            report(&Report::Exit(Exit {
                name: name.unwrap_or_else(|| format!("process {pid}")),
                failure: (!status.success()).then(|| status.to_string()),
            }));
        }
    }

    fn end_all(&mut self) {
        let since = Instant::now();
        let mut asked = Vec::new();
        loop {
            // A script that ends hands us its children, so the list is made anew each time.
            let (targets, send): (_, fn(Pid, Signal) -> _) = match children() {
                Some(children) => (children, kill_process),
                // Without `/proc`, we know only the process groups that we started.
                None => (self.leaders(), kill_process_group),
            };
            for target in targets {
                let signal = match since.elapsed() > GRACE {
                    true => Signal::KILL,
                    false if asked.contains(&target) => continue,
                    false => Signal::TERM,
                };
                asked.push(target);
                // It may have ended since the list was made.
                let _ = send(target, signal);
            }
            if !self.reap() {
                return;
            }
            thread::sleep(POLL / 5);
        }
    }

    fn leaders(&self) -> Vec<Pid> {
        let ids = self.started.keys();
        ids.filter_map(|&id| Pid::from_raw(id)).collect()
    }
}

fn usage_of_ended_children() -> Option<Usage> {
    let used = getrusage(UsageWho::RUSAGE_CHILDREN).ok()?;
    let bytes_per_unit = if cfg!(target_os = "macos") {
        1.0
    } else {
        1024.0
    };
    Some(Usage {
        cpu_seconds: (used.user_time() + used.system_time()).num_microseconds() as f64 / 1e6,
        peak_megabytes: Some(used.max_rss() as f64 * bytes_per_unit / 1e6),
    })
}

/// Our children, adopted ones included, if `/proc` lists them.
fn children() -> Option<Vec<Pid>> {
    let entries = fs::read_dir("/proc").ok()?.flatten();
    let ids = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let ours = ids.filter(|&pid| parent(pid) == Some(getpid().as_raw_pid()));
    Some(ours.filter_map(Pid::from_raw).collect())
}

fn parent(pid: RawPid) -> Option<RawPid> {
    let status = fs::read(format!("/proc/{pid}/stat")).ok()?;
    let status = String::from_utf8_lossy(&status);
    status
        .rsplit_once(')')?
        .1
        .split_whitespace()
        .nth(1)?
        .parse()
        .ok()
}

fn report(report: &Report) {
    // Nobody may be listening any more, and the processes must be ended all the same.
    if let Ok(line) = serde_json::to_string(report) {
        let _ = writeln!(io::stdout(), "{line}");
    }
}
