//! Just enough of the DevTools protocol to drive a headless Chromium, over pipes.

#![allow(dead_code, reason = "two test programs share it, and each uses a part")]

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

pub const PHONE: [u32; 2] = [390, 780];
pub const DESKTOP: [u32; 2] = [1360, 860];

fn find_chromium() -> Option<PathBuf> {
    let on_path = |name| {
        env::split_paths(&env::var_os("PATH")?)
            .map(|folder| folder.join(name))
            .find(|path| path.is_file())
    };
    env::var_os("CHROMIUM").map(PathBuf::from).or_else(|| {
        ["chromium", "chromium-browser", "google-chrome"]
            .into_iter()
            .find_map(on_path)
    })
}

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Value,
    sent: u64,
    /// Every notification so far.
    events: Vec<Value>,
}

impl Browser {
    pub fn start(profile: &Path) -> Self {
        let chromium = find_chromium().expect("chromium is on PATH, or CHROMIUM names it");
        // Chromium talks on descriptors 3 and 4. Its sandbox does not start as root, as CI runs.
        let mut process = Command::new("sh")
            .args([
                "-c",
                r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#,
            ])
            .arg(chromium)
            .args([
                "--headless",
                "--no-sandbox",
                "--remote-debugging-pipe",
                "--disable-background-networking",
            ])
            .args(["--disable-dev-shm-usage", "--window-size=1360,900"])
            .arg(format!("--user-data-dir={}", profile.display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self {
            process,
            replies,
            session: Value::Null,
            sent: 0,
            events: Vec::new(),
        };
        let target =
            browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        browser.session = browser.call(
            "Target.attachToTarget",
            json!({"targetId": target, "flatten": true}),
        )["sessionId"]
            .take();
        for domain in ["Page", "Runtime", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        assert_eq!(bytes.pop(), Some(0), "Chromium has ended");
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        assert_ne!(message["method"], "Runtime.exceptionThrown", "{message}");
        // A live page gets thousands of these.
        if message["method"] != "Network.webSocketFrameReceived" {
            self.events.push(message.clone());
        }
        message
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.sent += 1;
        let mut request = json!({"id": self.sent, "method": method, "params": params});
        if !self.session.is_null() {
            request["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        loop {
            let mut message = self.receive();
            if message["id"] == self.sent {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
        }
    }

    /// Loads a page and waits until it has drawn itself.
    pub fn open(&mut self, page: &Path, fragment: &str) {
        let path: String = page
            .to_string_lossy()
            .bytes()
            .map(|byte| {
                if byte == b'/' {
                    "/".into()
                } else {
                    format!("%{byte:02x}")
                }
            })
            .collect();
        self.visit(&format!("file://{path}#{fragment}"));
    }

    /// Like [`Self::open`], for a page that is served.
    pub fn visit(&mut self, url: &str) {
        let loader = self.call("Page.navigate", json!({"url": url}))["loaderId"].take();
        while !self
            .events
            .iter()
            .any(|event| event["params"]["frame"]["loaderId"] == loader)
        {
            self.receive();
        }
        self.wait_for("document.body?.dataset.ready");
    }

    pub fn eval(&mut self, script: &str) -> Value {
        let mut reply = self.call(
            "Runtime.evaluate",
            json!({"expression": script, "awaitPromise": true, "returnByValue": true}),
        );
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// The limit is only there so that a broken page fails instead of hanging.
    pub fn wait_for(&mut self, condition: &str) {
        self.eval(&format!(
            "(async () => {{ for (let tries = 0; !({condition}); tries++) {{
                if (tries > 6000) throw Error('never happened');
                await new Promise((wake) => setTimeout(wake, 20));
            }} }})()"
        ));
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.eval(&format!("document.querySelector('{selector}').textContent"))
            .as_str()
            .unwrap()
            .to_owned()
    }

    pub fn click(&mut self, selector: &str) {
        self.eval(&format!("document.querySelector('{selector}').click()"));
    }

    pub fn click_at(&mut self, x: &Value, y: &Value) {
        for kind in ["mousePressed", "mouseReleased"] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}),
            );
        }
    }

    /// Where a place in metres is on the screen, on a pitch that is not zoomed.
    fn on_screen(&mut self, canvas: &str, [x, y]: [f32; 2]) -> Value {
        self.eval(&format!(
            "{{ const canvas = document.querySelector('{canvas}');
                canvas.scrollIntoView({{ block: 'nearest' }});
                const box = canvas.getBoundingClientRect(), scale = Math.min(box.width / 113, box.height / 74);
                [box.x + box.width / 2 + {x} * scale, box.y + box.height / 2 + {y} * scale] }}"
        ))
    }

    /// Clicks with the mouse at a place in metres.
    pub fn click_on_pitch(&mut self, canvas: &str, at: [f32; 2]) {
        let place = self.on_screen(canvas, at);
        self.click_at(&place[0], &place[1]);
    }

    /// Drags with the mouse from one place in metres to another.
    pub fn drag_on_pitch(&mut self, canvas: &str, from: [f32; 2], to: [f32; 2]) {
        let [from, to] = [from, to].map(|at| self.on_screen(canvas, at));
        for (kind, at, buttons) in [
            ("mousePressed", &from, 1),
            ("mouseMoved", &to, 1),
            ("mouseReleased", &to, 0),
        ] {
            self.call(
                "Input.dispatchMouseEvent",
                json!({"type": kind, "x": at[0], "y": at[1], "button": "left", "buttons": buttons, "clickCount": 1}),
            );
        }
    }

    /// Gives an input, a text area or a list a value, as if the user had.
    pub fn fill(&mut self, selector: &str, value: &str) {
        let value = json!(value);
        self.eval(&format!(
            "{{ const input = document.querySelector('{selector}');
                input.value = {value};
                for (const kind of ['input', 'change']) input.dispatchEvent(new Event(kind, {{ bubbles: true }})); }}"
        ));
    }

    pub fn resize(&mut self, [width, height]: [u32; 2]) {
        self.call(
            "Emulation.setDeviceMetricsOverride",
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}),
        );
        self.eval("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(drawn))))");
    }

    /// Whether all of an element is on the screen, with nothing over its middle.
    pub fn shows(&mut self, selector: &str) -> bool {
        self.eval(&format!(
            "{{ const node = document.querySelector('{selector}'), box = node.getBoundingClientRect();
                box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth
                    && node.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)) }}"
        )) == true
    }

    /// Does something that makes the page load itself anew, and waits for that.
    pub fn until_it_navigates<T>(&mut self, act: impl FnOnce(&mut Self) -> T) -> T {
        let loads = |browser: &Self| {
            let events = browser.events.iter();
            events
                .filter(|event| event["method"] == "Page.loadEventFired")
                .count()
        };
        let before = loads(self);
        let result = act(self);
        while loads(self) == before {
            self.receive();
        }
        self.wait_for("document.body?.dataset.ready");
        result
    }

    /// Loads the page again, as its user would.
    pub fn reload(&mut self) {
        self.until_it_navigates(|browser| browser.call("Page.reload", json!({})));
    }

    /// With `SCREENSHOTS` set to a folder, saves the page there at a desktop's and a phone's width.
    pub fn screenshots(&mut self, name: &str) {
        let Some(folder) = env::var_os("SCREENSHOTS").map(PathBuf::from) else {
            return;
        };
        for (device, size) in [("phone", PHONE), ("desktop", DESKTOP)] {
            self.resize(size);
            let image = self.call("Page.captureScreenshot", json!({}));
            let png = STANDARD.decode(image["data"].as_str().unwrap()).unwrap();
            std::fs::write(folder.join(format!("{name}-{device}.png")), png).unwrap();
        }
    }

    pub fn press(&mut self, key: &str) {
        self.call(
            "Input.dispatchKeyEvent",
            json!({"type": "keyDown", "key": key}),
        );
    }

    /// The addresses that the page has asked for, but for inline data.
    pub fn requests(&self) -> Vec<&str> {
        let urls = self
            .events
            .iter()
            .filter_map(|event| event["params"]["request"]["url"].as_str());
        urls.filter(|url| !url.starts_with("data:") && !url.starts_with("blob:"))
            .collect()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends, with its helper processes, when its pipe closes; waiting closes it.
        self.process.wait().ok();
    }
}
