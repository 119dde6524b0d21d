//! A file that gets its name once it is complete.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

use super::{HIDDEN, already_there, blame};

/// A file that is being written. Dropped unfinished, it leaves nothing.
pub struct Draft {
    name: PathBuf,
    file: BufWriter<File>,
    /// Where it is, and where it goes. A device or a pipe, such as `/dev/stdout`, is written directly.
    hidden: Option<(TempPath, PathBuf)>,
}

impl Draft {
    /// Begins the file `path`. A link is followed, and an old file's permissions are kept.
    pub fn new(path: impl AsRef<Path>) -> io::Result<Self> {
        let name = path.as_ref();
        Self::open(name).map_err(blame(name))
    }

    fn open(name: &Path) -> io::Result<Self> {
        let draft = |file, hidden| Self {
            name: name.to_owned(),
            file: BufWriter::new(file),
            hidden,
        };
        let old = name.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(draft(File::options().write(true).open(name)?, None));
        }
        let path = name.canonicalize().or_else(|_| std::path::absolute(name))?;
        let folder = path.parent().ok_or(ErrorKind::IsADirectory)?;
        let made = (Builder::new().prefix(HIDDEN)).make_in(folder, |path| File::create_new(path));
        let (file, hidden) = made?.into_parts();
        if let Some(permissions) = old.map(|old| old.permissions()) {
            if permissions.readonly() {
                return Err(io::Error::other("it is read-only"));
            }
            file.set_permissions(permissions)?;
        }
        Ok(draft(file, Some((hidden, path))))
    }

    /// Brings all of it to the disk. After this, finishing needs no more room.
    pub fn secure(&mut self) -> io::Result<()> {
        self.flush()?;
        match self.hidden {
            Some(_) => self.file.get_ref().sync_all().map_err(blame(&self.name)),
            None => Ok(()),
        }
    }

    /// Puts it in place of any file of that name.
    pub fn finish(mut self) -> io::Result<()> {
        self.secure()?;
        let moved = self.hidden.map(|(hidden, path)| hidden.persist(path));
        (moved.unwrap_or(Ok(()))).map_err(|failure| blame(&self.name)(failure.error))
    }

    /// Gives it its name, or fails with [`ErrorKind::AlreadyExists`]. Of two who try at once, one wins.
    pub fn finish_new(mut self) -> io::Result<()> {
        self.secure()?;
        let moved = (self.hidden).map(|(hidden, path)| hidden.persist_noclobber(path));
        (moved.unwrap_or(Ok(()))).map_err(|failure| match failure.error.kind() {
            ErrorKind::AlreadyExists => already_there(&self.name),
            _ => blame(&self.name)(failure.error),
        })
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(blame(&self.name))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(blame(&self.name))
    }
}
