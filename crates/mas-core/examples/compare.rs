//! Runs links on their meshes and prints the figures:
//! `cargo run --release -p mas-core --example compare -- "eq=transport&scheme=ftcs"`.

use mas_core::{Refused, Settings, Simulation};

fn main() -> Result<(), Refused> {
    for link in std::env::args().skip(1) {
        let opened = Settings::from_link(&link)?;
        println!("{}", opened.settings.link());
        for warning in &opened.warnings {
            println!("  warning: {warning}");
        }
        for &mesh in opened.settings.meshes().list() {
            let mut run = Simulation::new(&opened.settings, mesh);
            let (status, state) = (run.run().name(), run.state());
            let (t, steps, tv, max_tv) = (state.t(), state.steps(), state.tv(), state.max_tv());
            let error = run.l1_error().map_or("unknown".into(), |l1| format!("{l1:.2e}"));
            println!(
                "  {:8} {status} at t = {t:.3e} in {steps} steps: TV {tv:.4}, max TV {max_tv:.4}, L1 {error}, mass error {:.1e}",
                mesh.name(),
                run.mass_error()
            );
        }
    }
    Ok(())
}
