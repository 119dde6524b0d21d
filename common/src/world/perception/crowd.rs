//! All the other players: matching sightings to trails, and dropping ghosts.

use crate::geometry::{Cycles, Heading, Velocity, pitch};
use crate::params::PlayerTypeId;
use crate::protocol::{Activity, Shirt};
use crate::world::{Estimate, Team, Track, World};

use super::cone::Cone;
use super::sensor::Observation;
use super::trail::{Following, Trail};

/// A player as seen or heard of, on the pitch.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub team: Option<Team>,
    pub shirt: Option<Shirt>,
    pub seen: Observation,
    pub body: Option<Heading>,
    pub activity: Option<Activity>,
    pub age: Cycles,
}

/// What is known about a shirt, whoever is thought to wear it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sheet {
    pub kind: Option<PlayerTypeId>,
    pub stamina: Option<f32>,
    pub role: Option<u8>,
    pub sent_off: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Crowd {
    trails: Vec<Trail>,
    sheets: [[Sheet; Shirt::COUNT]; 2],
    pub keepers: [Option<Shirt>; 2],
    /// Per team, fading sums of the steps that its players were seen to make, and of their weights.
    marches: [(Velocity, f32); 2],
}

/// In units of log-likelihood: how much a matching or a contradicting number counts.
const SAME_SHIRT: f32 = -6.0;
const OTHER_SHIRT: f32 = 5.0;

impl Crowd {
    pub fn sheet(&mut self, team: Team, shirt: Shirt) -> &mut Sheet {
        &mut self.sheets[team as usize][shirt.index()]
    }

    pub fn send_off(&mut self, team: Team, shirt: Shirt) {
        self.sheet(team, shirt).sent_off = true;
        self.trails
            .retain(|trail| (trail.team, trail.shirt) != (team, Some(shirt)));
    }

    pub fn unsettle(&mut self) {
        self.trails.iter_mut().for_each(Trail::unsettle);
    }

    /// A team moves as one, so those in view tell how the others run; so does the `flow` of play.
    pub fn step(&mut self, flow: Velocity, tuning: &Following) {
        let keepers = self.keepers;
        let keeps_goal =
            |trail: &Trail| trail.shirt.is_some() && trail.shirt == keepers[trail.team as usize];
        self.marches = self
            .marches
            .map(|(sum, weight)| (sum * tuning.team_memory, weight * tuning.team_memory));
        for trail in self
            .trails
            .iter()
            .filter(|trail| trail.age == 0 && !keeps_goal(trail))
        {
            let (march, weight) = (
                &mut self.marches[trail.team as usize],
                trail.evidence(tuning),
            );
            if (trail.running * weight).is_finite() {
                *march = (march.0 + trail.running * weight, march.1 + weight);
            }
        }
        let drifts = self.marches.map(|(sum, weight)| {
            sum / (weight + 1.0) * tuning.follow_team + flow * tuning.follow_ball
        });
        for trail in &mut self.trails {
            trail.step(drifts[trail.team as usize], keeps_goal(trail), tuning);
        }
        self.trails.retain(|trail| trail.age <= tuning.forget_after);
    }

