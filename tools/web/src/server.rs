//! Listening on loopback.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use crate::queue::Waiting;
use crate::site::Site;

/// Far more than are ever waited for, so that slow visitors cannot keep the user out.
const MAX_CONNECTIONS: usize = 256;
/// How long a browser may send or take nothing in the middle of a message.
const TIMEOUT: Duration = Duration::from_secs(30);

/// A site that is being served. Once this is dropped, no new request is taken.
pub struct Server {
    address: SocketAddr,
    token: String,
    stopped: Arc<AtomicBool>,
}

impl Site {
    /// Serves the site on this port of 127.0.0.1, or on a free one if it is 0.
    pub fn serve(self, port: u16) -> io::Result<Server> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            io::Error::new(
                error.kind(),
                format!("cannot serve the page on port {port}: {error}"),
            )
        })?;
        let mut secret = [0; 16];
        getrandom::fill(&mut secret).map_err(|error| io::Error::other(error.to_string()))?;
        let server = Server {
            address: listener.local_addr()?,
            token: format!("{:032x}", u128::from_le_bytes(secret)),
            stopped: Arc::default(),
        };
        let (shared, stopped) = (
            Arc::new((self, server.token.clone(), Waiting::default())),
            server.stopped.clone(),
        );
        thread::Builder::new().spawn(move || {
            let visits = listener.incoming();
            for stream in visits
                .take_while(|_| !stopped.load(Ordering::Acquire))
                .flatten()
            {
                welcome(stream, &shared).ok();
            }
        })?;
        Ok(server)
    }
}

fn welcome(stream: TcpStream, shared: &Arc<(Site, String, Waiting)>) -> io::Result<()> {
    // Each connection's thread holds one reference.
    if Arc::strong_count(shared) > MAX_CONNECTIONS {
        return Ok(());
    }
    stream.set_read_timeout(Some(TIMEOUT))?;
    stream.set_write_timeout(Some(TIMEOUT))?;
    stream.set_nodelay(true)?;
    let (shared, stream) = (Arc::clone(shared), Arc::new(stream));
    shared.2.add(&stream);
    let handle = move || shared.0.handle(&stream, &shared.1, &shared.2);
    thread::Builder::new().spawn(handle).map(drop)
}

impl Server {
    /// The front page's address, with the token.
    pub fn url(&self) -> String {
        format!("http://{}/?token={}", self.address, self.token)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stopped.store(true, Ordering::Release);
        // The listening thread looks at the flag when a visitor comes.
        TcpStream::connect_timeout(&self.address, Duration::from_secs(1)).ok();
    }
}
