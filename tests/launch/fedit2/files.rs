//! One small formation, in each dialect.

use serde_json::{Value, json};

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
pub const KITE: [[f32; 2]; 4] = [[-20.0, 0.0], [20.0, 0.0], [0.0, 20.0], [25.0, 25.0]];

/// Not a straight-line function of the ball, so that a wrong triangle shows.
pub fn place(sample: usize, shirt: usize) -> [f32; 2] {
    [
        4.0 * shirt as f32 - 50.0,
        (sample * sample) as f32 - shirt as f32,
    ]
}

fn rows(row: impl Fn(usize) -> String) -> String {
    (1..=11).map(row).collect()
}

pub fn sectioned(version: u8, balls: &[[f32; 2]]) -> String {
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

pub fn version_1() -> String {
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

pub fn as_json(method: &str, balls: &[[f32; 2]]) -> Value {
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

pub fn static_text() -> String {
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

pub fn every_dialect() -> [String; 5] {
    let json = as_json("DelaunayTriangulation", &KITE).to_string();
    [
        json,
        version_1(),
        sectioned(2, &KITE),
        sectioned(3, &KITE),
        csv(),
    ]
}
