//! Whether a watched match keeps up with real time, and what it costs the page.

use std::time::Instant;

use serde_json::json;

use crate::browser::Browser;
use crate::live::visit;
use crate::sandbox::Sandbox;

const STRETCH: u32 = 600;

/// Counts the drawings of the pitch, and notes how many frames the view is behind at each message.
const PROBE: &str = "(async () => {
    Object.assign(window, { drawn: 0, behind: [] });
    const pen = pitch.getContext('2d'), reset = pen.reset;
    pen.reset = () => (drawn++, reset.call(pen));
    (await import('state.js')).watch(['last'], () => behind.push(data.lastFrame - view.frame));
})()";

/// The CPU seconds of the page's thread, and the megabytes of its heap.
fn cost(browser: &mut Browser) -> [f64; 2] {
    let reply = browser.call("Performance.getMetrics", json!({}));
    let metric = |name| {
        let mut metrics = reply["metrics"].as_array().unwrap().iter();
        metrics.find(|metric| metric["name"] == name).unwrap()["value"]
            .as_f64()
            .unwrap()
    };
    [metric("TaskDuration"), metric("JSHeapUsedSize") / 1e6]
}

/// The cycle of the last line that the server has logged.
fn server_cycle(sandbox: &Sandbox) -> f64 {
    let tail = sandbox
        .command("tail")
        .args(["-n", "2", "logs/match.rcl"])
        .output()
        .unwrap();
    String::from_utf8_lossy(&tail.stdout)
        .split(',')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
#[ignore = "a benchmark, which takes eleven minutes"]
fn watching_a_whole_match() {
    let sandbox = Sandbox::new();
    let (_served, mut browser) = visit(&sandbox, "match --watch --seed 1 --out logs");
    browser.call("Network.disable", json!({}));
    browser.call("Performance.enable", json!({"timeDomain": "threadTicks"}));
    browser.eval("location.hash = 'player=l7'");
    browser.wait_for("view.mind && data.lastFrame > 1");
    browser.eval(PROBE);
    browser.click("#badge");
    println!(
        "cycle  frames/s  page CPU ms/frame  ms/drawing  drawings/s  heap MB  most behind  cycles behind the server"
    );
    let mut before = (
        Instant::now(),
        cost(&mut browser)[0],
        browser.eval("data.lastFrame").as_f64().unwrap(),
    );
    for cycle in (STRETCH..=6000).step_by(STRETCH as usize) {
        browser.eval(&format!(
            "import('state.js').then(({{ watch }}) => new Promise((done) =>
                watch(['frame'], () => data.match.frames.cycle[view.frame] >= {cycle} && done())))"
        ));
        let server = server_cycle(&sandbox);
        let read = browser.eval("[data.lastFrame, drawn - (drawn = 0), Math.max(...behind.splice(0)), parseInt(cycle.textContent)]");
        let [frame, drawings, behind, shown] =
            [0, 1, 2, 3].map(|index| read[index].as_f64().unwrap());
        let [cpu, heap] = cost(&mut browser);
        let (seconds, spent, frames) = (
            before.0.elapsed().as_secs_f64(),
            1e3 * (cpu - before.1),
            frame - before.2,
        );
        println!(
            "{cycle:5} {:9.2} {:18.2} {:11.2} {:11.1} {heap:8.0} {behind:12} {:25}",
            frames / seconds,
            spent / frames,
            spent / drawings,
            drawings / seconds,
            server - shown
        );
        before = (Instant::now(), cpu, frame);
    }
}
