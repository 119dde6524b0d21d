use std::fs;
use std::io::{ErrorKind, Write};
use std::os::unix::fs::{PermissionsExt, symlink};

use tempfile::TempDir;

use super::*;

fn entries(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn an_unfinished_file_leaves_the_old_one_and_nothing_else() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("page");
    write(&path, "old").unwrap();
    Draft::new(&path).unwrap().write_all(b"new").unwrap();
    let refusal = write_new(&path, "new").unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::AlreadyExists);
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(entries(folder.path()), 1);
}

#[test]
fn a_link_is_followed_and_the_permissions_stay() {
    let folder = TempDir::new().unwrap();
    let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
    write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    write(&link, "new").unwrap();
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_folder_appears_whole_or_not_at_all() {
    let parent = TempDir::new().unwrap();
    let folder = parent.path().join("tables");
    let draft = |names: &[&str]| {
        let draft = DraftFolder::new(&folder).unwrap();
        for name in names {
            fs::write(draft.path().join(name), names.concat()).unwrap();
        }
        draft
    };
    drop(draft(&["a"]));
    assert_eq!(entries(parent.path()), 0);
    draft(&["a"]).finish_new().unwrap();
    assert!(draft(&["b", "a"]).finish_new().is_err());
    assert_eq!((entries(parent.path()), entries(&folder)), (1, 1));
    draft(&["b", "a"]).finish().unwrap();
    assert_eq!(fs::read(folder.join("a")).unwrap(), b"ba");
}

#[test]
fn only_shards_share_a_folder() {
    let folder = TempDir::new().unwrap();
    let take = |sharing| FolderLock::take(folder.path(), sharing);
    let shards = [take(true).unwrap(), take(true).unwrap()];
    assert!(take(false).is_err());
    drop(shards);
    let _whole = take(false).unwrap();
    assert!(take(true).is_err() && take(false).is_err());
}
