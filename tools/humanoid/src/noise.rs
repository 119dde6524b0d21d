//! Noise and delay in a robot's senses, which the server does not have yet.

use std::collections::VecDeque;

use anyhow::{Result, ensure};
use elftal_humanoid::body::Senses;
use glam::Vec3;
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

// Standard deviations at a noise of 1, in the units of the server's messages.
const ANGLE: f32 = 0.1;
const JOINT_SPEED: f32 = 5.0;
const GYRO: f32 = 1.0;
/// Drawn once for each axis.
const GYRO_BIAS: f32 = 0.2;
const ACCELERATION: f32 = 0.2;
/// As a share of the distance.
const SEEN_DISTANCE: f32 = 0.01;
const SEEN_DIRECTION: f32 = 0.5;

const MOST_NOISE: f32 = 10.0;
const LONGEST_DELAY: u8 = 10;

/// What is wrong with a robot's senses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flaws {
    /// A factor on the usual noise of each sense.
    pub noise: f32,
    /// By how many cycles all senses come late, on top of the server's own delay.
    pub delay: u8,
}

impl Flaws {
    /// Those that the reflexes learn to bear.
    pub(crate) const USUAL: Self = Self {
        noise: 1.0,
        delay: 1,
    };

    /// From the flags of a command.
    pub fn new(noise: f32, delay: u8) -> Result<Self> {
        ensure!(
            (0.0..=MOST_NOISE).contains(&noise),
            "--noise is from 0 to {MOST_NOISE}"
        );
        ensure!(
            delay <= LONGEST_DELAY,
            "--delay is at most {LONGEST_DELAY} cycles"
        );
        Ok(Self { noise, delay })
    }
}

/// Spoils one robot's senses, as values or as messages.
pub(crate) struct Spoiler<T> {
    flaws: Flaws,
    random: Pcg32,
    gyro_bias: Vec3,
    late: VecDeque<T>,
}

impl<T: Clone> Spoiler<T> {
    pub(crate) fn new(flaws: Flaws, seed: u64) -> Self {
        let mut spoiler = Self {
            flaws,
            random: Pcg32::seed_from_u64(!seed),
            gyro_bias: Vec3::ZERO,
            late: VecDeque::new(),
        };
        spoiler.gyro_bias = spoiler.errors(GYRO_BIAS);
        spoiler
    }

    fn error(&mut self, deviation: f32) -> f32 {
        self.random.sample::<f32, _>(StandardNormal) * deviation * self.flaws.noise
    }

    fn errors(&mut self, deviation: f32) -> Vec3 {
        Vec3::from_array([(); 3].map(|()| self.error(deviation)))
    }

    /// The first senses stand in until the delay has passed.
    fn delayed(&mut self, newest: T) -> T {
        self.late
            .resize(self.late.len().max(self.flaws.delay.into()), newest.clone());
        self.late.push_back(newest.clone());
        self.late.pop_front().unwrap_or(newest)
    }
}

impl Spoiler<Senses> {
    pub(crate) fn spoil(&mut self, mut senses: Senses) -> Senses {
        if self.flaws.noise > 0.0 {
            for (angle, speed) in senses.angles.0.iter_mut().zip(&mut senses.speeds.0) {
                *angle += self.error(ANGLE).to_radians();
                *speed += self.error(JOINT_SPEED).to_radians();
            }
            senses.gyro += (self.errors(GYRO) + self.gyro_bias).map(f32::to_radians);
            senses.acceleration += self.errors(ACCELERATION);
        }
        self.delayed(senses)
    }
}

impl Spoiler<String> {
    pub(crate) fn spoil(&mut self, message: &str) -> String {
        let pieces = message.split_inclusive(['(', ')']);
        let spoilt = pieces
            .map(|piece| self.spoil_list(piece).unwrap_or_else(|| piece.to_owned()))
            .collect();
        self.delayed(spoilt)
    }

    /// Such as `ax 1.5)`; `None` if it is no reading that has noise.
    fn spoil_list(&mut self, piece: &str) -> Option<String> {
        let (name, numbers) = piece
            .strip_suffix(')')
            .filter(|_| self.flaws.noise > 0.0)?
            .split_once(' ')?;
        let numbers: Vec<f32> = numbers
            .split(' ')
            .map(|it| it.parse().ok())
            .collect::<Option<_>>()?;
        let errors = match name {
            "ax" => self.errors(ANGLE),
            "vx" => self.errors(JOINT_SPEED),
            "rt" => self.errors(GYRO) + self.gyro_bias,
            "a" => self.errors(ACCELERATION),
            "pol" => self
                .errors(SEEN_DIRECTION)
                .with_x(self.error(SEEN_DISTANCE * numbers[0])),
            _ => return None,
        };
        let spoilt = numbers
            .iter()
            .zip(errors.to_array())
            .map(|(number, error)| format!(" {:.2}", number + error));
        Some(format!("{name}{})", String::from_iter(spoilt)))
    }
}

#[cfg(test)]
mod tests {
    use elftal_humanoid::body::Joint;
    use elftal_humanoid::protocol::Perception;

    use super::*;

    fn message(cycle: u16) -> String {
        let time = f32::from(cycle) * 0.02;
        format!(
            "(time (now {time:.2}))(HJ (n q_llj4)(ax 30)(vx 0))(pos (n torso_pos)(p 1 2 0.6))(See (B (pol 20 0 0)))"
        )
    }

    #[test]
    fn messages_come_late_and_their_readings_scatter_as_stated() {
        let mut spoiler = Spoiler::<String>::new(
            Flaws {
                noise: 2.0,
                delay: 3,
            },
            1,
        );
        let mut squares = glam::Vec2::ZERO;
        for cycle in 0..1000 {
            let perception = Perception::parse(&spoiler.spoil(&message(cycle))).unwrap();
            assert_eq!(
                perception.time.unwrap().0,
                u32::from(cycle.saturating_sub(3))
            );
            assert_eq!(perception.position, Some(Vec3::new(1.0, 2.0, 0.6)));
            let knee = perception.senses.angles[Joint::LeftKnee].to_degrees() - 30.0;
            let ball = perception.sight.unwrap().ball.unwrap().length() - 20.0;
            squares += glam::vec2(knee, ball).powf(2.0) / 1000.0;
        }
        assert!(
            squares.powf(0.5).abs_diff_eq(glam::vec2(0.2, 0.4), 0.03),
            "{squares}"
        );
    }

    #[test]
    fn without_flaws_a_message_stays_as_it_is() {
        let mut spoiler = Spoiler::<String>::new(Flaws::default(), 1);
        assert_eq!(spoiler.spoil(&message(7)), message(7));
    }
}
