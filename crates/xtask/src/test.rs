//! Every lint, type check and test.

use std::path::Path;
use std::process::Command;
use std::{fs, thread};

use anyhow::Result;

use crate::lanes::side_by_side;
use crate::shell::{cargo, command, find, npx, root, run};
use crate::{build, setup};

/// These call Cargo or copy its folder, so they wait for the Rust tests.
const AFTER_CARGO: [&str; 3] = ["tests/bits.test.js", "tests/numbers.test.js", "tests/slow/packages.test.js"];
/// The promises, `solve`, and the page's main paths.
const QUICK: [&str; 4] = [
    "tests/page.test.js",
    "tests/released-commands.test.js",
    "tests/released.test.js",
    "tests/solve.test.js",
];

pub fn all() -> Result<()> {
    let mut files = vec![String::from("tests/slow/bundlers.test.js")];
    for entry in fs::read_dir(root().join("tests"))? {
        files.push(format!("tests/{}", entry?.file_name().display()));
    }
    let mut files: Vec<&str> = files.iter().map(String::as_str).collect();
    files.retain(|file| file.ends_with(".test.js") && !AFTER_CARGO.contains(file));
    files.sort_unstable();
    check(&files, &AFTER_CARGO)
}

pub fn quick() -> Result<()> {
    check(&QUICK, &["tests/bits.test.js"])
}

/// Builds the site, and then runs the checks that need Cargo beside those that do not.
fn check(site_tests: &[&str], tests_after_cargo: &[&str]) -> Result<()> {
    setup::linters()?;
    build::build()?;
    let chromium = setup::chromium()?;
    let rust = vec![
        cargo(&["fmt", "--all", "--check"]),
        cargo(&["clippy", "--workspace", "--all-targets", "--locked", "--", "-D", "warnings"]),
        // Windows cannot rebuild xtask while it runs, so checks that need tests are in mas-imports.
        cargo(&["test", "--workspace", "--exclude", "xtask", "--locked", "--no-fail-fast"]),
        node_tests(tests_after_cargo, chromium.as_deref()),
    ];
    let site = vec![
        npx(&["biome", "ci", "--error-on-warnings"]),
        npx(&["tsc"]),
        node_tests(site_tests, chromium.as_deref()),
    ];
    side_by_side([rust, site])
}

fn node_tests(files: &[&str], chromium: Option<&Path>) -> Command {
    // A browser keeps about two cores busy, but spends part of each test waiting.
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let concurrency = format!("--test-concurrency={}", cores / 2 + 1);
    let mut node = command("node", &["--test", &concurrency, "--test-reporter=spec"]);
    node.args(files).envs(chromium.map(|path| ("CHROMIUM", path)));
    node
}

pub fn other_browsers() -> Result<()> {
    build::build()?;
    let programs = [&["firefox-esr", "firefox"][..], &["WebKitWebDriver"], &["xvfb-run"]];
    if programs.iter().any(|names| find(names).is_none()) {
        setup::debian_packages(&["firefox-esr", "webkit2gtk-driver", "xvfb", "xauth", "fonts-dejavu-core"])?;
    }
    let mut node = command("xvfb-run", &["--auto-servernum", "node", "--test", "--test-reporter=spec"]);
    run(node.arg("tests/slow/browsers.test.js").envs(find(programs[0]).map(|path| ("FIREFOX", path))))
}
