# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The selftests' framework. A test is a function that stops at its first failure;
# a datasheet violation on any board fails it too. The output is TAP.

# Once installed, board.sh and the programs lie beside the scripts.
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
[ ! -e "$here/board.sh" ] || BIN=$here
# shellcheck source=tools/machine/board.sh
. "${BIN:-$here/../../machine}/board.sh" || exit
# shellcheck source=/dev/null
. "${KTAP_HELPERS:-$BIN/../kselftest/ktap_helpers.sh}" || exit

# in_machine_with DTS: board.dtsi records the file that includes it.
in_machine_with() {
	local source=/sys/firmware/devicetree/base/mx25-sim,source

	[ -n "${MACHINE:-}" ] && [ -e $source ] && [[ /$(tr -d '\0' <$source) = */"$1" ]]
}

begin() {
	local dts

	dts=$(basename "$0" .sh).dts
	ktap_print_header
	if ! in_machine_with "$dts"; then
		ktap_skip_all "needs a test machine that was booted with $dts"
		exit "$KSFT_SKIP"
	fi

	cd "$(mktemp -d)" || exit
	modprobe -a "$DRIVER" mx25-sim || exit
	# Some probes are deferred.
	sleep 0.2
}

no_violations() {
	local SIM clean=0

	for SIM in "$SIMS"/*; do
		[ "$(<"$SIM/breaches")" = 0 ] && continue
		sed "s/^/${SIM##*/}: /" "$SIM/violations"
		set_sim breaches=0
		clean=1
	done
	return $clean
}

# run TEST [ARGUMENT...]
run() {
	local status

	(
		set -eE -o pipefail
		trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
		"$@"
	) >log 2>&1
	status=$?
	no_violations >>log || status=1

	# The helpers would expand wildcards in the name.
	local -
	set -f
	case $status in
	0) ktap_test_pass "$*" ;;
	"$KSFT_SKIP")
		ktap_print_msg "$(tail -n 1 log)"
		ktap_test_skip "$*"
		;;
	*)
		tail -n 30 log | sed 's/^/# /'
		ktap_test_fail "$*"
		;;
	esac
}

finish() {
	ktap_set_plan $((KTAP_TESTNO - 1))
	ktap_finished
}

skip() {
	echo "$*"
	exit "$KSFT_SKIP"
}

# differs_in_the_fixups ROW: with the fixups, skip the test. The manual's table of
# differences must have that row.
differs_in_the_fixups() {
	[ -n "${FIXUPS:-}" ] || return 0
	tr -d '`' <"$PROJECT/Documentation/install.md" | grep -F "| $1 |"
	skip "the manual lists this as a difference: $1"
}

# excuse PATTERN: forget this board's datasheet violations, all of which must match.
excuse() {
	same "$(grep -vE -- "$1" "$SIM/violations" 2>&1 || true)" '' && set_sim breaches=0
}

# Newer kernels' own spi-nor sends 35h to every chip while it probes.
excuse_spi_nor() {
	local SIM

	for SIM in "$SIMS"/*; do
		excuse '^35h '
	done
}


# kernel_has OPTION
kernel_has() {
	grep -q "^CONFIG_$1=[ym]" "$MACHINE/config"
}

# same FOUND WANTED
same() {
	[ "$1" = "$2" ] && return
	echo "line ${BASH_LINENO[0]}: found '$1', wanted '$2'"
	return 1
}

# sim_is CONTROL=VALUE...
sim_is() {
	local setting

	for setting; do
		same "${setting%%=*}=$(<"$SIM/${setting%%=*}")" "${setting%%=*}=$((${setting#*=}))"
	done
}

# protects RANGE...: what the hardware protects, as first-last in hexadecimal.
protects() {
	local ranges

	ranges=$(<"$SIM/protected")
	same "${ranges//$'\n'/ }" "$*"
}

# refused MESSAGE COMMAND...: the command fails and says so.
refused() {
	local message=$1

	shift
	if "$@" >refusal 2>&1; then
		echo "'$*' succeeded"
		return 1
	fi
	grep -qF "$message" refusal || { cat refusal; return 1; }
}

# exits STATUS MESSAGE COMMAND...: the command prints the message, exits with the status,
# and sends no WREN.
exits() {
	local status=0 enables

	enables=$(sim_stat 06)
	"${@:3}" >said 2>&1 || status=$?
	grep -qF -- "$2" said || { cat said; return 1; }
	same "status $status" "status $1"
	same "WREN $(sim_stat 06)" "WREN $enables"
}

# This also waits until the rate limit allows messages again.
clear_log() {
	sleep 6
	dmesg -C
}

# logged TEXT: exactly one message in the kernel's log holds the text.
logged() {
	same "$(dmesg | grep -cF -- "$1")" 1 || { dmesg | tail -n 5; return 1; }
}

not_logged() {
	same "$(dmesg | grep -F -- "$1" || true)" ''
}

# wait_until COMMAND...: for up to ten seconds.
wait_until() {
	for _ in {1..100}; do
		! "$@" || return 0
		sleep 0.1
	done
	"$@"
}

# put FILE TEXT: for a write that is expected to fail.
put() {
	echo "$2" >"$1"
}

# random_file NAME SIZE: the same arguments give the same bytes.
random_file() {
	local seed=$1

	"$BIN/random-bytes" "$seed" "$2" >"$1"
}

# Freeze the tasks and suspend the devices, as for a real sleep, and wake up again.
system_sleep() {
	kernel_has SUSPEND || skip "this kernel does not sleep"
	echo devices >/sys/power/pm_test
	if grep -q freeze /sys/power/state; then
		echo freeze >/sys/power/state
	else
		echo mem >/sys/power/state
	fi
}

# blank_chip SIZE: erase the chip's cells, not through the driver.
blank_chip() {
	head -c "$1" /dev/zero | tr '\0' '\377' >"$SIM/array"
}

# sim_bytes array|otp OFFSET LENGTH: the chip's cells as one word of hexadecimal digits.
sim_bytes() {
	od -An -v -tx1 -j "$2" -N "$3" "$SIM/$1" | tr -d ' \n'
}

HELD_CELL=/sys/bus/platform/drivers/mx25-test-consumer/held

# cell_value NODE: the same from the nvmem cell that the node refers to.
cell_value() {
	local status=0

	printf %s "$1" >$HELD_CELL && cat $HELD_CELL || status=1
	echo >$HELD_CELL
	return $status
}

# chip_holds FILE OFFSET: look at the chip's cells, not through the driver.
chip_holds() {
	cmp -n "$(stat -c %s "$1")" -i "0:$(($2))" "$1" "$SIM/array"
}
