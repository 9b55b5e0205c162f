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
    if is_stale(&generated.join("mas.wasm"), &wasm) {
        bind(&wasm, &generated)?;
        fs::write(generated.join("notices.txt"), notices::of_crates()?)?;
        run(&mut npx(&["wasm-opt", "-O3", "www/generated/mas_bg.wasm", "-o", "www/generated/mas.wasm"]))?;
    }
    run(&mut command("node", &["crates/xtask/scripts/site.js"]))
}

/// Whether `output` is missing, or older than `input` or than this program.
fn is_stale(output: &Path, input: &Path) -> bool {
    // `None`, for a missing file, is earlier than any time.
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let is_newer = |path: &Path| modified(path) > modified(output);
    is_newer(input) || std::env::current_exe().is_ok_and(|xtask| is_newer(&xtask))
}

/// Compiles mas-web to WebAssembly, and returns the path of the result.
fn compile() -> Result<PathBuf> {
    let toolchain::WasmBuild { mut cargo, folder_name } = toolchain::wasm_build()?;
    let cargo_target_dir = std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into());
    let target_dir = root().join(cargo_target_dir).join(folder_name);

    let mut flags = vec![String::from("-Ctarget-feature=+simd128")];
    if let Some(home) = std::env::home_dir() {
        // Panic messages hold source paths, which should not give away the builder's home folder.
        flags.push(format!("--remap-path-prefix={}=~", home.display()));
    }
    // Cargo splits this variable at the unit separator, so a path in it may have spaces.
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
    cargo.args(["--locked", "--package", "mas-web", "--profile", "web", "--target", toolchain::TARGET]);
    cargo.arg("--target-dir").arg(&target_dir);
    run(&mut cargo)?;
    Ok(target_dir.join(toolchain::TARGET).join("web/mas_web.wasm"))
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
