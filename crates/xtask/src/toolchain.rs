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
const RUSTUP_TIMEOUT: Duration = Duration::from_secs(90);

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_LINKER: &str = "/usr/bin/rust-lld";

/// How to build for [`TARGET`].
pub struct WasmBuild {
    /// A `cargo build` command, to which the caller adds its arguments.
    pub cargo: Command,
    /// Each toolchain builds in a folder of its own, so that neither discards the other's work.
    pub folder_name: &'static str,
}

/// Prefers the usual toolchain, and falls back on Debian's where rustup cannot add the target.
pub fn wasm_build() -> Result<WasmBuild> {
    if has_target() || (!has_debian_toolchain() && add_target_with_rustup()) {
        return Ok(WasmBuild { cargo: cargo(&["build"]), folder_name: "wasm" });
    }
    if !has_debian_toolchain() {
        install_debian_toolchain().with_context(|| format!("`rustup target add {TARGET}` did not work"))?;
    }
    // Debian ships the standard library's source, so the target can be built from that.
    let mut build = command(DEBIAN_CARGO, &["build", "-Zbuild-std=std,panic_abort"]);
    build.env("RUSTC_BOOTSTRAP", "1").env("RUSTC", DEBIAN_RUSTC).env_remove("LD_LIBRARY_PATH");
    Ok(WasmBuild { cargo: build, folder_name: "wasm-debian" })
}

fn has_target() -> bool {
    let folder = output(&mut command("rustc", &["--print", "target-libdir", "--target", TARGET]));
    folder.is_some_and(|folder| Path::new(&folder).is_dir())
}

/// Returns whether the target is there afterwards.
fn add_target_with_rustup() -> bool {
    println!("Installing the Rust target {TARGET}");
    let Ok(mut rustup) = command("rustup", &["target", "add", TARGET]).spawn() else {
        return false;
    };
    let start = Instant::now();
    while matches!(rustup.try_wait(), Ok(None)) && start.elapsed() < RUSTUP_TIMEOUT {
        sleep(Duration::from_millis(100));
    }
    // This does nothing if rustup has already ended.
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
