//! Installs what is missing, and says so first.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{cargo, command, find, npm, npx, output, root, run};

const OLDEST_NODE: u32 = 20;

pub fn node_packages() -> Result<()> {
    let version = output(&mut command("node", &["--version"])).unwrap_or_default();
    let major = version.trim_start_matches('v').split('.').next().and_then(|major| major.parse().ok());
    ensure!(major >= Some(OLDEST_NODE), "Node {OLDEST_NODE} or later is needed: see https://nodejs.org");

    let manifest =
        |folder: &Path| serde_json::from_slice::<Value>(&fs::read(folder.join("package.json")).ok()?).ok();
    let ours = manifest(&root()).context("package.json cannot be read")?;
    let mut wanted = ours["devDependencies"].as_object().into_iter().flatten();
    let folder = root().join("node_modules");
    if wanted
        .all(|(name, version)| manifest(&folder.join(name)).is_some_and(|found| found["version"] == *version))
    {
        return Ok(());
    }
    println!("Installing the npm packages of package.json");
    // Scripts stay off because our own `prepare` script would start this build again.
    run(&mut npm(&["ci", "--ignore-scripts", "--include=dev"]))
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
    if let Some(path) = std::env::var_os("CHROMIUM").map(PathBuf::from).or_else(|| find(NAMES)) {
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
    find(&["apt-get"]).is_some() && output(&mut command("id", &["-u"])).as_deref() == Some("0")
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
