# shellcheck shell=bash
# Makes sure that tools are present, installing their Debian packages where that is allowed.

# Looks for what the package provides and does not ask dpkg, so a tool from elsewhere counts too.
package_is_present() {
  case $1 in
    maven) command -v mvn ;;
    # The agent's tests need a JVM that is too old for Gatun.
    default-jre-headless) grep -qsE '^JAVA_VERSION="(1[7-9]|2[0-4])' /usr/lib/jvm/*/release ;;
    qemu-user) command -v qemu-x86_64 ;;
    g++-aarch64-linux-gnu) command -v aarch64-linux-gnu-g++ ;;
    lld-19) command -v ld.lld-19 ;;
    llvm-19) command -v llvm-mca-19 ;;
    wine64) command -v wine64 || [ -x /usr/lib/wine/wine64 ] ;;
    gcc-arm-none-eabi) command -v arm-none-eabi-gcc ;;
    bochs-term) compgen -G '/usr/lib*/*/bochs/plugins/libbx_term*' ;;
    bochsbios) [ -e /usr/share/bochs/BIOS-bochs-latest ] ;;
    vgabios) [ -e /usr/share/vgabios/vgabios.bin ] ;;
    libblas3) compgen -G '/usr/lib/*/blas/libblas.so.3' ;;
    liblapack3) compgen -G '/usr/lib/*/lapack/liblapack.so.3' ;;
    libxsmm-dev) [ -e /usr/lib/libxsmm.a ] ;;
    libdnnl-dev) compgen -G '/usr/lib/*/libdnnl.so' ;;
    python3-numpy) /usr/bin/python3 -c 'import numpy' 2>/dev/null ;;
    dataset-fashion-mnist) [ -e /usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz ] ;;
    # Debian's own, which see Debian's NumPy.
    flake8 | mypy) [ -x "/usr/bin/$1" ] ;;
    libblas-test) compgen -G '/usr/lib/*/blas/xblat1d' ;;
    liblapack-test) compgen -G '/usr/lib/*/lapack/xlintstd' ;;
    *) command -v "$1" ;;
  esac >/dev/null
}

missing_packages() {
  local package
  for package in "$@"; do
    package_is_present "$package" || echo "$package"
  done | sort -u
}

# Installs the packages if apt is there and no password is needed.
install_packages() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get --quiet)
  command -v apt-get >/dev/null || return 1
  if [ "$(id -u)" -ne 0 ]; then
    sudo -n true 2>/dev/null || return 1
    apt=(sudo -n "${apt[@]}")
  fi
  echo "Installing $*"
  # One unreachable source fails the update, though the others may have all that is needed.
  "${apt[@]}" update || true
  "${apt[@]}" install --yes --no-install-recommends "$@"
}

# Succeeds once all the packages are present. Otherwise prints the command that installs the rest.
require_packages() {
  local missing
  mapfile -t missing < <(missing_packages "$@")
  if [ ${#missing[@]} -gt 0 ] && install_packages "${missing[@]}"; then
    mapfile -t missing < <(missing_packages "$@")
  fi
  if [ ${#missing[@]} -gt 0 ]; then
    echo "Some tools are missing. On Debian or Ubuntu, this installs them:" >&2
    echo "  sudo apt-get update && sudo apt-get install --no-install-recommends ${missing[*]}" >&2
    return 1
  fi
}
