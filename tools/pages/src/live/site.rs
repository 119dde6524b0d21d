//! The live page, and what it may ask.

use std::sync::Arc;

use crate::web::Site;
use anyhow::{Context, Result};
use elftal_common::geometry::Side;
use elftal_review::page::live;

use crate::live::feed::Feed;
use crate::live::game::Shared;
use crate::live::orders::Order;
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
    "stream.js"
);

pub(super) fn site(shared: &Arc<Shared>) -> Result<Site> {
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
    let summary = move |()| {
        let log = summed.lock().feed.log.clone();
        live::summary(&log)
    };
    let save = move |(frame, side, name): (usize, Side, String)| {
        let frames = saved
            .lock()
            .feed
            .log
            .frames
            .get(..=frame)
            .map(<[_]>::to_vec);
        scenario::save(&frames.context("there is no such moment")?, side, &name)
    };
    Ok(Site::new(move || html.clone())
        .socket("stream", move |socket| stream::serve(socket, &streamed))
        .route("order", order)
        .route("summary", summary)
        .route("scenario", save))
}
