#!/usr/bin/env bash
# Shows the whole product on private PostgreSQL and RabbitMQ servers, and removes them again.
#
#   demo.sh [--keep] [REFERENCE]
#
#   --keep     leave the worker and the servers running until Ctrl+C
#   REFERENCE  your own reference folder or .osm.pbf, in place of db/sample
#
# It builds geocode from this checkout, unless the variable GEOCODE names an installed one.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
servers=$root/deploy/servers.sh
sample=$root/db/sample
report=$root/artifacts/demo-report.html

fail() {
  echo "demo.sh: $*" >&2
  exit 1
}

step() { printf '\n== %s\n' "$*"; }

sql() { PGCLIENTENCODING=UTF8 psql --no-psqlrc --quiet --pset pager=off --pset footer=off -v ON_ERROR_STOP=1 "$@" "$postgres"; }

# Runs a command until it succeeds. A large reference takes its time, so only the worker's end or ten minutes stop this.
wait_until() {
  local deadline=$((SECONDS + 600))
  until "$@"; do
    if ! kill -0 "$worker" 2>/dev/null || [ $SECONDS -gt $deadline ]; then
      fail "waited in vain for $1. The worker's log ends with: $(tail -n 5 "$dir/worker.log")"
    fi
    sleep 0.2
  done
}

clean_up() {
  trap '' INT TERM HUP
  [ -z "${worker:-}" ] || kill "$worker" 2>/dev/null || true
  wait
  rm -f "$dir/geocode" "$dir/worker.log" "$dir/rabbitmq.url"
  "$servers" remove "$dir"
}

find_geocode() {
  if [ -n "${GEOCODE:-}" ]; then
    program=("$(command -v "$GEOCODE")") || fail "GEOCODE names $GEOCODE, which is no program."
    return
  fi
  command -v dotnet >/dev/null || fail "dotnet is not on the PATH. Install the .NET 10 SDK."
  step "Building geocode"
  dotnet build "$root/src/Geocode.Worker" --configuration Release --verbosity quiet --nologo
  program=(dotnet "$root/artifacts/bin/Geocode.Worker/release/geocode.dll")
}

start_servers() {
  step "Starting private servers in $dir"
  "$servers" start rabbitmq "$dir" >"$dir/rabbitmq.url" &
  postgres=$("$servers" start postgres "$dir")
  wait $!
  rabbitmq=$(cat "$dir/rabbitmq.url")

  # Flags outrank every other source of settings, so the demo cannot reach servers that the user has configured.
  geocode=$dir/geocode
  install -m 700 /dev/null "$geocode"
  printf '#!/usr/bin/env bash\nexec %s "$@"\n' "$(printf '%q ' "${program[@]}" --settings "$sample/settings.json" \
    "--ConnectionStrings:Postgres=$postgres" "--ConnectionStrings:RabbitMq=$rabbitmq")" >"$geocode"
}

worker_is_ready() {
  url=$(grep -m 1 -o 'Now listening on: http://[0-9.:]*' "$dir/worker.log" | cut -d ' ' -f 4) &&
    curl --noproxy '*' --fail --silent --output /dev/null "$url/readyz"
}

start_worker() {
  step "Starting the worker"
  : >"$dir/worker.log"
  "$geocode" run --urls http://127.0.0.1:0 --Logging:LogLevel:Microsoft.Hosting.Lifetime=Information >>"$dir/worker.log" 2>&1 &
  worker=$!
  wait_until worker_is_ready
  amqp-declare-queue --url "$rabbitmq" --durable --queue demo.answers >/dev/null
}

answer_has_come() { answer=$(amqp-get --url "$rabbitmq" --queue demo.answers); }

# Publishes a request for the address in $1, and prints the gist of the answer.
ask() {
  requests=$((requests + 1))
  local request="{\"requestId\":\"demo-$requests\",\"address\":$1}"
  echo "> $request"
  amqp-publish --url "$rabbitmq" --routing-key geocode.resolve --reply-to demo.answers --body "$request"
  wait_until answer_has_come
  jq --raw-output '.result | "< \(.status): \(.reason)", (.candidates[:3][]
    | "  \([([.street, .number], [.postcode, .city]) | map(values) | join(" ") | select(. != "")] | join(", "))"
      + " (\(.lat), \(.lon); \(.precision))")' <<<"$answer"
}

validate() {
  "$geocode" validate customers
  sql --command "SELECT id, concat_ws(' ', c.street, house_no, zip, c.city) AS address, status, c.lat, c.lon
    FROM customers c JOIN geocode.validation_results ON source = 'customers' AND row_key = id::text WHERE $1 ORDER BY id"
}

index_is_current() {
  [ "$(curl --noproxy '*' --silent "$url/readyz" | jq .referenceVersion)" = \
    "$(sql --tuples-only --no-align --command 'SELECT version FROM geocode.reference_version')" ]
}

