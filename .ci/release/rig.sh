# shellcheck shell=bash disable=SC2154
# The two versions of geocode, and the servers that they share. "old" is the release, and "new" is today's code.

step() { printf '== %s: %s (at %d s)\n' "$version" "$*" "$SECONDS"; }

prepare() {
  local own_settings
  mapfile -t own_settings < <(compgen -e | grep -iE '^(Geocode|ConnectionStrings)__')
  unset "${own_settings[@]}"
  deploy/servers.sh install
  deploy/servers.sh install amqp-tools curl jq
  work=$(mktemp --directory /tmp/geocode-release.XXXXXX)
  trap clean_up EXIT
  trap 'exit 130' INT TERM HUP

  step "Building it"
  deploy/servers.sh start rabbitmq "$work/servers" >"$work/rabbitmq.url" &
  local starting=$!
  build "$1"
  chmod a+x "$work"
  owner=$(deploy/servers.sh start postgres "$work/servers" -c fsync=off)
  wait "$starting"
  export ConnectionStrings__Postgres=postgres://geocode_worker:change%20me@${owner#*@}
  ConnectionStrings__RabbitMq=$(cat "$work/rabbitmq.url")
  export ConnectionStrings__RabbitMq

  cd "$work" || exit
  cp "$root/.ci/release/$version.json" appsettings.json
  awk '/^```/ { if (code) exit; code = /json/; next } code' "$release/docs/languages.md" >language.json
}

# The release stays under artifacts/, so that only the first run has to build it.
build() {
  local quick=(--verbosity quiet -p:RunAnalyzers=false)
  release=$root/artifacts/releases/$1
  if [ ! -e "$release/built" ]; then
    mkdir -p "$release"
    git archive "$1" | tar -x -C "$release"
    dotnet build "$release/src/Geocode.Worker" "${quick[@]}"
    touch "$release/built"
  fi
  if ! cmp --silent .ci/release/Client.cs "$release/built"; then
    cp .ci/release/Client.cs "$release/tests/Geocode.ClientExample/Program.cs"
    dotnet build "$release/tests/Geocode.ClientExample" "${quick[@]}"
    cp .ci/release/Client.cs "$release/built"
  fi
  [ -n "${GEOCODE:-}" ] || dotnet build src/Geocode.Worker --verbosity quiet
}

clean_up() {
  local jobs
  trap '' INT TERM HUP
  mapfile -t jobs < <(jobs -pr)
  [ ${#jobs[@]} = 0 ] || kill -KILL "${jobs[@]}" 2>/dev/null || true
  wait 2>/dev/null
  "$root/deploy/servers.sh" remove "$work/servers"
  rm -rf "$work"
}

# become old|new ARGUMENT...: replaces the shell, so that a job in the background has the id of the program itself.
become() {
  case $1:${GEOCODE:+named} in
  old:*) exec dotnet "$release/artifacts/bin/Geocode.Worker/debug/geocode.dll" "${@:2}" ;;
  new:named) exec "$GEOCODE" "${@:2}" ;;
  new:) exec dotnet "$root/artifacts/bin/Geocode.Worker/debug/geocode.dll" "${@:2}" ;;
  esac
}

# geocode old|new ARGUMENT...: runs a command that must succeed. What it says on standard error is kept in the file "said".
geocode() { (become "$@") 2>said || fail "the $1 version failed on geocode ${*:2}: $(cat said)"; }

as_owner() { ConnectionStrings__Postgres=$owner "$@"; }

sql() { PGCLIENTENCODING=UTF8 psql --no-psqlrc --quiet --tuples-only --no-align -v ON_ERROR_STOP=1 "$@" "$owner"; }

holds() { [ "$(sql --command "SELECT $1")" = t ]; }

# expect_rows QUERY ROWS: the query gives these rows, with blanks between them.
expect_rows() {
  local rows
  rows=$(sql --command "$1" | paste -sd ' ')
  [ "$rows" = "$2" ] || fail "$1 gives \"$rows\" and not \"$2\""
}

# expect_kept WHAT OLD NEW: the first file has lines, and the second has them all.
expect_kept() {
  local lost
  [ -s "$2" ] || fail "the release showed no $1"
  lost=$(comm -23 <(sort -u "$2") <(sort -u "$3"))
  [ -z "$lost" ] || fail "these $1 of $version are gone or changed: $lost"
}

# wait_for JOB COMMAND...: repeats the command until it succeeds, for three minutes at most and while the job lives.
wait_for() {
  local deadline=$((SECONDS + 180))
  until "${@:2}"; do
    if ! kill -0 "$1" 2>/dev/null || [ $SECONDS -gt $deadline ]; then
      "${@:2}" || fail "waited in vain for: ${*:2}"$'\n'"$(tail -n 8 ./*.log)"
      break
    fi
    sleep 0.2
  done
}
