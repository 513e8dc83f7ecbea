#!/bin/bash
# Runs an evoscope experiment as a Slurm job array, a shard for each task:
#
#   sbatch --array=1-16 bench.sbatch shards 16 --preset thesis-5
#   evoscope merge shards/* --out results
#
# The arguments are a folder, the number of shards, and the settings of `evoscope bench`. The
# number is an argument so that `--array=3,7` can run some shards again. A task that was killed
# or requeued resumes. Set EVOSCOPE if the program is not on PATH.
#
#SBATCH --job-name=evoscope
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=evoscope-%A-%a.log

set -euo pipefail

if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N bench.sbatch FOLDER N SETTINGS..." >&2
    exit 2
fi
folder=$1
shards=$2
shift 2

exec "${EVOSCOPE:-evoscope}" bench "$@" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --out "$folder/$SLURM_ARRAY_TASK_ID"
