//! Files are written out of sight, and moved to their names only when all are whole.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::{Builder, TempDir, TempPath};

/// A hidden folder inside the one that the files are for. Dropping it removes what is still in it.
pub(crate) struct Staging {
    folder: PathBuf,
    hidden: TempDir,
}

fn ensure_free(folder: &Path, names: &[String]) -> Result<()> {
    for path in names.iter().map(|name| folder.join(name)) {
        ensure!(
            path.symlink_metadata().is_err(),
            "{} is already there; remove it, or choose another --out",
            path.display()
        );
    }
    Ok(())
}

impl Staging {
    pub fn new(folder: &Path, names: &[String]) -> Result<Self> {
        ensure_free(folder, names)?;
        let hidden = fs::create_dir_all(folder)
            .and_then(|()| Builder::new().prefix(".unfinished-").tempdir_in(folder))
            .with_context(|| format!("cannot write into the folder {}", folder.display()))?;
        let folder = folder.to_owned();
        Ok(Self { folder, hidden })
    }

    pub fn path_of(&self, name: &str) -> PathBuf {
        self.hidden.path().join(name)
    }

    /// Neither way of moving replaces a file that another program has made in the meantime.
    pub fn publish(self, names: &[String]) -> Result<()> {
        ensure_free(&self.folder, names)?;
        for name in names {
            let (from, to) = (self.path_of(name), self.folder.join(name));
            let moved = match from.is_dir() {
                true => fs::rename(from, &to),
                false => Ok(TempPath::try_from_path(from)?.persist_noclobber(&to)?),
            };
            moved.with_context(|| format!("cannot write {}", to.display()))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_came_in_the_meantime_stays_and_nothing_is_published() {
        let (folder, names) = (TempDir::new().unwrap(), ["a", "b"].map(String::from));
        let staging = Staging::new(folder.path(), &names).unwrap();
        for name in &names {
            fs::write(staging.path_of(name), "new").unwrap();
        }
        fs::write(folder.path().join("b"), "theirs").unwrap();
        assert!(staging.publish(&names).is_err());
        assert_eq!(fs::read(folder.path().join("b")).unwrap(), b"theirs");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
