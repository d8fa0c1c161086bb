#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The check that a board's owner runs, run on a simulated board.
# shellcheck source=tools/testing/selftests/lib.sh
. "$PROJECT/tools/testing/selftests/lib.sh"

hardware_check() {
	busybox sh "$PROJECT/tools/testing/selftests/mx25-hardware-check" "$@"
}

only_reads_by_default() {
	local writes

	use_board board
	writes=$(sim_stat 06)
	hardware_check >report
	grep 'partname: mx25l6435e' report
	grep '53 46 44 50' report
	grep '4READ .* in use' report
	grep '0x000000-0x7fffff unlocked' report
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

begin
run only_reads_by_default
run puts_scratch_back middle 0x10000 SKIP
run puts_scratch_back top 0x7f0000 'refuses an erase when locked'
run puts_it_back_after_a_failure
run refuses_what_is_no_scratch
finish
