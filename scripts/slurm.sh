#!/bin/sh
# Runs experiment.mk on Slurm: a job array for the seeds, then a dependent job for the rest.
#
#	slurm.sh [VARIABLE=value ...]
#
# It waits for the result.  If tasks are lost it names them and fails; run it
# again, and only those are done.  The nodes must share the current folder.
# RECIPE names another makefile, and sbatch reads its own SBATCH_ variables.
set -eu

# Slurm runs a copy of this script, so the jobs learn their part from the environment.
RECIPE=${RECIPE:-$(cd "$(dirname "$0")" && pwd)/experiment.mk}
export RECIPE

recipe() {
	"${MAKE:-make}" -s --no-print-directory -f "$RECIPE" "$@"
}

case ${TM_JOB:-} in
seed)
	recipe "$@" "seed-$(echo "$TM_SEEDS" | sed -n "${SLURM_ARRAY_TASK_ID}p")"
	exit
	;;
merge)
	lost=$(recipe "$@" missing)
	for seed in $lost; do
		echo "slurm.sh: the task for seed $seed was lost; see its log, and run again" >&2
	done
	[ -z "$lost" ] && recipe "$@"
	exit
	;;
esac

recipe "$@" prepare
logs=$(recipe "$@" where)/logs
mkdir -p "$logs"
TM_SEEDS=$(recipe "$@" missing) after=''
export TM_SEEDS
if [ -n "$TM_SEEDS" ]; then
	array=$(TM_JOB=seed sbatch --parsable --export=ALL -J tm-seed -o "$logs/%A.%a" \
		--array="1-$(echo "$TM_SEEDS" | grep -c .)" "$0" "$@")
	echo "$TM_SEEDS" | awk -v job="${array%;*}" '{ print "slurm.sh: seed " $0 " is task " job "_" NR }' >&2
	after=--dependency=afterany:${array%;*}
fi

status=0
: >"$logs/merge"
TM_JOB=merge sbatch --quiet --wait --export=ALL -J tm-merge -o "$logs/merge" ${after:+"$after"} "$0" "$@" || status=1
cat "$logs/merge"
exit $status
