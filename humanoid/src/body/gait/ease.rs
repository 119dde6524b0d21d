//! Starting and stopping a movement gently.

/// The share of the way that is done at this share of the time; it stays within 0 and 1.
pub(super) fn ease(time: f32) -> f32 {
    let time = time.clamp(0.0, 1.0);
    time * time * (3.0 - 2.0 * time)
}
