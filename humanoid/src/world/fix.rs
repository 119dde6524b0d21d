//! A pose from the landmarks in one picture.

use elftal_common::geometry::{Heading, Metres, Point, Vec2};
use glam::{Affine3A, Vec3};

use crate::field::{Landmark, Pose, ground_under};

/// A landmark's place on the pitch, and where it was seen in the ground frame.
type Pair = (Point, Vec2);

/// The pose, in the server's frame, that best explains two landmarks or more.
///
/// `camera` leads from the camera's frame to the ground frame. A landmark that is more than `misfit` from
/// where the pose would put it is left out.
pub(super) fn fix(landmarks: &[(Vec3, Vec3)], camera: Affine3A, misfit: Metres) -> Option<Pose> {
    let pair = |&(place, seen): &(Vec3, Vec3)| (ground_under(place), level(seen, place.z, camera));
    let mut pairs: Vec<Pair> = landmarks.iter().map(pair).collect();
    pairs.truncate(Landmark::COUNT);
    while pairs.len() >= 2 {
        let pose = best_fit(&pairs);
        let errors = pairs
            .iter()
            .map(|&(place, seen)| pose.to_pitch(seen).distance(place));
        let (worst, error) = errors.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        if error <= misfit {
            return Some(pose);
        }
        pairs.swap_remove(worst);
    }
    None
}

/// Where a thing of known height lies in the ground frame. Its range comes from the two heights, which
/// an error in the body's tilt hardly changes.
fn level(seen: Vec3, height: Metres, camera: Affine3A) -> Vec2 {
    let drop = camera.translation.z - height;
    let range = (seen.length_squared() - drop * drop).max(0.0).sqrt();
    let direction = camera.transform_vector3(seen).truncate();
    camera.translation.truncate() + direction.normalize_or_zero() * range
}

/// The least-squares fit. Its heading is the mean over every two landmarks, weighted by their distance squared.
fn best_fit(pairs: &[Pair]) -> Pose {
    let count = pairs.len() as f32;
    let places = pairs.iter().map(|&(place, _)| place - Point::CENTRE);
    let middle = Point::CENTRE + places.sum::<Vec2>() / count;
    let seen_middle = pairs.iter().map(|&(_, seen)| seen).sum::<Vec2>() / count;
    let turns = pairs.iter().map(|&(place, seen)| {
        let (from, to) = (seen - seen_middle, place - middle);
        Vec2::new(from.dot(to), from.perp_dot(to))
    });
    let heading = Heading::of(turns.sum());
    let position = middle - heading.unit().rotate(seen_middle);
    Pose { position, heading }
}

#[cfg(test)]
mod tests {
    use glam::{EulerRot, Quat};

    use super::*;
    use crate::field::Field;

    const STANDING: Vec3 = Vec3::new(12.0, -7.0, 0.0);

    fn camera(pitch: f32) -> Affine3A {
        let turn = Quat::from_euler(EulerRot::ZYX, 0.7, pitch, 0.05);
        Affine3A::from_rotation_translation(turn, Vec3::new(0.05, 0.02, 1.1))
    }

    fn picture() -> Vec<(Vec3, Vec3)> {
        let ground = Affine3A::from_rotation_translation(Quat::from_rotation_z(2.0), STANDING);
        let into_camera = (ground * camera(0.4)).inverse();
        let seen = Landmark::all()
            .map(|it| Field::LEAGUE.place_of(it))
            .map(|place| (place, into_camera.transform_point3(place)));
        let in_view = |(_, seen): &(Vec3, Vec3)| seen.x > seen.y.abs();
        seen.filter(in_view).collect()
    }

    fn error(landmarks: &[(Vec3, Vec3)], pitch: f32) -> Metres {
        let pose = fix(landmarks, camera(pitch), 1.0).unwrap();
        assert!((pose.heading.degrees().to_radians() - 2.0).abs() < 0.01);
        pose.position.distance(ground_under(STANDING))
    }

    #[test]
    fn two_landmarks_are_enough_and_one_is_not() {
        assert!(error(&picture()[..2], 0.4) < 0.001);
        assert_eq!(fix(&picture()[..1], camera(0.4), 1.0), None);
    }

    #[test]
    fn a_wrong_tilt_or_a_misplaced_landmark_does_little_harm() {
        assert!(error(&picture(), 0.45) < 0.1);
        let mut landmarks = picture();
        landmarks[1].0.y += 8.0;
        assert!(error(&landmarks, 0.4) < 0.001);
    }
}
