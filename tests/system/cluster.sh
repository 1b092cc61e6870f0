#!/bin/sh
# The recipe on real Slurm, whose daemons this starts on loopback and stops.  It needs root.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# A socket's path must be short, and munged wants all may enter the folders above it.
home=$(mktemp -d /tmp/tm-slurm.XXXXXX) && chmod 755 "$home" || exit
daemons=''
trap 'kill $daemons 2>/dev/null; wait; rm -rf "$home"' EXIT
trap 'exit 1' INT TERM
port=$((20000 + $$ % 5000 * 2))
SLURM_CONF=$home/slurm.conf PATH=$PATH:/usr/sbin
export SLURM_CONF

cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$home/munge
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
END

daemon() {
	"$@" >"$1.log" 2>&1 &
	daemons="$! $daemons"
}

await() {
	tries=0
	until "$@" 2>/dev/null; do
		[ $((tries += 1)) -lt 60 ] || fail "$* did not come true: $(tail ./*.log)"
		sleep 1
	done
}

node_is_idle() {
	[ "$(sinfo -h -o %t)" = idle ]
}

(umask 077 && dd if=/dev/urandom of="$home/key" bs=128 count=1 2>/dev/null)
daemon munged -F --key-file="$home/key" --socket="$home/munge" --pid-file="$home/munged.pid" \
	--seed-file="$home/seed"
await test -S "$home/munge"
daemon slurmctld -D
daemon slurmd -D -N localhost
await node_is_idle

mkdir data
tm-gen -q -n 300 >data/a.tsp
tm-gen -q -n 20 -C 20 >data/b.vrp

# Notes its seed, and has Slurm cancel the task of the doomed one.
cat >generator <<'END'
echo "$2" >>started
[ ! -f "doomed.$2" ] || { scancel "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" && sleep 60; exit 1; }
exec tm-lkh -n 3 -r 1 "$@"
END

settings() {
	"$@" BIN="$BIN" DATA=data SEEDS='5 2000 7' TSP_GENERATOR='sh generator'
}

lost_task() {
	: >doomed.2000
	settings "$ROOT/scripts/slurm.sh" OUT=cluster >said && fail "a lost task was no failure"
	same "$(grep 'was lost' said | tr -cd 0-9)" 2000
	[ ! -e cluster/results.tsv ]
}

rerun() {
	rm doomed.2000 started
	settings "$ROOT/scripts/slurm.sh" OUT=cluster || exit
	same "$(cat started)" 2000
	settings make -s -f "$ROOT/scripts/experiment.mk" OUT=local && same_results local cluster
}

gnu_parallel() {
	cp data/a.tsp x.tsp
	sed -n '/^parallel -k/,/tm-dp/p' "$ROOT/man/tourmerge-recipes.7" | HOME=$PWD sh >spread || exit
	for seed in 1 2 3; do tm-lkh -n 4 -r 2 -s $seed x.tsp; done | finish -b | cmp - spread
}

check "cluster: three seeds go in arrays of two, and a lost task is reported" lost_task
check "cluster: a rerun does only that task, and gives a local run's bytes" rerun
check "cluster: the manual's line for GNU parallel gives a local run's bytes" gnu_parallel
