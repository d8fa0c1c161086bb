#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Write protection as its real clients use it.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

WPSEL=security=0x80

# The chip as ranges, each with how it is protected: hardware, driver or none.
protection() {
	mx25ctl status --json "$MTD" |
		jq -r '.chips[0].partitions[0].ranges[] | [.offset, .offset + .size - 1, .protection] | @sh' |
		xargs printf '%06x-%06x %s\n'
}

# The driver's lock bitmap, as ranges that are locked in any way.
locked_ranges() {
	protection | sed -n 's/ \(hardware\|driver\)//p' | paste -sd' '
}

# An unlocked MX25L6435E, and a driver that remembers no unlock.
fresh() {
	use_board whole
	restart "$@"
	flash_unlock "$MTD"
	unbind
	bind_to "$DRIVER"
}

locks_and_unlocks() {
	fresh
	random_file image 70000
	flashcp image "$MTD"
	flash_lock "$MTD"
	protects 000000-7fffff
	flash_lock -i "$MTD" | grep 'Lock status: locked'

	random_file other 70000
	refused 'Read-only file system' flashcp other "$MTD"
	flash_erase "$MTD" 0 1 2>&1 | grep 'Read-only file system'
	chip_holds image 0

	flash_unlock "$MTD"
	protects
	flashcp other "$MTD"
}

# An erase that is refused for its locked half must not destroy the unlocked half.
keeps_an_image_that_is_partly_locked() {
	use_board small
	restart
	random_file image 70000
	flashcp image "$MTD"
	flash_lock "$MTD" 0x10000 16
	random_file other 70000
	refused 'Read-only file system' flashcp other "$MTD"
	chip_holds image 0
}

erases_with_unlock() {
	fresh
	random_file image 1000
	flashcp image "$MTD"
	flash_lock "$MTD"
	clear_log
	flash_erase -q -u "$MTD" 0 1
	same "$(head -c 1000 "$SIM/array" | tr -d '\377' | wc -c)" 0

	protects 400000-7fffff
	logged 'locks in 0x010000-0x3fffff have no hardware protection'
	logged 'lost at reboot or unbind'
	same "$(protection | xargs)" '000000-00ffff none 010000-3fffff driver 400000-7fffff hardware'
}

shows_locks_in_mtdinfo() {
	fresh
	flash_lock "$MTD" 0x7e0000 2
	same "$(mtdinfo -M "$MTD" | grep -o '[0-9a-f]\{8\} RO' | paste -sd' ')" \
		'007e0000 RO 007f0000 RO'
}

# says_what_would_work OFFSET BLOCKS TEXT [CONTROL=VALUE...]
says_what_would_work() {
	fresh "${@:4}"
	clear_log
	refused 'Invalid argument' flash_lock "$MTD" "$1" "$2"
	logged "$3"
	protects
}

blames_no_tb_on_a_part_without_one() {
	use_board small
	restart
	clear_log
	refused 'Invalid argument' flash_lock "$MTD" 0 16
	logged 'would work'
	not_logged 'as TB'
}

# The larger range is then the one at the bottom, and the top loses its protection.
warns_when_a_relock_moves_the_bp_range() {
	use_board complements
	restart
	flash_lock "$MTD"
	flash_unlock "$MTD" 0x100000 1
	flash_unlock "$MTD" 0x6f0000 1
	protects 700000-7fffff
	clear_log
	flash_lock "$MTD" 0x100000 1
	protects 000000-5fffff
	logged '-0x7fffff have no hardware protection'
}

warns_when_srwd_cannot_be_set_again() {
	use_board volatile
	echo enforced >"$SPI/mx25/wp_pin"
	set_sim power=0 power=1 ignore-wrsr=1
	sleep 0.02
	clear_log
	flash_erase -q "$MTD" 0 1
	set_sim ignore-wrsr=0
	logged 'cannot set DC or SRWD again'
}

lists_what_can_be_locked() {
	use_board small
	same "$(<"$SPI/mx25/locks/units")" "0x000000 0x020000 0x020000
0x010000 0x010000 0x010000"
	fresh $WPSEL
	same "$(<"$SPI/mx25/locks/units")" "0x000000 0x010000 0x001000
0x010000 0x7e0000 0x010000
0x7f0000 0x010000 0x001000"
}

protects_a_boot_loader() {
	fresh
	clear_log
	refused 'Invalid argument' put "$SPI/mx25/protect_from" bottom
	logged "takes only 'bottom irreversible'"
	refused 'Invalid argument' put "$SPI/mx25/wp_pin" 1
	logged "wp_pin takes 'ignored' or 'enforced'"
	echo 'bottom irreversible' >"$SPI/mx25/protect_from"
	logged 'protect_from is now bottom, permanently'
	flash_lock "$MTD" 0 8
	echo enforced >"$SPI/mx25/wp_pin"
	sim_is config=0x08 status=0x90

	unbind
	set_sim power=0 power=1 wp=0
	sleep 0.001
	bind_to
	# On a kernel that clears BP, probe has been refused too.
	clear_log
	refused 'Operation not permitted' flash_unlock "$MTD"
	logged 'the status register is frozen by SRWD'
	protects 000000-07ffff
}

