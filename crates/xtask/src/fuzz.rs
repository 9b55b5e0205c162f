//! Coverage-guided fuzzing with libFuzzer, on stable Rust.

use std::fs;

use anyhow::{Context, Result};

use crate::shell::{cargo, command, output, root, run};

const COVERAGE: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares -Cdebug-assertions -Coverflow-checks";

pub fn fuzz(parser: &str) -> Result<()> {
    let corpus = format!("target/fuzz/{parser}");
    fs::create_dir_all(root().join(&corpus))?;
    for (i, seed) in
        fs::read_to_string(root().join(format!("crates/mas-fuzz/{parser}.txt")))?.lines().enumerate()
    {
        fs::write(root().join(&corpus).join(format!("seed-{i}")), seed)?;
    }
    // Naming the target keeps the coverage flags away from build scripts.
    let host = output(&mut command("rustc", &["--print", "host-tuple"])).context("rustc did not start")?;
    let mut fuzzer = cargo(&["run", "--release", "-p", "mas-fuzz", "--features", "libfuzzer-sys"]);
    fuzzer.args(["--target", &host, "--target-dir", "target/fuzz", "--", &corpus]);
    fuzzer.args([
        "-max_total_time=600",
        "-max_len=1200",
        "-len_control=20",
        "-timeout=10",
        "-artifact_prefix=target/fuzz/",
    ]);
    run(fuzzer.env("RUSTFLAGS", COVERAGE).env("CARGO_PROFILE_RELEASE_LTO", "off").env("PARSER", parser))
}
