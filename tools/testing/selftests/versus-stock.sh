#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The same particular cases, and the same random days in a board's life, on stock spi-nor and on
# this driver. Wherever stock finishes its work or keeps its data, so must we. SEED picks the days.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"
# shellcheck source=tools/testing/selftests/drivers.sh
. "$(dirname "$0")/drivers.sh"
# shellcheck source=tools/testing/selftests/stock-cases.sh
. "$(dirname "$0")/stock-cases.sh"

DAYS=4
EVENTS_A_DAY=14
EVENTS=(save_files save_files set_variable update update_beside_saves sleep_during_update
	bind_again cut_the_power)

# Each event takes a random number, and fails if its work could not be finished.

save_files() {
	mountpoint -q mnt && same "$(write_files $((1 + $1 % 8)))" $((1 + $1 % 8))
}

set_variable() {
	fw_setenv -c env.config -f default.env number "$1" && echo "number=$1" >variable
}

update() {
	random_file "image-$1" $((70000 + $1 * 4))
	flashcp "image-$1" "$image" && cp "image-$1" flashed
}

update_beside_saves() {
	local status=0

	update "$1" &
	save_files "$1" || status=1
	wait $! && return $status
}

sleep_during_update() {
	local status=0

	update "$1" &
	sleep "0.0$(($1 % 100))"
	system_sleep || status=1
	wait $! && return $status
}

bind_again() {
	unmount_volume "$file_system"
	unbind
	set_sim power=1
	sleep 0.001
	bind_to "$(<"$SPI/driver_override")" && mount_volume "$file_system"
}

# The processor would stop too, so what it believes to have synced after the cut does not count.
cut_the_power() {
	set_sim cut-program=$((1 + $1 % 150))
	cp ledger ledger.before
	while save_files 0 && [ "$(<"$SIM/power")" = 1 ]; do
		cp ledger ledger.before
	done
	set_sim cut-program=0 power=0
	mv ledger.before ledger
	bind_again
}

# report NAME COMMAND...: print the name if the command succeeds.
report() {
	! "${@:2}" >>errors 2>&1 || echo "$1"
}

keeps_the_files() {
	mountpoint -q mnt && check_files
}

keeps_the_variable() {
	[ ! -e variable ] || same "$(fw_printenv -c env.config number)" "$(<variable)"
}

keeps_the_image() {
	[ ! -e flashed ] || chip_holds flashed 0x200000
}

# live_a_day stock|ours ubifs|jffs2 DAY: print all that has gone well. On odd days a cell
# in the volume wears out.
live_a_day() {
	local file_system=$2 image count event number

	set_sim worn-bits=0
	blank_chip 3M
	switch_to "$1" 64k
	rm -f variable flashed errors
	use_mtd env
	printf "$MTD %s 0x2000 0x10000\n" 0 0x10000 >env.config
	use_mtd image
	image=$MTD
	format_volume "$2"
	mount_volume "$2"
	write_files 1 >/dev/null

	RANDOM=$((${SEED:-1} * 100 + $3))
	set_sim worn-address=$((RANDOM * 48)) worn-bits=$(($3 % 2 * 0xff))
	for ((count = 1; count <= EVENTS_A_DAY; count++)); do
		event=${EVENTS[RANDOM % ${#EVENTS[@]}]} number=$RANDOM
		report "finishes $count $event" "$event" $number
	done

	report 'mounts again' bind_again
	report 'keeps the files' keeps_the_files
	report 'keeps the variable' keeps_the_variable
	report 'keeps the image' keeps_the_image
	unmount_volume "$2" 2>/dev/null || true
}

# is_no_worse ubifs|jffs2 DAY
is_no_worse() {
	live_a_day stock "$@" >stock.day
	# Stock goes on talking to a chip that has no power, and that is not the subject here.
	excuse '^35h |too soon'
	live_a_day ours "$@" >ours.day
	cat errors

	# On a day without wear, stock must succeed at everything, or the comparison means nothing.
	(($2 % 2)) || same "$(wc -l <stock.day)" $((EVENTS_A_DAY + 4))
	# UBI turns read-only at a failed write. Stock hides the failure, and goes on.
	[[ $1 != ubifs ]] || (($2 % 2 == 0)) || sed -i '/^finishes/d' stock.day
	same "$(grep -vxFf ours.day stock.day || true)" ''
}

# on_both BOARD CASE [ARGUMENT...]
on_both() {
	local who

	use_board "$1"
	for who in stock ours; do
		echo "on $who:"
		switch_to $who
		"${@:2}"
	done
}

begin
echo 'number=0' >default.env
run on_both whole writes_a_vector_across_a_sleep
run on_both whole reads_a_vector_across_a_sleep
run on_both whole two_writers_finish_on_a_board_that_keeps_sleeping
run on_both router a_killed_reader_spoils_no_squashfs
run on_both fixed-80 keeps_within_a_clock_that_cannot_change
run on_both fixed-100 keeps_within_a_clock_that_cannot_change
run on_both long-traces fails_probe_on_a_board_that_is_too_slow
run on_both wp-low leaves_wp_its_job_on_a_quad_bus
run on_both two-lines-wired sets_no_qe_on_a_blank_chip
run on_both whole fw_setenv_leaves_the_last_block_open
run on_both volatile keeps_the_boot_loaders_lock_on_a_volatile_chip
use_board board
for ((day = 1; day <= DAYS; day++)); do
	run is_no_worse jffs2 $day
	run is_no_worse ubifs $day
done
finish
