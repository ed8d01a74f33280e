#!/usr/bin/env bash
# Runs shard.sbatch on a real one-node Slurm, which this script starts and stops.
# It needs root, a built dist/, and Debian's slurm-wlm, munge and iproute2.
set -euo pipefail
cluster=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
export CODETAILOR=${CODETAILOR:-$cluster/../dist/cli.js}

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Slurm listens on every interface, so it gets a network that has only loopback. No process outlives the namespace.
if [[ ${1-} != --isolated ]]; then
  ((EUID == 0)) || fail "slurmd needs root"
  for tool in slurmctld slurmd munged ip "$CODETAILOR"; do
    command -v "$tool" > /dev/null || fail "$tool is missing"
  done
  exec unshare --net --uts --pid --mount-proc --kill-child "$cluster/test-slurm.sh" --isolated
fi
hostname localhost
ip link set lo up
# The resolver takes IPv4 to be absent while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo

folder=$(mktemp -d)
chmod 755 "$folder"
cd "$folder"
daemons=()
stop() {
  (($? == 0)) || tail -n 15 ./*.log ./*.out >&2 || true
  kill "${daemons[@]}" 2> /dev/null || true
  wait
  rm -rf "$folder"
}
trap stop EXIT

# Waits until a command succeeds.
eventually() {
  for _ in {1..1200}; do
    if "$@" 2> /dev/null; then return; fi
    sleep 0.25
  done
  fail "timed out at: $*"
}

export SLURM_CONF=$folder/slurm.conf
cat > "$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MaxArraySize=4
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES
CONF
mkdir state spool
(umask 077 && head -c 128 /dev/urandom > munge.key)
munged --foreground --force --key-file=munge.key --socket="$folder/munge.socket" \
  --pid-file=munge.pid --seed-file=munge.seed &> munged.log &
daemons+=($!)
eventually test -S munge.socket
slurmctld -D &> slurmctld.log &
daemons+=($!)
slurmd -D &> slurmd.log &
daemons+=($!)
is_idle() { [[ $(sinfo --noheader --format=%t) == idle && -z $(squeue --noheader) ]]; }
eventually is_idle

run_array() { sbatch --quiet --wait --array="$1" "$cluster/shard.sbatch" "${@:2}"; }
# Prints a field of the JSON on standard input.
field() { node -p "JSON.stringify(JSON.parse(fs.readFileSync(0)).$1)"; }

echo "Five shards, more than one array may hold, count the weights that one process counts."
echo 'qr(2, 47)' > 'a code.txt'
if run_array 1-5 5 weights weights 'a code.txt' 2> /dev/null; then fail "MaxArraySize has no effect"; fi
for offset in 0 3; do run_array 1-3 --offset "$offset" 5 weights weights 'a code.txt'; done
merged=$("$CODETAILOR" merge weights/part-*.json --json | field weights)
[[ $merged == "$("$CODETAILOR" weights 'a code.txt' --json --no-checkpoint | field weights)" ]] || fail "the weights differ"
[[ $merged == *'"11":"4324"'* ]] || fail "the code has 4324 words of weight 11"

echo "A missing part is named, and a second array supplies it."
run_array 1,3 3 distance distance 'a code.txt'
status=0
"$CODETAILOR" merge distance/part-*.json > /dev/null 2> merge.log || status=$?
if ((status != 3)) || ! grep -q 'Missing parts: 2' merge.log; then fail "merge did not name part 2"; fi
run_array 2 3 distance distance 'a code.txt'
[[ $("$CODETAILOR" merge distance/part-*.json --json | field distance.lower) == 11 ]] || fail "the distance is 11"

echo "Two shards of a hunt write their finds, and merge."
(echo q,n,k,lower && seq -f '11,%g,5,10' 20 30) > bounds.csv
run_array 1-2 2 hunt hunt 11 --bounds bounds.csv --pieces 2 --finds finds
"$CODETAILOR" merge hunt/part-*.json --finds merged > /dev/null
for find in merged/*.json; do
  [[ -s finds/${find#merged/} ]] || fail "no shard wrote $find"
  "$CODETAILOR" check "$find" > /dev/null || fail "$find is not verified"
done

echo "A cancelled task leaves a checkpoint and no part, and the next one resumes."
long=(--parsable --array=1 "$cluster/shard.sbatch" 2 long weights -e 'qr(2, 113)' --method direct)
job=$(sbatch "${long[@]}")
eventually test -s long/checkpoint-1.json
scancel "$job"
eventually is_idle
[[ ! -e long/part-1.json ]] || fail "a cancelled task wrote a part"
job=$(sbatch "${long[@]}")
eventually grep -qi resum "slurm-${job}_1.out"
scancel "$job"
eventually is_idle

echo "Passed on $(sinfo --version)."
