//! Tuning: CMA-ES over chosen settings, on drills or paired matches against a pool of teams.

mod options;
mod page;
mod progress;
mod search;
mod store;
mod trials;

use anyhow::Result;
use elftal_matches::team::Team;
use elftal_matches::workers;

use crate::parameters::Parameters;
use crate::sharing::Step;
pub use options::Options;
pub use progress::Progress;
use progress::{Generation, mean};
use search::Search;
use store::{Round, Store};
use trials::Trials;

/// A tuning whose trials are stored as they are played, so that it can be stopped and resumed.
pub struct Tuner {
    options: Options,
    parameters: Parameters,
    trials: Trials,
    store: Store,
}

impl Tuner {
    /// Starts the tuning in its folder, or takes it up again if the same one is there.
    pub fn open(options: Options) -> Result<Self> {
        options.check()?;
        let parameters = Parameters::select(&options.start, &options.keys)?;
        let trials = Trials::new(&options)?;
        let store = Store::open(&options, &parameters, &trials)?;
        Ok(Self {
            options,
            parameters,
            trials,
            store,
        })
    }

    /// Searches, confirms the winner on fresh seeds, and saves it as `made_by` that command.
    pub fn run(&self, made_by: &str, watch: &mut dyn FnMut(Step)) -> Result<Progress> {
        let Self {
            options,
            parameters,
            trials,
            ..
        } = self;
        let origin = vec![0.0; parameters.len()];
        let mut search = Search::new(
            parameters.len(),
            options.population,
            options.step,
            options.seed,
        );
        let mut progress = Progress::new(parameters, trials, &options.out);
        for number in 1..=options.generations {
            let mut points = search.ask()?;
            // The start plays too, as the baseline for this generation's seeds.
            points.push(origin.clone());
            let scores = self.scores(Round::Generation(number), &points, watch)?;
            let mut means: Vec<f64> = scores.iter().map(|scores| mean(scores)).collect();
            let baseline = means.pop().unwrap_or_default();
            let gains: Vec<f64> = means.iter().map(|mean| mean - baseline).collect();
            let overshoot = points.iter().map(|point| parameters.overshoot(point));
            search.tell(
                gains
                    .iter()
                    .zip(overshoot)
                    .map(|(gain, overshoot)| gain - overshoot),
            );
            let values = parameters.values(&search.centre()?);
            watch(Step::GenerationEnded {
                number,
                gain: mean(&gains),
                unit: trials.unit(),
            });
            progress.generations.push(Generation { gains, values });
            page::write(&progress)?;
        }
        let winner = search.centre()?;
        let round = Round::Confirmation {
            generations: options.generations,
            seeds: options.confirm,
        };
        let scores = self.scores(round, &[winner.clone(), origin], watch)?;
        let gains = scores[0].iter().zip(&scores[1]).map(|(new, old)| new - old);
        progress.conclude(trials.gain(gains));
        page::write(&progress)?;
        if options.shard.is_none_or(|shard| shard.holds(0)) {
            let heading = format!("# Made by: {made_by}\n# {}\n\n", progress.verdict());
            (parameters.applied(&winner)?).save_under(&heading, &progress.winner)?;
        }
        Ok(progress)
    }

    fn scores(
        &self,
        round: Round,
        points: &[Vec<f64>],
        watch: &mut dyn FnMut(Step),
    ) -> Result<Vec<Vec<f64>>> {
        let teams = points.iter().map(|point| self.parameters.applied(point));
        let teams = teams.collect::<Result<Vec<_>>>()?;
        let is_alone = self.trials.pool.iter().any(Team::needs_standard_ports);
        let jobs = if is_alone {
            1
        } else {
            workers::count(self.options.jobs)
        };
        self.store.scores(round, &teams, &self.trials, jobs, watch)
    }
}
