//! The search: CMA-ES (Hansen and Ostermeier, 2001) over the numbers that a task tunes.

use std::cell::Cell;
use std::ops::Range;
use std::path::PathBuf;

use crate::Progress;
use anyhow::{Context, Result, anyhow, ensure};
use argh::FromArgs;
use cmaes::{CMAESOptions, DVector};

use crate::Flaws;
use crate::gait::folder::Folder;
use crate::gait::knobs::Knobs;
use crate::gait::rig::Rig;
use crate::gait::trials::{Purpose, Task};

/// The search's seeds start here, far above those of `measure`.
const FIRST_SEED: u64 = 1 << 32;
/// Keeps the search from drifting far outside the ranges, where nothing changes any more.
const OUTSIDE_COST: f64 = 0.1;
/// The result is compared with the start on this many times a candidate's trials.
const FINAL_ROUNDS: u64 = 12;

/// Search for better numbers for a task, and write them into the folder if they beat the old ones.
#[derive(FromArgs)]
#[argh(subcommand, name = "optimise")]
pub struct Optimise {
    /// walk, sprint, sidestep, stand, kick, pass, strike, dive, front, back or side
    #[argh(positional)]
    task: Task,
    /// a folder arranged like etc/humanoid; a new one starts from the built-in numbers
    #[argh(positional)]
    folder: PathBuf,
    /// how many generations (default 60)
    #[argh(option, default = "60")]
    generations: u16,
    /// candidates in a generation (default 16)
    #[argh(option, default = "16")]
    population: u16,
    /// trials for each candidate (default 4)
    #[argh(option, default = "4")]
    trials: u16,
    /// the first spread of each number, as a share of its range (default 0.05)
    #[argh(option, default = "0.05")]
    spread: f64,
    /// the same seed gives the same search (default 1)
    #[argh(option, default = "1")]
    seed: u16,
    /// the program rcssservermj (default: $RCSSSERVERMJ, or the installed one)
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
}

impl Optimise {
    /// Searches. A search that is stopped changes no file.
    pub fn run(&self, progress: Progress) -> Result<String> {
        ensure!(self.generations >= 1, "--generations must be 1 or more");
        ensure!(self.population >= 4, "--population must be 4 or more");
        ensure!(self.trials >= 1, "--trials must be 1 or more");
        ensure!(
            self.spread > 0.0 && self.spread <= 1.0,
            "--spread must be above 0, and at most 1"
        );
        let mut folder = Folder::read(&self.folder)?;
        folder.config()?;
        let (file, tables) = self.task.tunes();
        let mut knobs = Knobs::new(&folder.files[file], tables)
            .with_context(|| format!("cannot tune {}", self.folder.join(file).display()))?;
        let rig = &mut Rig::new(self.server.as_deref())?;
        let start = knobs.shares();
        let mut cost = |shares: &[f64], seeds: Range<u64>| {
            folder
                .files
                .insert(file.to_owned(), knobs.text_with(shares));
            let config = folder.config()?;
            let count = (seeds.end - seeds.start) as f64;
            let costs = seeds.map(|seed| {
                self.task
                    .run(rig, &config, (seed, Flaws::default()), Purpose::Search)
                    .cost
            });
            Ok(f64::from(costs.sum::<f32>()) / count)
        };
        let found = self.search(&start, &mut cost, progress)?;
        let fresh = self.seeds(self.generations.into(), FINAL_ROUNDS);
        let (before, after) = (cost(&start, fresh.clone())?, cost(&found, fresh)?);
        folder.keep_if_better(file, before, after)
    }

    /// The trials of so many generations. Within one, all candidates meet the same.
    fn seeds(&self, generation: u64, count: u64) -> Range<u64> {
        let trials = u64::from(self.trials);
        let first = FIRST_SEED * (1 + u64::from(self.seed)) + generation * trials;
        first..first + count * trials
    }

    /// The middle of the last generation, which luck misleads less than any one candidate.
    fn search(
        &self,
        start: &[f64],
        cost: &mut impl FnMut(&[f64], Range<u64>) -> Result<f64>,
        progress: Progress,
    ) -> Result<Vec<f64>> {
        let (generation, sum) = (Cell::new(0), Cell::new(0.0));
        let objective = |shares: &DVector<f64>| {
            let outside = shares
                .iter()
                .map(|share| (share - share.clamp(0.0, 1.0)).powi(2));
            let cost = cost(shares.as_slice(), self.seeds(generation.get(), 1)).unwrap_or(f64::MAX);
            sum.set(sum.get() + cost);
            cost + OUTSIDE_COST * outside.sum::<f64>()
        };
        let mut search = CMAESOptions::new(start.to_vec(), self.spread)
            .population_size(self.population.into())
            .seed(self.seed.into())
            .build(objective)
            .map_err(|error| anyhow!("the search cannot start: {error:?}"))?;
        for done in 1..=self.generations {
            // Its reasons to stop assume costs without noise.
            let _ = search.next();
            generation.set(done.into());
            let (mean, spread) = (sum.take() / f64::from(self.population), search.sigma());
            progress(
                f32::from(done) / f32::from(self.generations),
                &format!("mean cost {mean:.3}, spread {spread:.3}"),
            )?;
        }
        Ok(search.mean().as_slice().to_vec())
    }
}
