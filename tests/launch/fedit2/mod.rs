//! Formation files of fedit2, read and written.

mod files;

use elftal_common::geometry::Point;
use elftal_player::formation::fedit2::{Dialect, Phase, Sheet};
use elftal_player::formation::{Formation, Line};
use serde_json::json;

use crate::sandbox::{Sandbox, succeed};
use files::{KITE, as_json, every_dialect, place, sectioned, static_text, version_1};

/// How far across the pitch shirt 2 stands, which is the weighted sum of the samples' squares less 2.
fn shirt_2(formation: &Formation, x: f32, y: f32) -> f32 {
    formation.places(Point::new(x, y), 1.0)[0].y
}

#[test]
fn every_dialect_interpolates_inside_and_takes_the_nearest_sample_outside() {
    for text in every_dialect() {
        let formation = Formation::parse("teams/kite.conf", &text).unwrap();
        assert_eq!(formation.name(), "kite");
        assert_eq!(
            shirt_2(&formation, 0.0, 10.0),
            0.25 + 0.5 * 4.0 - 2.0,
            "inside"
        );
        assert_eq!(shirt_2(&formation, 10.0, 0.0), 0.75 - 2.0, "on the hull");
        assert_eq!(shirt_2(&formation, 40.0, 20.0), 9.0 - 2.0, "outside");
        assert_eq!(
            shirt_2(&formation, 1.0, -10.0),
            1.0 - 2.0,
            "pairs mirror nothing"
        );
        assert_eq!(shirt_2(&formation, 0.0, -10.0), -2.0, "the first of two");
        let lines = formation.roles().each_ref().map(|role| role.line as u8);
        assert_eq!(lines, [0, 0, 0, 0, 1, 1, 1, 2, 2, 2]);
        let ours = formation.to_toml();
        assert!(
            ours.contains("\"SideBack\", line = \"back\", mirror = 5"),
            "{ours}"
        );
        assert_eq!(Formation::parse("again", &ours).unwrap().to_toml(), ours);
    }
}

#[test]
fn static_places_stay_wherever_the_ball_is() {
    for text in [static_text(), as_json("Static", &KITE[..1]).to_string()] {
        let formation = Formation::parse("static", &text).unwrap();
        for ball in [Point::CENTRE, Point::new(50.0, -30.0)] {
            assert_eq!(formation.places(ball, 0.3)[4], place(0, 6).into());
        }
        assert_eq!(formation.roles()[0].kick_off, place(0, 2).into());
    }
}

/// The expected diagonals are those that librcsc chose for these samples.
#[test]
fn four_samples_on_a_circle_are_joined_as_librcsc_joins_them() {
    for (width, height, middle) in [
        (20.0, 20.0, 2.5),
        (24.0, 18.0, 0.5),
        (10.0, 30.0, 0.5),
        (30.0, 10.0, 2.5),
    ] {
        let corners = [[0.0, 0.0], [0.0, height], [width, 0.0], [width, height]];
        let formation = Formation::parse("tie", &sectioned(2, &corners)).unwrap();
        assert_eq!(
            shirt_2(&formation, width / 2.0, height / 2.0),
            middle,
            "{width} by {height}"
        );
    }
}

#[test]
fn nameless_roles_get_their_line_by_depth_and_any_number_may_keep_goal() {
    let mut file = as_json("Static", &KITE[..1]);
    for (index, depth) in [-5, -30, -30, -30, -18, -18, -18, -18, -5, -5, -50]
        .into_iter()
        .enumerate()
    {
        let kind = if index == 10 { "G" } else { "Unknown" };
        file["role"][index] = json!({ "number": index + 1, "name": "Player", "type": kind });
        file["data"][0][(index + 1).to_string()]["x"] = depth.to_string().into();
    }
    let formation = Formation::parse("odd", &file.to_string()).unwrap();
    let lines = [0, 3, 9].map(|role| formation.roles()[role].line);
    assert_eq!(lines, [Line::Back, Line::Middle, Line::Front]);
    assert_eq!(
        formation.places(Point::CENTRE, 1.0)[9],
        Point::new(-5.0, -1.0)
    );
    assert!(formation.roles()[9].kick_off.distance(Point::CENTRE) > 9.15);
}

#[test]
fn a_file_is_written_back_in_its_own_dialect_with_its_comments() {
    for text in [sectioned(2, &KITE), sectioned(3, &KITE), version_1()] {
        assert_eq!(Sheet::parse("f", &text).unwrap().to_text().unwrap(), text);
    }
    for text in every_dialect().into_iter().chain([static_text()]) {
        let written = Sheet::parse("f", &text).unwrap().to_text().unwrap();
        assert_eq!(written.chars().next(), text.chars().next());
        let places = |text| {
            Formation::parse("f", text)
                .unwrap()
                .places(Point::new(3.0, 4.0), 1.0)
        };
        assert_eq!(places(&written), places(&text));
    }
}

