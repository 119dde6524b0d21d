//! Which of the followed players each sighting may be, and how likely that is.

use multiversion::multiversion;
use smallvec::SmallVec;

use crate::maths::lanes::{self, Chosen, LANES, Lanes};
use crate::protocol::Shirt;
use crate::world::Team;

use super::player_filter::{PlayerFilter, leeway};
use super::sensor::Sighting;

/// The factors by which a matching or a contradicting number changes the odds against a match.
const SAME_SHIRT: f32 = 1.0 / 400.0;
const OTHER_SHIRT: f32 = 150.0;

/// A sighting and a filter, with the odds against their being one man in the high bits, so that pairs sort fast.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair(u64);

pub(super) type Pairs = SmallVec<[Pair; 256]>;

impl Pair {
    fn new(odds: f32, sighting: usize, filter: u8) -> Self {
        Self(u64::from(odds.to_bits()) << 32 | (sighting as u64) << 8 | u64::from(filter))
    }

    /// Of the sighting and of the filter.
    pub(super) fn indices(self) -> (usize, usize) {
        ((self.0 as u32 >> 8) as usize, usize::from(self.0 as u8))
    }
}

/// One team's filters side by side.
struct Squad {
    size: usize,
    index: [u8; LANES],
    x: Lanes,
    y: Lanes,
    variance: Lanes,
    age: Lanes,
    /// Zero if it is unknown.
    number: Lanes,
}

impl Squad {
    #[inline(always)]
    fn of(team: Team, filters: &[PlayerFilter]) -> Self {
        let (none, far) = ([0.0; LANES], [f32::INFINITY; LANES]);
        let mut squad = Self {
            size: 0,
            index: [0; LANES],
            x: far,
            y: far,
            variance: none,
            age: none,
            number: none,
        };
        // Everyone is written, and the lane is kept only for one of the team: that needs no branch.
        for (filter, index) in filters.iter().zip(0..) {
            let lane = squad.size % LANES;
            (squad.index[lane], squad.number[lane]) = (index, number(filter.shirt));
            (squad.x[lane], squad.y[lane]) = (filter.position.x, filter.position.y);
            (squad.variance[lane], squad.age[lane]) = (filter.variance(), filter.age as f32);
            squad.size += usize::from(filter.team == team);
        }
        squad
    }

    /// For each man, one over the likelihood that this is he; negative if he cannot be.
    #[inline(always)]
    fn odds_against(&self, sighting: &Sighting, leeways: &Lanes) -> Lanes {
        let (place, noise) = (sighting.seen.position, sighting.seen.position_noise);
        let (blur, seen) = (noise.x_axis.x + noise.y_axis.y, number(sighting.shirt));
        let error = 3.0 * blur.sqrt();
        lanes::each(
            #[inline(always)]
            |lane| {
                let miss = (place.x - self.x[lane]).powi(2) + (place.y - self.y[lane]).powi(2);
                let (known, variance) =
                    (self.number[lane], self.variance[lane] + blur / 2.0 + 0.05);
                let (comparable, same) = (seen * known > 0.0, seen == known);
                let by_number = if same { SAME_SHIRT } else { OTHER_SHIRT };
                let by_number = if comparable { by_number } else { 1.0 };
                // Players surprise more often than a Gaussian allows, so the tail is a power law.
                let odds = (1.0 + miss / (4.0 * variance)).powi(3) * variance * by_number;
                let possible = (miss <= (leeways[lane] + error).powi(2)) | (comparable & same);
                if possible { odds } else { -1.0 }
            },
        )
    }
}

#[inline(always)]
fn number(shirt: Option<Shirt>) -> f32 {
    shirt.map_or(0, Shirt::number).into()
}

/// Adds every possible pair to `pairs`, the likeliest first.
#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
pub(super) fn find_pairs(sightings: &[Sighting], filters: &[PlayerFilter], pairs: &mut Pairs) {
    for team in [Team::Ours, Team::Theirs] {
        let may_belong = |sighting: &Sighting| sighting.team.unwrap_or(team) == team;
        if !sightings.iter().any(may_belong) {
            continue;
        }
        let squad = Squad::of(team, filters);
        let leeways = lanes::each(|lane| leeway(squad.age[lane], squad.variance[lane]));
        for (seen, sighting) in sightings
            .iter()
            .enumerate()
            .filter(|(_, sighting)| may_belong(sighting))
        {
            let odds = squad.odds_against(sighting, &leeways);
            for lane in Chosen::at_least(&odds, 0.0).below(squad.size) {
                pairs.push(Pair::new(odds[lane], seen, squad.index[lane]));
            }
        }
    }
    pairs.sort_unstable();
}
