//! One run at a time in a folder.

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;

/// A run's hold on its folder. It ends with the process, however that ends.
pub struct FolderLock(File);

impl FolderLock {
    /// Makes the folder and takes it, unless another run has it. The shards of one run are `sharing` it.
    pub fn take(folder: &Path, sharing: bool) -> io::Result<Self> {
        super::make_folder(folder)?;
        let file = File::open(folder).map_err(super::blame(folder))?;
        let locked = match sharing {
            true => file.try_lock_shared(),
            false => file.try_lock(),
        };
        match locked {
            Err(TryLockError::WouldBlock) => Err(io::Error::other(format!(
                "another run is using {}; wait for it, or choose another --out",
                folder.display()
            ))),
            // Some network file systems have no locks, and that must not stop a run.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(Self(file)),
        }
    }
}

impl Drop for FolderLock {
    fn drop(&mut self) {
        // A child process that another thread is just starting still has the file open.
        self.0.unlock().ok();
    }
}
