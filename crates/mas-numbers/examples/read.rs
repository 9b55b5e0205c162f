//! Prints how a file of a scalar law on [0, 1] is understood: `cargo run -p mas-numbers --example read FILE`.

use std::error::Error;
use std::process::ExitCode;

use mas_numbers::{Expected, decode, read, readings};

fn main() -> ExitCode {
    print_readings()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn print_readings() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("Name a file.")?;
    let table = read(&decode(&std::fs::read(path)?)?)?;
    let expected = Expected { variables: vec!["u".into()], domain: (0.0, 1.0), cells: 200 };
    for reading in readings(&table, &expected) {
        println!("A reading:");
        for level in reading.levels {
            println!("  t = {:?}, x = {:?}", level.t, level.x.map(|x| x.values(&table)));
            for (name, series) in level.fields {
                println!("  {name} = {:?}", series.values(&table));
            }
        }
    }
    Ok(())
}
