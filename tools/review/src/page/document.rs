//! One HTML file that holds all its styles, scripts and data.

use std::collections::BTreeMap;
use std::io;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Serialize;
use serde_json::json;

use super::{series, sources};

/// What any page may import: none of these needs a match.
const SHARED: &[(&str, &str)] = sources!(
    "captions.js",
    "dom.js",
    "drag.js",
    "field.js",
    "figures.js",
    "geometry.js",
    "server.js"
);
/// Nothing is loaded from elsewhere, and only the server of the page can be talked to.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; \
                      img-src data:; connect-src 'self'; frame-src 'self'";

/// A page in the making. It starts with the common style sheet and the modules that draw a pitch.
#[derive(Clone, Debug)]
pub struct Document {
    title: &'static str,
    body: &'static str,
    style: String,
    modules: BTreeMap<&'static str, &'static str>,
    run: Vec<&'static str>,
    pub(super) blocks: String,
}

impl Document {
    /// A page with this markup in its body.
    pub fn new(title: &'static str, body: &'static str) -> Self {
        Self {
            title,
            body,
            style: include_str!("../../page/style.css").to_owned(),
            modules: SHARED.iter().copied().collect(),
            run: Vec::new(),
            blocks: String::new(),
        }
    }

    /// Adds a style sheet.
    pub fn style(mut self, css: &'static str) -> Self {
        self.style += css;
        self
    }

    /// Adds JavaScript modules, each with the bare name that imports it, such as `field.js`.
    pub fn modules(mut self, modules: &[(&'static str, &'static str)]) -> Self {
        self.modules.extend(modules.iter().copied());
        self
    }

    /// Runs a module, once those named before it have finished. After the last, the body gets `data-ready`.
    pub fn run(mut self, module: &'static str) -> Self {
        self.run.push(module);
        self
    }

    /// Adds data, which `unpack(id)` of `match.js` reads.
    pub fn data(mut self, id: &str, data: &impl Serialize) -> io::Result<Self> {
        self.blocks += &series::block(id, data)?;
        Ok(self)
    }

    /// The whole page.
    pub fn html(&self) -> String {
        // An import map lets the scripts stay separate modules inside a single file.
        let inline = |source| {
            format!(
                "data:text/javascript;charset=utf-8;base64,{}",
                STANDARD.encode(source)
            )
        };
        let imports: BTreeMap<_, _> = (self.modules.iter())
            .map(|(name, source)| (name, inline(source)))
            .collect();
        let (map, run) = (json!({ "imports": imports }), json!(self.run));
        let Self {
            title,
            body,
            style,
            blocks,
            ..
        } = self;
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
{body}<script type="importmap">{map}</script>
{blocks}<script type="module">for (const name of {run}) await import(name); document.body.dataset.ready = "true";</script>
</body>
</html>
"#
        )
    }
}