# The sample's customers live in the sample's streets. For other data, draw some and leave a letter out of each.
draw_customers() {
  sql --command "TRUNCATE customers RESTART IDENTITY;
    INSERT INTO customers (street, zip, city)
    SELECT overlay(s.name PLACING '' FROM 4 FOR 1), s.postcode, t.name
    FROM geocode.streets s JOIN geocode.towns t ON t.id = s.town_id ORDER BY length(s.name) < 10, md5(s.id::text) LIMIT 10"
}

send_requests() {
  step "Sending misspelled requests to the queue geocode.resolve"
  local addresses=(
    '{"street":"Römerbreg","town":"Franfurt am Main"}'
    '{"text":"Hamburg Moenkebergstr. 11"}'
    '{"text":"Hauptstrase, Neustadt bei Hannover"}'
    '{"street":"Berliner Str.","town":"Frankfurt"}'
  )
  [ -z "$reference" ] || mapfile -t addresses < <(sql --tuples-only --no-align \
    --command "SELECT json_build_object('street', street, 'town', city) FROM customers ORDER BY id LIMIT 4")
  for address in "${addresses[@]}"; do ask "$address"; done

  step "The same answers in the table geocode.results"
  sql --command "SELECT request_id, status, street, number, city, precision FROM geocode.results ORDER BY request_id"
}

add_street() {
  step "Adding a missing street with plain SQL; the worker reindexes by itself"
  local address='{"street":"Speicherstraße","town":"Frankfurt am Main"}'
  ask "$address"
  sql --echo-queries --command "INSERT INTO geocode.local_streets (town_id, name, postcode, lat, lon)
  VALUES (40, 'Speicherstraße', '60327', 50.102, 8.664)"
  wait_until index_is_current
  ask "$address"
  validate "c.street = 'Speicherstraße'"
}

decide_customer() {
  step "Deciding which Frankfurt an ambiguous customer lives in; even a full run leaves that alone"
  echo "geocode decide customers 9 --street-id 4005"
  "$geocode" decide customers 9 --street-id 4005
  "$geocode" validate customers --full
  sql --command "SELECT id, concat_ws(' ', c.street, house_no, c.city) AS address, status, decided, c.lat, c.lon
    FROM customers c JOIN geocode.validation_results ON source = 'customers' AND row_key = id::text WHERE id = 9"
}

is_located() { [ "$(sql --tuples-only --no-align --command "SELECT lat IS NOT NULL FROM customers WHERE id = $1")" = t ]; }

add_customer() {
  step "Watching the table; the worker locates a new customer at once"
  "$geocode" watch customers --install
  local id insert="INSERT INTO customers (street, house_no, city) VALUES ('Römerbreg', '27', 'Frankfurt am Main')"
  [ -z "$reference" ] || insert="INSERT INTO customers (street, zip, city)
  SELECT street, zip, city FROM customers WHERE lat IS NOT NULL LIMIT 1"
  echo "$insert"
  id=$(sql --tuples-only --no-align --command "$insert RETURNING id")
  [ -n "$id" ] || return 0
  wait_until is_located "$id"
  sql --command "SELECT id, concat_ws(' ', street, house_no, zip, city) AS address, lat, lon FROM customers WHERE id = $id"
}

keep_running() {
  step "Running until Ctrl+C"
  cat <<TEXT
geocode, set up for these servers:  $geocode status
The page for the open rows:         $geocode review customers
Health and metrics:                 $url/readyz, $url/metrics
export ConnectionStrings__Postgres=$postgres
export ConnectionStrings__RabbitMq=$rabbitmq
TEXT
  wait "$worker"
}

keep=false reference="" requests=0
for argument; do
  case $argument in
  --keep) keep=true ;;
  -h | --help) exec sed -n '2,/^set /s/^# \?//p' "$0" ;;
  -*) fail "there is no flag $argument. See --help." ;;
  *)
    [ -z "$reference" ] || fail "name one reference, not several."
    [ -e "$argument" ] || fail "the reference $argument does not exist. Check the path."
    reference=$argument
    ;;
  esac
done
mapfile -t own_settings < <(compgen -e | grep -i '^Geocode__')
unset "${own_settings[@]}"

"$servers" install
"$servers" install amqp-tools curl jq
find_geocode
dir=$(mktemp --directory /tmp/geocode-demo.XXXXXX)
trap clean_up EXIT
trap 'exit 130' INT TERM HUP
start_servers

step "Importing ${reference:-db/sample}"
"$geocode" migrate
"$geocode" import "${reference:-$sample}"
sql --file "$sample/customers.sql"
[ -z "$reference" ] || draw_customers

start_worker
send_requests
step "Validating the table customers; only matched rows get coordinates"
validate true
[ -n "$reference" ] || add_street
[ -n "$reference" ] || decide_customer
add_customer

step "Writing the report"
mkdir -p "$(dirname "$report")"
"$geocode" report customers --output "$report"
if $keep; then keep_running; fi
