# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the tests that run on the host.

# shellcheck source=tools/machine/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../machine/lib.sh"
# shellcheck source=tools/machine/debian.sh
. "$VM/debian.sh"

KTAP_HELPERS_IN_TREE=tools/testing/selftests/kselftest/ktap_helpers.sh

# tools_tree: print the kernel source tree whose kunit.py and kselftest scripts serve
# for every kernel under test, as older ones lack some.
tools_tree() (
	if [ -n "${KSRC:-}" ]; then
		[ ! -f "$KSRC/$KTAP_HELPERS_IN_TREE" ] || { realpath "$KSRC"; return; }
		[ -d "$CACHE/src/6.12" ] ||
			say "$KSRC has no ktap_helpers.sh, so the tests need Debian's Linux 6.12 too"
	fi
	kernel_source 6.12
)

# begin_checks: load kselftest's KTAP helpers, and leave their path in KTAP_HELPERS.
begin_checks() {
	KTAP_HELPERS=$(tools_tree)/$KTAP_HELPERS_IN_TREE || exit
	# shellcheck source=/dev/null
	. "$KTAP_HELPERS"
	ktap_print_header
}

# verdict pass|fail|skip NAME: the helpers would expand wildcards in the name.
verdict() {
	local -

	set -f
	"ktap_test_$1" "$2"
}

# check COMMAND...: run a command, stopping it at its first failure, as one result.
check() {
	local said status

	said=$(set -e -o pipefail; "$@" 2>&1)
	status=$?
	if [ $status = 0 ]; then
		verdict pass "$*"
	else
		echo "$said" | tail -n 60 | sed 's/^/# /'
		verdict fail "$*"
	fi
}

finish_checks() {
	ktap_set_plan $((KTAP_TESTNO - 1))
	ktap_finished
}

# subtests FILE: nest a machine's results under the result that comes next.
subtests() {
	tr -d '\r' <"$1" | sed 's/^/  /'
}

# all_passed FILE: of a machine's results.
all_passed() {
	grep -q '^# Totals: .* fail:0 ' "$1"
}

# kunit_verdicts: a result for each case in the report of kunit.py on the standard
# input, and the log that it shows for a failure. A suite can fail by itself, and
# results can be malformed, without kunit.py's exit status telling of it.
kunit_verdicts() {
	local line name group='' failed=$KTAP_CNT_FAIL

	while IFS= read -r line; do
		line=${line#\[??:??:??\] }
		case $line in
		'[PASSED] '*) verdict pass "${line#* } (${group#.})" ;;
		'[SKIPPED] '*) verdict skip "${line#* } (${group#.})" ;;
		'[FAILED] '* | '[CRASHED]'* | '[ERROR] '* | '[NO TESTS RUN]'*)
			verdict fail "$line (${group#.})" ;;
		=*' [FAILED] '* | =*' [CRASHED] '*)
			[ "$KTAP_CNT_FAIL" != "$failed" ] || verdict fail "${line//=/}" ;&
		=*' ['*) group=${group%.*} ;;
		=*' '*)
			read -r _ name _ <<<"$line"
			group+=.$name ;;
		=*) ;;
		*) echo "# $line" ;;
		esac
	done
}

# copy_programs ROOT PROGRAM...: put them in ROOT/bin, and their libraries where they belong.
copy_programs() {
	local root=$1 program

	shift
	mkdir -p "$root"/{bin,dev,proc,sys,tmp}
	for program; do
		program=$(command -v "$program")
		cp "$program" "$root/bin/"
		ldd "$program" 2>/dev/null | grep -o '/[^ ]*' | xargs -r cp -L --parents -t "$root" ||
			true
	done
}

# pack_initramfs ROOT: print the archive.
pack_initramfs() {
	(cd "$1" && find . | cpio --quiet -o -H newc)
}

# run_qemu SECONDS DIR COMMAND...: run a machine whose second serial port says "done" at
# the end. It leaves kernel.log and output in DIR. Shows where it stopped, if it did.
run_qemu() {
	local seconds=$1 dir=$2

	shift 2
	if ! timeout --foreground "$seconds" "$@" -nic none -no-reboot -display none -monitor none \
		-serial "file:$dir/kernel.log" -serial "file:$dir/output" ||
		! grep -q '^done' "$dir/output"; then
		tail -n 25 "$dir/kernel.log" "$dir/output"
		return 1
	fi
	no_kernel_warnings "$dir/kernel.log"
}
