//! Coverage-guided fuzzing with libFuzzer, on stable Rust.

use std::fs;

use anyhow::{Context, Result};

use crate::shell::{cargo, command, output, root, run};

/// The instrumentation that guides libFuzzer, and the checks that turn silent faults into panics.
const RUSTFLAGS: [&str; 7] = [
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=4",
    "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
    "-Cllvm-args=-sanitizer-coverage-pc-table",
    "-Cllvm-args=-sanitizer-coverage-trace-compares",
    "-Cdebug-assertions",
    "-Coverflow-checks",
];

const LIBFUZZER_OPTIONS: [&str; 5] = [
    "-max_total_time=600",
    "-max_len=1200",
    "-len_control=20",
    "-timeout=10",
    "-artifact_prefix=target/fuzz/",
];

/// `parser` is `link`, `formula` or `numbers`.
pub fn fuzz(parser: &str) -> Result<()> {
    let corpus = format!("target/fuzz/{parser}");
    write_seeds(parser, &corpus)?;
    // Naming the target keeps the coverage flags away from build scripts.
    let host = output(&mut command("rustc", &["--print", "host-tuple"])).context("rustc did not start")?;
    let mut fuzzer = cargo(&["run", "--release", "-p", "mas-fuzz", "--features", "libfuzzer-sys"]);
    fuzzer.args(["--target", &host, "--target-dir", "target/fuzz", "--", &corpus]);
    fuzzer.args(LIBFUZZER_OPTIONS);
    fuzzer.env("RUSTFLAGS", RUSTFLAGS.join(" "));
    fuzzer.env("CARGO_PROFILE_RELEASE_LTO", "off");
    fuzzer.env("PARSER", parser);
    run(&mut fuzzer)
}

/// Our seeds are the lines of one file, and libFuzzer wants a file for each.
fn write_seeds(parser: &str, corpus: &str) -> Result<()> {
    let seeds = fs::read_to_string(root().join(format!("crates/mas-fuzz/{parser}.txt")))?;
    let folder = root().join(corpus);
    fs::create_dir_all(&folder)?;
    for (index, seed) in seeds.lines().enumerate() {
        fs::write(folder.join(format!("seed-{index}")), seed)?;
    }
    Ok(())
}
