# shellcheck shell=bash
# The ways to install a tool. Part of tools.sh.

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Whether the version in the text $2, such as "trunk 0.21.14" or "v20.1.0", is $1 or later.
is_at_least() {
    local found
    found=$(printf '%s\n' "$2" | grep -Eo '[0-9]+(\.[0-9]+)+' | head -n 1) || return 1
    [ "$(printf '%s\n' "$1" "$found" | sort -t . -k 1,1n -k 2,2n -k 3,3n | head -n 1)" = "$1" ]
}

agreed() {
    local answer
    [ -t 0 ] || fail "please run: $*"
    read -r -p "Run \"$*\"? [y/N] " answer
    [[ $answer == [yY]* ]] || fail "this is needed: $*"
}

# Installs packages outside the cache, with apt or Homebrew. Anyone but root is asked first.
system_install() {
    local as_root=env
    if ! has apt-get; then
        has brew || fail "please install these, or their equivalents: $*"
        agreed brew install "$@"
        brew install "$@" >&2
        return
    fi
    if [ "$(id -u)" != 0 ]; then
        agreed sudo apt-get install "$@"
        as_root=sudo
    fi
    say "Installing $* (a minute or two)"
    "$as_root" apt-get update -qq >&2
    "$as_root" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "$@" >&2
}

# Installs the conda-forge package $1 into the folder $2, if micromamba is there to do it.
conda_install() {
    has micromamba || return 1
    say "Installing $1 from conda-forge (under a minute)"
    rm -rf "$2"
    micromamba create --quiet --yes --prefix "$2" --override-channels --channel conda-forge "$1" >&2
    local status=$?
    hash -r
    return $status
}

# Unpacks the .tar.gz at the address $1 into the folder $2. Further arguments go to tar.
download() {
    local address=$1 folder=$2
    shift 2
    has curl || return 1
    say "Trying $address"
    mkdir -p "$folder"
    curl --fail --silent --location --connect-timeout 10 --max-time 300 "$address" |
        tar -xzf - -C "$folder" "$@" 2>/dev/null || return 1
    hash -r
}
