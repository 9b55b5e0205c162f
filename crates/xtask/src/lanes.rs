//! Runs lists of commands side by side, without mixing their output.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::thread;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::shell::text;

/// How much of a command names it in the log. The rest is a list of files.
const NAME_LENGTH: usize = 100;

struct Outcome {
    name: String,
    passed: bool,
    seconds: u64,
}

/// Runs each lane's commands in order. All of them run, and the result is an error if any failed.
pub fn side_by_side<const N: usize>(lanes: [Vec<Command>; N]) -> Result<()> {
    let outcomes: Vec<Outcome> = thread::scope(|scope| {
        let threads = lanes.map(|lane| scope.spawn(|| lane.into_iter().map(report).collect::<Vec<_>>()));
        threads.into_iter().flat_map(|thread| thread.join().expect("a lane does not panic")).collect()
    });
    println!();
    for Outcome { name, passed, seconds } in &outcomes {
        println!("{:6} {seconds:4} s  {name}", if *passed { "ok" } else { "FAILED" });
    }
    let failures = outcomes.iter().filter(|outcome| !outcome.passed).count();
    ensure!(failures == 0, "{failures} of {} checks failed", outcomes.len());
    Ok(())
}

/// Runs a command, and prints all of its output when it ends.
fn report(command: Command) -> Outcome {
    let mut name = text(&command);
    if let Some((end, _)) = name.char_indices().nth(NAME_LENGTH) {
        name.replace_range(end.., "…");
    }
    println!("Started `{name}`");
    let start = Instant::now();
    let (passed, output) =
        capture(command).unwrap_or_else(|error| (false, format!("could not run: {error}\n")));
    // A closed pipe is no reason to abandon the other lane's processes.
    let _ = write!(io::stdout().lock(), "\n── {name}\n{output}");
    Outcome { name, passed, seconds: start.elapsed().as_secs() }
}

/// Whether the command succeeded, and both of its streams in the order written.
fn capture(mut command: Command) -> io::Result<(bool, String)> {
    let (mut reader, writer) = io::pipe()?;
    let mut child = command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).spawn()?;
    // The command holds the pipe's writing end, and reading stops only once that is closed.
    drop(command);
    let mut output = Vec::new();
    reader.read_to_end(&mut output)?;
    Ok((child.wait()?.success(), String::from_utf8_lossy(&output).into()))
}
