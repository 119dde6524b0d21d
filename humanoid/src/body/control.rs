//! Choosing between the gait, a fall and a keyframe motion.

use glam::{Affine3A, Vec2, Vec3Swizzles};

use super::falls::Fall;
use super::gait::Gait;
use super::gait::reflex::{OUTPUTS, Reaction, Reflexes, Skill};
use super::keyframes::{Motion, Player};
use super::posture::Posture;
use super::{
    BodyTuning, Foot, Joint, Joints, KickSpot, Limits, Motor, Movement, Odometry, Pace, Request,
    Senses, State,
};

#[derive(Clone, Debug)]
enum Activity {
    /// Just put down: the next senses show how.
    Arriving,
    Upright(Gait),
    /// A motion that leaves the legs to the gait.
    Gesturing(Gait, Box<Player>),
    Falling(Fall),
    Playing(Player, State),
}

/// The body of one robot. Give it each cycle's senses and a request, and send its orders to the server.
#[derive(Clone, Debug)]
pub struct Body {
    tuning: BodyTuning,
    posture: Posture,
    activity: Activity,
    reflexes: Reflexes,
}

impl Body {
    /// A body that was just put on the pitch.
    pub fn new(tuning: BodyTuning) -> Self {
        Self {
            reflexes: Reflexes::new(tuning.reflexes.clone()),
            tuning,
            posture: Posture::default(),
            activity: Activity::Arriving,
        }
    }

    /// Forgets what it was doing. It also does so by itself when the server has moved the robot.
    pub fn reset(&mut self) {
        self.posture = Posture::default();
        self.activity = Activity::Arriving;
    }

    /// [`Self::sense`], and then [`Self::act`].
    pub fn step(&mut self, senses: &Senses, request: &Request) -> Joints<Motor> {
        self.sense(senses);
        self.act(request)
    }

    /// Takes in a cycle's senses. Senses that no robot can have are ignored.
    pub fn sense(&mut self, senses: &Senses) {
        if !senses.are_possible() {
            self.posture.odometry = Odometry::default();
            return;
        }
        if self.posture.was_moved(senses) {
            self.reset();
        }
        let pushed = match &self.activity {
            Activity::Upright(gait) | Activity::Gesturing(gait, _) => gait.pushed,
            _ => Vec2::ZERO,
        };
        self.posture.update(senses, pushed, &self.tuning.sensing);
        if let Some(next) = self.next_activity() {
            self.activity = next;
        }
    }

    fn next_activity(&self) -> Option<Activity> {
        let (posture, falls) = (&self.posture, &self.tuning.falls);
        let fall = || Activity::Falling(Fall::default());
        let upright = || {
            falls
                .is_on_its_feet(posture)
                .then(|| Activity::Upright(Gait::new(posture)))
        };
        let way_up = || self.playing(self.tuning.motions.way_up(posture), State::StandingUp);
        match &self.activity {
            Activity::Arriving => Some(upright().unwrap_or_else(fall)),
            Activity::Gesturing(gait, player) if player.is_over() => {
                Some(Activity::Upright(gait.clone()))
            }
            Activity::Upright(_) | Activity::Gesturing(..) => falls.has_fallen(posture).then(fall),
            Activity::Falling(fall) => fall
                .is_over(falls)
                .then(|| upright().unwrap_or_else(way_up)),
            Activity::Playing(player, _) => {
                player.is_over().then(|| upright().unwrap_or_else(fall))
            }
        }
    }

    fn playing(&self, motion: Motion, state: State) -> Activity {
        let angles = self.posture.senses.unwrap_or_default().angles;
        Activity::Playing(Player::new(motion, angles), state)
    }

