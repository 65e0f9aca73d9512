#!/usr/bin/env bash
# npm run train [-- STEP...]: fits again all that ridgestat has learned from the public prints. See docs/methods/ridges.md.
set -euo pipefail
cd "$(dirname "$0")/.."
python=${PYTHON:-python3}
work=build/train
mkdir -p "$work"

# Keeping freed memory saves the system from clearing it again at each step.
export MALLOC_TRIM_THRESHOLD_=4000000000 MALLOC_MMAP_THRESHOLD_=1000000000 OMP_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE=1

network() {
  node scripts/run.mjs train/images.ts "$work/images"
  "$python" train/network.py "$work/images" "$work" assembly/network/weights.bin
}

quality() {
  node scripts/run.mjs train/candidates.ts "$work/candidates.json"
  "$python" train/quality.py "$work/candidates.json" src/ridges/minutiae/quality.json
  npx biome format --write src/ridges/minutiae/quality.json
}

reference() {
  node scripts/run.mjs train/reference.ts
}

[ $# -gt 0 ] || set -- network quality reference
for step in "$@"; do
  case "$step" in
    network | quality | reference) "$step" ;;
    *) echo "There is no step \"$step\". Choose from network, quality and reference." >&2 && exit 2 ;;
  esac
  node scripts/build.mjs
done
