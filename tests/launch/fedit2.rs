//! Formation files of fedit2, read and written.

use elftal_common::geometry::Point;
use elftal_player::formation::fedit2::{Dialect, Phase, Sheet};
use elftal_player::formation::{Formation, Line};
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, succeed};

/// Type, name, and the older text's pairing.
const ROLES: [(&str, &str, i8); 11] = [
    ("G", "Goalie", 0),
    ("DF", "CenterBack", -1),
    ("DF", "CenterBack", 2),
    ("DF", "SideBack", -1),
    ("DF", "SideBack", 4),
    ("MF", "DefensiveHalf", 0),
    ("MF", "OffensiveHalf", -1),
    ("MF", "OffensiveHalf", 7),
    ("FW", "SideForward", -1),
    ("FW", "SideForward", 9),
    ("FW", "CenterForward", 0),
];
const KITE: [[f32; 2]; 4] = [[-20.0, 0.0], [20.0, 0.0], [0.0, 20.0], [25.0, 25.0]];

/// Not a straight-line function of the ball, so that a wrong triangle shows.
fn place(sample: usize, shirt: usize) -> [f32; 2] {
    [
        4.0 * shirt as f32 - 50.0,
        (sample * sample) as f32 - shirt as f32,
    ]
}

fn rows(row: impl Fn(usize) -> String) -> String {
    (1..=11).map(row).collect()
}

fn sectioned(version: u8, balls: &[[f32; 2]]) -> String {
    let roles = rows(|shirt| match (version, ROLES[shirt - 1]) {
        (3, (kind, name, pair)) => format!("{shirt} {kind} {name} {pair} marker x\n"),
        (_, (_, name, pair)) => format!("{shirt} {name} {pair}\n"),
    });
    let mut text = format!(
        "# head\nFormation DelaunayTriangulation {version}\nBegin Roles\n# roles\n{roles}End Roles\nBegin Samples 2 {}\n",
        balls.len()
    );
    for (index, [x, y]) in balls.iter().enumerate() {
        text += &format!("# sample {index}\n----- {index} -----\nBall {x} {y}\n");
        text += &rows(|shirt| {
            format!(
                "{shirt} {} {}\n",
                place(index, shirt)[0],
                place(index, shirt)[1]
            )
        });
    }
    text + "End Samples\nEnd\n"
}

fn in_one_row(index: usize, separator: &str) -> String {
    let places = [KITE[index]]
        .into_iter()
        .chain((1..=11).map(|shirt| place(index, shirt)));
    let numbers: Vec<_> = places.flatten().map(|number| number.to_string()).collect();
    numbers.join(separator) + "\n"
}

fn version_1() -> String {
    let roles = ROLES
        .map(|(_, name, pair)| format!("{name} {pair}"))
        .join(" ");
    let samples = [0, 1, 2, 3].map(|index| in_one_row(index, " ")).concat();
    format!("Formation DelaunayTriangulation\n{roles}\n{samples}End\n")
}

fn csv() -> String {
    let names = ROLES.map(|role| role.1).join(",");
    let pairs = ROLES.map(|role| role.2.to_string()).join(",");
    let samples = [0, 1, 2, 3]
        .map(|index| format!("{index},{}", in_one_row(index, ",")))
        .concat();
    format!(
        "Method,DelaunayTriangulation\nRoleName,{names}\nSymmetryNumber,{pairs}\nSampleData\nSize,4\n{samples}"
    )
}

fn as_json(method: &str, balls: &[[f32; 2]]) -> Value {
    let xy = |[x, y]: [f32; 2]| json!({ "x": x, "y": y });
    let roles = (1..).zip(ROLES).map(|(number, (kind, name, pair))| {
        json!({ "number": number, "name": name, "type": kind, "side": "C", "pair": pair })
    });
    let data = balls.iter().enumerate().map(|(index, &ball)| {
        let mut sample = json!({ "index": index, "ball": xy(ball) });
        (1..=11).for_each(|shirt| sample[shirt.to_string()] = xy(place(index, shirt)));
        sample
    });
    json!({ "version": "", "method": method, "role": roles.collect::<Value>(), "data": data.collect::<Value>() })
}

fn static_text() -> String {
    let row = |shirt: usize| {
        format!(
            "{shirt}\t{} {} {:+}\n",
            ROLES[shirt - 1].1,
            place(0, shirt)[0],
            place(0, shirt)[1]
        )
    };
    format!(
        "Formation Static 0\n# places\n{}Begin Samples 2 0\nEnd Samples\n",
        rows(row)
    )
}

fn every_dialect() -> [String; 5] {
    let json = as_json("DelaunayTriangulation", &KITE).to_string();
    [
        json,
        version_1(),
        sectioned(2, &KITE),
        sectioned(3, &KITE),
        csv(),
    ]
}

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
            "formation joined.toml --phase {phase} --out back.conf --old-text"
        ));
        assert!(
            printed("formation back.conf --ball 25,25").contains(row),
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
    let text = include_str!("../stored/version-2/imported-formation.toml");
    let formation = Formation::parse("stored", text).unwrap();
    let [defend, attack] = [0.0, 1.0].map(|share| formation.places(Point::CENTRE, share)[9]);
    assert_eq!(
        [defend, attack],
        [Point::new(-4.0, 0.0), Point::new(16.0, 0.0)]
    );
    assert!(formation.to_toml().contains("keeper = [-45, 0]"));
}
