#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Calls that take seconds or minutes run to their end, and let other work go on.
# Expect in the log: largest: at shutdown: status 00 config 00 asleep 0 otp-mode 0 breaches 0
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

MIB=1048576

is_blank() {
	same "$(head -c "$1" "$SIM/array" | tr -d '\377' | wc -c)" 0
}

# stops_when_killed OPCODE COMMAND...: at most one more such command goes out.
stops_when_killed() {
	local sent status=0

	"${@:2}" &
	sleep 1
	kill -9 $!
	sent=$(sim_stat "$1")
	wait $! || status=$?
	same $status 137
	((sent > 0 && $(sim_stat "$1") <= sent + 1))
	sim_is status=0
}

can_be_killed() {
	use_board board
	stops_when_killed d8 mtd_debug erase "$MTD" 0 $((7 * MIB))
	stops_when_killed 02 dd if=image of="$MTD" bs=4M
	# Fill the chip, because a blank stretch is read with more than one command for each step.
	cat image image >"$SIM/array"
	stops_when_killed 0b dd if="$MTD" of=/dev/null bs=4M
}

# sleeps_during COMMAND...: which is under way before, and ends well after.
sleeps_during() {
	"$@" &
	sleep 0.3
	kill -0 $!
	system_sleep
	wait $!
}

# sleeps_during_an_erase MIB
sleeps_during_an_erase() {
	local sent

	use_board board
	cat image image >"$SIM/array"
	sent=$(sim_stat d8)
	sleeps_during mtd_debug erase "$MTD" 0 $(($1 * MIB))
	is_blank $(($1 * MIB))
	same $(($(sim_stat d8) - sent)) $(($1 * 16))
}

sleeps_during_a_write() {
	use_board board
	blank_chip 4M
	sleeps_during dd if=image of="$MTD" bs=1M count=1
	cmp -n 1M image "$SIM/array"
}

# The erase takes 50 s, and the freezer gives up after 20.
stays_awake_for_a_chip_erase() {
	use_board board
	cat image image >"$SIM/array"
	kernel_has SUSPEND || skip "this kernel does not sleep"
	mtd_debug erase "$MTD" 0 $((8 * MIB)) &
	sleep 0.3
	refused 'Device or resource busy' system_sleep
	wait $!
	is_blank $((8 * MIB))
	system_sleep
}

sleeps_with_a_dead_chip() {
	use_board worn
	set_sim power=0
	refused 'Input/output error' mtd_debug erase "$MTD" 0 65536
	system_sleep
	set_sim power=1
	mtd_debug erase "$MTD" 0 65536
}

sleeps_with_a_flash_that_was_unbound_while_open() {
	differs_in_the_fixups 'Unbind while open'
	use_board worn
	exec 7<"$MTD"
	unbind
	system_sleep
	exec 7<&-
	bind_to
}

# The machine fails its test if a task is blocked for 30 s.
unbinds_during_a_chip_erase() {
	differs_in_the_fixups 'Unbind while open'
	use_board largest
	cat image >"$SIM/array"
	mtd_debug erase "$MTD" 0 $((16 * MIB)) &
	sleep 1
	head -c 1 "$MTD" >/dev/null &
	unbind
	wait
	is_blank $((4 * MIB))
	bind_to
}

# repeat COMMAND...: until the file "stop" exists.
repeat() {
	while [ ! -e stop ]; do
		"$@" 2>/dev/null || sleep 0.01
	done
}

writes_beside_long_reads() {
	local reads

	use_board board
	mtd_debug erase "$MTD" $((7 * MIB)) 65536
	cat image >"$SIM/array"
	rm -f stop
	repeat dd if="$MTD" of=/dev/null bs=4M count=1 &
	sleep 0.1

	reads=$(sim_stat 0b)
	mtd_debug write "$MTD" $((7 * MIB)) 65536 image
	reads=$(($(sim_stat 0b) - reads))
	cp "$SIM/trace" trace
	touch stop
	wait

	cmp -n 65536 -i 0:$((7 * MIB)) image "$SIM/array"
	# Each page has its own read-back, and lets the reader in for one or two reads.
	((reads > 256 && reads < 4 * 256))
	same "$(awk '$2 == "0b" && $4 > 16384' trace)" ''
}

locks_beside_two_writers() {
	use_board board
	rm -f stop
	repeat dd if=image of="$MTD" bs=64k count=1 seek=126 &
	sleep 0.1
	repeat dd if=image of="$MTD" bs=64k count=1 seek=127 &
	sleep 0.1

	trap 'touch stop; wait' EXIT
	timeout -s KILL 10 flash_lock "$MTD" 0x7e0000 2
	protects 7e0000-7fffff
	flash_unlock "$MTD"
}

bears_a_worn_chip() {
	use_board worn
	restart time-percent=100
	format_volume ubifs
	mount_volume ubifs
	clear_log
	set_sim time-percent=600
	write_files 20
	unmount_volume ubifs
	dmesg | grep "over twice the datasheet's maximum"
	(($(<"$SPI/mx25/statistics/slow_operations") > 0))
	same "$(<"$SPI/mx25/statistics/erase_failures")" 0

	set_sim time-percent=100
	mount_volume ubifs
	same "$(</sys/class/ubi/ubi0/ro_mode)" 0
	check_files
	unmount_volume ubifs
}

# The block takes 14 s, and the reader waits for it.
is_no_hung_task_behind_a_worn_block() {
	limit=/proc/sys/kernel/hung_task_timeout_secs
	[ -e $limit ] || skip "this kernel does not detect hung tasks"
	usual=$(<$limit)
	trap 'echo "$usual" >$limit; set_sim time-percent=100' EXIT
	use_board worn
	restart time-percent=2000
	clear_log
	echo 3 >$limit

	mtd_debug erase "$MTD" 0 65536 &
	sleep 0.1
	same "$(head -c 4 "$MTD" | tr '\377' F)" FFFF
	wait $!
	not_logged 'blocked for more than'
}

begin
random_file image $((4 * MIB))
run can_be_killed
run sleeps_during_an_erase 1
run sleeps_during_a_write
run stays_awake_for_a_chip_erase
run sleeps_with_a_dead_chip
run sleeps_with_a_flash_that_was_unbound_while_open
run unbinds_during_a_chip_erase
run writes_beside_long_reads
run locks_beside_two_writers
run bears_a_worn_chip
run is_no_hung_task_behind_a_worn_block
# The machine shuts down in the middle of this.
use_board largest
mtd_debug erase "$MTD" 0 $((15 * MIB)) >/dev/null 2>&1 &
sleep 1
finish
