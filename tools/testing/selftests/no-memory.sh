#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each allocation of a call fails in turn. KASAN and kmemleak watch the error paths.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# each_allocation_fails CHECK BUILTIN...: after each try, CHECK gets the builtin's exit status.
each_allocation_fails() {
	local nth=0 left=0 status control allocator

	kernel_has FAILSLAB || skip 'this kernel cannot fail allocations'
	for allocator in /sys/kernel/debug/fail{slab,_page_alloc}; do
		echo N >"$allocator/ignore-gfp-wait"
		echo 0 >"$allocator/verbose"
	done
	while [ "$left" = 0 ]; do
		status=0
		exec {control}>/proc/self/fail-nth
		echo $((++nth)) >&$control
		"${@:2}" || status=$?
		read -r left </proc/self/fail-nth || left=0
		echo 0 >&$control
		exec {control}>&-
		"$1" $status
	done
	same "$status" 0
	[ "$nth" -gt 2 ]
}

# Builtins alone, as there are hundreds of tries.
works_if_bound() {
	local text

	[ "$1" = 0 ] || return 0
	use_mtd ''
	read -r text <"$MTD"
	same "$text" 'some data'
	read -r text <"$SIM/protected"
	same "${text%-*}" 000000
	unbind
}

probes() {
	use_board board
	unbind
	echo 'some data' >"$SIM/array"
	each_allocation_fails works_if_bound put "/sys/bus/spi/drivers/$DRIVER/bind" "${SPI##*/}"
	bind_to
}

read_locked() {
	read -r shown <"$SPI/mx25/locks/map"
}

is_right_if_shown() {
	[ "$1" != 0 ] || same "$shown" "$(<"$SPI/mx25/locks/map")"
}

shows_the_locks() {
	use_board board
	each_allocation_fails is_right_if_shown read_locked
}

begin
run probes
run shows_the_locks
finish
