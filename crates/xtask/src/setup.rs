//! Installs what is missing, and says so first.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{cargo, command, find, npm, npx, output, root, run};

const OLDEST_NODE: u32 = 20;

pub fn node_packages() -> Result<()> {
    let has_node = node_major_version().is_some_and(|major| major >= OLDEST_NODE);
    ensure!(has_node, "Node {OLDEST_NODE} or later is needed: see https://nodejs.org");
    if has_node_packages()? {
        return Ok(());
    }
    println!("Installing the npm packages of package.json");
    // Scripts stay off because our own `prepare` script would start this build again.
    run(&mut npm(&["ci", "--ignore-scripts", "--include=dev"]))
}

fn node_major_version() -> Option<u32> {
    let version = output(&mut command("node", &["--version"]))?;
    let major = version.trim_start_matches('v').split('.').next()?;
    major.parse().ok()
}

/// Whether each package of package.json is installed, at exactly the version that it names.
fn has_node_packages() -> Result<bool> {
    let manifest = read_manifest(&root()).context("package.json cannot be read")?;
    let Some(wanted) = manifest["devDependencies"].as_object() else { return Ok(true) };
    let node_modules = root().join("node_modules");
    Ok(wanted.iter().all(|(name, version)| {
        read_manifest(&node_modules.join(name)).is_some_and(|installed| installed["version"] == *version)
    }))
}

fn read_manifest(package: &Path) -> Option<Value> {
    let bytes = fs::read(package.join("package.json")).ok()?;
    serde_json::from_slice(&bytes).ok()
}

pub fn linters() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(&mut cargo(&[subcommand, "--version"])).is_none() {
            println!("Installing {component}");
            run(&mut command("rustup", &["component", "add", component]))?;
        }
    }
    Ok(())
}

/// The path of Chromium or Chrome, or `None` for the copy that Playwright downloads.
pub fn chromium() -> Result<Option<PathBuf>> {
    const NAMES: &[&str] = &[
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    ];
    if let Some(path) = std::env::var_os("CHROMIUM") {
        return Ok(Some(path.into()));
    }
    if let Some(path) = find(NAMES) {
        return Ok(Some(path));
    }
    if can_install_debian_packages() {
        debian_packages(&["chromium", "fonts-dejavu-core"])?;
        return Ok(find(NAMES));
    }
    println!("Installing Playwright's Chromium");
    run(&mut npx(&["playwright-core", "install", "chromium"]))?;
    Ok(None)
}

pub fn can_install_debian_packages() -> bool {
    find(&["apt-get"]).is_some() && is_root()
}

fn is_root() -> bool {
    output(&mut command("id", &["-u"])).is_some_and(|user_id| user_id == "0")
}

/// Installs them as root; for anyone else, fails with the command to run.
pub fn debian_packages(packages: &[&str]) -> Result<()> {
    let list = packages.join(" ");
    ensure!(
        can_install_debian_packages(),
        "packages are missing. On Debian, run: sudo apt-get install {list}"
    );
    println!("Installing the Debian packages {list}");
    run(&mut command("apt-get", &["update", "-qq"]))?;
    let mut install = command("apt-get", &["install", "-y", "-qq", "--no-install-recommends"]);
    run(install.args(packages).env("DEBIAN_FRONTEND", "noninteractive"))
}
