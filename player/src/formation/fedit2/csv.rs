//! The table that starts with `Method,`.

use elftal_common::settings::Error;

use super::rows::{Rows, joined};
use super::sheet::{Dialect, PLAYERS, Sheet, SheetRole};

fn cells(row: &str, separator: char) -> Vec<&str> {
    let cells = row.trim_end_matches(separator).split(separator);
    cells.map(|cell| cell.trim().trim_matches('"')).collect()
}

pub(super) fn read(mut rows: Rows) -> Result<Sheet, Error> {
    let header = rows.next().unwrap_or_default();
    let separator = header.chars().find(|&sign| ",;\t".contains(sign));
    let separator = separator.unwrap_or(',');
    let method = cells(header, separator).get(1).copied().unwrap_or_default();
    let mut sheet = Sheet::empty(Dialect::Csv, method).map_err(|why| rows.error(why))?;
    sheet.notes.head = rows.comments();
    let mut size = None;
    while let Some(row) = rows.next() {
        let found = cells(row, separator);
        let [key, values @ ..] = found.as_slice() else {
            continue;
        };
        match (key.to_lowercase().as_str(), values) {
            ("sampledata" | "idx", _) => {}
            ("size", [count]) => size = Some((rows.number(count)?, rows.clone())),
            ("position", _) => sheet
                .samples
                .push(rows.sample(&[&["0", "0"], values].concat())?),
            _ if key.parse::<f64>().is_ok() => sheet.samples.push(rows.sample(values)?),
            _ if values.len() == PLAYERS => read_roles(&rows, key, values, &mut sheet)?,
            _ => return Err(rows.unexpected("a sample, or a value for each of 11 roles", &found)),
        }
    }
    sheet.notes.tail = rows.comments();
    let found = sheet.samples.len();
    match size {
        Some((count, at_size)) if count != found as f64 => {
            Err(at_size.error(format!("this says {count} samples, but {found} follow")))
        }
        _ if sheet.roles[0].name.is_empty() => Err(rows.error("there is no row `RoleName`")),
        _ => Ok(sheet),
    }
}

fn read_roles(rows: &Rows, key: &str, values: &[&str], sheet: &mut Sheet) -> Result<(), Error> {
    for (role, &value) in sheet.roles.iter_mut().zip(values) {
        match key.to_lowercase().as_str() {
            "rolenumber" => {}
            "rolename" => role.name = value.to_owned(),
            "roletype" => role.kind = Some(value.to_owned()),
            "symmetrynumber" => role.pair = rows.pair(value)?,
            _ => {
                sheet.notes.about += &format!("{key},{}\n", values.join(","));
                break;
            }
        }
    }
    Ok(())
}

pub(super) fn write(sheet: &Sheet) -> String {
    let row = |cell: fn(&SheetRole) -> String| sheet.roles.each_ref().map(cell).join(",");
    let numbers: Vec<_> = (1..=PLAYERS).map(|number| number.to_string()).collect();
    let mut text = format!(
        "{}Method,{}\nRoleNumber,{}\nRoleName,{}\n",
        sheet.notes.head,
        sheet.method(),
        numbers.join(","),
        row(|role| role.name.clone())
    );
    if !sheet.is_static {
        let columns: String = numbers.iter().map(|n| format!(",{n}X,{n}Y")).collect();
        text += &format!(
            "RoleType,{}\nSymmetryNumber,{}\n{}SampleData\nSize,{}\nidx,ballX,ballY{columns}\n",
            row(|role| role.kind.as_deref().unwrap_or("MF").to_owned()),
            row(|role| role.pair.to_string()),
            sheet.notes.about,
            sheet.samples.len()
        );
    }
    for (index, sample) in sheet.samples.iter().enumerate() {
        let start = match sheet.is_static {
            true => "Position".to_owned(),
            false => format!("{index},{}", joined([&sample.ball], ",")),
        };
        text += &format!(
            "{}{start},{}\n",
            sample.comments,
            joined(&sample.places, ",")
        );
    }
    text + &sheet.notes.tail
}
