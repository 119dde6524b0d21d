//! Telling from the landmarks which pitch this is.

use glam::{Vec2, Vec3};

use crate::field::{Field, Landmark};

/// A pitch fits a picture if the gaps between the landmarks are right to within this share.
const SLACK: f32 = 0.06;
/// So many pictures in a row must speak against the pitch before it is given up.
const PICTURES: u32 = 5;
/// With fewer in a picture, pitches are not told apart.
const FEWEST_LANDMARKS: usize = 5;

pub(super) struct Survey {
    pub field: Field,
    doubts: u32,
    has_warned: bool,
}

impl Survey {
    pub(super) const fn new() -> Self {
        Self {
            field: Field::LEAGUE,
            doubts: 0,
            has_warned: false,
        }
    }

    pub(super) fn look(&mut self, landmarks: &[(Landmark, Vec3)]) {
        if landmarks.len() < FEWEST_LANDMARKS {
            return;
        }
        let fits = |field: &Field| misfit(field, landmarks) < SLACK;
        self.doubts = if fits(&self.field) {
            0
        } else {
            self.doubts + 1
        };
        if self.doubts < PICTURES {
            return;
        }
        self.doubts = 0;
        match Field::KNOWN.into_iter().find(fits) {
            Some(field) => self.field = field,
            None if self.has_warned => {}
            None => {
                self.has_warned = true;
                log::warn!(
                    "the landmarks fit neither fifa7vs7 nor fifa, the only pitches that Elftal knows; see the server's --field"
                );
            }
        }
    }
}

fn misfit(field: &Field, landmarks: &[(Landmark, Vec3)]) -> f32 {
    let gaps = landmarks.windows(2).map(|two| {
        let known = field.place_of(two[0].0).distance(field.place_of(two[1].0));
        Vec2::new((two[0].1.distance(two[1].1) - known).abs(), known)
    });
    let [error, known] = gaps.sum::<Vec2>().to_array();
    error / known
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after_seeing(field: Field, scale: f32) -> (Field, bool) {
        let picture = Landmark::all().map(|it| (it, scale * field.place_of(it) + Vec3::X * 9.0));
        let (picture, mut survey) = (
            Vec::from_iter(picture.filter(|it| it.1.x > 15.0)),
            Survey::new(),
        );
        (0..PICTURES).for_each(|_| survey.look(&picture));
        (survey.field, survey.has_warned)
    }

    #[test]
    fn each_known_pitch_is_recognised_and_another_is_told() {
        for field in Field::KNOWN {
            assert_eq!(after_seeing(field, 1.0), (field, false));
        }
        assert_eq!(after_seeing(Field::LEAGUE, 0.7), (Field::LEAGUE, true));
    }
}
