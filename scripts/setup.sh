# Finds or installs the tools. Sourced by build.sh.

DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy rust-web-llvm lld-22)
OLDEST_RUST=$(sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' Cargo.toml)

step() { printf '\n== %s\n' "$*" >&2; }
fail() { printf 'build.sh: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

# Installs Debian packages, if we are root and this system has them.
apt_install() {
  [ "$(id -u)" = 0 ] && have apt-get || return 1
  step "Installing $*"
  apt-get update -qq || true
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

is_recent_rust() {
  local minor
  minor=$("$1" --version 2>/dev/null | cut -d. -f2) && [ "${minor:-0}" -ge "$OLDEST_RUST" ]
}

# Threads need the standard library rebuilt with atomics, so the compiler must come with its source.
# Sets WASM_BIN to the folder of the first that does.
find_wasm_rust() {
  local rustc sysroot
  while read -r rustc; do
    is_recent_rust "$rustc" && [ -x "${rustc%/*}/cargo" ] || continue
    sysroot=$("$rustc" --print sysroot)
    [ -f "$sysroot/lib/rustlib/src/rust/library/Cargo.lock" ] || continue
    # Debian's rust-lld is a link, in rust-web-llvm, to lld-22. Its compiler can be installed without either.
    [ -x "$("$rustc" --print target-libdir)/../bin/rust-lld" ] || have rust-lld || continue
    WASM_BIN=${rustc%/*}
    return 0
  done < <(type -ap rustc)
  return 1
}

need_rust() {
  have cc || apt_install build-essential || fail "Install a C compiler: Rust links with it."
  # Debian comes before rustup, which hangs rather than fails where it cannot download.
  find_wasm_rust ||
    { apt_install "${DEBIAN_RUST[@]}" && find_wasm_rust; } ||
    { have rustup && rustup component add rust-src && find_wasm_rust; } ||
    fail "Spyhop needs Rust 1.$OLDEST_RUST or later with its library source. Either install rustup and run
  rustup update stable && rustup component add rust-src
or, on Debian 12,
  sudo apt-get install ${DEBIAN_RUST[*]}"
  is_recent_rust rustc || PATH=$WASM_BIN:$PATH
}

have_linters() {
  { cargo fmt --version && cargo clippy --version && "$WASM_BIN/cargo-clippy" --version; } >/dev/null 2>&1
}

need_linters() {
  have_linters ||
    { [ "$WASM_BIN" = /usr/bin ] && apt_install rust-web-clippy rustfmt-web && have_linters; } ||
    { have rustup && rustup component add clippy rustfmt && have_linters; } ||
    fail "Install clippy and rustfmt."
}

have_node() {
  have npm && node -e 'process.exit(process.versions.node.localeCompare("20.11", "en", {numeric: true}) < 0 ? 1 : 0)'
}

need_node() {
  have_node || { apt_install nodejs npm && have_node; } || fail "Install Node.js 20.11 or later, with npm."
  if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
    step "Installing the npm packages"
    npm ci --ignore-scripts --no-audit --no-fund
    cp package-lock.json node_modules/.installed-lock.json
  fi
}

need_browsers() {
  [ -n "${SPYHOP_CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome ||
    apt_install chromium fonts-liberation || fail "Install Chromium, or set SPYHOP_CHROMIUM to its path."
  [ -n "${SPYHOP_FIREFOX:-}" ] || have firefox-esr || have firefox ||
    apt_install firefox-esr || fail "Install Firefox, or set SPYHOP_FIREFOX to its path."
}