#[test]
fn faults_are_named_with_their_line() {
    let good = sectioned(2, &KITE);
    for (from, to, complaint) in [
        ("DelaunayTriangulation", "BPN", "f:2: the method `BPN`"),
        ("tion 2", "tion 4", "f:2: expected a version"),
        (
            "3 CenterBack 2",
            "3 CenterBack 12",
            "f:7: expected a paired role",
        ),
        (
            "Samples 2 4",
            "Samples 2 5",
            "f:17: this says 5 samples, but 4 follow",
        ),
        ("Ball -20 0", "Ball -20,5 0", "f:20: expected a number"),
        ("Ball -20 0", "Ball nan 0", "f:20: expected a number"),
        ("Ball -20 0", "Ball 1e300 0", "far off the pitch"),
        (
            "Ball -20 0",
            "Ball 20 0",
            "two samples have the ball at [20, 0]",
        ),
        ("2 -42 -2\n", "", "f:22: expected player 2"),
    ] {
        let error = Formation::parse("f", &good.replacen(from, to, 1)).unwrap_err();
        assert!(error.to_string().contains(complaint), "{error}");
    }
    for text in every_dialect() {
        let cuts = 0..text.len() - "End Samples\nEnd\n".len();
        assert_eq!(
            cuts.into_iter()
                .find(|&cut| Formation::parse("f", &text[..cut]).is_ok()),
            None,
            "{text}"
        );
    }
}

#[test]
fn ours_are_written_so_that_librcsc_places_the_team_alike() {
    for name in ["4-3-3", "4-4-2", "5-3-2"] {
        let ours = elftal_review::formation::open(name).unwrap();
        for (phase, dialect) in [
            (Phase::Attack, Dialect::Json),
            (Phase::Defend, Dialect::Text2),
            (Phase::KickOff, Dialect::Json),
        ] {
            let (sheet, miss) = Sheet::of(&ours, phase, dialect).unwrap();
            let theirs = Formation::parse("f", &sheet.to_text().unwrap()).unwrap();
            let balls = (0..400).map(|step| {
                Point::new(
                    (step % 20) as f32 * 5.3 - 51.1,
                    (step / 20) as f32 * 3.5 - 33.3,
                )
            });
            let pairs = balls.flat_map(|ball| {
                ours.places_in(phase, ball)
                    .into_iter()
                    .zip(theirs.places(ball, 1.0))
            });
            let worst = pairs.map(|(a, b)| a.distance(b)).fold(0.0, f32::max);
            assert!(
                miss < 0.5 && worst < 0.6,
                "{name} {phase:?}: {miss}, {worst}"
            );
        }
    }
}

#[test]
fn they_open_wherever_a_formation_is_taken() {
    let sandbox = Sandbox::new();
    let printed = |arguments: &str| {
        String::from_utf8(succeed(&mut sandbox.elftal(arguments)).stdout).unwrap()
    };
    sandbox.write(
        "json.conf",
        &as_json("DelaunayTriangulation", &KITE).to_string(),
    );
    sandbox.write("text.conf", &sectioned(2, &KITE).replace('\n', "\r\n"));
    sandbox.write("static.conf", &static_text());
    for name in ["json", "text", "static"] {
        assert!(printed(&format!("formation {name}.conf")).contains("is a valid formation"));
    }
    printed("formation json.conf --defend static.conf --kick-off 4-3-3 --out joined.toml");
    for (phase, row) in [
        ("attack", "-42.00    7.00"),
        ("defend", "-42.00   -2.00"),
        ("kick-off", "-17.00   -5.00"),
    ] {
        printed(&format!(
            "formation joined.toml --phase {phase} --out {phase}.conf --old-text"
        ));
        assert!(
            printed(&format!("formation {phase}.conf --ball 25,25")).contains(row),
            "{phase}"
        );
    }

    sandbox.write("mine.toml", "tactics.formation_file = 'text.conf'");
    printed("check mine.toml");
    printed("match --in-process --cycles 20 --left mine.toml --record --out game");
    printed(
        "tune formation.attack.2 -c mine.toml --drill run --episodes 1 -j 1 -g 1 --population 4 --confirm 2 --out tuned",
    );
    printed("pack team --config mine.toml");
    std::fs::remove_file(sandbox.path("text.conf")).unwrap();
    assert!(printed("check team/etc").contains("text.conf"));
    printed("rerun game");
}

#[test]
fn a_stored_formation_of_version_2_opens_whole() {
    let text = include_str!("../../stored/version-2/imported-formation.toml");
    let formation = Formation::parse("stored", text).unwrap();
    let [defend, attack] = [0.0, 1.0].map(|share| formation.places(Point::CENTRE, share)[9]);
    assert_eq!(
        [defend, attack],
        [Point::new(-4.0, 0.0), Point::new(16.0, 0.0)]
    );
    assert!(formation.to_toml().contains("keeper = [-45, 0]"));
}
