# shellcheck shell=sh
# Finds a JDK that can build and run Gatun. Source this file, then call find_jdk.

jdk_minimum=25

# Succeeds if the folder $1 holds a JDK (a JRE cannot build) that is new enough. It reads the
# release file, because starting each candidate's JVM would delay every launch.
jdk_is_suitable() {
  [ -x "$1/bin/java" ] && [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r jdk_key _ jdk_version _ || [ -n "$jdk_key" ]; do
    if [ "$jdk_key" = JAVA_VERSION ]; then
      jdk_version=${jdk_version%%[!0-9]*}
      [ "${jdk_version:-0}" -ge "$jdk_minimum" ]
      return
    fi
  done <"$1/release"
  return 1
}

# Exports the first suitable folder among the arguments as JAVA_HOME.
jdk_choose() {
  for jdk_home in "$@"; do
    if [ -n "$jdk_home" ] && jdk_is_suitable "$jdk_home"; then
      export JAVA_HOME="$jdk_home"
      return 0
    fi
  done
  return 1
}

jdk_choose_from_path() {
  jdk_java=$(command -v java) && jdk_java=$(readlink -f "$jdk_java") &&
    jdk_choose "${jdk_java%/bin/java}"
}

# GATUN_JDK_DIR, a folder of JDKs, replaces the system's folders.
jdk_choose_from_system() {
  if [ -n "${GATUN_JDK_DIR:-}" ]; then
    jdk_choose "$GATUN_JDK_DIR"/* "$GATUN_JDK_DIR"/*/Contents/Home
  else
    jdk_choose /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
      /Library/Java/JavaVirtualMachines/*/Contents/Home \
      /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
      /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
  fi
}

jdk_choose_from_home() {
  jdk_choose "${SDKMAN_DIR:-${HOME:-}/.sdkman}"/candidates/java/* "${HOME:-}"/.jdks/* \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home
}

# Sets and exports JAVA_HOME, or says how to get a JDK and returns 1.
find_jdk() {
  if jdk_choose "${JAVA_HOME:-}" || jdk_choose_from_path || jdk_choose_from_system ||
    jdk_choose_from_home; then
    return 0
  fi
  {
    echo "Gatun needs JDK $jdk_minimum or newer, and found none."
    if [ -n "${JAVA_HOME:-}" ]; then
      echo "JAVA_HOME is $JAVA_HOME, which is older or is not a JDK."
    fi
    echo "Install one in any of these ways, or set JAVA_HOME to one that you have:"
    echo "  Debian 13, Ubuntu 24.04:  sudo apt-get install openjdk-$jdk_minimum-jdk-headless"
    echo "  SDKMAN:                   sdk install java"
    echo "  Any system:               https://adoptium.net/temurin/releases/?version=$jdk_minimum"
  } >&2
  return 1
}
