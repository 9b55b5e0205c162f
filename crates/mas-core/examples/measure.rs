//! For the benchmark and the tests of the built site: runs a link natively, up to an optional number of
//! steps. Prints a line of JSON for each mesh, with the time taken and a hash of every bit.

use std::time::Instant;

use mas_core::{Refused, STEP_LIMIT, Settings, Simulation};

/// FNV-1a, over the bytes in little-endian order.
fn hash(numbers: impl Iterator<Item = f64>) -> u32 {
    let bytes = numbers.flat_map(f64::to_le_bytes);
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn main() -> Result<(), Refused> {
    let mut arguments = std::env::args().skip(1);
    let settings = Settings::from_link(&arguments.next().unwrap_or_default())?.settings;
    let max_steps = arguments.next().and_then(|steps| steps.parse().ok()).unwrap_or(STEP_LIMIT);
    for &mesh in settings.meshes().list() {
        let start = Instant::now();
        let mut run = Simulation::new(&settings, mesh).with_max_steps(max_steps);
        run.run();
        let (state, l1) = (run.state(), run.l1_error());
        let seconds = start.elapsed().as_secs_f64();
        let figures = [state.t(), state.max_tv(), state.max_a(), run.mass_error(), l1.unwrap_or(0.0)];
        let hash = hash(state.nodes().iter().chain(state.u()).copied().chain(figures));
        println!(r#"{{"steps": {}, "seconds": {seconds}, "hash": {hash}}}"#, state.steps());
    }
    Ok(())
}
