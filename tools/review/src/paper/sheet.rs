//! A page of tables and pictures, with no script.

use std::fmt::Write;

use super::grid::{Grid, printable};
use crate::picture::Drawing;

const HEAD: &str = "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
    <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
    <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n";

/// `text` as it can stand in HTML or SVG.
pub(crate) fn escaped(text: &str) -> String {
    let marks = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
    ];
    (marks.iter()).fold(text.to_owned(), |text, (mark, name)| {
        text.replace(*mark, name)
    })
}

/// A page in the making.
#[derive(Clone, Debug)]
pub struct Sheet(String);

impl Sheet {
    /// A page with this heading, and a line below it.
    pub fn new(title: &str, about: &str) -> Self {
        let [title, about] = [title, about].map(|text| escaped(&printable(text)));
        let style = include_str!("../../page/sheet.css");
        Self(format!(
            "{HEAD}<title>{title}</title>\n<style>\n{style}</style>\n<h1>{title}</h1>\n<p>{about}</p>\n"
        ))
    }

    /// Adds a table.
    pub fn table(&mut self, grid: &Grid) {
        let out = &mut self.0;
        write!(
            out,
            "<h2>{}</h2>\n<div class=\"table\"><table>",
            escaped(&grid.title)
        )
        .ok();
        for (index, row) in grid.rows.iter().enumerate() {
            *out += "\n<tr>";
            for (column, cell) in row.iter().enumerate() {
                let tag = if index == 0 || column == 0 {
                    "th"
                } else {
                    "td"
                };
                write!(out, "<{tag}>{}</{tag}>", escaped(cell)).ok();
            }
        }
        *out += "</table></div>\n";
    }

    /// Adds pictures side by side, each with its caption.
    pub fn pictures(&mut self, pictures: &[(&str, Drawing)]) {
        self.0 += "<div class=\"pictures\">";
        for (caption, drawing) in pictures {
            let (svg, caption) = (drawing.svg(), escaped(caption));
            write!(
                self.0,
                "<figure>{svg}<figcaption>{caption}</figcaption></figure>"
            )
            .ok();
        }
        self.0 += "</div>\n";
    }

    /// The whole page.
    pub fn html(self) -> String {
        self.0
    }
}
