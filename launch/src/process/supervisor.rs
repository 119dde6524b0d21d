//! The process that stands between `elftal` and a [`Group`](super::Group).

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use libc::pid_t;

use super::{Exit, Order, Report, Usage};
use crate::interrupt;

/// The hidden first argument that makes `elftal` a supervisor.
pub const COMMAND: &str = "--supervise";
const POLL: Duration = Duration::from_millis(50);
/// Time to say goodbye and finish a log, between SIGTERM and SIGKILL.
const GRACE: Duration = Duration::from_secs(3);

#[derive(Default)]
struct Supervisor {
    /// The processes that we started ourselves; each leads a process group.
    started: BTreeMap<pid_t, String>,
    usage: Usage,
}

/// Starts what the standard input orders until it closes, and then ends it all.
pub fn run() {
    // SAFETY: this call takes no pointers.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
    }
    let (sender, orders) = mpsc::channel();
    thread::spawn(move || {
        let mut orders = io::stdin()
            .lines()
            .map_while(|line| serde_json::from_str(&line.ok()?).ok());
        orders.try_for_each(|order| sender.send(order))
    });
    let mut supervisor = Supervisor::default();
    while interrupt::check().is_ok() {
        match orders.recv_timeout(POLL) {
            Ok(order) => supervisor.start(order),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        supervisor.reap();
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
            Ok(child) => drop(self.started.insert(child.id() as pid_t, order.name)),
            Err(error) => report(&Report::Exit(Exit {
                name: order.name,
                failure: Some(format!("cannot run {}: {error}", order.program.display())),
            })),
        }
    }

    /// Collects the processes that have ended, and says whether any remain.
    fn reap(&mut self) -> bool {
        loop {
            let mut status = 0;
            // SAFETY: `rusage` is plain numbers, and both pointers are to live locals.
            let (pid, used) = unsafe {
                let mut used: libc::rusage = std::mem::zeroed();
                (libc::wait4(-1, &mut status, libc::WNOHANG, &mut used), used)
            };
            if pid <= 0 {
                return pid == 0;
            }
            self.charge(&used);
            let status = ExitStatus::from_raw(status);
            let name = self.started.get(&pid).cloned();
            report(&Report::Exit(Exit {
                name: name.unwrap_or_else(|| format!("process {pid}")),
                failure: (!status.success()).then(|| status.to_string()),
            }));
        }
    }

    fn charge(&mut self, used: &libc::rusage) {
        let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        self.usage.cpu_seconds += seconds(used.ru_utime) + seconds(used.ru_stime);
        let unit = if cfg!(target_os = "macos") {
            1.0
        } else {
            1024.0
        };
        let peak = self.usage.peak_megabytes.get_or_insert(0.0);
        *peak = peak.max(used.ru_maxrss as f64 * unit / 1e6);
    }

    fn end_all(&mut self) {
        let since = Instant::now();
        let mut asked = Vec::new();
        loop {
            // A script that ends hands us its children, so the list is made anew each time.
            for target in self.targets() {
                let signal = match since.elapsed() > GRACE {
                    true => libc::SIGKILL,
                    false if asked.contains(&target) => continue,
                    false => libc::SIGTERM,
                };
                asked.push(target);
                // SAFETY: this call takes no pointers.
                unsafe { libc::kill(target, signal) };
            }
            if !self.reap() {
                return;
            }
            thread::sleep(POLL / 5);
        }
    }

    /// Our children, adopted ones included; or, without `/proc`, the process groups we started.
    fn targets(&self) -> Vec<pid_t> {
        let Ok(processes) = fs::read_dir("/proc") else {
            return self.started.keys().map(|leader| -leader).collect();
        };
        let ids = processes
            .flatten()
            .filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        ids.filter(|&pid| parent(pid) == Some(std::process::id()))
            .collect()
    }
}

fn parent(pid: pid_t) -> Option<u32> {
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
