//! Drawing the start of an episode.

use elftal_common::geometry::Point;
use elftal_common::protocol::PlayMode;
use elftal_common::world::Team;
use rand::Rng;
use rand_pcg::Pcg32;

use super::placement::{Layout, Pose};
use super::{Event, Scenario};

impl Scenario {
    /// Where an episode of a drill with this seed starts: the ball, the players in the order of the
    /// file with ours first, and any target.
    pub fn places(&self, seed: u64, index: u32) -> Vec<Point> {
        let Layout {
            ball,
            players,
            target,
        } = self.draw(seed, index);
        let poses = [ball].into_iter().chain(players);
        poses.map(|pose| pose.position).chain(target).collect()
    }

    /// The start of an episode, which depends on nothing but the seed and its index.
    pub(crate) fn draw(&self, seed: u64, index: u32) -> Layout {
        let random = &mut random_for(seed, index);
        let flip = self.mirror && random.random();
        let turn = index as usize % (self.also.len() + 1);
        let (ball, ours, theirs) = match turn.checked_sub(1).map(|other| &self.also[other]) {
            Some(start) => (&start.ball, &start.ours, &start.theirs),
            None => (&self.ball, &self.ours, &self.theirs),
        };
        let things = || {
            [ball]
                .into_iter()
                .chain(ours)
                .chain(theirs)
                .chain(&self.target)
        };
        let mut placed = Vec::new();
        for thing in things() {
            placed.push(thing.draw_place(&placed, random));
        }
        let mut poses: Vec<Pose> = things()
            .zip(&placed)
            .map(|(thing, &place)| thing.draw_pose(place, &placed, random))
            .map(|pose| if flip { pose.flipped() } else { pose })
            .collect();
        let target = self.target.as_ref().and_then(|_| poses.pop());
        let ball = poses.remove(0);
        if flip && self.keeps_wings() {
            self.swap_pairs(&mut poses);
        }
        Layout {
            ball,
            players: poses,
            target: target.map(|pose| pose.position),
        }
    }

    /// Whether a winger stays on his own wing. In open play he would take over the other's role, but
    /// at a restart he would cross the pitch. A scenario about its first player keeps him at the ball.
    fn keeps_wings(&self) -> bool {
        let is_about_him = |event: &Event| matches!(event, Event::PlayerAtTarget | Event::MateBall);
        let has_hero =
            self.exercise.is_some() || self.success.iter().chain(&self.failure).any(is_about_him);
        self.mode != PlayMode::PlayOn && !has_hero
    }

    fn swap_pairs(&self, players: &mut [Pose]) {
        for (team, pairs) in [
            (Team::Ours, &self.pairs.ours),
            (Team::Theirs, &self.pairs.theirs),
        ] {
            let index = |wanted| {
                self.participants()
                    .position(|(of, shirt, _)| (of, shirt) == (team, wanted))
            };
            for pair in pairs {
                if let [Some(one), Some(other)] = pair.map(index) {
                    players.swap(one, other);
                }
            }
        }
    }
}

/// Neighbouring seeds and streams of a PCG are related, so both are scrambled first.
fn random_for(seed: u64, index: u32) -> Pcg32 {
    use rand::SeedableRng;
    let base: u64 = Pcg32::seed_from_u64(seed).random();
    Pcg32::seed_from_u64(base.wrapping_add(index.into()))
}

#[cfg(test)]
mod tests {
    use elftal_common::geometry::Heading;

    use super::*;

    #[test]
    fn at_a_mirrored_corner_each_winger_is_on_his_own_wing() {
        let mut settings = Default::default();
        Scenario::select("attack-corner", &mut settings).unwrap();
        let scenario = Scenario::selected(&settings).unwrap();
        let mut wings = Vec::new();
        for Layout { ball, players, .. } in (0..20).map(|index| scenario.draw(1, index)) {
            let [right_winger, left_winger] = [0, 2].map(|index| players[index].position.y);
            assert!(left_winger < 0.0 && right_winger > 0.0);
            wings.push(ball.position.y > 0.0);
        }
        assert!(wings.contains(&true) && wings.contains(&false));
    }

    #[test]
    fn starts_repeat_and_keep_to_their_regions() {
        let text = "version = 1\ncycles = 5\nmirror = true\n\
            ball = { at = [[10, 20], [5, 8]], speed = [1, 2], towards = 'player' }\n\
            ours = [{ shirt = 7, from = 'ball', radius = [3, 4], towards = 'ball' }]";
        let scenario = Scenario::parse("test", text).unwrap();
        let layouts: Vec<_> = (0..100).map(|index| scenario.draw(1, index)).collect();
        for Layout { ball, players, .. } in &layouts {
            let (place, player) = (ball.position, players[0]);
            assert!((10.0..=20.0).contains(&place.x) && (5.0..=8.0).contains(&place.y.abs()));
            assert!((2.99..=4.01).contains(&place.distance(player.position)));
            let off = |a: Heading, b: Heading| (a - b).abs().degrees();
            assert!(off(player.body, player.position.heading_to(place)) < 0.01);
            assert!(off(Heading::of(-ball.velocity), player.body) < 0.01);
        }
        let flipped = layouts.iter().filter(|start| start.ball.position.y < 0.0);
        assert!((30..70).contains(&flipped.count()));
        assert_eq!(scenario.draw(1, 7), layouts[7]);
        assert!(!layouts.contains(&scenario.draw(2, 7)));
    }
}
