# shellcheck shell=bash
# Finds the tools that the scripts need, and installs what is missing into a cache outside the
# checkout. Source it from the repository's root.

CACHE=${EVOSCOPE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/evoscope}
WASM_BINDGEN_VERSION=0.2.130
PATH=$CACHE/tools/bin:$PATH:$HOME/.cargo/bin

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Installs Debian packages; anyone but root is asked first.
apt_install() {
    has apt-get || fail "please install these, or their equivalents: $*"
    local as_root=()
    if [ "$(id -u)" != 0 ]; then
        [ -t 0 ] || fail "please run: sudo apt-get install $*"
        read -r -p "Install $* with sudo apt-get? [y/N] " answer
        [[ $answer == [yY]* ]] || fail "these are needed: $*"
        as_root=(sudo)
    fi
    say "Installing $* (a minute or two)"
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "$@" >&2
}

need_cargo() {
    has cargo || fail "Rust is needed; https://rustup.rs installs it"
    has cc || apt_install build-essential
}

need_linters() {
    if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
        rustup component add clippy rustfmt
    fi
    has shellcheck || apt_install shellcheck
}

has_wasm_std() {
    [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown 2>/dev/null)" ]
}

has_debian_rust() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && has wasm-ld-22 &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}

# Sets WASM_ENV to what cargo needs to build for the browser. Where rustup cannot supply the
# target, Debian's Rust ships the source of the standard library, and Cargo builds that.
need_wasm_target() {
    need_cargo
    WASM_ENV=(CARGO_TARGET_DIR=target/wasm CARGO_BUILD_TARGET=wasm32-unknown-unknown)
    has_wasm_std && return
    if ! has_debian_rust; then
        say "Adding Rust's WebAssembly target"
        has rustup && rustup target add wasm32-unknown-unknown >&2 && has_wasm_std && return
        say "rustup could not add it, so Debian's Rust will build it"
        apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
    fi
    WASM_ENV+=("PATH=/usr/bin:$PATH" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22)
}

wasm_cargo() { env "${WASM_ENV[@]}" cargo "$@"; }

need_wasm_bindgen() {
    [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $WASM_BINDGEN_VERSION" ] && return
    if has cargo-binstall; then
        cargo binstall -y --root "$CACHE/tools" "wasm-bindgen-cli@$WASM_BINDGEN_VERSION" >&2 && return
    fi
    say "Compiling wasm-bindgen $WASM_BINDGEN_VERSION (about three minutes, once)"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install wasm-bindgen-cli --force --bin wasm-bindgen \
        --version "$WASM_BINDGEN_VERSION" --root "$CACHE/tools" >&2
}

need_node_packages() {
    { has node && has npm; } || apt_install nodejs npm
    cmp -s package-lock.json node_modules/.installed && return
    say "Installing the npm packages (under a minute)"
    npm ci --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed
}

need_chromium() {
    [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
        apt_install chromium fonts-dejavu-core
}

# Puts a Python with the other implementations that evoscope is compared with first on PATH.
need_python() {
    local venv=$CACHE/venv
    if ! cmp -s tests/requirements.txt "$venv/.installed"; then
        python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
        say "Installing the Python packages (about three minutes, once)"
        python3 -m venv "$venv"
        "$venv/bin/pip" install --quiet -r tests/requirements.txt >&2
        cp tests/requirements.txt "$venv/.installed"
    fi
    PATH=$venv/bin:$PATH
}
