//! The robot's own pose: from landmarks and odometry, and from the truth where that is given and wanted.

use elftal_common::geometry::{Absolute, Angle, Heading, Metres, Side};
use glam::Affine3A;

use crate::config::Locating;
use crate::field::{Moment, Pose};
use crate::protocol::Perception;

use super::Posture;
use super::filter::{FixQueue, Verdict};
use super::fix::{fix, scale};

/// So many pictures in a row, each with its scale so far from 1, show another pitch.
const OTHER_PITCH: (u32, f32) = (10, 0.2);

/// Works in the server's frame.
pub(super) struct Locator {
    tuning: Locating,
    positions: FixQueue,
    heading: Heading,
    last_fix: Option<Moment>,
    truth: Option<Pose>,
    /// The pictures in a row whose scale was wrong, until that has been told.
    off_scale: u32,
}

impl Locator {
    pub(super) fn new(tuning: Locating) -> Self {
        Self {
            tuning,
            positions: FixQueue::new(tuning.queue, tuning.stray),
            heading: Heading::FORWARD,
            last_fix: None,
            truth: None,
            off_scale: 0,
        }
    }

    pub(super) fn update(&mut self, perception: &Perception, posture: &Posture, now: Moment) {
        let step = posture.odometry;
        self.positions.shift(self.heading.unit().rotate(step.shift));
        self.heading = self.heading + Angle::from_radians(step.turn);
        let sight = perception.sight.as_ref();
        self.check_scale(sight.and_then(|it| scale(&it.landmarks)));
        let found = sight.and_then(|it| fix(&it.landmarks, posture.camera, self.tuning.misfit));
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

    fn check_scale(&mut self, scale: Option<f32>) {
        let (pictures, slack) = OTHER_PITCH;
        let Some(scale) = scale.filter(|_| self.off_scale < pictures) else {
            return;
        };
        self.off_scale = if (scale - 1.0).abs() > slack {
            self.off_scale + 1
        } else {
            0
        };
        if self.off_scale == pictures {
            log::warn!(
                "this pitch seems {scale:.1} times as large as that of 7 a side, which is the only one that Elftal can play on; see the server's --field"
            );
        }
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
