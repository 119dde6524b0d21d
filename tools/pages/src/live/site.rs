//! The live page, and what it may ask.

use std::sync::Arc;

use crate::web::Site;
use anyhow::{Context, Result};
use elftal_common::geometry::Side;
use elftal_matches::drill::LOOK_BACK;
use elftal_review::page::live;

use crate::live::feed::Feed;
use crate::live::game::Shared;
use crate::live::orders::Order;
use crate::live::summary::Logs;
use crate::live::{scenario, stream};

macro_rules! sources {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../page/live/", $name)))),*] };
}

const MODULES: &[(&str, &str)] = sources!(
    "banner.js",
    "debug.js",
    "follow.js",
    "live.js",
    "orders.js",
    "stream.js",
    "summary.js"
);

pub(super) fn site(shared: &Arc<Shared>, logs: Arc<Logs>) -> Result<Site> {
    let page = live::document(&Feed::new()?.log)?;
    let html = page
        .style(include_str!("../../page/live/live.css"))
        .modules(MODULES)
        .run("live.js")
        .html();
    let [streamed, ordered, summed, saved] = [(); 4].map(|()| Arc::clone(shared));
    let order = move |order: Order| -> Result<()> {
        order.carry_out(&mut ordered.lock())?;
        Ok(ordered.waker.wake()?)
    };
    let summary = move |()| logs.summary(&summed);
    let save = move |(frame, side, name): (usize, Side, String)| {
        let game = saved.lock();
        let frames = game
            .feed
            .log
            .frames
            .get(frame.saturating_sub(LOOK_BACK)..=frame);
        let frames = frames.context("there is no such moment")?.to_vec();
        drop(game);
        scenario::save(&frames, side, &name)
    };
    Ok(Site::new(move || html.clone())
        .socket("stream", move |socket| stream::serve(socket, &streamed))
        .route("order", order)
        .route("summary", summary)
        .route("scenario", save))
}
