#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Protection that a board declares, with the real clients and across reboots.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# The chip keeps its non-volatile bits, unless these change them.
reboot() {
	clear_log
	power_cycle "$@"
}

# set_environment OFFSET SIZE SECTOR VALUE
set_environment() {
	echo "$MTD $1 $2 $3" >env.config
	echo 'slot=a' >default.env
	fw_setenv -c env.config -f default.env slot "$4"
	same "$(fw_printenv -c env.config slot)" "slot=$4"
}

# This looks only at the two partitions. The rest of the chip may stay locked from power-up.
protects_the_boot_loader_alone() {
	same "$(head -n 1 "$SIM/protected")" 000000-07ffff
}

# follows_the_manual BOARD ATTRIBUTE WORDS
follows_the_manual() {
	use_board "$1"
	reboot
	logged "0x000000-0x07ffff has a software-only lock: 'mx25ctl seal' says"
	protects
	random_file image 100000
	use_mtd boot
	refused 'Read-only file system' flashcp image "$MTD"

	echo "$3" >"$SPI/mx25/$2"
	protects 000000-07ffff
	flash_unlock "$MTD"
	flashcp image "$MTD"
	flash_lock "$MTD"
	protects 000000-07ffff

	reboot
	not_logged mxicy,
	not_logged 'BP range'
	protects_the_boot_loader_alone
	use_mtd env
	set_environment 0 0x10000 0x10000 b
	protects_the_boot_loader_alone
	chip_holds image 0
}

# swupdate never locks again.
locks_again_after_an_update() {
	use_board "$1"
	use_mtd boot
	random_file update 524288
	"$BIN/block-update" "$MTD" <update
	chip_holds update 0
	same "$(grep '^00' "$SIM/protected" || true)" ''
	unbind
	protects_the_boot_loader_alone
	reboot
	protects_the_boot_loader_alone
}

# protects_a_read_only_partition ATTRIBUTE WORDS
protects_a_read_only_partition() {
	use_board read-only
	restart
	echo "$2" >"$SPI/mx25/$1"
	reboot
	protects_the_boot_loader_alone
	use_mtd all
	refused 'Read-only file system' mtd_debug erase "$MTD" 0 65536
}

opens_the_environment_of_a_chip_that_arrives_locked() {
	use_board large-blocks
	reboot status=0x7c
	protects 000000-07ffff
	not_logged mxicy,never
	use_mtd env
	set_environment 0 0x10000 0x10000 c
}

warns_if_that_would_expose_the_boot_loader() {
	! kernel_has MTD_SPI_NOR_SWP_DISABLE || skip "this kernel clears BP at probe"
	use_board read-only
	clear_log
	restart status=0x3c
	protects 000000-7fffff
	logged 'mxicy,never-lock-ranges: 0x080000-0x09ffff stays protected'
}

keeps_an_environment_on_top_open() {
	use_board env-on-top
	reboot
	set_environment 0x7f0000 0x10000 0x10000 b
	sim_is status=0
	sleep 6
	refused 'Invalid argument' flash_lock "$MTD"
	logged 'flash_lock cannot lock 0x000000-0x7fffff, as mxicy,never-lock-ranges'
	protects
}

logs_who_changes_bp() {
	use_board unpartitioned
	clear_log
	restart
	flash_lock "$MTD" 0x7f0000 16
	logged 'flash_lock has set the BP range to 0x7f0000-0x7fffff'
	flash_unlock "$MTD"
	logged 'flash_unlock has cleared the BP range'
}

# fw_setenv is refused a lock for each of the sixteen sectors that it writes.
logs_one_refusal_for_each_run() {
	use_board unpartitioned
	clear_log
	restart
	set_environment 0x40000 0x10000 0x1000 b
	logged 'stays unlocked, as it was before fw_setenv wrote to it'
	not_logged 'would work'

	sleep 6
	refused 'Invalid argument' flash_lock "$MTD" 0 1
	logged 'flash_lock cannot lock'
	not_logged suppressed
}

a_partition_added_later_unlocks_nothing() {
	use_board unpartitioned
	restart security=0x80
	flash_unlock "$MTD"
	flash_lock "$MTD" 0 128
	mtdpart add "$MTD" later 0 0x100000
	protects 000000-07ffff
}

names_a_bad_range() {
	use_board "$1"
	clear_log
	refused 'Invalid argument' bind_to
	logged "$2"
	same "$(sim_stat 06)" 0
}

warns_if_a_declared_range_cannot_be_protected_again() {
	use_board large-blocks
	reboot status=0 config=0x08
	protects 000000-07ffff
	set_sim status=0 ignore-wrsr=1
	use_mtd boot
	mtdinfo -M "$MTD" >/dev/null
	set_sim ignore-wrsr=0
	logged 'locks in 0x000000-0x07ffff have no hardware protection'
}

begin
run follows_the_manual large-blocks protect_from 'bottom irreversible'
run follows_the_manual small-blocks protect_from 'bottom irreversible'
run follows_the_manual no-tb lock_mode 'individual irreversible'
run locks_again_after_an_update large-blocks
run locks_again_after_an_update no-tb
run protects_a_read_only_partition protect_from 'bottom irreversible'
run protects_a_read_only_partition lock_mode 'individual irreversible'
run opens_the_environment_of_a_chip_that_arrives_locked
run warns_if_that_would_expose_the_boot_loader
run keeps_an_environment_on_top_open
run logs_who_changes_bp
run warns_if_a_declared_range_cannot_be_protected_again
run logs_one_refusal_for_each_run
run a_partition_added_later_unlocks_nothing
run names_a_bad_range misaligned 'mxicy,locked-ranges: <0x0 0x800> must be whole 4 KiB sectors'
run names_a_bad_range valueless 'mxicy,never-lock-ranges takes pairs of offset and size'
finish
