# shellcheck shell=bash
# What it takes to build for the browser. Part of tools.sh.

TRUNK_VERSION=0.21.14
WASM_BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = "=\(.*\)"$/\1/p' Cargo.toml)

has_wasm_std() {
    [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown 2>/dev/null)" ]
}

has_debian_rust() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && has wasm-ld-22 &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}

# Where rustup cannot supply the target, Debian's Rust ships the source of the standard library,
# and Cargo builds that.
need_wasm_target() {
    need_cargo
    has_wasm_std || has_debian_rust && return
    say "Adding Rust's WebAssembly target"
    has rustup && rustup target add wasm32-unknown-unknown >&2 && has_wasm_std && return
    has apt-get || fail "please run: rustup target add wasm32-unknown-unknown"
    say "rustup could not add it, so Debian's Rust will build it"
    system_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
}

# Makes this shell's cargo one that can build for the browser. Native builds must not follow it.
use_wasm_toolchain() {
    need_wasm_target
    has_wasm_std && return
    # Only these come from /usr/bin, which may hold an old Node.js too.
    mkdir -p "$CACHE/debian-rust"
    ln -sf /usr/bin/{cargo,cargo-clippy,clippy-driver,rustc} "$CACHE/debian-rust"
    PATH=$CACHE/debian-rust:$PATH
    export CARGO_TARGET_DIR=$PWD/target/debian-rust RUSTC_BOOTSTRAP=1
    export CARGO_UNSTABLE_BUILD_STD=std,panic_abort
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

wasm_cargo() (
    use_wasm_toolchain
    CARGO_BUILD_TARGET=wasm32-unknown-unknown cargo "$@"
)

# This machine's name among a project's prebuilt releases; $1 is the C library of its Linux builds.
release_platform() {
    local processor
    processor=$(uname -m | sed 's/arm64/aarch64/')
    if [ "$(uname -s)" = Darwin ]; then
        echo "$processor-apple-darwin"
    else
        echo "$processor-unknown-linux-$1"
    fi
}

has_trunk() { is_at_least "$TRUNK_VERSION" "$(trunk --version 2>/dev/null)"; }

need_trunk() {
    has_trunk && return
    if conda_install "trunk=$TRUNK_VERSION" "$CACHE/trunk"; then
        mkdir -p "$CACHE/tools/bin"
        ln -sf "$CACHE/trunk/bin/trunk" "$CACHE/tools/bin/trunk"
        hash -r
        has_trunk && return
    fi
    local releases=https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION
    download "$releases/trunk-$(release_platform gnu).tar.gz" "$CACHE/tools/bin" && has_trunk && return
    say "Compiling Trunk $TRUNK_VERSION (about seven minutes, once)"
    cargo install trunk --force --locked --debug --version "$TRUNK_VERSION" --root "$CACHE/tools" >&2
    hash -r
}

has_wasm_bindgen() {
    [ "$(wasm-bindgen --version 2>/dev/null | cut -d ' ' -f 2)" = "$WASM_BINDGEN_VERSION" ]
}

need_wasm_bindgen() {
    has_wasm_bindgen && return
    local releases=https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$WASM_BINDGEN_VERSION
    local library=musl
    [ "$(uname -m)" = x86_64 ] || library=gnu
    download "$releases/wasm-bindgen-$WASM_BINDGEN_VERSION-$(release_platform "$library").tar.gz" \
        "$CACHE/tools/bin" --strip-components=1 && has_wasm_bindgen && return
    say "Compiling wasm-bindgen $WASM_BINDGEN_VERSION (about a minute, once)"
    # Unoptimised, it compiles in a third of the time and takes two seconds a module.
    CARGO_PROFILE_DEV_DEBUG=false cargo install wasm-bindgen-cli --force --debug --bin wasm-bindgen \
        --no-default-features --version "$WASM_BINDGEN_VERSION" --root "$CACHE/tools" >&2
    hash -r
}
