//! A table of texts, in each format. Whatever a cell holds stays text.

use std::fmt::Write;
use std::str::FromStr;

/// How tables are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// In columns, for a terminal.
    Text,
    /// As GitHub reads it.
    Markdown,
    /// A `tabular`, which needs no package.
    Latex,
}

impl FromStr for Format {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.to_lowercase().as_str() {
            "text" => Ok(Self::Text),
            "markdown" | "md" => Ok(Self::Markdown),
            "latex" | "tex" => Ok(Self::Latex),
            _ => Err("the formats are text, markdown and latex"),
        }
    }
}

/// A name from a log, without the control characters that a terminal would obey.
pub(crate) fn printable(name: &str) -> String {
    match name {
        "" => "(nobody)".into(),
        name => name.replace(char::is_control, "\u{fffd}"),
    }
}

/// Rows that each have a label and some cells. The first names the columns, and one with no cells heads a group.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    /// What it shows; it may be empty.
    pub title: String,
    pub(super) rows: Vec<Vec<String>>,
}

impl Grid {
    /// One with no rows yet.
    pub fn titled(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            rows: Vec::new(),
        }
    }

    /// Adds a row.
    pub fn row(&mut self, label: impl ToString, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        let row = [label.to_string()].into_iter().chain(cells);
        self.rows.push(
            row.map(|cell| cell.replace(char::is_control, "\u{fffd}"))
                .collect(),
        );
    }

    /// Heads the rows that follow.
    pub fn group(&mut self, title: &str) {
        self.rows.push(vec![title.to_owned()]);
    }

    pub(super) fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(1)
    }

    /// The table, with a line end after its last row.
    pub fn written(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(),
            Format::Markdown => self.markdown(),
            Format::Latex => self.latex(),
        }
    }

    /// These tables, with a blank line between them.
    pub fn all_written(grids: &[Self], format: Format) -> String {
        Vec::from_iter(grids.iter().map(|grid| grid.written(format))).join("\n")
    }

    fn heading(&self, write: impl Fn(&str) -> String) -> String {
        match self.title.as_str() {
            "" => String::new(),
            title => write(&printable(title)),
        }
    }

    fn text(&self) -> String {
        let width = |column: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.columns()).map(width).collect();
        let mut out = self.heading(|title| format!("{title}\n"));
        for row in &self.rows {
            let mut line = format!("{:1$}", row[0], widths[0]);
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                write!(line, "   {cell:>width$}").ok();
            }
            writeln!(out, "{}", line.trim_end()).ok();
        }
        out
    }

    fn markdown(&self) -> String {
        let mut out = self.heading(|title| format!("{}\n\n", in_markdown(title)));
        for (index, row) in self.rows.iter().enumerate() {
            let mut cells: Vec<_> = row.iter().map(|cell| in_markdown(cell)).collect();
            if let [group] = &mut cells[..] {
                *group = format!("**{group}**");
            }
            cells.resize(self.columns(), String::new());
            writeln!(out, "| {} |", cells.join(" | ")).ok();
            if index == 0 {
                writeln!(out, "|---|{}", "--:|".repeat(self.columns() - 1)).ok();
            }
        }
        out
    }

    fn latex(&self) -> String {
        let mut out = self.heading(|title| format!("% {title}\n"));
        let columns = "r".repeat(self.columns() - 1);
        writeln!(out, "\\begin{{tabular}}{{l{columns}}}\n\\hline").ok();
        for (index, row) in self.rows.iter().enumerate() {
            let mut cells: Vec<_> = row.iter().map(|cell| in_latex(cell)).collect();
            if let [group] = &mut cells[..] {
                *group = format!("\\textbf{{{group}}}");
            }
            let rule = if index == 0 { " \\hline" } else { "" };
            writeln!(out, "{} \\\\{rule}", cells.join(" & ")).ok();
        }
        out + "\\hline\n\\end{tabular}\n"
    }
}

fn in_markdown(text: &str) -> String {
    let escaped = text.trim().chars().flat_map(|letter| {
        let is_markup = r"\`*_[]<>|~&$#!@:".contains(letter);
        is_markup.then_some('\\').into_iter().chain([letter])
    });
    escaped.collect()
}

fn in_latex(text: &str) -> String {
    let escaped = text.trim().chars().map(|letter| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        // After a line's end, these would be taken for its arguments.
        '[' | ']' | '*' => format!("{{{letter}}}"),
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '±' => r"$\pm$".into(),
        '\u{fffd}' => "?".into(),
        plain => plain.into(),
    });
    escaped.collect::<String>().replace("--", "-{}-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text_in_each_format() {
        let mut grid = Grid::default();
        grid.row("Team", ["Goals"]);
        grid.row("[a_b|<i>\\x%\n", ["1 ± 2"]);
        let second = |format| {
            grid.written(format)
                .lines()
                .find(|line| line.contains(" 2"))
                .unwrap()
                .to_owned()
        };
        assert_eq!(
            second(Format::Markdown),
            "| \\[a\\_b\\|\\<i\\>\\\\x%\u{fffd} | 1 ± 2 |"
        );
        assert_eq!(
            second(Format::Latex),
            r"{[}a\_b\textbar{}\textless{}i\textgreater{}\textbackslash{}x\%? & 1 $\pm$ 2 \\"
        );
        assert_eq!(grid.written(Format::Text).lines().count(), 2);
    }
}
