# shellcheck shell=bash
# Assertions for the checks in this folder.

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect FILE PATTERN: some line of the file matches the extended regular expression.
expect() { grep -aqE -- "$2" "$1" || fail "nothing in $1 matches $2"; }

# expect_demo_gone LOG: the folder that the demo named, and every process that ran from it, are gone.
expect_demo_gone() {
  local folder
  folder=$(grep -m 1 -o '/tmp/geocode-demo\.[[:alnum:]]*' "$1") || fail "the demo named no folder"
  [ ! -e "$folder" ] || fail "the demo left $folder"
  ! grep -qsFf <(echo "$folder") /proc/[0-9]*/cmdline || fail "the demo left a process that uses $folder"
}
