# shellcheck shell=bash disable=SC2154
# Queues as the release declares them and leaves them, and what today's worker must make of them.

declare -A queue_of=(
  [ResolveAddress]=resolve [ResolveAddresses]=resolve-batch [SuggestTowns]=suggest [ValidateAddresses]=validate
)

amqp() { "amqp-$1" --url "$ConnectionStrings__RabbitMq" "${@:2}"; }

is_ready() {
  url=$(grep -m 1 -o 'Now listening on: http://[0-9.:]*' "$1.log" | cut -d ' ' -f 4) &&
    curl --noproxy '*' --fail --silent --output "$1.readyz" "$url/readyz"
}

start_worker() {
  : >"$1.log"
  become "$1" run --urls http://127.0.0.1:0 --Logging:LogLevel:Microsoft.Hosting.Lifetime=Information >>"$1.log" 2>&1 &
  worker=$!
  wait_for "$worker" is_ready "$1"
}

# Sends the requests that the release recorded for its own tests, as plain JSON.
send_recorded() {
  local type
  for type in "${!queue_of[@]}"; do
    amqp declare-queue --durable --queue "answers.$type" >/dev/null
    amqp publish --persistent --routing-key "geocode.${queue_of[$type]}" --reply-to "answers.$type" \
      <"$release/tests/Geocode.Integration.Tests/Messaging/Contract/Recorded/$type.json"
  done
}

take() { amqp get --queue "$1" >"$2"; }

# Notes what a running worker shows: its answers, probe, metrics and the commands that need it.
record_worker() {
  local type
  for type in "${!queue_of[@]}"; do
    wait_for "$worker" take "answers.$type" "$1.$type"
    shape "$type" <"$1.$type"
  done
  shape readyz <"$1.readyz"
  geocode "$1" reindex --reason check >/dev/null
  geocode "$1" status --json | shape status
  geocode "$1" parked list --json --queue geocode.resolve --limit 1 | shape parked
  curl --noproxy '*' --fail --silent "$url/metrics" | grep '^# TYPE geocode_'
}

stop_worker() {
  kill "$worker"
  wait "$worker" || fail "the worker did not end in good order: $(tail -n 5 ./*.log)"
}

fill_queues() {
  start_worker old
  amqp declare-queue --durable --queue answers.parked >/dev/null
  amqp publish --routing-key geocode.resolve --reply-to answers.parked --body '{"requestId":"broken",'
  wait_for "$worker" take answers.parked old.parked
  send_recorded
  record_worker old >old.worker
  stop_worker

  send_recorded
  dotnet "$release/artifacts/bin/Geocode.ClientExample/debug/Geocode.ClientExample.dll" "$ConnectionStrings__RabbitMq" \
    >client.log 2>&1 &
  client=$!
  wait_for "$client" grep -qsx sent client.log
}

drain_queues() {
  start_worker new
  wait "$client" || fail "the client of $version failed: $(cat client.log)"
  expect client.log '^one: Römerberg 23, 60311 Frankfurt am Main \(House\)$'
  expect client.log '^many: Matched Matched Ambiguous Partial Unmatched Invalid( [[:alpha:]]+){7}$'
  expect client.log '^refused: Invalid$'
  expect client.log '^towns: Hamburg$'
  expect client.log '^run: Completed, [1-9][0-9]* matched$'
  expect client.log '^rebuilt: [1-9][0-9]* streets$'
  expect_rows "SELECT status FROM geocode.results WHERE request_id = 'client'" matched

  record_worker new >new.worker
  expect_kept "fields and metrics" old.worker new.worker
  expect new.ResolveAddress '"status":"matched"'
  expect new.ValidateAddresses '"outcome":"completed"'
  ! grep -q '"conflict":true' new.ResolveAddress* || fail "a row of $version is not known as that of the same address"

  geocode new parked replay
  wait_for "$worker" take answers.parked new.parked
  expect new.parked '"requestId":"broken".*"status":"invalid"'
  stop_worker
}
