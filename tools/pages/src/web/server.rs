//! Listening on loopback.

use std::convert::Infallible;
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{io, thread};

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};

use super::site::{Site, TIMEOUT};

const MAX_HEAD: usize = 32 << 10;
/// After running out of file descriptors, until some visitor has timed out.
const ACCEPT_PAUSE: Duration = Duration::from_millis(50);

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
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
        let (shared, stopped) = (
            Arc::new((self, server.token.clone())),
            server.stopped.clone(),
        );
        let listen = async move {
            while !stopped.load(Ordering::Acquire) {
                match listener.accept().await {
                    Ok((stream, _)) => drop(tokio::spawn(welcome(stream, shared.clone()))),
                    Err(_) => tokio::time::sleep(ACCEPT_PAUSE).await,
                }
            }
        };
        thread::Builder::new().spawn(move || runtime.block_on(listen))?;
        Ok(server)
    }
}

/// A browser that has gone is nobody's problem.
async fn welcome(stream: tokio::net::TcpStream, shared: Arc<(Site, String)>) {
    let (site, token) = &*shared;
    let answer = |request| async { Ok::<_, Infallible>(site.answer(request, token).await) };
    stream.set_nodelay(true).ok();
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(TIMEOUT)
        .max_buf_size(MAX_HEAD)
        .serve_connection(TokioIo::new(stream), service_fn(answer));
    connection.with_upgrades().await.ok();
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
