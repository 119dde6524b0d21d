//! The older text, which starts with `Formation METHOD VERSION`.

use elftal_common::settings::Error;

use super::rows::{Rows, joined};
use super::sheet::{Dialect, Notes, PLAYERS, Sheet, SheetRole, SheetSample};

/// The next row's words, or none at the end of the file.
fn words<'a>(rows: &mut Rows<'a>) -> Vec<&'a str> {
    rows.next().unwrap_or_default().split_whitespace().collect()
}

fn starts(words: &[&str], phrase: &str) -> bool {
    let mut wanted = phrase.split(' ').enumerate();
    wanted.all(|(at, word)| {
        words
            .get(at)
            .is_some_and(|found| found.eq_ignore_ascii_case(word))
    })
}

fn comes_next(rows: &Rows, phrase: &str) -> bool {
    starts(&words(&mut rows.clone()), phrase)
}

fn expect<'a>(rows: &mut Rows<'a>, phrase: &str) -> Result<Vec<&'a str>, Error> {
    let found = words(rows);
    match starts(&found, phrase) {
        true => Ok(found),
        false => Err(rows.unexpected(format!("`{phrase}`"), &found)),
    }
}

/// The words after the number of the player at `index`.
fn player<'a>(rows: &mut Rows<'a>, index: usize) -> Result<Vec<&'a str>, Error> {
    match words(rows).as_slice() {
        [number, rest @ ..] if number.parse() == Ok(index + 1) => Ok(rest.to_vec()),
        found => Err(rows.unexpected(format!("player {}", index + 1), found)),
    }
}

pub(super) fn read(mut rows: Rows) -> Result<Sheet, Error> {
    let rows = &mut rows;
    let header = expect(rows, "Formation")?;
    let method = header.get(1).copied().unwrap_or_default();
    let dialect = match header.get(2).copied() {
        None | Some("0" | "1" | "2") => Dialect::Text2,
        Some("3") => Dialect::Text3,
        Some(other) => return Err(rows.unexpected("a version from 1 to 3", &[other])),
    };
    let mut sheet = Sheet::empty(dialect, method).map_err(|why| rows.error(why))?;
    sheet.notes.head = rows.comments();
    if comes_next(rows, "Begin") {
        read_roles(rows, &mut sheet)?;
        read_samples(rows, &mut sheet)?;
    } else if sheet.is_static {
        read_static(rows, &mut sheet)?;
    } else if header.get(2).is_some_and(|&version| version >= "2") {
        expect(rows, "Begin Roles")?;
    } else {
        read_version_1(rows, &mut sheet)?;
    }
    let last = words(rows);
    let beyond = if starts(&last, "End") {
        words(rows)
    } else {
        last
    };
    if !beyond.is_empty() {
        return Err(rows.unexpected("the end of the file", &beyond));
    }
    sheet.notes.tail = rows.comments();
    Ok(sheet)
}

fn read_static(rows: &mut Rows, sheet: &mut Sheet) -> Result<(), Error> {
    let mut places = [[0.0; 2]; PLAYERS];
    for (index, role) in sheet.roles.iter_mut().enumerate() {
        let found = player(rows, index)?;
        let &[name, x, y] = found.as_slice() else {
            return Err(rows.unexpected("a role's name, x and y", &found));
        };
        places[index] = rows.place(x, y)?;
        (role.name, role.comments) = (name.to_owned(), rows.comments());
    }
    sheet.samples = vec![SheetSample::new([0.0; 2], places, String::new())];
    // Older versions of fedit2 add an empty list of samples.
    if comes_next(rows, "Begin Samples") {
        rows.next();
        expect(rows, "End Samples")?;
    }
    Ok(())
}

fn read_version_1(rows: &mut Rows, sheet: &mut Sheet) -> Result<(), Error> {
    sheet.dialect = Dialect::Text1;
    let found = words(rows);
    if found.len() != 2 * PLAYERS {
        return Err(rows.unexpected("a name and a paired role for each of 11 players", &found));
    }
    for (role, [name, pair]) in sheet.roles.iter_mut().zip(found.as_chunks().0) {
        (role.name, role.pair) = ((*name).to_owned(), rows.pair(pair)?);
    }
    // Nothing counts the samples, so only this word shows that none was lost.
    while !comes_next(rows, "End") {
        let found = words(rows);
        if found.is_empty() {
            return Err(rows.unexpected("`End`", &found));
        }
        sheet.samples.push(rows.sample(&found)?);
    }
    Ok(())
}