    /// Takes in sightings of different players, likeliest match first.
    pub fn observe(&mut self, sightings: &[Sighting], world: &World) {
        let mut pairs: Vec<(f32, usize, usize)> = Vec::new();
        for (seen, sighting) in sightings.iter().enumerate() {
            let costs = self
                .trails
                .iter()
                .enumerate()
                .filter_map(|(index, trail)| Some((cost(sighting, trail)?, seen, index)));
            pairs.extend(costs);
        }
        pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut placed, mut used) = (vec![false; sightings.len()], vec![false; self.trails.len()]);
        for (_, seen, index) in pairs {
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

    /// A trail for someone who matches none: a new one, or the vaguest if the team is complete.
    fn newcomer(&mut self, sighting: &Sighting) -> Option<usize> {
        let team = sighting.team?;
        let sent_off = self.sheets[team as usize]
            .iter()
            .filter(|sheet| sheet.sent_off)
            .count();
        let size = (Shirt::COUNT - usize::from(team == Team::Ours)).saturating_sub(sent_off);
        let members = || {
            self.trails
                .iter()
                .enumerate()
                .filter(|(_, trail)| trail.team == team)
        };
        if members().count() < size {
            self.trails.push(Trail::new(team, sighting.seen.position));
            return Some(self.trails.len() - 1);
        }
        let strain =
            |trail: &Trail| trail.position.distance(sighting.seen.position) / trail.leeway();
        members()
            .filter(|(_, trail)| trail.age > 0)
            .min_by(|a, b| strain(a.1).total_cmp(&strain(b.1)))
            .map(|(index, _)| index)
    }

    fn update(&mut self, index: usize, sighting: &Sighting, world: &World) {
        let (team, old) = (self.trails[index].team, self.trails[index].shirt);
        if sighting.shirt.is_some() && old != sighting.shirt {
            // The two were mixed up, so they change shirts.
            if let Some(other) = self
                .trails
                .iter_mut()
                .find(|trail| (trail.team, trail.shirt) == (team, sighting.shirt))
            {
                other.shirt = old;
            }
            self.trails[index].shirt = sighting.shirt;
        }
        let trail = &mut self.trails[index];
        trail.observe(
            sighting.seen.position,
            sighting.seen.position_noise,
            sighting.age,
        );
        if let Some((velocity, noise)) = sighting.seen.velocity {
            let kind = trail
                .shirt
                .and_then(|shirt| self.sheets[team as usize][shirt.index()].kind);
            let decay = world.kind_of(kind).player_decay.max(0.1);
            trail.observe_step(
                velocity / decay,
                (noise.x_axis.x + noise.y_axis.y) / (2.0 * decay * decay) + 0.005,
            );
        }
        if let Some(body) = sighting.body {
            trail.body = Some((body, 0));
        }
        match sighting.activity {
            Some(Activity::Tackling) if trail.frozen == 0 => {
                trail.frozen = world.params.server.tackle_cycles.clamp(2, 100) as Cycles - 2
            }
            None if sighting.body.is_some() => trail.frozen = 0,
            _ => {}
        }
    }

    /// Moves or drops everyone who should have been in this look and was not.
    pub fn clear_ghosts(&mut self, cone: &Cone, tuning: &Following) {
        for trail in self.trails.iter_mut().filter(|trail| trail.age > 0) {
            let margin = 0.3 + 0.03 * trail.position.distance(cone.apex);
            if let Some(elsewhere) = cone.hiding_place(trail.position, margin) {
                trail.miss(elsewhere);
            }
        }
        self.trails
            .retain(|trail| trail.misses <= tuning.max_misses);
    }

    /// Writes the trails into the world's tracks.
    pub fn publish(&self, world: &mut World, tuning: &Following) {
        world.mates.clear();
        world.opponents.clear();
        for trail in &self.trails {
            let team = trail.team as usize;
            let sheet = trail
                .shirt
                .map(|shirt| self.sheets[team][shirt.index()])
                .unwrap_or_default();
            let track = Track {
                shirt: trail.shirt,
                keeper: trail.shirt.is_some() && trail.shirt == self.keepers[team],
                kind: sheet.kind,
                position: Estimate {
                    value: trail.position,
                    age: trail.age,
                    spread: (2.0 * trail.variance()).sqrt(),
                },
                velocity: trail.running * world.kind_of(sheet.kind).player_decay,
                running: trail.running,
                body: trail
                    .body
                    .filter(|(_, age)| *age <= tuning.body_memory)
                    .map(|(body, _)| body),
                frozen: trail.frozen,
                stamina: sheet.stamina,
                role: sheet.role,
            };
            if trail.team == Team::Ours {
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

/// The negative log-likelihood that this is that man; `None` if he cannot be.
fn cost(sighting: &Sighting, trail: &Trail) -> Option<f32> {
    if sighting.team.is_some_and(|team| team != trail.team) {
        return None;
    }
    let noise = sighting.seen.position_noise;
    let (miss, blur) = (
        sighting.seen.position - trail.position,
        noise.x_axis.x + noise.y_axis.y,
    );
    let number = match (sighting.shirt, trail.shirt) {
        (Some(seen), Some(known)) => {
            if seen == known {
                SAME_SHIRT
            } else {
                OTHER_SHIRT
            }
        }
        _ => 0.0,
    };
    let reach = trail.leeway() + 3.0 * blur.sqrt();
    if number >= 0.0 && miss.length_squared() > reach * reach {
        return None;
    }
    let variance = trail.variance() + blur / 2.0 + 0.05;
    // Players surprise more often than a Gaussian allows, so the tail is a power law.
    Some(3.0 * (1.0 + miss.length_squared() / (4.0 * variance)).ln() + variance.ln() + number)
}
