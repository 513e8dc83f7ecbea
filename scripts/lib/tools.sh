# shellcheck shell=bash
# Finds the tools that the scripts need, and installs what is missing into a cache outside the
# checkout. Source it from the repository's root.
#
# macOS has bash 3.2, so the scripts keep to that. There, under `set -u`, an empty array is an error.

CACHE=${EVOSCOPE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/evoscope}
PATH=$CACHE/tools/bin:$CACHE/node/bin:$PATH:$HOME/.cargo/bin

OLDEST_NODE=20
NODE_VERSION=22.22.3

source scripts/lib/install.sh
source scripts/lib/wasm.sh

need_cargo() {
    has cargo || fail "Rust is needed; https://rustup.rs installs it"
    has cc || system_install build-essential
}

need_linters() {
    if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
        rustup component add clippy rustfmt
    fi
    has shellcheck || system_install shellcheck
}

has_node() {
    has npm && is_at_least "$OLDEST_NODE" "$(node --version 2>/dev/null)"
}

download_node() {
    local name
    name=node-v$NODE_VERSION-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m | sed 's/x86_64/x64/;s/aarch64/arm64/')
    download "https://nodejs.org/dist/v$NODE_VERSION/$name.tar.gz" "$CACHE/node" --strip-components=1
}

# Debian 12's own Node.js is 18, which cannot run Playwright.
need_node() {
    has_node && return
    say "Node.js $OLDEST_NODE or later is needed (found: $(node --version 2>/dev/null || echo none))"
    conda_install "nodejs=$NODE_VERSION" "$CACHE/node" && has_node && return
    download_node && has_node && return
    rm -rf "$CACHE/node"
    fail "please install Node.js $OLDEST_NODE or later, with npm; https://nodejs.org has it"
}

need_node_packages() {
    need_node
    node scripts/site/packages.js
}

# pip fetches the packages of the page's Python. Without it, the build leaves Python out and says so.
want_pip() {
    python3 -m pip --version >/dev/null 2>&1 && return
    if has apt-get; then (system_install python3-pip) || true; else (system_install python) || true; fi
}

has_chromium() {
    node --input-type=module -e '
        import { launchOptions } from "./scripts/site/chromium.js";
        process.exit(launchOptions.executablePath ? 0 : 1);'
}

need_chromium() {
    need_node
    has_chromium && return
    has apt-get || fail "please install Google Chrome, or name a Chromium's program in CHROMIUM"
    system_install chromium fonts-dejavu-core
}

# The browser tests are faster in it, but do not need it. Debian has it, and Ubuntu does not.
want_headless_shell() {
    if [ -n "${CHROMIUM:-}" ] || has chromium-headless-shell; then return; fi
    apt-cache show chromium-headless-shell >/dev/null 2>&1 || return 0
    (system_install chromium-headless-shell) || true
}

# Prints a Python that is new enough for tests/requirements.txt, and can make a virtual environment.
find_python() {
    local python
    for python in python3 python3.13 python3.12 python3.11; do
        if "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    return 1
}

# Puts a Python with the other implementations that evoscope is compared with first on PATH.
need_python() {
    local venv=$CACHE/venv python
    if ! cmp -s tests/requirements.txt "$venv/.installed"; then
        if ! find_python >/dev/null; then
            if has apt-get; then system_install python3 python3-venv; else system_install python@3.12; fi
        fi
        python=$(find_python) || fail "please install Python 3.11 or later, with its venv module"
        say "Installing the Python packages (about three minutes, once)"
        "$python" -m venv "$venv"
        "$venv/bin/pip" install --quiet -r tests/requirements.txt >&2
        cp tests/requirements.txt "$venv/.installed"
    fi
    PATH=$venv/bin:$PATH
}
