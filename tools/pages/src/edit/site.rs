//! The editor's page, and the routes that it calls.

use std::sync::{Arc, Mutex};

use crate::web::Site;
use anyhow::{Error, Result};
use elftal_common::settings::Settings;
use elftal_matches::team::Source;
use elftal_player::formation::Formation;
use elftal_review::formation::{drawable, with_drawing};
use elftal_review::page::Document;

use crate::edit::editor::{Editor, Request};
use crate::edit::trial::{Teams, Trial, locked};

macro_rules! modules {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../page/edit/", $name)))),*] };
}

const MODULES: &[(&str, &str)] = modules!(
    "editor.js",
    "forms.js",
    "formation-editor.js",
    "formation-panel.js",
    "homes.js",
    "messages.js",
    "placement.js",
    "samples.js",
    "scenario-editor.js",
    "scenario-panel.js",
    "set-play-editor.js",
    "source.js",
    "stage.js",
    "store.js",
    "trial.js"
);

/// An editor that its page and its program both use.
pub type SharedEditor = Arc<Mutex<Editor>>;

/// The site that edits one document. `teams` play its scenario, and the first one's formation is
/// shown round its set plays.
pub fn site(editor: SharedEditor, teams: Teams) -> Result<Site> {
    let document = Document::new("Editor", include_str!("../../page/edit/editor.html"));
    let document = with_drawing(document).style(include_str!("../../page/edit/editor.css"));
    let html = document.modules(MODULES).run("editor.js").html();
    let formation = drawable(&formation_of(&teams)?);
    let trial = Trial::default();
    let [viewed, edited, played] = [editor.clone(), editor.clone(), editor];
    let [started, stopped, followed, replayed] = [(); 4].map(|()| trial.clone());
    Ok(Site::new(move || html.clone())
        .route("view", move |()| Ok::<_, Error>(locked(&viewed).view()))
        .route("act", move |(revision, request): (u32, Request)| {
            let mut editor = locked(&edited);
            editor.act(revision, request).map(|()| editor.view())
        })
        .route("formation", move |()| Ok::<_, Error>(formation.clone()))
        .route("run", move |order| {
            let editor = locked(&played);
            started.start(&editor.file_name(), editor.text(), order, &teams)
        })
        .route("stop", move |()| stopped.stop())
        .route("progress", move |()| Ok::<_, Error>(followed.progress()))
        .route("episode", move |index| replayed.episode(index)))
}

fn formation_of(teams: &Teams) -> Result<Formation> {
    let settings = match &teams.sides[0].source {
        Source::Ours(settings) => settings,
        _ => &Settings::default(),
    };
    Ok(Formation::of(settings)?)
}
