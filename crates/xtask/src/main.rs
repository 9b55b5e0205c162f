//! `cargo xtask`: every command installs what it needs first.

mod bench;
mod build;
mod fuzz;
mod lanes;
mod notices;
mod serve;
mod setup;
mod shell;
mod test;
mod toolchain;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

const USAGE: &str = "\
cargo xtask serve [--port N]   build, then serve the page on this computer
cargo xtask build              write the site to dist/
cargo xtask test               run every lint, type check and test
cargo xtask test quick         the lints, the type check and the faster tests
cargo xtask browsers           run the main path in Firefox and WebKit, on Linux
cargo xtask bench              time the solver against PyClaw, and the page in Chromium
cargo xtask bench PART         one part: gains, solver, check, steps, typed, page, problems [KEYS] or systems [KEYS]
cargo xtask bench against REV  time this build against a git revision or a built folder; add `solves` to skip the page
cargo xtask fuzz PARSER        fuzz a parser for ten minutes: link, formula or numbers";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["build"] => build::build(),
        ["serve"] => serve::serve(None),
        ["serve", "--port", port] => serve::serve(Some(port.parse().context("the port must be 0 to 65535")?)),
        ["test"] => test::all(),
        ["test", "quick"] => test::quick(),
        ["browsers"] => test::other_browsers(),
        ["bench"] => bench::all(),
        ["bench", "gains"] => bench::gains(),
        ["bench", "solver" | "check" | "steps" | "problems" | "systems" | "page"]
        | ["bench", "problems" | "systems", _] => bench::bench(&arguments[1..]),
        ["bench", "against", other] => bench::against(other, false),
        ["bench", "against", other, "solves"] => bench::against(other, true),
        ["fuzz", parser @ ("link" | "formula" | "numbers")] => fuzz::fuzz(parser),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("there is no command “{}”. The commands are:\n{USAGE}", arguments.join(" ")),
    }
}
