//! Runs other programs from the project's root.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub fn root() -> PathBuf {
    // Cargo sets this at run time too, and that value stays right if the checkout is moved.
    let xtask = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&xtask).ancestors().nth(2).expect("xtask lies two levels down").into()
}

pub fn command(program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(root());
    command
}

pub fn cargo(arguments: &[&str]) -> Command {
    command("cargo", arguments)
}

pub fn npm(arguments: &[&str]) -> Command {
    command(if cfg!(windows) { "npm.cmd" } else { "npm" }, arguments)
}

/// A program from one of the project's npm packages.
pub fn npx(arguments: &[&str]) -> Command {
    let mut command = npm(&["exec", "--no", "--"]);
    command.args(arguments);
    command
}

/// The command as it would be typed.
pub fn text(command: &Command) -> String {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

/// Runs the command to its end. If it fails, the error names it.
pub fn run(command: &mut Command) -> Result<()> {
    let name = text(command);
    let status = command.status().with_context(|| format!("could not start `{name}`"))?;
    ensure!(status.success(), "`{name}` failed");
    Ok(())
}

/// What the command prints, or `None` if it is missing or fails.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.stderr(Stdio::null()).output().ok()?;
    if !output.status.success() {
        return None;
    }
    Some(String::from_utf8_lossy(&output.stdout).trim().into())
}

/// The first of these programs that is on the PATH, or exists under its full path.
pub fn find(programs: &[&str]) -> Option<PathBuf> {
    let folders: Vec<PathBuf> = env::split_paths(&env::var_os("PATH")?).collect();
    for program in programs {
        for folder in &folders {
            // Joining a full path gives that path, whatever the folder.
            let path = folder.join(program);
            if path.is_file() {
                return Some(path);
            }
        }
    }
    None
}
