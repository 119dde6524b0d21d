//! The JSON that today's fedit2 writes.

use elftal_common::geometry::Point;
use elftal_common::settings::Error;
use serde_json::Value;

use super::rows::Rows;
use super::sheet::{Dialect, PLAYERS, Sheet, SheetRole, SheetSample};

pub(super) fn read(mut rows: Rows) -> Result<Sheet, Error> {
    rows.next();
    let (head, json) = rows.text.split_at(rows.start());
    // Empty lines stand in for comments above the JSON, so that errors give the right line.
    let json = "\n".repeat(head.lines().count()) + json;
    let file = serde_json::from_str(&json).map_err(|error| format!("is not valid JSON: {error}"));
    (file.and_then(|file| sheet(&file, head))).map_err(|why| Error::new(rows.name, why))
}

fn sheet(file: &Value, head: &str) -> Result<Sheet, String> {
    let list = |key| {
        file[key]
            .as_array()
            .ok_or_else(|| format!("it needs a list `{key}`"))
    };
    let method = file["method"].as_str();
    let mut sheet = Sheet::empty(Dialect::Json, method.ok_or("it needs a `method`")?)?;
    sheet.notes.head = head.to_owned();
    sheet.notes.about = file["version"].as_str().unwrap_or_default().to_owned();
    let roles = list("role")?;
    for (shirt, role) in (1..).zip(&mut sheet.roles) {
        let entry = roles
            .iter()
            .find(|entry| number(&entry["number"]) == Some(f64::from(shirt)));
        *role = entry.and_then(read_role).ok_or_else(|| {
            format!("`role` needs number {shirt}, with a `name` and a `pair` from -1 to {PLAYERS}")
        })?;
    }
    for (index, entry) in list("data")?.iter().enumerate() {
        let place = |key: &str| match (number(&entry[key]["x"]), number(&entry[key]["y"])) {
            (Some(x), Some(y)) => Ok([x, y]),
            _ => Err(format!(
                "sample {index} needs \"{key}\", with the numbers `x` and `y`"
            )),
        };
        let mut places = [[0.0; 2]; PLAYERS];
        for (shirt, slot) in (1..).zip(&mut places) {
            *slot = place(&format!("{shirt}"))?;
        }
        let ball = if sheet.is_static {
            [0.0; 2]
        } else {
            place("ball")?
        };
        sheet
            .samples
            .push(SheetSample::new(ball, places, String::new()));
    }
    Ok(sheet)
}

fn read_role(entry: &Value) -> Option<SheetRole> {
    let text = |key| entry[key].as_str().map(str::to_owned);
    let pair = entry.get("pair").map_or(Some(0.0), number);
    Some(SheetRole {
        name: text("name")?,
        kind: text("type"),
        side: text("side"),
        pair: pair.filter(|&pair| pair.fract() == 0.0 && pair <= PLAYERS as f64)? as i8,
        ..SheetRole::default()
    })
}

/// librcsc also reads a number that is in quotes.
fn number(value: &Value) -> Option<f64> {
    let number = value
        .as_f64()
        .or_else(|| value.as_str()?.trim().parse().ok());
    number.filter(|number| number.is_finite())
}

pub(super) fn write(sheet: &Sheet) -> String {
    let quoted = |text: &str| Value::from(text).to_string();
    let roles = (1..).zip(&sheet.roles).map(|(number, role)| {
        format!(
            r#"    {{ "number" : {number}, "name" : {}, "type" : {}, "side" : {}, "pair" : {} }}"#,
            quoted(&role.name),
            quoted(role.kind.as_deref().unwrap_or("Unknown")),
            quoted(role.side.as_deref().unwrap_or("C")),
            role.pair
        )
    });
    let place =
        |key: &str, Point { x, y }| format!(",\n      \"{key}\" : {{ \"x\" : {x}, \"y\" : {y} }}");
    let samples = sheet.samples.iter().enumerate().map(|(index, sample)| {
        let players = (1..).zip(sample.places);
        let players: String = players
            .map(|(shirt, at)| place(&format!("{shirt}"), at))
            .collect();
        let ball = place("ball", sample.ball);
        format!("    {{\n      \"index\" : {index}{ball}{players}\n    }}")
    });
    format!(
        "{}{{\n  \"version\" : {},\n  \"method\" : \"{}\",\n  \"role\" : [\n{}\n  ],\n  \"data\" : [\n{}\n  ]\n}}\n",
        sheet.notes.head,
        quoted(&sheet.notes.about),
        sheet.method(),
        roles.collect::<Vec<_>>().join(",\n"),
        samples.collect::<Vec<_>>().join(",\n")
    )
}
