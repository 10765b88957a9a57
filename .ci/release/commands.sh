# shellcheck shell=bash disable=SC2154
# The release's API, commands, flags, settings and outputs. Both versions run the same command lines; today's may only add.

# Prints a line for each value in some JSON: a label, the value's path and its type. What is null or empty has no type to keep.
shape() {
  jq --raw-output --arg name "$1" \
    'paths(type | IN("string", "number", "boolean")) as $p | "\($name) \($p | map(strings) | join(".")) \(getpath($p) | type)"'
}

# Prints a line for each column of a CSV file, with its position.
header() { head -n 1 "$2" | tr -d '\r' | tr ',;' '\n' | nl -w 1 -s ' ' | sed "s/^/$1 /"; }

# Prints each flag of a command and its subcommands, behind the command's name. Of today's, only those that the release had.
flags() {
  local help commands command
  help=$(geocode "$@" --help)
  sed -n '/^Options:/,/^$/s/^  \(-[^<]*\).*/\1/p' <<<"$help" | sed 's/  .*//' | grep -oE -- '--?[a-z?][-a-z0-9]*' |
    sed "s/^/geocode ${*:2} /"
  mapfile -t commands < <(sed -n '/^Commands:/,/^$/s/^  \([a-z][-a-z]*\).*/\1/p' <<<"$help")
  for command in "${commands[@]}"; do
    if [ "$1" = old ] || grep -q " $command -" old.flags; then flags "$@" "$command"; fi
  done
}

# The analyzer holds the code to the shipped lists, so the lists must have all that the release had.
compare_api() {
  cat "$release"/src/*/PublicAPI.*.txt >old.api
  cat "$root"/src/*/PublicAPI.Shipped.txt >new.api
  expect_kept "public types and members" old.api new.api
  ! grep -h '^\*REMOVED\*' "$root"/src/*/PublicAPI.*.txt || fail "a part of the shipped API is marked as removed"
}

compare_flags() {
  local key
  flags old >old.flags
  flags new >new.flags
  expect old.flags '^geocode parked list --json$'
  expect_kept flags old.flags new.flags

  # All commands run on these settings, and one that is unknown stops the start. So the file must have them all.
  for key in $(awk -F '|' '$2 ~ /^ .Geocode[:A-Za-z]*. $/ { print $3 }' "$release/docs/operations.md" | tr -d '`,'); do
    expect appsettings.json "\"$key\":"
  done
}

record_outputs() {
  local list=$release/db/sample/to-resolve.csv folder=(--reference "$release/db/sample")
  printf 'Römerberg 23;Frankfurt am Main\n' | iconv -f UTF-8 -t WINDOWS-1252 >bare.csv
  {
    geocode "$1" resolve "$list" --output "$1.csv"
    header resolve "$1.csv"
    geocode "$1" resolve "$list" "${folder[@]}" --output-format jsonl | tee "$1.jsonl" | shape jsonl
    jq --compact-output 'select(.geo_status == "matched") | [.id, .geo_street, .geo_city, .geo_lat, .geo_lon]' "$1.jsonl"
    geocode "$1" resolve "$list" --output-format geojson | shape geojson
    geocode "$1" resolve bare.csv --input-format csv --no-header --encoding windows-1252 --separator ';' --decimal comma \
      --column street=1 --column town=2 --verbatim | grep -ao 'Frankfurt am Main;matched;.*;8,6817' | cut -d ';' -f 1,2
    geocode "$1" search --json --explain Römerbreg 23, Franfurt am Main | shape search
    geocode "$1" search "${folder[@]}" Qxqx Zyzzyx | cut -d : -f 1
    geocode "$1" suggest --json --limit 3 Neust | shape suggest
    geocode "$1" evaluate "${folder[@]}" --json --count 20 --seed 1 --save-queries "$1.queries" | shape evaluate
    geocode "$1" report customers --output "$1.report.csv" --separator ,
    header report "$1.report.csv"
    geocode "$1" report customers --output "$1.html"
    grep -o Postfach "$1.html"
  } >"$1.outputs"
}

compare_outputs() {
  expect old.outputs '^\["2","Römerberg",'
  expect_kept "columns, fields and matches" old.outputs new.outputs
}
