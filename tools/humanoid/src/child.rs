//! A process that does not outlive us.

use std::fs::File;
use std::os::unix::process::CommandExt;
use std::process::{self, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::process::{Pid, Signal, kill_process};

/// Time to finish a recording, between SIGTERM and SIGKILL.
const GRACE: Duration = Duration::from_secs(3);
/// How often to look whether a process is ready, or gone.
pub(crate) const POLL: Duration = Duration::from_millis(20);

/// Dropping it ends the process, by its id, and waits until it is gone.
pub(crate) struct Child(process::Child);

impl Child {
    pub(crate) fn start(command: &mut Command, log: &File) -> Result<Self> {
        command
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log.try_clone()?);
        // Ctrl-C is for us alone, so that the processes end in good order.
        command.process_group(0);
        #[cfg(target_os = "linux")]
        // SAFETY: this is one system call, which allocates nothing and takes no lock.
        unsafe {
            command.pre_exec(|| {
                Ok(rustix::process::set_parent_process_death_signal(Some(
                    Signal::TERM,
                ))?)
            });
        }
        let child = command.spawn();
        Ok(Self(child.with_context(|| {
            format!("cannot run {}", command.get_program().display())
        })?))
    }

    /// How it ended, if it has.
    pub(crate) fn exit(&mut self) -> Option<ExitStatus> {
        self.0.try_wait().ok().flatten()
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if self.exit().is_none() {
            kill_process(Pid::from_child(&self.0), Signal::TERM).ok();
        }
        let asked = Instant::now();
        while self.exit().is_none() && asked.elapsed() < GRACE {
            thread::sleep(POLL);
        }
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}
