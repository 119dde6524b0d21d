//! Threads that share out a list of work, so that each item stays in one core's cache.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::{mem, process, thread};

use anyhow::Context;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::gym::error::Error;

/// How often the caller looks for the helpers before it sleeps. Waking takes longer than a short step.
const YIELDS: u32 = 200;

pub(crate) struct Workers {
    threads: usize,
    /// The threads besides the caller's, and the process that has them.
    helpers: Option<(u32, ThreadPool)>,
    /// Each round starts with the items that the last one ended with, which are still in the cache.
    backwards: bool,
}

impl Workers {
    /// So many threads, the caller's included.
    pub(super) fn new(threads: usize) -> Self {
        Self {
            threads: threads.max(1),
            helpers: None,
            backwards: false,
        }
    }

    /// Each thread has the same share in every round. Once that is done, it helps with the others.
    pub(super) fn each<T: Send>(
        &mut self,
        items: &mut [T],
        work: impl Fn(usize, &mut T) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        self.start_helpers()?;
        self.backwards = !self.backwards;
        let size = items.len().div_ceil(self.threads).max(1);
        let shares: Vec<_> = (items.chunks_mut(size).enumerate())
            .map(|(share, items)| Mutex::new((share * size..share * size + items.len()).zip(items)))
            .collect();
        let failure = Mutex::new(Ok(()));
        let take = |share: usize, from_the_back: bool| {
            let mut queue = shares[share % shares.len()].lock().ok()?;
            match from_the_back {
                true => queue.next_back(),
                false => queue.next(),
            }
        };
        let drain = |own: usize| {
            for share in own..own + shares.len() {
                while let Some((index, item)) = take(share, self.backwards == (share == own)) {
                    if let Err(error) = work(index, item)
                        && let Ok(mut failure) = failure.lock()
                    {
                        *failure = Err(error);
                    }
                }
            }
        };
        let helping = AtomicUsize::new(self.threads - 1);
        match &self.helpers {
            None => drain(0),
            Some((_, pool)) => pool.in_place_scope(|scope| {
                scope.spawn_broadcast(|_, helper| {
                    drain(helper.index() + 1);
                    helping.fetch_sub(1, Ordering::Relaxed);
                });
                drain(0);
                (0..YIELDS)
                    .take_while(|_| helping.load(Ordering::Relaxed) > 0)
                    .for_each(|_| thread::yield_now());
            }),
        }
        failure.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn start_helpers(&mut self) -> anyhow::Result<()> {
        // A forked process has none of its parent's threads, and would wait for them for ever.
        mem::forget(self.helpers.take_if(|(owner, _)| *owner != process::id()));
        if self.threads > 1 && self.helpers.is_none() {
            let pool = ThreadPoolBuilder::new()
                .num_threads(self.threads - 1)
                .build();
            self.helpers = Some((process::id(), pool.context("cannot start threads")?));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_worked_once_a_round_under_its_own_index() {
        for (threads, count) in [(1, 3), (2, 7), (4, 5), (3, 0)] {
            let (mut workers, mut items) = (Workers::new(threads), vec![Vec::new(); count]);
            for _ in 0..3 {
                let note = |index, seen: &mut Vec<usize>| {
                    seen.push(index);
                    Ok(())
                };
                workers.each(&mut items, note).unwrap();
            }
            let wanted: Vec<_> = (0..count).map(|index| vec![index; 3]).collect();
            assert_eq!(items, wanted);
        }
    }
}
