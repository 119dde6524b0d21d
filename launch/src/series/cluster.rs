//! Splitting a series over machines.

use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// Part `number` of `count`, from 1.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// Both matches of a pair go to one machine.
    pub fn holds(self, index: u32) -> bool {
        index / 2 % self.count == self.number - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = || {
            let (number, count) = text.split_once('/')?;
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            (1..=count)
                .contains(&number)
                .then_some(Self { number, count })
        };
        parse().ok_or("a shard is I/N with I from 1 to N, such as 2/8")
    }
}

/// Submits this very command line as a Slurm job array of `shards` tasks.
pub(super) fn submit(shards: u32, jobs: Option<usize>, extra: &[String], out: &Path) -> Result<()> {
    // The command line goes as arguments, so no shell ever reads it.
    let script = out.join("shard.sh");
    let one_job = if jobs.is_none() { " --jobs 1" } else { "" };
    let text = format!(
        "#!/bin/sh\nelftal=$1\nshift\nexec \"$elftal\" series --shard \"$SLURM_ARRAY_TASK_ID/{shards}\"{one_job} \"$@\"\n"
    );
    fs::write(&script, text).with_context(|| format!("cannot write {}", script.display()))?;
    let output = out.to_string_lossy().replace('%', "%%") + "/shard-%a.log";
    let mut sbatch = Command::new("sbatch");
    sbatch.args([
        "--job-name=elftal",
        &format!("--array=1-{shards}"),
        &format!("--output={output}"),
    ]);
    sbatch.arg(format!("--cpus-per-task={}", jobs.unwrap_or(1)));
    sbatch
        .args(extra)
        .arg(Path::new(".").join(script))
        .arg(env::current_exe()?);
    let mut arguments = env::args_os().skip(2);
    while let Some(argument) = arguments.next() {
        if argument == "--slurm" || argument == "--sbatch" {
            arguments.next();
        } else {
            sbatch.arg(argument);
        }
    }
    let status = sbatch
        .status()
        .context("cannot run sbatch; is this a Slurm login node?")?;
    ensure!(status.success(), "sbatch refused the job ({status})");
    println!(
        "`elftal merge` on {} shows the results so far.",
        out.display()
    );
    Ok(())
}
