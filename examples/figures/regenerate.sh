#!/bin/sh
# Redraws Farahmand and Smith's figures 1 and 2 and Kuki's figures 2 to 9, simulated and exact.
# Usage: sh examples/figures/regenerate.sh [FOLDER [OPTION...]]
# Each figure is FOLDER/NAME/report.html; FOLDER is "figures" by default. The options go to `orbitq sweep`.
set -eu
here=$(dirname "$0")
folder=${1:-figures}
[ $# -eq 0 ] || shift
cli=$here/../../dist/cli.js
[ -f "$cli" ] || { echo "build orbitq first: npm ci && npm run build" >&2; exit 1; }

for model in "$here"/*.yaml; do
  name=$(basename "$model" .yaml)
  case $name in kuki-*) options=--distributions ;; *) options= ;; esac
  node "$cli" sweep "$model" --out "$folder/$name" $options "$@" > /dev/null
  echo "$folder/$name/report.html"
done
