//! A beam search through chains of plays by expected value, after the action chains of Akiyama,
//! Nakashima and Aramaki (2012).

use serde::Deserialize;
use smallvec::SmallVec;

use crate::geometry::Metres;
use crate::settings::{self, Settings};

use super::learned::{Exploration, Support};
use super::play::{Detail, Found, Play, PlayKind};
use super::prospect::Prospect;
use super::rating::{Rated, Rater};
use super::scene::Scene;

/// The best few plays.
pub(super) type Shortlist = SmallVec<[Rated; 16]>;

/// The search, as tuned by its keys of `[planner]`.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Search {
    beam: Vec<usize>,
    pub min_success: f32,
    chain_weight: f32,
    pub options: usize,
    family_radius: Metres,
    exploration: Exploration,
}

/// The most plays in a chain, and the most scenes in one decision. A scene takes about 0.1 ms.
const MAX_DEPTH: usize = 8;
const MAX_SCENES: usize = 500;

impl Search {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let search: Self = settings.section("planner")?;
        let below = |below: usize, width: &usize| width.saturating_mul(below.saturating_add(1));
        let scenes = search.beam.iter().rev().fold(0, below);
        if search.beam.len() > MAX_DEPTH || scenes > MAX_SCENES {
            let why = format!(
                "a beam may have {MAX_DEPTH} steps and lead to {MAX_SCENES} scenes; this one has {} and leads to {scenes}",
                search.beam.len()
            );
            return Err(settings.error("planner.beam", why));
        }
        Ok(search)
    }

    /// Rates the plays that `list` finds by where they lead, and the most promising ones by what can follow.
    /// `depth` is the number of plays before them in the chain.
    pub(super) fn run(
        &self,
        rater: &Rater,
        scene: &Scene,
        depth: usize,
        list: &dyn Fn(Found),
    ) -> Shortlist {
        // Room on the stack for the plays of all but the most open scenes.
        let mut rated: SmallVec<[Rated; 1024]> = SmallVec::new();
        let support = Support::of(scene);
        list(&mut |play| {
            if self.is_worth_rating(&play) {
                let mut it = rater.rate(scene, &support, &play, depth);
                it.score += self.exploration.bonus(scene.world, &play, it.prospect.gain);
                rated.push(it);
            }
        });
        let mut best = self.best_of_each_family(&mut rated);
        let width = self.beam.get(depth).copied().unwrap_or(0);
        for rated in best.iter_mut().take(width) {
            if rated.play.kind.keeps_ball() {
                *rated = self.with_next_pass(rater, scene, rated, depth);
            }
        }
        best
    }

    /// Even an unlikely shot may be the best play, since a goal is worth so much.
    fn is_worth_rating(&self, play: &Play) -> bool {
        play.success >= self.min_success || play.kind == PlayKind::Shot
    }

    /// The best few plays that really differ, best first. Without this, variants of one pass would fill the beam.
    fn best_of_each_family(&self, rated: &mut [Rated]) -> Shortlist {
        rated.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        let wanted = self.options.max(self.beam.first().copied().unwrap_or(0));
        let mut families = Shortlist::new();
        for candidate in rated {
            let is_known = families
                .iter()
                .any(|kept| self.resemble(&kept.play, &candidate.play));
            if !is_known {
                families.push(*candidate);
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
    fn with_next_pass(&self, rater: &Rater, scene: &Scene, rated: &Rated, depth: usize) -> Rated {
        let after = scene.after(&rated.play);
        let next = self.run(rater, &after, depth + 1, &|found| {
            after.each_pass(Detail::Coarse, found)
        });
        let gain = rated.prospect.gain;
        let best = next
            .iter()
            .map(|next| rater.discounted(&rated.play, next.score))
            .fold(gain, f32::max);
        let prospect = Prospect {
            gain: gain + self.chain_weight * (best - gain),
            ..rated.prospect
        };
        Rated {
            prospect,
            score: rated.score + prospect.chance * (prospect.gain - gain),
            ..*rated
        }
    }
}
