//! Builds `dist/`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use wasm_bindgen_cli_support::Bindgen;

use crate::shell::{command, npx, root, run};
use crate::{notices, setup, toolchain};

pub fn build() -> Result<()> {
    setup::node_packages()?;
    let wasm = compile()?;
    let generated = root().join("www/generated");
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let inputs = [Some(wasm.clone()), std::env::current_exe().ok()];
    if inputs.iter().flatten().any(|input| modified(input) > modified(&generated.join("mas.wasm"))) {
        bind(&wasm, &generated)?;
        fs::write(generated.join("notices.txt"), notices::of_crates()?)?;
        run(&mut npx(&["wasm-opt", "-O3", "www/generated/mas_bg.wasm", "-o", "www/generated/mas.wasm"]))?;
    }
    run(&mut command("node", &["crates/xtask/scripts/site.js"]))
}

fn compile() -> Result<PathBuf> {
    let (mut cargo, folder) = toolchain::wasm_build()?;
    let folder = root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join(folder);
    let mut flags = vec![String::from("-Ctarget-feature=+simd128")];
    // Panic messages hold source paths, and the builder's home folder is nobody's business.
    flags.extend(std::env::home_dir().map(|home| format!("--remap-path-prefix={}=~", home.display())));
    cargo.args(["--locked", "--package", "mas-web", "--profile", "web", "--target", toolchain::TARGET]);
    run(cargo.arg("--target-dir").arg(&folder).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))?;
    Ok(folder.join(toolchain::TARGET).join("web/mas_web.wasm"))
}

/// wasm-bindgen's glue holds a single instance. Wrapped in a function, it gives each element its own,
/// so that a trap or a removal touches that element alone.
fn bind(wasm: &Path, generated: &Path) -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name("mas").no_modules(true)?.typescript(true);
    bindgen.generate(generated)?;
    let glue = fs::read_to_string(generated.join("mas.js"))?;
    let types = fs::read_to_string(generated.join("mas.d.ts"))?;
    let factory = "export function createGlue()";
    fs::write(generated.join("glue.js"), format!("{factory} {{\n{glue}\nreturn wasm_bindgen;\n}}\n"))?;
    // With the namespace as the module, each generated type can be imported by its name.
    let declaration = format!("declare namespace wasm_bindgen {{ {factory}: typeof wasm_bindgen; }}");
    let types = format!("{types}\n{declaration}\nexport = wasm_bindgen;\n");
    Ok(fs::write(generated.join("glue.d.ts"), types)?)
}
