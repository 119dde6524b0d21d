//! The MuJoCo library and the models of an installed `rcsssmj`, loaded at run time.
//!
//! Only MuJoCo's functions are used and none of its structures, whose layout changes with its version.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::ptr::{null, null_mut};

use anyhow::{Context, Result, bail, ensure};
use libloading::Library;

/// The version that the server asks for, whose signatures and constants are the ones below.
const VERSION: c_int = 3_005_000;

type Handle = *mut c_void;

/// A part of the simulation's state: MuJoCo's `mjtState`.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Positions = 1 << 1,
    Speeds = 1 << 2,
    Controls = 1 << 6,
    Forces = 1 << 7,
}

/// The server's world with its ball, and one T1.
pub(super) struct Physics {
    model: Handle,
    data: Handle,
    step: unsafe extern "C" fn(Handle, Handle),
    reset: unsafe extern "C" fn(Handle, Handle),
    size: unsafe extern "C" fn(Handle, c_int) -> c_int,
    get: unsafe extern "C" fn(Handle, Handle, *mut f64, c_int),
    set: unsafe extern "C" fn(Handle, Handle, *const f64, c_int),
    /// Keeps the functions loaded.
    _library: Library,
}

// SAFETY: nothing else points to the model or the data, and MuJoCo keeps nothing for a thread.
unsafe impl Send for Physics {}

impl Physics {
    /// Loads what is installed for the server's `program`. The model lives until the program ends.
    pub(super) fn load(program: &Path) -> Result<Self> {
        let [mujoco, server] = packages(&python_of(program))?;
        let is_library = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default();
            name.to_string_lossy().starts_with("libmujoco.")
        };
        let mut files = mujoco.read_dir()?.flatten().map(|entry| entry.path());
        let path = files
            .find(is_library)
            .with_context(|| format!("no libmujoco in {}", mujoco.display()))?;
        // SAFETY: the signatures are those of `mujoco.h`, whose version is checked before any other call.
        unsafe {
            let library = Library::new(&path)?;
            let version = library.get::<unsafe extern "C" fn() -> c_int>("mj_version")?();
            ensure!(
                version / 1000 == VERSION / 1000,
                "MuJoCo is version {version}, but {VERSION} is needed: pip install mujoco==3.5.0"
            );
            let model = compile(&library, &server.join("resources"))?;
            let data = library.get::<unsafe extern "C" fn(Handle) -> Handle>("mj_makeData")?(model);
            ensure!(!data.is_null(), "MuJoCo is out of memory");
            Ok(Self {
                model,
                data,
                step: *library.get("mj_step")?,
                reset: *library.get("mj_resetData")?,
                size: *library.get("mj_stateSize")?,
                get: *library.get("mj_getState")?,
                set: *library.get("mj_setState")?,
                _library: library,
            })
        }
    }

    /// Moves on by one of the model's time steps.
    pub(super) fn step(&mut self) {
        // SAFETY: model and data are valid, and belong together.
        unsafe { (self.step)(self.model, self.data) }
    }

    pub(super) fn reset(&mut self) {
        // SAFETY: as for `step`.
        unsafe { (self.reset)(self.model, self.data) }
    }

    /// How many numbers a part has.
    pub(super) fn size(&self, part: Part) -> usize {
        // SAFETY: the model is valid.
        unsafe { (self.size)(self.model, part as c_int) as usize }
    }

    pub(super) fn read(&self, part: Part, numbers: &mut [f64]) {
        assert_eq!(numbers.len(), self.size(part));
        // SAFETY: the slice has the part's size.
        unsafe { (self.get)(self.model, self.data, numbers.as_mut_ptr(), part as c_int) }
    }

    pub(super) fn write(&mut self, part: Part, numbers: &[f64]) {
        assert_eq!(numbers.len(), self.size(part));
        // SAFETY: the slice has the part's size.
        unsafe { (self.set)(self.model, self.data, numbers.as_ptr(), part as c_int) }
    }
}

/// The interpreter of the server's virtual environment, or else the system's.
fn python_of(program: &Path) -> PathBuf {
    let beside = program
        .canonicalize()
        .map(|it| it.with_file_name("python3"));
    let own = beside.ok().filter(|it| it.is_file());
    own.unwrap_or_else(|| "python3".into())
}

/// The folders of the packages `mujoco` and `rcsssmj`.
fn packages(python: &Path) -> Result<[PathBuf; 2]> {
    const ASK: &str = "from importlib.util import find_spec\n\
        for name in 'mujoco', 'rcsssmj': print(find_spec(name).submodule_search_locations[0])";
    let shown = python.display();
    let output = Command::new(python).args(["-c", ASK]).output();
    let output = output.with_context(|| format!("cannot run {shown}"))?;
    match String::from_utf8_lossy(&output.stdout)
        .lines()
        .collect::<Vec<_>>()[..]
    {
        [mujoco, server] => Ok([mujoco.into(), server.into()]),
        _ => bail!("{shown} does not find the packages mujoco and rcsssmj"),
    }
}

/// Puts the robot into the world, as the server does when an agent joins.
///
/// # Safety
/// `library` must be MuJoCo of [`VERSION`].
unsafe fn compile(library: &Library, resources: &Path) -> Result<Handle> {
    type Text = *const c_char;
    // A body and a frame each begin with the pointer to their element.
    type Element = *mut Handle;
    unsafe {
        let parse = library
            .get::<unsafe extern "C" fn(Text, Handle, *mut c_char, c_int) -> Handle>(
                "mj_parseXML",
            )?;
        let find_body =
            library.get::<unsafe extern "C" fn(Handle, Text) -> Element>("mjs_findBody")?;
        let add_frame =
            library.get::<unsafe extern "C" fn(Element, Handle) -> Element>("mjs_addFrame")?;
        let attach = library
            .get::<unsafe extern "C" fn(Handle, Handle, Text, Text) -> Handle>("mjs_attach")?;
        let compile =
            library.get::<unsafe extern "C" fn(Handle, *const c_void) -> Handle>("mj_compile")?;
        let open = |file: &str, body: &CStr| {
            let path = CString::new(resources.join(file).as_os_str().as_encoded_bytes())?;
            let mut error = [0; 500];
            let spec = parse(
                path.as_ptr(),
                null_mut(),
                error.as_mut_ptr(),
                error.len() as c_int,
            );
            ensure!(
                !spec.is_null(),
                "{file}: {}",
                CStr::from_ptr(error.as_ptr()).to_string_lossy()
            );
            let found = find_body(spec, body.as_ptr());
            ensure!(!found.is_null(), "{file} has no body {body:?}");
            Ok((spec, found))
        };
        let (world, ground) = open("environments/soccer/world.xml", c"world")?;
        let (_, torso) = open("robots/T1/robot.xml", c"torso")?;
        let frame = add_frame(ground, null_mut());
        let attached = attach(*frame, *torso, c"robot-".as_ptr(), c"".as_ptr());
        let model = compile(world, null());
        ensure!(
            !attached.is_null() && !model.is_null(),
            "MuJoCo cannot put the T1 into the server's world"
        );
        Ok(model)
    }
}
