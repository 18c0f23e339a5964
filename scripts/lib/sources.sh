# shellcheck shell=bash
# Lists the files that the formatters and linters cover, one to a line. Run from the repo's root.

native_sources() {
  find include native -type f \( -name '*.c' -o -name '*.cc' -o -name '*.cpp' -o -name '*.h' \
    -o -name '*.hpp' \) | sort
}

python_files() {
  find . -type d \( -name .git -o -name target -o -path './build*' \) -prune -o -type f \
    -name '*.py' -print | sort
}

# Most scripts have no extension, so the first line decides.
shell_scripts() {
  find . -type d \( -name .git -o -name target -o -path './build*' \) -prune -o -type f -exec \
    awk 'FILENAME ~ /\.sh$/ || /^#!.*[\/ ](ba|da)?sh( |$)/ { print FILENAME } { nextfile }' {} + |
    sort
}
