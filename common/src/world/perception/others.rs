//! All the other players: matching sightings to filters, and dropping ghosts.

use smallvec::{SmallVec, smallvec};

use crate::geometry::{Cycles, Velocity, pitch};
use crate::params::PlayerTypeId;
use crate::protocol::{Activity, Shirt};
use crate::world::{Estimate, Team, Track, World};

use super::cone::Cone;
use super::matching::{Pairs, find_pairs};
use super::player_filter::{PlayerFilter, PlayerTuning};
use super::sensor::Sighting;

/// Something for each player on the pitch.
pub(super) type PerPlayer<T> = SmallVec<[T; 2 * Shirt::COUNT]>;

/// What is known about a shirt, whoever is thought to wear it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ShirtFacts {
    pub kind: Option<PlayerTypeId>,
    pub stamina: Option<f32>,
    pub role: Option<u8>,
    pub sent_off: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct OtherPlayers {
    filters: Vec<PlayerFilter>,
    shirt_facts: [[ShirtFacts; Shirt::COUNT]; 2],
    pub keepers: [Option<Shirt>; 2],
    /// Per team, fading sums of the steps that its players were seen to make, and of their weights.
    team_steps: [(Velocity, f32); 2],
    /// Whether the filters have changed since they were last published.
    pub moved: bool,
}

impl OtherPlayers {
    pub(crate) fn facts_of(&mut self, team: Team, shirt: Shirt) -> &mut ShirtFacts {
        &mut self.shirt_facts[team as usize][shirt.index()]
    }

    pub(crate) fn send_off(&mut self, team: Team, shirt: Shirt) {
        self.facts_of(team, shirt).sent_off = true;
        self.moved = true;
        self.filters
            .retain(|filter| (filter.team, filter.shirt) != (team, Some(shirt)));
    }

    pub(crate) fn unsettle(&mut self) {
        self.moved = true;
        self.filters.iter_mut().for_each(PlayerFilter::unsettle);
    }

    /// A team moves as one, so those in view tell how the others run; so does the `flow` of play.
    pub(super) fn step(&mut self, flow: Velocity, tuning: &PlayerTuning) {
        self.moved = true;
        let keepers = self.keepers;
        let keeps_goal = |filter: &PlayerFilter| {
            filter.shirt.is_some() && filter.shirt == keepers[filter.team as usize]
        };
        self.team_steps = self
            .team_steps
            .map(|(sum, weight)| (sum * tuning.team_memory, weight * tuning.team_memory));
        for filter in self
            .filters
            .iter()
            .filter(|filter| filter.age == 0 && !keeps_goal(filter))
        {
            let (steps, weight) = (
                &mut self.team_steps[filter.team as usize],
                filter.evidence(tuning),
            );
            if (filter.running * weight).is_finite() {
                *steps = (steps.0 + filter.running * weight, steps.1 + weight);
            }
        }
        let drifts = self.team_steps.map(|(sum, weight)| {
            sum / (weight + 1.0) * tuning.follow_team + flow * tuning.follow_ball
        });
        for filter in &mut self.filters {
            filter.step(drifts[filter.team as usize], keeps_goal(filter), tuning);
        }
        self.filters
            .retain(|filter| filter.age <= tuning.forget_after);
    }

    /// Takes in sightings of different players, likeliest match first.
    pub(super) fn observe(&mut self, sightings: &[Sighting], world: &World) {
        self.moved = true;
        let mut placed: PerPlayer<bool> = smallvec![false; sightings.len()];
        let mut used: PerPlayer<bool> = smallvec![false; self.filters.len()];
        let mut pairs = Pairs::new();
        find_pairs(sightings, &self.filters, &mut pairs);
        for (seen, index) in pairs.iter().map(|pair| pair.indices()) {
            if !placed[seen] && !used[index] {
                (placed[seen], used[index]) = (true, true);
                self.update(index, &sightings[seen], world);
            }
        }
        for (sighting, _) in sightings.iter().zip(placed).filter(|(_, placed)| !placed) {
            if let Some(index) = self.newcomer(sighting) {
                self.update(index, sighting, world);
            }
        }
    }

