//! An `elftal` that serves a page.

use std::fs::File;
use std::process::{Child, ExitStatus};

use crate::sandbox::{Sandbox, signal, wait_until};

/// What it prints goes to `stdout` and `stderr` in the sandbox.
pub struct Served {
    pub url: String,
    process: Child,
}

impl Served {
    /// Starts `elftal`, and waits until it has printed the page's address.
    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        let [out, err] = ["stdout", "stderr"].map(|name| File::create(sandbox.path(name)).unwrap());
        let mut process = sandbox
            .elftal(arguments)
            .stdout(out)
            .stderr(err)
            .spawn()
            .unwrap();
        let mut url = None;
        wait_until("an address is printed", || {
            let ended = process.try_wait().unwrap().is_some();
            let printed = sandbox.read("stdout") + &sandbox.read("stderr");
            let mut lines = printed
                .split_inclusive('\n')
                .filter(|line| line.ends_with('\n'));
            url = lines.find_map(|line| {
                line.split_whitespace()
                    .find(|word| word.starts_with("http://"))
                    .map(str::to_owned)
            });
            assert!(url.is_some() || !ended, "{printed}");
            url.is_some()
        });
        Self {
            url: url.unwrap(),
            process,
        }
    }

    pub fn signal(&self, name: &str) {
        signal(name, self.process.id().into());
    }

    /// Waits until it has ended by itself.
    pub fn finish(mut self) -> ExitStatus {
        wait_until("elftal ends", || self.process.try_wait().unwrap().is_some());
        self.process.wait().unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        if self.process.try_wait().is_ok_and(|status| status.is_none()) {
            signal("TERM", self.process.id().into());
            self.process.wait().ok();
        }
    }
}