fn read_roles(rows: &mut Rows, sheet: &mut Sheet) -> Result<(), Error> {
    expect(rows, "Begin Roles")?;
    for (index, role) in sheet.roles.iter_mut().enumerate() {
        let found = player(rows, index)?;
        let (kind, name, pair, duties) = match found.as_slice() {
            [name, pair] => (None, name, pair, String::new()),
            [kind, name, pair, duties @ ..] => (Some(kind), name, pair, duties.join(" ")),
            _ => return Err(rows.unexpected("a role's name and its paired role", &found)),
        };
        *role = SheetRole {
            name: (*name).to_owned(),
            kind: kind.map(|&kind| kind.to_owned()),
            side: None,
            pair: rows.pair(pair)?,
            duties,
            comments: rows.comments(),
        };
    }
    expect(rows, "End Roles").map(drop)
}

fn read_samples(rows: &mut Rows, sheet: &mut Sheet) -> Result<(), Error> {
    let heading = expect(rows, "Begin Samples")?;
    let count = heading.last().and_then(|count| count.parse::<usize>().ok());
    let count = count.ok_or_else(|| rows.unexpected("the number of samples", &heading))?;
    let at_heading = rows.clone();
    while !comes_next(rows, "End") {
        sheet.samples.push(read_sample(rows)?);
    }
    let found = sheet.samples.len();
    if found != count {
        return Err(at_heading.error(format!("this says {count} samples, but {found} follow")));
    }
    expect(rows, "End Samples")?;
    // Today's librcsc passes over these, and so do we.
    let mut within = comes_next(rows, "Begin Constraints");
    while within {
        let found = words(rows);
        within = !found.is_empty() && !starts(&found, "End");
        sheet.notes.constraints += &(found.join(" ") + "\n");
    }
    Ok(())
}

fn read_sample(rows: &mut Rows) -> Result<SheetSample, Error> {
    let mut found = words(rows);
    if found.first().is_some_and(|rule| rule.starts_with("--")) {
        found = words(rows);
    }
    let ball = match found.as_slice() {
        [_, x, y] if starts(&found, "Ball") => rows.place(x, y)?,
        all if all.len() > 2 * PLAYERS => return rows.sample(all),
        _ => return Err(rows.unexpected("`Ball`, x and y", &found)),
    };
    let mut places = [[0.0; 2]; PLAYERS];
    for (index, place) in places.iter_mut().enumerate() {
        *place = match player(rows, index)?.as_slice() {
            [x, y] => rows.place(x, y)?,
            other => return Err(rows.unexpected("x and y", other)),
        };
    }
    Ok(SheetSample::new(ball, places, rows.comments()))
}

pub(super) fn write(sheet: &Sheet) -> String {
    let body = match sheet.dialect {
        _ if sheet.is_static => format!("\n{}", static_rows(sheet)),
        Dialect::Text1 => format!("\n{}End\n", version_1_rows(sheet)),
        Dialect::Text3 => format!(" 3\n{}", sections(sheet)),
        _ => format!(" 2\n{}", sections(sheet)),
    };
    let Notes { head, tail, .. } = &sheet.notes;
    format!("{head}Formation {}{body}{tail}", sheet.method())
}

fn static_rows(sheet: &Sheet) -> String {
    let places = sheet
        .samples
        .iter()
        .take(1)
        .flat_map(|sample| sample.places);
    let players = (1..).zip(&sheet.roles).zip(places);
    players
        .map(|((number, role), place)| {
            let SheetRole { name, comments, .. } = role;
            format!("{comments}{number} {name} {} {}\n", place.x, place.y)
        })
        .collect()
}

fn version_1_rows(sheet: &Sheet) -> String {
    let roles = (sheet.roles.each_ref()).map(|role| format!("{} {}", role.name, role.pair));
    let samples = sheet.samples.iter().map(|sample| {
        let numbers = joined([&sample.ball].into_iter().chain(&sample.places), " ");
        format!("{}{numbers}\n", sample.comments)
    });
    format!("{}\n{}", roles.join(" "), samples.collect::<String>())
}

fn sections(sheet: &Sheet) -> String {
    let mut text = String::from("Begin Roles\n");
    for (number, role) in (1..).zip(&sheet.roles) {
        let SheetRole {
            name,
            pair,
            comments,
            ..
        } = role;
        text += &match (sheet.dialect, &role.kind, role.duties.as_str()) {
            (Dialect::Text3, Some(kind), duties) => {
                let duties = if duties.is_empty() { "x x" } else { duties };
                format!("{comments}{number} {kind} {name} {pair} {duties}\n")
            }
            _ => format!("{comments}{number} {name} {pair}\n"),
        };
    }
    text += &format!("End Roles\nBegin Samples 2 {}\n", sheet.samples.len());
    for (index, sample) in sheet.samples.iter().enumerate() {
        let ball = joined([&sample.ball], " ");
        text += &format!("{}----- {index} -----\nBall {ball}\n", sample.comments);
        for (number, place) in (1..).zip(&sample.places) {
            text += &format!("{number} {} {}\n", place.x, place.y);
        }
    }
    format!("{text}End Samples\n{}End\n", sheet.notes.constraints)
}
