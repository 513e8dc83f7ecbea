//! Has the linker keep its record of what refers to what, which `scripts/site/split.js` reads.
//! wasm-opt warns of that "linking section", which is harmless here: the site never holds it.

fn main() {
    let is = |name, value| std::env::var(name).is_ok_and(|it| it == value);
    if is("CARGO_CFG_TARGET_ARCH", "wasm32") && is("PROFILE", "release") {
        println!("cargo::rustc-link-arg-cdylib=--emit-relocs");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
