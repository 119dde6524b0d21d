//! Submitting a series, a league or a training to a Slurm cluster.

use std::env;
use std::num::NonZeroU32;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use elftal_matches::series::Shard;

/// Refuses flags that do not go together.
pub(crate) fn check(
    slurm: Option<NonZeroU32>,
    shard: Option<Shard>,
    sbatch: &[String],
) -> Result<()> {
    ensure!(
        slurm.is_none() || shard.is_none(),
        "--slurm chooses the shards itself"
    );
    ensure!(
        slurm.is_some() || sbatch.is_empty(),
        "--sbatch goes with --slurm"
    );
    Ok(())
}

/// Submits this very command line as a Slurm job array of `shards` tasks.
pub(crate) fn submit(shards: u32, jobs: Option<usize>, extra: &[String], out: &Path) -> Result<()> {
    // The command line goes as arguments, so no shell ever reads it.
    let script = out.join("shard.sh");
    let command = env::args().nth(1).unwrap_or_default();
    let one_job = if jobs.is_none() { " --jobs 1" } else { "" };
    let text = format!(
        "#!/bin/sh\nelftal=$1\nshift\nexec \"$elftal\" {command} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\"{one_job} \"$@\"\n"
    );
    elftal_common::files::write(&script, text)?;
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
        let word = argument.to_string_lossy();
        let flag = word.split('=').next();
        if !matches!(flag, Some("--slurm" | "--sbatch")) {
            sbatch.arg(&argument);
        } else if !word.contains('=') {
            arguments.next();
        }
    }
    let status = sbatch
        .status()
        .context("cannot run sbatch; is this a Slurm login node?")?;
    ensure!(status.success(), "sbatch refused the job ({status})");
    Ok(())
}