    /// A filter for someone who matches none: a new one, or the vaguest if the team is complete.
    fn newcomer(&mut self, sighting: &Sighting) -> Option<usize> {
        let team = sighting.team?;
        let sent_off = self.shirt_facts[team as usize]
            .iter()
            .filter(|known| known.sent_off)
            .count();
        let size = (Shirt::COUNT - usize::from(team == Team::Ours)).saturating_sub(sent_off);
        let members = || {
            self.filters
                .iter()
                .enumerate()
                .filter(|(_, filter)| filter.team == team)
        };
        if members().count() < size {
            self.filters
                .push(PlayerFilter::new(team, sighting.seen.position));
            return Some(self.filters.len() - 1);
        }
        let strain = |filter: &PlayerFilter| {
            filter.position.distance(sighting.seen.position) / filter.leeway()
        };
        members()
            .filter(|(_, filter)| filter.age > 0)
            .min_by(|a, b| strain(a.1).total_cmp(&strain(b.1)))
            .map(|(index, _)| index)
    }

    fn update(&mut self, index: usize, sighting: &Sighting, world: &World) {
        let (team, old) = (self.filters[index].team, self.filters[index].shirt);
        if sighting.shirt.is_some() && old != sighting.shirt {
            // The two were mixed up, so they change shirts.
            if let Some(other) = self
                .filters
                .iter_mut()
                .find(|filter| (filter.team, filter.shirt) == (team, sighting.shirt))
            {
                other.shirt = old;
            }
            self.filters[index].shirt = sighting.shirt;
        }
        let filter = &mut self.filters[index];
        filter.observe(
            sighting.seen.position,
            sighting.seen.position_noise,
            sighting.age,
        );
        if let Some((velocity, noise)) = sighting.seen.velocity {
            let kind = filter
                .shirt
                .and_then(|shirt| self.shirt_facts[team as usize][shirt.index()].kind);
            let decay = world.kind_of(kind).player_decay.max(0.1);
            filter.observe_step(
                velocity / decay,
                (noise.x_axis.x + noise.y_axis.y) / (2.0 * decay * decay) + 0.005,
            );
        }
        if let Some(body) = sighting.body {
            filter.body = Some((body, 0));
        }
        match sighting.activity {
            Some(Activity::Tackling) if filter.frozen == 0 => {
                filter.frozen = world.params.server.tackle_cycles.clamp(2, 100) as Cycles - 2
            }
            None if sighting.body.is_some() => filter.frozen = 0,
            _ => {}
        }
    }

    /// Moves or drops everyone who should have been in this look and was not.
    pub(crate) fn clear_ghosts(&mut self, cone: &Cone, tuning: &PlayerTuning) {
        for filter in self.filters.iter_mut().filter(|filter| filter.age > 0) {
            let margin = 0.3 + 0.03 * filter.position.distance(cone.apex);
            if let Some(elsewhere) = cone.hiding_place(filter.position, margin) {
                filter.miss(elsewhere);
            }
        }
        self.filters
            .retain(|filter| filter.misses <= tuning.max_misses);
    }

    /// Writes the filters into the world's tracks.
    pub(crate) fn publish(&mut self, world: &mut World, tuning: &PlayerTuning) {
        self.moved = false;
        world.mates.clear();
        world.opponents.clear();
        for filter in &self.filters {
            let team = filter.team as usize;
            let known = filter
                .shirt
                .map(|shirt| self.shirt_facts[team][shirt.index()])
                .unwrap_or_default();
            let track = Track {
                shirt: filter.shirt,
                keeper: filter.shirt.is_some() && filter.shirt == self.keepers[team],
                kind: known.kind,
                position: Estimate {
                    value: filter.position,
                    age: filter.age,
                    spread: (2.0 * filter.variance()).sqrt(),
                },
                velocity: filter.running * world.kind_of(known.kind).player_decay,
                running: filter.running,
                body: filter
                    .body
                    .filter(|(_, age)| *age <= tuning.body_memory)
                    .map(|(body, _)| body),
                frozen: filter.frozen,
                stamina: known.stamina,
                role: known.role,
            };
            if filter.team == Team::Ours {
                &mut world.mates
            } else {
                &mut world.opponents
            }
            .push(track);
        }
        guess_keeper(&mut world.opponents, pitch::THEIR_GOAL.x);
        if !world.me.keeper {
            guess_keeper(&mut world.mates, pitch::OUR_GOAL.x);
        }
    }
}

/// Until he has been seen from close by, the keeper is whoever stands deepest in the penalty area.
fn guess_keeper(team: &mut [Track], goal_x: f32) {
    if team.iter().any(|track| track.keeper) {
        return;
    }
    let depth = |track: &Track| {
        (track.position.value.x - goal_x).abs() + track.position.value.y.abs() / 2.0
    };
    let deepest = team.iter_mut().min_by(|a, b| depth(a).total_cmp(&depth(b)));
    if let Some(track) =
        deepest.filter(|track| track.shirt.is_none() && depth(track) < pitch::PENALTY_SPOT_DISTANCE)
    {
        track.keeper = true;
    }
}
