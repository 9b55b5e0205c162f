//! Finds or installs a Rust toolchain that can build WebAssembly.

use std::path::Path;
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::setup::debian_packages;
use crate::shell::{cargo, command, output};

pub const TARGET: &str = "wasm32-unknown-unknown";
/// Offline, rustup can wait for minutes before it gives up.
const RUSTUP_PATIENCE: Duration = Duration::from_secs(90);

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_LINKER: &str = "/usr/bin/rust-lld";

/// A `cargo build` command that can build for [`TARGET`], and a name for its own target folder.
pub fn wasm_build() -> Result<(Command, &'static str)> {
    if has_target() || (!has_debian_toolchain() && rustup_adds_target()) {
        return Ok((cargo(&["build"]), "wasm"));
    }
    if !has_debian_toolchain() {
        install_debian_toolchain().with_context(|| format!("`rustup target add {TARGET}` did not work"))?;
    }
    // Debian ships the standard library's source, so the target can be built from that.
    let mut build = command(DEBIAN_CARGO, &["build", "-Zbuild-std=std,panic_abort"]);
    build.env("RUSTC_BOOTSTRAP", "1").env("RUSTC", DEBIAN_RUSTC).env_remove("LD_LIBRARY_PATH");
    Ok((build, "wasm-debian"))
}

fn has_target() -> bool {
    let folder = output(&mut command("rustc", &["--print", "target-libdir", "--target", TARGET]));
    folder.is_some_and(|folder| Path::new(&folder).is_dir())
}

fn rustup_adds_target() -> bool {
    println!("Installing the Rust target {TARGET}");
    let Ok(mut rustup) = command("rustup", &["target", "add", TARGET]).spawn() else {
        return false;
    };
    let start = Instant::now();
    while matches!(rustup.try_wait(), Ok(None)) && start.elapsed() < RUSTUP_PATIENCE {
        sleep(Duration::from_millis(100));
    }
    let _ = rustup.kill();
    rustup.wait().is_ok_and(|status| status.success()) && has_target()
}

fn has_debian_toolchain() -> bool {
    let sysroot = output(&mut command(DEBIAN_RUSTC, &["--print", "sysroot"]));
    let has_source =
        sysroot.is_some_and(|root| Path::new(&root).join("lib/rustlib/src/rust/library").is_dir());
    has_source && Path::new(DEBIAN_CARGO).exists() && Path::new(DEBIAN_LINKER).exists()
}

fn install_debian_toolchain() -> Result<()> {
    debian_packages(&["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm"])?;
    // The linker is a link to lld-NN, a package that nothing pulls in.
    let linker = std::fs::read_link(DEBIAN_LINKER).context("Debian's rust-lld is missing")?;
    debian_packages(&[&linker.file_name().unwrap_or_default().to_string_lossy()])
}
