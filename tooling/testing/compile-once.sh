#!/usr/bin/env bash
# A C compiler for tests with several ranks on one machine. They all ask for the same code at the same time, so one builds it
# beside this script while the others wait.
set -euo pipefail
words=("$@")
count=${#words[@]}
# A library is asked for with: … -o OUTPUT -lm
if [ "${words[count - 3]}" != -o ] || ! command -v flock >/dev/null; then exec cc "$@"; fi
flags=("${words[@]:0:count-3}")
source=$(cat)
built=$(dirname "$0")/$(sha256sum <<<"${flags[*]} $source" | cut -c1-32)
exec 9>"$built.lock"
flock 9
[ -e "$built" ] || cc "${flags[@]}" -o "$built" -lm <<<"$source"
cp "$built" "${words[count - 2]}"