    /// Plays a motion from now to its end, whatever is asked meanwhile. Then it stands, or stands up.
    /// If the motion moves neither leg, the legs keep the balance.
    pub fn play(&mut self, motion: Motion) {
        let mut legs = Foot::BOTH.into_iter().flat_map(Foot::leg);
        let moves_legs = legs.any(|joint| motion.moves(joint));
        self.activity = match (&self.activity, self.playing(motion, State::Playing)) {
            (Activity::Upright(gait), Activity::Playing(player, _)) if !moves_legs => {
                Activity::Gesturing(gait.clone(), Box::new(player))
            }
            (_, playing) => playing,
        };
    }

    /// The orders that answer the last senses. Call it once a cycle.
    pub fn act(&mut self, request: &Request) -> Joints<Motor> {
        let request = request.made_finite();
        if let (Movement::Dive(side), State::Upright) = (request.movement, self.state()) {
            self.play(self.tuning.motions.dive(side));
        }
        let (posture, tuning, reflexes) = (&self.posture, &self.tuning, &mut self.reflexes);
        reflexes.last = None;
        let mut motors = match &mut self.activity {
            Activity::Playing(player, _) => return player.advance(),
            Activity::Gesturing(gait, player) => {
                let mut motors = gait.act(posture, Movement::Stand, reflexes, &tuning.gait);
                for joint in [Joint::HeadYaw, Joint::HeadPitch] {
                    motors[joint] = tuning.gait.holding(joint, 0.0);
                }
                player.advance_over(&mut motors);
                return motors;
            }
            Activity::Falling(fall) => return fall.advance(posture, &tuning.falls),
            Activity::Upright(gait) => gait.act(posture, request.movement, reflexes, &tuning.gait),
            Activity::Arriving => Joints::from_fn(|joint| tuning.gait.holding(joint, 0.0)),
        };
        for (joint, angle) in [
            (Joint::HeadYaw, request.head_yaw),
            (Joint::HeadPitch, request.head_pitch),
        ] {
            motors[joint] = tuning.gait.holding(joint, angle);
        }
        motors
    }

    /// For a learner: from now on, adds this to the outputs of a skill's reflex.
    pub fn nudge(&mut self, skill: Skill, by: [f32; OUTPUTS]) {
        self.reflexes.nudges[skill as usize] = by;
    }

    /// What a reflex did for the last orders, if one took part.
    pub fn reaction(&self) -> Option<&Reaction> {
        self.reflexes.last.as_ref()
    }

    /// What it is busy with.
    pub fn state(&self) -> State {
        match &self.activity {
            Activity::Upright(gait) if gait.is_kicking() => State::Kicking,
            Activity::Upright(_) | Activity::Arriving => State::Upright,
            Activity::Gesturing(..) => State::Playing,
            Activity::Falling(_) => State::Fallen,
            Activity::Playing(_, state) => *state,
        }
    }

    /// How it moved in the last cycle.
    pub fn odometry(&self) -> Odometry {
        self.posture.odometry
    }

    /// The pace that it is trying to walk at: the wanted one, within the limits of speed and acceleration.
    pub fn pace(&self) -> Pace {
        match &self.activity {
            Activity::Upright(gait) => gait.pace,
            _ => Pace::default(),
        }
    }

    /// How fast it can walk.
    pub fn limits(&self) -> Limits {
        self.tuning.gait.limits()
    }

    /// Where the ball must lie for [`Movement::Kick`] with this foot.
    pub fn kick_spot(&self, foot: Foot) -> KickSpot {
        self.tuning.gait.kick_spot(foot)
    }

    /// From the camera's frame to the ground frame.
    pub fn camera(&self) -> Affine3A {
        self.posture.over_ground(self.posture.skeleton.camera())
    }

    /// From the torso's frame to the ground frame.
    pub fn torso(&self) -> Affine3A {
        self.posture.torso()
    }

    /// How far the centre of mass is from being over the point between the ankles, in metres.
    pub fn overhang(&self) -> f32 {
        let [left, right] = Foot::BOTH.map(|foot| self.posture.skeleton.sole(foot).place);
        (self.posture.centre - left.midpoint(right)).xy().length()
    }
}
