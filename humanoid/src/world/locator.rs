//! The robot's own pose: from landmarks and odometry, and from the truth where that is given and wanted.

use elftal_common::geometry::{Absolute, Angle, Heading, Metres, Side};
use glam::Affine3A;

use crate::config::Locating;
use crate::field::{Field, Moment, Pose};
use crate::protocol::Perception;

use super::Posture;
use super::filter::{FixQueue, Verdict};
use super::fix::fix;

/// Works in the server's frame.
pub(super) struct Locator {
    tuning: Locating,
    positions: FixQueue,
    heading: Heading,
    last_fix: Option<Moment>,
    truth: Option<Pose>,
}

impl Locator {
    pub(super) fn new(tuning: Locating) -> Self {
        Self {
            tuning,
            positions: FixQueue::new(tuning.queue, tuning.stray),
            heading: Heading::FORWARD,
            last_fix: None,
            truth: None,
        }
    }

    pub(super) fn update(
        &mut self,
        perception: &Perception,
        posture: &Posture,
        field: &Field,
        now: Moment,
    ) {
        let step = posture.odometry;
        self.positions.shift(self.heading.unit().rotate(step.shift));
        self.heading = self.heading + Angle::from_radians(step.turn);
        let sight = perception.sight.as_ref();
        let placed = sight
            .iter()
            .flat_map(|it| &it.landmarks)
            .map(|&(landmark, seen)| (field.place_of(landmark), seen));
        let found = fix(&Vec::from_iter(placed), posture.camera, self.tuning.misfit);
        if let Some(found) = found
            && self.positions.offer(found.position) != Verdict::Stray
        {
            (self.heading, self.last_fix) = (found.heading, Some(now));
        }
        let torso = perception.senses.orientation.zip(perception.position);
        self.truth = torso.map(|(orientation, position)| {
            let torso = Affine3A::from_rotation_translation(orientation, position);
            Pose::under(torso * posture.torso.inverse())
        });
    }

    /// The pose to play by, in the frame of `side`; `None` if the robot is lost.
    pub(super) fn pose(&self, side: Side, now: Moment) -> Option<Pose> {
        let is_recent = |fixed: Moment| now.since(fixed) <= self.tuning.lost_after;
        let by_landmarks = self
            .last_fix
            .filter(|&it| is_recent(it))
            .and(self.by_landmarks());
        let truth = self.truth.filter(|_| self.tuning.use_truth);
        Some(Absolute::new(truth.or(by_landmarks)?).for_side(side))
    }

    /// How far the position from landmarks is from the true one, whichever is played by.
    pub(super) fn error(&self) -> Option<Metres> {
        Some(self.by_landmarks()?.position.distance(self.truth?.position))
    }

    fn by_landmarks(&self) -> Option<Pose> {
        let (position, heading) = (self.positions.mean()?, self.heading);
        Some(Pose { position, heading })
    }
}
