use super::*;
use crate::body::{CYCLE, Motor};

const HEAD: &str = "#WEBOTS_MOTION,V1.0,LKneePitch,HeadYaw\n";

/// Each frame's seconds, and one joint's degrees.
fn track(name: &str, text: &str, joint: Joint) -> Vec<(Seconds, Option<f32>)> {
    let degrees = |angle: Radians| angle.to_degrees().round();
    let frames = Motion::parse(name, text).unwrap().frames;
    let track = frames
        .iter()
        .map(|it| (it.seconds, it.angles[joint].map(degrees)));
    track.collect()
}

fn error(name: &str, text: &str) -> String {
    Motion::parse(name, text).unwrap_err().to_string()
}

fn toml(frames: &str) -> String {
    format!("version = 1\n[[frame]]\n{frames}")
}

fn phase(links: &str, degrees: i32, more: &str) -> String {
    format!(
        "<phase {links}><effectors><lle4 end='{degrees}'/></effectors><duration>250</duration>{more}</phase>\n"
    )
}

fn xml(phases: &[String]) -> String {
    format!("<motion>\n{}</motion>", phases.concat())
}

#[test]
fn a_name_without_a_side_sets_both_sides_as_mirror_images() {
    let text = toml("seconds = 1\nhip_roll = 10\nknee = 30");
    let angle = |joint| track("a.toml", &text, joint)[0].1;
    let joints = [
        Joint::LeftHipRoll,
        Joint::RightHipRoll,
        Joint::RightKnee,
        Joint::Waist,
    ];
    assert_eq!(
        joints.map(angle),
        [Some(10.0), Some(-10.0), Some(30.0), None]
    );
}

#[test]
fn a_mirrored_motion_is_written_as_a_file_that_reads_the_same() {
    let parse = |text: &str| Motion::parse("a.toml", text).unwrap();
    let left = parse(&toml("seconds = 0.5\nleft_hip_roll = 20\nhead_yaw = 5"));
    let right = parse(&toml("seconds = 0.5\nright_hip_roll = -20\nhead_yaw = -5"));
    assert_eq!(parse(&left.mirrored().to_string()), right);
}

#[test]
fn phases_follow_next_and_a_loop_is_played_once_and_left_by_finalize() {
    let text = xml(&[
        phase("name='start' next='left'", 1, ""),
        phase("name='end'", 4, ""),
        phase("name='right' next='left'", 3, "<finalize>end</finalize>"),
        phase("name='left' next='right'", 2, ""),
    ]);
    assert_eq!(
        track("a.XML", &text, Joint::LeftKnee),
        [1.0, 2.0, 3.0, 4.0].map(|degrees| (0.25, Some(degrees)))
    );
}

#[test]
fn webots_times_count_from_the_start_and_a_star_is_passed_through_evenly() {
    let text = format!("{HEAD}00:00:500,a,0,*\n\n\"00:01:000\",b,*,0.5,,\r\n00:02:500,c,1.3963,*");
    assert_eq!(
        track("a.motion", &text, Joint::LeftKnee),
        [(0.5, Some(0.0)), (0.5, Some(20.0)), (1.5, Some(80.0))]
    );
    assert_eq!(
        track("a.motion", &text, Joint::HeadYaw),
        [(0.5, None), (0.5, Some(29.0)), (1.5, None)]
    );
}

#[test]
fn a_skill_names_its_first_phase_and_a_schema_needs_no_declaration() {
    let phases = [
        phase("name='spare' next='down'", 80, ""),
        phase("name='down'", 20, ""),
    ];
    let skill = "<low_skills><low_skill name='bend' firstPhase='down'/></low_skills>";
    let text = format!(
        "<robot xsi:schemaLocation='a.xsd'>{skill}{}</robot>",
        phases.concat()
    );
    assert_eq!(track("a.xml", &text, Joint::LeftKnee), [(0.25, Some(20.0))]);
    assert!(
        error("a.xml", &text.replace("Phase='down'", "Phase='dwn'")).contains("no phase `dwn`")
    );
}

#[test]
fn the_joints_of_a_webots_file_may_have_a_line_of_their_own() {
    let text = "#WEBOTS_MOTION,V1.0\nHeadYaw,HeadPitch\n00:00:300,Left,0.6,0";
    assert_eq!(track("a.motion", text, Joint::HeadYaw), [(0.3, Some(34.0))]);
}