switches_to_individual_locks() {
	fresh
	flash_lock "$MTD"
	refused 'Device or resource busy' put "$SPI/mx25/lock_mode" 'individual irreversible'
	flash_unlock "$MTD"
	echo 'individual irreversible' >"$SPI/mx25/lock_mode"
	protects
	flash_lock "$MTD" 0x100000 2
	protects 100000-11ffff

	clear_log
	refused 'Invalid argument' put "$SPI/mx25/wp_pin" enforced
	logged 'with individual locks a low WP# already protects'
}

needs_cap_sys_admin() {
	fresh
	refused 'Operation not permitted' setpriv --bounding-set -sys_admin \
		tee "$SPI/mx25/lock_mode" <<<'individual irreversible'
	sim_is security=0
}

has_no_wp_pin_without_one() {
	use_board small
	[ ! -e "$SPI/mx25/wp_pin" ]
}

# sets_environment OFFSET LOCK_OFFSET LOCK_BLOCKS WANTED [CONTROL=VALUE...]
# The environment is two 4 KiB sectors on a chip with 64 KiB erase blocks.
sets_environment() {
	fresh "${@:5}"
	flash_lock "$MTD" "$2" "$3"
	echo "$MTD $1 0x2000 0x1000" >env.config
	echo 'slot=a' >default.env

	for slot in b c; do
		fw_setenv -c env.config -f default.env slot $slot
		same "$(fw_printenv -c env.config slot)" slot=$slot
		# shellcheck disable=SC2086 # a word for each range
		protects $4
		same "$(locked_ranges)" "$4"
	done
	sim_is "status=$(($(<"$SIM/status") & 0x3c))"
}

# Each command is a process of its own, so the lock is meant although nothing was locked before.
locks_after_a_needless_unlock() {
	fresh
	random_file image 1000
	flash_unlock "$MTD" && flashcp image "$MTD" && flash_lock "$MTD"
	protects 000000-7fffff
}

updates_block_by_block() {
	fresh "$@"
	flash_lock "$MTD"
	random_file image 140000
	"$BIN/block-update" "$MTD" <image
	chip_holds image 0
	same "$(locked_ranges | sed 's/-.*-/-/')" 030000-7fffff

	flash_lock "$MTD" 0 3
	protects 000000-7fffff
}

unlocks_partitions_at_power_up() {
	use_board partitioned
	if kernel_has MTD_SPI_NOR_SWP_KEEP; then
		protects 000000-3fffff
		return
	fi

	protects 000000-07ffff
	random_file image 1000
	use_mtd data
	flashcp image "$MTD"
	use_mtd rescue
	refused 'Read-only file system' flashcp image "$MTD"
	flash_unlock "$MTD"
	protects 000000-03ffff
}

unlocks_a_chip_without_partitions_at_power_up() {
	use_board whole
	restart $WPSEL
	if kernel_has MTD_SPI_NOR_SWP_KEEP; then
		protects 000000-7fffff
	else
		protects
	fi
}

# tells_at_probe TEXT CONTROL=VALUE...
tells_at_probe() {
	use_board whole
	clear_log
	restart "${@:2}"
	logged "; found $1"
}

begin
run tells_at_probe 'nothing protected'
run tells_at_probe '0x000000-0x01ffff protected, WP# enforced' status=0x88 config=0x08
run tells_at_probe 'individual locks' $WPSEL
run unlocks_partitions_at_power_up
run unlocks_a_chip_without_partitions_at_power_up
run locks_and_unlocks
run keeps_an_image_that_is_partly_locked
run erases_with_unlock
run shows_locks_in_mtdinfo
run says_what_would_work 0x7d0000 3 \
	'; 0x7e0000-0x7fffff or 0x7c0000-0x7fffff would work, but that is larger, and locks 64 KiB more'
run says_what_would_work 0 4 'as TB protects from the top (see mx25/protect_from)'
run says_what_would_work 0x7f0000 1 'as TB is set' config=0x08
run blames_no_tb_on_a_part_without_one
run warns_when_a_relock_moves_the_bp_range
run warns_when_srwd_cannot_be_set_again
run lists_what_can_be_locked
run protects_a_boot_loader
run switches_to_individual_locks
run needs_cap_sys_admin
run has_no_wp_pin_without_one
run sets_environment 0x7e4000 0x7c0000 4 7c0000-7fffff
run sets_environment 0x040000 0x7c0000 4 7c0000-7fffff
run sets_environment 0x044000 0 8 000000-07ffff config=0x08
run sets_environment 0x044000 0 8 000000-07ffff $WPSEL
run sets_environment 0x100000 0 8 000000-07ffff $WPSEL
run sets_environment 0x7f0000 0 8 000000-07ffff $WPSEL
run locks_after_a_needless_unlock
run updates_block_by_block
run updates_block_by_block $WPSEL
finish
