#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The check that a board's owner runs, run on a simulated board.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

hardware_check() {
	busybox sh "$BIN/mx25-hardware-check" "$@"
}

only_reads_by_default() {
	local writes

	use_board board
	writes=$(sim_stat 06)
	hardware_check >report
	grep 'partname: mx25l6435e' report
	grep '53 46 44 50' report
	grep '4READ .*: untried' report
	grep '^ok .* passes its read-mode tests # SKIP' report
	grep 'status: 0x00' report
	same "$(sim_stat 06)" "$writes"
}

# puts_scratch_back LABEL OFFSET LINE
puts_scratch_back() {
	use_board board
	use_mtd "$1"
	random_file old 3000
	flashcp old "$MTD"
	hardware_check --scratch "$MTD" >report
	grep "^ok .*$3" report
	grep '4READ .*: proven, in use' report
	grep '^ok .* passes its read-mode tests$' report
	chip_holds old "$2"
	sim_is status=0x40 config=0 security=0
}

puts_it_back_after_a_failure() {
	use_board board
	use_mtd top
	set_sim fail-program=5
	refused 'takes data' hardware_check --scratch "$MTD"
	grep '^not ok .* takes data' refusal
	chip_holds old 0x7f0000
}

refuses_what_is_no_scratch() {
	use_board board
	use_mtd boot
	refused 'is read-only' hardware_check --scratch "$MTD"
	use_mtd top
	flash_lock "$MTD"
	refused 'is locked' hardware_check --scratch "$MTD"
	refused 'not on a chip' hardware_check --scratch /dev/null
	protects 7f0000-7fffff
}

# fails_where_quad_reads_are_wrong COMMAND...: which runs the check.
fails_where_quad_reads_are_wrong() {
	local writes

	use_board board
	random_file old 3000
	cat old >"$SIM/array"
	restart open-io2-io3=1
	use_mtd middle
	writes=$(sim_stat 06)

	refused 'was left alone' "$@" --scratch "$MTD"
	grep '^not ok .* passes its read-mode tests' refusal
	grep -B 3 '^not ok' refusal | grep 'the read-mode test of 4READ (EBh) failed (wrong data)'
	same "$(sim_stat 06)" "$writes"

	clear_log
	refused 'failed: 4READ' "$@"
	restart open-io2-io3=0
	"$@"
}

without_debugfs() {
	local status=0

	umount /sys/kernel/debug
	hardware_check "$@" || status=$?
	mount -t debugfs debugfs /sys/kernel/debug
	return $status
}

# A blank chip passes at first. The scratch data then lets the read-mode test run.
fails_once_a_blank_chip_has_data() {
	use_board board
	unbind
	blank_chip 8M
	restart open-io2-io3=1
	use_mtd middle
	refused 'failed (wrong data)' hardware_check --scratch "$MTD"
	grep '^ok .* is as it was' refusal
	same "$(tr -d '\377' <"$SIM/array" | wc -c)" 0
}

begin
run only_reads_by_default
run puts_scratch_back middle 0x10000 'cannot lock just this range'
run puts_scratch_back top 0x7f0000 'refuses an erase when locked'
run puts_it_back_after_a_failure
run refuses_what_is_no_scratch
run fails_where_quad_reads_are_wrong hardware_check
run fails_where_quad_reads_are_wrong without_debugfs
run fails_once_a_blank_chip_has_data
finish
