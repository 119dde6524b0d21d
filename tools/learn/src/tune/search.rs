//! CMA-ES (Hansen and Ostermeier, 2001), asked for a whole generation at a time.
//!
//! The optimiser's state follows from its seed and the scores so far, so it is replayed rather than
//! stored. That is also how a tuning resumes, and how shards agree.

use anyhow::{Result, anyhow};
use cmaes::{CMAESOptions, DVector, Mode};

pub(super) struct Search {
    options: CMAESOptions,
    population: usize,
    /// Every candidate's score, in the order in which they were asked for.
    scores: Vec<f64>,
}

impl Search {
    /// A search for the highest score, from the origin.
    pub(super) fn new(dimensions: usize, population: u32, step: f64, seed: u32) -> Self {
        let population = population as usize;
        Self {
            options: CMAESOptions::new(vec![0.0; dimensions], step)
                .mode(Mode::Maximize)
                .population_size(population)
                .seed(seed.into()),
            population,
            scores: Vec::new(),
        }
    }

    /// The next generation's candidates.
    pub(super) fn ask(&self) -> Result<Vec<Vec<f64>>> {
        Ok(self.replay(1)?.0)
    }

    /// Takes their scores.
    pub(super) fn tell(&mut self, scores: impl Iterator<Item = f64>) {
        self.scores.extend(scores);
    }

    /// The middle of the search, which noisy scores mislead less than any one candidate.
    pub(super) fn centre(&self) -> Result<Vec<f64>> {
        Ok(self.replay(0)?.1)
    }

    /// The unscored candidates and the centre, `further` generations past the scored ones.
    fn replay(&self, further: usize) -> Result<(Vec<Vec<f64>>, Vec<f64>)> {
        let (mut known, mut unscored) = (self.scores.iter(), Vec::new());
        let score = |point: &DVector<f64>| {
            known.next().copied().unwrap_or_else(|| {
                unscored.push(point.as_slice().to_vec());
                0.0
            })
        };
        let mut optimiser = (self.options.clone().build(score))
            .map_err(|error| anyhow!("CMA-ES cannot start: {error:?}"))?;
        for _ in 0..self.scores.len() / self.population + further {
            // Its reasons to stop assume scores without noise.
            let _ = optimiser.next();
        }
        let centre = optimiser.mean().as_slice().to_vec();
        drop(optimiser);
        Ok((unscored, centre))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_climbs_to_the_top_of_a_hill() {
        let mut search = Search::new(2, 8, 0.25, 1);
        for _ in 0..40 {
            let points = search.ask().unwrap();
            assert_eq!(points, search.ask().unwrap());
            let height = |point: &Vec<f64>| -(point[0] - 2.0).hypot(point[1] + 1.0);
            search.tell(points.iter().map(height));
        }
        let centre = search.centre().unwrap();
        assert!(
            (centre[0] - 2.0).hypot(centre[1] + 1.0) < 0.02,
            "{centre:?}"
        );
    }
}
