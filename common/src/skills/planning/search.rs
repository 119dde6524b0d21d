//! A beam search through chains of plays by expected value, after the action chains of Akiyama,
//! Nakashima and Aramaki (2012).

use serde::Deserialize;

use crate::geometry::Metres;

use super::play::{Detail, Play, PlayKind};
use super::rating::{Rated, Rater};
use super::scene::Scene;

/// The search, as tuned by its keys of `[planner]`.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Search {
    beam: Vec<usize>,
    pub min_success: f32,
    chain_weight: f32,
    pub options: usize,
    family_radius: Metres,
}

impl Search {
    /// Rates plays by where they lead, and the most promising ones by what can follow.
    /// `depth` is the number of plays before them in the chain.
    pub fn run(&self, rater: &Rater, scene: &Scene, plays: &[Play], depth: usize) -> Vec<Rated> {
        let rated = plays
            .iter()
            .filter(|play| self.is_worth_rating(play))
            .map(|play| rater.rate(scene, play, depth));
        let mut best = self.best_of_each_family(rated.collect());
        let width = self.beam.get(depth).copied().unwrap_or(0);
        let mut next_plays = Vec::new();
        for rated in best.iter_mut().take(width) {
            if rated.play.kind.keeps_ball() {
                *rated = self.with_next_pass(rater, scene, rated, depth, &mut next_plays);
            }
        }
        best
    }

    /// Even an unlikely shot may be the best play, since a goal is worth so much.
    fn is_worth_rating(&self, play: &Play) -> bool {
        play.success >= self.min_success || play.kind == PlayKind::Shot
    }

    /// The best few plays that really differ, best first. Without this, variants of one pass would fill the beam.
    fn best_of_each_family(&self, mut rated: Vec<Rated>) -> Vec<Rated> {
        rated.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        let wanted = self.options.max(self.beam.first().copied().unwrap_or(0));
        let mut families: Vec<Rated> = Vec::new();
        for candidate in rated {
            let is_known = families
                .iter()
                .any(|kept| self.resemble(&kept.play, &candidate.play));
            if !is_known {
                families.push(candidate);
            }
            if families.len() >= wanted {
                break;
            }
        }
        families
    }

    /// Whether two plays bring the ball to the same player at about the same place. Passes of all kinds count as one.
    fn resemble(&self, kept: &Play, other: &Play) -> bool {
        let same_kind = kept.kind == other.kind || other.kind.is_pass();
        kept.receiver == other.receiver
            && same_kind
            && kept.target.distance(other.target) < self.family_radius
    }

    /// The play, with credit for the best pass after it; only a share, since that scene is a guess.
    /// `buffer` saves an allocation for each play.
    fn with_next_pass(
        &self,
        rater: &Rater,
        scene: &Scene,
        rated: &Rated,
        depth: usize,
        buffer: &mut Vec<Play>,
    ) -> Rated {
        let after = scene.after(&rated.play);
        buffer.clear();
        after.passes(Detail::Coarse, buffer);
        let next = self.run(rater, &after, buffer, depth + 1);
        let best = next
            .iter()
            .map(|next| next.score)
            .fold(rated.value, f32::max);
        rater.scored(
            rated.play,
            rated.value + self.chain_weight * (best - rated.value),
        )
    }
}
