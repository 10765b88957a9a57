#!/usr/bin/env bash
# Private PostgreSQL and RabbitMQ servers for the demo and the tests. They listen on free loopback
# ports, have a random password, and keep everything in DIR. Root is needed only to install.
#
#   servers.sh install [PACKAGE...]    install the servers' Debian packages, or these, if they are missing
#   servers.sh start SERVER DIR [ARG]  start SERVER (postgres or rabbitmq) and print its URL; a second
#                                      start finds the same data and ports. ARGs are options for
#                                      postgres (-c fsync=off), or "management" for RabbitMQ's HTTP API
#   servers.sh join SERVER DIR OTHER   make the next start a standby of the PostgreSQL that runs in OTHER,
#                                      with its data in place of any here, or a node of that RabbitMQ's cluster
#   servers.sh stop SERVER DIR         shut it down in good order
#   servers.sh kill SERVER DIR         end it with SIGKILL
#   servers.sh freeze SERVER DIR       make it hang with its sockets open
#   servers.sh thaw SERVER DIR         let it go on
#   servers.sh remove DIR              end both servers and delete DIR
#   servers.sh guard DIR               remove DIR when standard input closes, as it does when the caller dies
#
# GEOCODE_SERVERS may name a folder with the conda environments "postgres" and "rabbitmq", to run in place of Debian's.
set -euo pipefail

fail() {
  echo "servers.sh: $*" >&2
  exit 1
}

usage() {
  sed -n '2,/^set /s/^# \?//p' "$0" >&2
  exit 2
}

# Debian's commands on the PATH are wrappers that use the system's own data folders.
postgres_bin() { compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -n 1 | xargs -r dirname; }
rabbitmq_server=/usr/lib/rabbitmq/bin/rabbitmq-server
if [ -n "${GEOCODE_SERVERS:-}" ]; then
  postgres_bin() { echo "$GEOCODE_SERVERS/postgres/bin"; }
  rabbitmq_server=$GEOCODE_SERVERS/rabbitmq/lib/rabbitmq/sbin/rabbitmq-server
  PATH=$GEOCODE_SERVERS/rabbitmq/bin:$PATH
fi

# One scheduler that never spins leaves the cores to whatever is tested. To time the broker, set GEOCODE_ALL_CORES.
erlang_flags="-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none"
[ -n "${GEOCODE_ALL_CORES:-}" ] || erlang_flags+=" +S 1:1"

