//! What each chosen play turned out to be worth: the λ-return of Sutton (1988), in a zero-sum game.

use elftal_common::protocol::GameTime;
use elftal_common::skills::learned::{Features, Network};

use super::record::Record;
use super::tuning::Tuning;

/// A play to learn from.
#[derive(Clone, Copy)]
pub(super) struct Lesson<'a> {
    pub features: &'a Features,
    /// Whether the next play or goal was this team's too.
    pub kept: bool,
    /// In goals, to the team that made it.
    pub worth: f32,
}

enum Happening {
    Goal,
    Play(Box<Features>),
    /// By a team that is not learned from.
    OthersPlay,
}

/// A match, ready to be gone through many times.
pub(super) struct Course(Vec<(GameTime, bool, Happening)>);

impl Course {
    pub(super) fn of(record: Record<Features>) -> Self {
        let steps = record.events.into_iter().map(|event| {
            let happening = match event.play {
                None => Happening::Goal,
                Some(_) if !record.learners[usize::from(!event.left)] => Happening::OthersPlay,
                Some(features) => Happening::Play(Box::new(features)),
            };
            (event.time, event.left, happening)
        });
        Self(steps.collect())
    }

    /// Its lessons, from the last to the first. What follows each is judged partly by `network`.
    pub(crate) fn lessons<'a>(
        &'a self,
        network: &Network,
        tuning: &Tuning,
        lessons: &mut Vec<Lesson<'a>>,
    ) {
        // Each step's worth to its own team.
        let mut worths = vec![0.0; self.0.len()];
        for (index, (time, left, happening)) in self.0.iter().enumerate().rev() {
            // Both teams may play the ball in one cycle, and neither play then follows the other.
            let next = (index..self.0.len()).find(|&later| self.0[later].0 > *time);
            let sequel = next.map(|next| {
                let (then, their_left, _) = self.0[next];
                let discount = tuning
                    .discount
                    .powi(then.cycle.saturating_sub(time.cycle) as i32);
                let kept = their_left == *left;
                (kept, if kept { discount } else { -discount } * worths[next])
            });
            let (kept, worth) = sequel.unwrap_or((true, 0.0));
            worths[index] = match happening {
                Happening::Goal => 1.0,
                Happening::OthersPlay => worth,
                Happening::Play(features) => {
                    lessons.extend(sequel.map(|_| Lesson {
                        features,
                        kept,
                        worth,
                    }));
                    let judged = network.prospect(features).expected();
                    judged + tuning.lambda * (worth - judged)
                }
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::settings::Settings;
    use elftal_common::skills::learned::{INPUTS, Prospect};

    use super::*;

    #[test]
    fn a_goal_counts_for_its_team_and_against_the_play_that_lost_the_ball() {
        let by_hand = Prospect {
            chance: 0.5,
            gain: 0.6,
            cost: 0.2,
        };
        let play = || {
            Happening::Play(Box::new(Features {
                by_hand,
                inputs: [0.0; INPUTS],
            }))
        };
        let at = |cycle| GameTime { cycle, stopped: 0 };
        let course = Course(vec![
            (at(10), true, play()),
            (at(11), false, play()),
            (at(12), false, Happening::Goal),
            (at(20), true, play()),
        ]);
        let mut tuning = Tuning::new(&Settings::default()).unwrap();
        (tuning.discount, tuning.lambda) = (0.5, 0.5);
        let mut lessons = Vec::new();
        course.lessons(&Network::zero(INPUTS, &[1]).unwrap(), &tuning, &mut lessons);
        let learned = lessons
            .iter()
            .map(|it| (it.kept, (it.worth * 1000.0).round()));
        // The shot is judged 0.2 and was worth 0.5, so the play before it cost half of 0.35.
        assert_eq!(
            learned.collect::<Vec<_>>(),
            [(true, 500.0), (false, -175.0)]
        );
    }
}