#[test]
fn one_pose_of_the_nao_is_the_same_from_both_its_simulators_and_on_both_sides() {
    // Arms down with the forearms forward, knees bent, and legs apart.
    #[rustfmt::skip]
    let pose = [
        ("ShoulderPitch", "ae1", 80.0, -1.0, Joint::LeftShoulderPitch, -10.0),
        ("ShoulderRoll", "ae2", 10.0, 1.0, Joint::LeftShoulderRoll, -80.0),
        ("ElbowYaw", "ae3", -70.0, 1.0, Joint::LeftElbowPitch, 20.0),
        ("ElbowRoll", "ae4", -60.0, 1.0, Joint::LeftElbowYaw, -60.0),
        ("HipRoll", "le2", 5.0, 1.0, Joint::LeftHipRoll, 5.0),
        ("HipPitch", "le3", -35.0, -1.0, Joint::LeftHipPitch, -35.0),
        ("KneePitch", "le4", 90.0, -1.0, Joint::LeftKnee, 90.0),
        ("AnklePitch", "le5", -55.0_f32, -1.0, Joint::LeftAnklePitch, -50.0),
    ];
    let (mut names, mut row, mut effectors) =
        ("LHipYawPitch".to_owned(), "0".to_owned(), String::new());
    for (name, effector, left, sign, ..) in pose {
        let right = if name.ends_with("Pitch") { left } else { -left };
        names += &format!(",L{name},R{name}");
        row += &format!(",{},{}", left.to_radians(), right.to_radians());
        effectors += &format!(
            "<l{effector} end='{}'/><r{effector} end='{}'/>",
            sign * left,
            sign * right
        );
    }
    let webots = format!("#WEBOTS_MOTION,V1.0,{names}\n00:01:000,a,{row}");
    let simspark = format!(
        "<robot><phase name='a'><effectors><lle1 end='-9'/>{effectors}</effectors><duration>1000</duration></phase></robot>"
    );
    for (name, text) in [("a.motion", webots), ("a.xml", simspark)] {
        let angle = |joint| track(name, &text, joint)[0].1;
        for (.., joint, degrees) in pose {
            let (twin, sign) = joint.mirrored();
            assert_eq!(
                [joint, twin].map(angle),
                [Some(degrees), Some(sign * degrees)],
                "{name} {joint:?}"
            );
        }
        assert_eq!(angle(Joint::LeftHipYaw), None);
    }
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let one = |links, degrees, more| xml(&[phase(links, degrees, more)]);
    let two = |second| xml(&[phase("name='a'", 0, ""), phase(second, 0, "")]);
    #[rustfmt::skip]
    let mistakes = [
        ("a.txt", String::new(), "a.txt: a motion's file ends in"),
        ("a.toml", "version = 1".into(), "a.toml: the motion has no pose"),
        ("a.toml", toml("knee = 1"), "a.toml:2: the frame has no `seconds`"),
        ("a.toml", toml("seconds = 500"), "a.toml:3: a pose must come 0 to 30 seconds"),
        ("a.toml", toml("seconds = 1\nwaste = 1"), "a.toml:4: the T1 has no joint `waste`"),
        ("a.toml", toml("seconds = 1\nknee = nan"), "a.toml:4: the number must be finite"),
        ("a.toml", toml("seconds = 1\nknee = 1\nleft_knee = 2"), "a.toml:5: `left_knee` is set twice"),
        ("a.xml", "<motion>".into(), "a.xml: is not XML"),
        ("a.xml", "<a>".repeat(100_000), "a.xml: more than 32 elements are open"),
        ("a.xml", one("name='a' next='b'", 0, ""), "a.xml:2: there is no phase `b`"),
        ("a.xml", one("name='a'", -30, ""), "a.xml:2: `left_knee` reaches from 0 to 134"),
        ("a.xml", one("name='a'", 0, "<finalise/>"), "a.xml:2: a phase has no <finalise>"),
        ("a.xml", two("name='a'"), "a.xml:3: an earlier phase is also named `a`"),
        ("a.xml", two("name='b'"), "a.xml:3: no phase leads to `b`"),
        ("a.motion", "#WEBOTS_MOTION,V2.0".into(), "a.motion:1: this file has version V2.0"),
        ("a.motion", HEAD.replace(',', ";"), "a.motion:1: the first line must be"),
        ("a.motion", format!("{HEAD}00:01:000,a,0"), "a.motion:2: a pose has a time, a name and 2 angles"),
        ("a.motion", format!("{HEAD}1.5,a,0,0"), "a.motion:2: `1.5` is not a time"),
        ("a.motion", format!("{HEAD}00:01:000,a,45,0"), "a.motion:2: `left_knee` reaches"),
        ("a.motion", format!("{HEAD}00:02:000,a,0,0\n00:01:000,b,0,0"), "a.motion:3: a pose must come"),
    ];
    for (name, text, expected) in mistakes {
        let said = error(name, &text);
        assert!(said.starts_with(expected), "{said}");
    }
}

#[test]
fn playing_moves_evenly_from_where_the_joints_were_and_leaves_the_others() {
    let frames = "seconds = 0\nwaist = 20\n[[frame]]\nseconds = 0.07\nwaist = 90";
    let motion = Motion::parse("a.toml", &toml(frames)).unwrap();
    let mut player = Player::new(motion, Joints::from_fn(|_| 0.1));
    let mut waist = Vec::new();
    while !player.is_over() {
        let motors = player.advance();
        assert_eq!(motors[Joint::LeftKnee].angle, 0.1);
        let Motor { angle, speed, .. } = motors[Joint::Waist];
        waist.push([angle, speed * CYCLE].map(|it| it.to_degrees().round()));
    }
    assert_eq!(
        waist,
        [[40.0, 34.0], [60.0, 20.0], [80.0, 20.0], [90.0, 10.0]]
    );
}

#[test]
fn a_motion_of_very_many_phases_is_read_whole() {
    let link = |index| phase(&format!("name='p{index}' next='p{}'", index + 1), 0, "");
    let mut phases = Vec::from_iter((0..40_000).map(link));
    phases.push(phase("name='p40000'", 0, ""));
    assert_eq!(track("a.xml", &xml(&phases), Joint::LeftKnee).len(), 40_001);
}
