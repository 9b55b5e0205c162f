//! Sets up the benchmark's contestants, and starts it.

use std::fs;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};

use crate::shell::{cargo, command, find, output, root, run};
use crate::{build, setup};

const PYTHON: &str =
    if cfg!(windows) { "target/pyclaw/Scripts/python.exe" } else { "target/pyclaw/bin/python" };

/// A goal that one part misses does not keep the others from running.
pub fn all() -> Result<()> {
    let gains = gains();
    bench(&[]).and(gains)
}

/// The errors of `preset=fitted` against the uniform mesh's. They are the same bits natively, so this needs no wasm.
pub fn gains() -> Result<()> {
    run(&mut cargo(&["run", "--release", "--package", "mas-core", "--example", "gains"]))
}

/// The parts that are timed. `part` is empty for them all, or else a part's name and its arguments.
pub fn bench(part: &[&str]) -> Result<()> {
    build::build()?;
    let mut node = command("node", &["tests/bench/main.js"]);
    if !matches!(part, ["page" | "check"]) {
        install_pyclaw()?;
        node.env("PYTHON", root().join(PYTHON));
    }
    if matches!(part, [] | ["page"]) {
        node.envs(setup::chromium()?.map(|path| ("CHROMIUM", path)));
    }
    run(node.args(part))
}

/// Times this build against `other`: a folder that holds a built site, or else a git revision.
pub fn against(other: &str, solves_only: bool) -> Result<()> {
    let is_built = Path::new(other).join("mas.js").is_file();
    let dist = if is_built { path::absolute(other)? } else { build_revision(other)? };
    build::build()?;
    let mut node = command("node", &["tests/bench/main.js", "against"]);
    node.arg(dist);
    if solves_only {
        node.arg("solves");
    } else {
        node.envs(setup::chromium()?.map(|path| ("CHROMIUM", path)));
    }
    run(&mut node)
}

/// Builds a revision with its own xtask, unless that has been done. Only its site is kept.
fn build_revision(revision: &str) -> Result<PathBuf> {
    let name = format!("{revision}^{{commit}}");
    let commit = output(&mut command("git", &["rev-parse", "--verify", "--end-of-options", &name]))
        .with_context(|| format!("“{revision}” is neither a git revision nor a folder with mas.js in it"))?;
    let dist = root().join("target/revisions").join(&commit);
    if dist.is_dir() {
        return Ok(dist);
    }
    println!("Building {revision} for {}", dist.display());
    let checkout = dist.with_extension("checkout");
    if checkout.exists() {
        fs::remove_dir_all(&checkout)?;
    }
    run(command("git", &["clone", "--quiet", "--shared", "--no-checkout", "."]).arg(&checkout))?;
    run(command("git", &["checkout", "--quiet", "--detach", &commit]).current_dir(&checkout))?;
    // In a shared target folder, Cargo could take one tree's build for the other's.
    run(cargo(&["xtask", "build"]).current_dir(&checkout).env("CARGO_TARGET_DIR", checkout.join("target")))?;
    fs::rename(checkout.join("dist"), &dist)?;
    fs::remove_dir_all(&checkout)?;
    Ok(dist)
}

fn install_pyclaw() -> Result<()> {
    let python = |arguments: &[&str]| command(root().join(PYTHON), arguments);
    if output(&mut python(&["-c", "import clawpack, numpy, matplotlib"])).is_some() {
        return Ok(());
    }
    let has_venv = output(&mut command("python3", &["-c", "import ensurepip"])).is_some();
    if find(&["gfortran", "gfortran.exe"]).is_none() || !has_venv {
        setup::debian_packages(&["gfortran", "python3-dev", "python3-venv"])
            .context("PyClaw needs Python 3 and gfortran")?;
    }
    println!("Installing PyClaw in target/pyclaw");
    run(&mut command("python3", &["-m", "venv", "target/pyclaw"]))?;
    run(&mut python(&["-m", "pip", "install", "--quiet", "clawpack==5.14.0", "numpy", "matplotlib"]))
}
