//! The connections on which the server is only waiting for the other end.

use std::collections::VecDeque;
use std::net::{Shutdown, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A browser sends its request at once, so when more are waited for, the oldest is dropped.
const MOST: usize = 32;

#[derive(Default)]
pub(crate) struct Waiting(Mutex<VecDeque<Arc<TcpStream>>>);

impl Waiting {
    fn streams(&self) -> MutexGuard<'_, VecDeque<Arc<TcpStream>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, stream: &Arc<TcpStream>) {
        let mut streams = self.streams();
        streams.push_back(Arc::clone(stream));
        let excess = streams.len().saturating_sub(MOST);
        for oldest in streams.drain(..excess) {
            oldest.shutdown(Shutdown::Both).ok();
        }
    }

    pub fn remove(&self, stream: &Arc<TcpStream>) {
        self.streams().retain(|other| !Arc::ptr_eq(other, stream));
    }
}