missing_packages() {
  local package
  for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || echo "$package"
  done
  [ $# = 0 ] || return 0
  [ -n "$(postgres_bin)" ] || echo postgresql
  [ -x "$rabbitmq_server" ] || echo rabbitmq-server
}

install_packages() {
  local packages as_root=()
  [ -n "$(missing_packages "$@")" ] || return 0
  command -v apt-get >/dev/null || fail "this script needs Debian or Ubuntu. Elsewhere, use Docker."
  # Two test runs may get here at once; the second then finds nothing left to do.
  exec 9<"$0"
  flock 9
  mapfile -t packages < <(missing_packages "$@")
  if [ ${#packages[@]} -gt 0 ]; then
    echo "Installing with apt-get: ${packages[*]}." >&2
    [ $# -gt 0 ] || echo "Debian may also start them as system services, which are not used here." >&2
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    { "${apt[@]}" update || true; "${apt[@]}" install -y --no-install-recommends "${packages[@]}"; } >&2 9<&- ||
      fail "could not install. Run as root: apt-get install ${packages[*]}"
  fi
  exec 9<&-
}

listening() { (: <>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

# Prints the port remembered under a name. New ones lie below the range that the kernel hands to
# clients, so that nothing takes a port while its server is down.
port() {
  local file=$dir/$1.port candidate
  while [ ! -s "$file" ]; do
    candidate=$(shuf -i 10000-20999 -n 1)
    listening "$candidate" || grep -qsx "$candidate" "$dir"/*.port || echo "$candidate" >"$file"
  done
  cat "$file"
}

password() {
  [ -s "$home/password" ] || od -An -N12 -tx1 /dev/urandom | tr -d ' \n' >"$home/password"
  cat "$home/password"
}

alive() { grep -qs '^State:[[:space:]]*[^ZX[:space:]]' "/proc/$1/status"; }

# Prints the process id in a file, if that process still runs from our folder: ids are reused.
running() {
  local pid
  pid=$(head -n 1 "$1" 2>/dev/null) || return 0
  if [ -n "$pid" ] && alive "$pid" && grep -qsF "$home" "/proc/$pid/cmdline" "/proc/$pid/environ"; then echo "$pid"; fi
}

main_process() {
  case $server in
  postgres) running "$home/data/postmaster.pid" ;;
  rabbitmq) running "$home/pid" ;;
  esac
}

children() { grep -lsx "PPid:[[:space:]]*$1" /proc/[0-9]*/status | cut -d/ -f3 || true; }

wait_for_exit() {
  local pid
  for pid; do
    for _ in $(seq 1200); do
      alive "$pid" || continue 2
      sleep 0.05
    done
    fail "process $pid of $server did not end within a minute."
  done
}

# The main process is halted first, so that it starts no child that the signal would miss.
signal_all() {
  local pid family
  pid=$(main_process)
  [ -n "$pid" ] || return 0
  kill -STOP "$pid"
  mapfile -t family < <(children "$pid")
  kill "-$1" "${family[@]}" "$pid" 2>/dev/null || true
  [ "$1" != KILL ] || wait_for_exit "${family[@]}" "$pid"
}

prepare_postgres() {
  bin=$(postgres_bin) secret=$(password) as_owner=()
  if [ "$(id -u)" = 0 ]; then
    # PostgreSQL refuses to run as root.
    chmod a+x "$dir"
    chown postgres "$home" "$home/password"
    as_owner=(setpriv --reuid postgres --regid postgres --init-groups)
    "${as_owner[@]}" test -w "$home" || fail "the user postgres cannot reach $dir. Choose a folder under /tmp."
  fi
}

join_postgres() {
  [ -z "$(main_process)" ] || fail "stop the PostgreSQL in $dir first."
  cp "$1/postgres/password" .
  prepare_postgres
  rm -rf data
  PGPASSWORD=$secret "${as_owner[@]}" "$bin/pg_basebackup" --host 127.0.0.1 --port "$(cat "$1/postgres.port")" \
    --username postgres --pgdata "$home/data" --write-recovery-conf --checkpoint fast --no-sync --no-manifest
}

start_postgres() {
  prepare_postgres
  [ -d data ] || "${as_owner[@]}" "$bin/initdb" --pgdata "$home/data" --username postgres --pwfile "$home/password" \
    --auth scram-sha-256 --encoding UTF8 --locale C.UTF-8 --no-sync >/dev/null
  if [ -z "$(main_process)" ]; then
    rm -f data/postmaster.pid
    "${as_owner[@]}" "$bin/pg_ctl" start --pgdata "$home/data" --log "$home/log" --wait --timeout 120 --silent \
      -o "-h 127.0.0.1 -p $(port postgres) -k '' -c shared_buffers=512MB -c max_wal_size=4GB $*" </dev/null >/dev/null ||
      fail "PostgreSQL did not start: $(tail -n 5 log)"
  fi
  echo "postgres://postgres:$secret@127.0.0.1:$(port postgres)/postgres"
}

# The nodes of a cluster share the cookie and the first node's name server.
join_rabbitmq() {
  cp -f "$1/rabbitmq/password" "$1/rabbitmq/.erlang.cookie" .
  cp "$1/epmd.port" "$dir"
  echo "geocode$(port erlang)@localhost" >node
}

launch_rabbitmq() {
  local plugins="" node=geocode@localhost
  cat >rabbitmq.conf <<CONF
listeners.tcp.default = 127.0.0.1:$(port rabbitmq)
default_user = geocode
default_pass = $(password)
log.console = true
log.file = false
CONF
  if [ "${1:-}" = management ]; then
    plugins=rabbitmq_management
    printf 'management.tcp.ip = 127.0.0.1\nmanagement.tcp.port = %s\n' "$(port management)" >>rabbitmq.conf
  fi
  if [ -s node ]; then
    cat >>rabbitmq.conf <<CONF
cluster_formation.peer_discovery_backend = classic_config
cluster_formation.classic_config.nodes.1 = $node
cluster_formation.classic_config.nodes.2 = $(cat node)
CONF
    node=$(cat node)
  fi
  echo "[$plugins]." >enabled_plugins
  touch env.conf

  # Erlang's name server would outlive the broker if the broker started it.
  ERL_EPMD_PORT=$(port epmd)
  export HOME=$home LC_ALL=C.UTF-8 ERL_EPMD_PORT ERL_EPMD_ADDRESS=127.0.0.1
  if [ ! -s node ] && [ -z "$(running epmd.pid)" ]; then
    setsid epmd </dev/null >epmd.log 2>&1 &
    echo $! >epmd.pid
  fi

  rm -f pid
  RABBITMQ_NODENAME=$node RABBITMQ_DIST_PORT=$(port erlang) RABBITMQ_PID_FILE=$home/pid \
    RABBITMQ_CONFIG_FILE=$home/rabbitmq.conf RABBITMQ_CONF_ENV_FILE=$home/env.conf \
    RABBITMQ_ADVANCED_CONFIG_FILE=$home/advanced.config RABBITMQ_ENABLED_PLUGINS_FILE=$home/enabled_plugins \
    RABBITMQ_MNESIA_BASE=$home/data RABBITMQ_LOG_BASE=$home \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS="$erlang_flags" \
    setsid "$rabbitmq_server" </dev/null >log 2>&1 &
  echo $! >launcher.pid
}

start_rabbitmq() {
  if [ -z "$(main_process)" ]; then
    rm -f log
    launch_rabbitmq "$@"
  fi
  local deadline=$((SECONDS + 240))
  until grep -qs 'Server startup complete' log && listening "$(port rabbitmq)"; do
    if ! alive "$(cat launcher.pid)" || [ $SECONDS -gt $deadline ]; then fail "RabbitMQ did not start: $(tail -n 15 log)"; fi
    sleep 0.2
  done
  echo "amqp://geocode:$(password)@127.0.0.1:$(port rabbitmq)"
}

stop_server() {
  local pid
  pid=$(main_process)
  [ -n "$pid" ] || return 0
  signal_all CONT
  # To PostgreSQL, SIGTERM means waiting for every client to leave.
  if [ "$server" = postgres ]; then kill -INT "$pid"; else kill -TERM "$pid"; fi
  wait_for_exit "$pid"
}

remove() {
  [ -d "$1" ] || return 0
  dir=$(realpath "$1")
  local pid
  # Unlike SIGKILL, SIGQUIT lets PostgreSQL release its shared memory.
  server=postgres home=$dir/postgres
  signal_all CONT
  for pid in $(main_process); do kill -QUIT "$pid" && wait_for_exit "$pid"; done
  server=rabbitmq home=$dir/rabbitmq
  for pid in $(running "$home/launcher.pid"); do kill -KILL -- "-$pid" && wait_for_exit "$pid"; done
  signal_all KILL
  for pid in $(running "$home/epmd.pid"); do kill -KILL "$pid" && wait_for_exit "$pid"; done
  rm -rf "$dir/postgres" "$dir/rabbitmq" "$dir"/*.port
  rmdir --ignore-fail-on-non-empty "$dir"
}

case ${1:-}:$# in
install:*) install_packages "${@:2}" ;;
remove:2) remove "$2" ;;
guard:2)
  trap '' HUP INT TERM PIPE
  cat >/dev/null
  remove "$2"
  ;;
start:* | join:4 | stop:3 | kill:3 | freeze:3 | thaw:3)
  [[ $# -ge 3 && $2 =~ ^(postgres|rabbitmq)$ ]] || usage
  [ "$1" != start ] || install_packages
  server=$2 dir=$(realpath -m "$3")
  [ "$1" != join ] || other=$(realpath "$4")
  home=$dir/$server
  mkdir -p "$home"
  chmod 700 "$home"
  cd "$home"
  case $1:$server in
  start:postgres) start_postgres "${@:4}" ;;
  start:rabbitmq) start_rabbitmq "${@:4}" ;;
  join:postgres) join_postgres "$other" ;;
  join:rabbitmq) join_rabbitmq "$other" ;;
  stop:*) stop_server ;;
  kill:*) signal_all KILL ;;
  freeze:*) signal_all STOP ;;
  thaw:*) signal_all CONT ;;
  esac
  ;;
*) usage ;;
esac
