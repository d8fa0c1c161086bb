#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What real clients make of a worn cell, a lost command and a refused write.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

counter() {
	cat "$SPI/mx25/statistics/$1"
}

# Print the start of the block that JFFS2 is filling: it has more than the clean marker.
block_in_use() {
	local block

	for ((block = 0; block < 0x60000; block += 0x10000)); do
		[ "$(sim_bytes array $((block + 12)) 2)" = ffff ] || echo $block
	done
}

# jffs2_saves_past_a_worn_cell OFFSET: in the block that it is about to fill.
jffs2_saves_past_a_worn_cell() {
	local failures

	failures=$(counter program_failures)
	format_volume jffs2
	mount_volume jffs2
	trap 'set_sim worn-bits=0; umount mnt' EXIT
	touch mnt/first
	set_sim worn-address=$(($(block_in_use) + $1)) worn-bits=0xff
	same "$(write_files 4)" 4
	same "$(counter program_failures)" $((failures + 1))

	unmount_volume jffs2
	mount_volume jffs2
	check_files
}

# After a read error, fw_setenv would save its defaults and exit 0.
fw_setenv_survives_a_lost_command() {
	local at

	use_mtd env
	echo "$MTD 0 0x2000 0x10000" >env.config
	echo 'serial=none' >default.env
	fw_setenv -c env.config -f default.env serial 42
	for at in {1..20}; do
		set_sim fault-kind=2 fault-count=1 "fault-at=$at"
		fw_setenv -c env.config -f default.env boots "$at"
		sim_is fault-at=0
		same "$(fw_printenv -c env.config serial boots | xargs)" "serial=42 boots=$at"
	done
	# After a wrong answer from the chip, the driver cannot avoid a command at the wrong time.
	excuse 'while busy'
}

logs_a_refused_write() {
	use_mtd env
	flash_lock "$MTD"
	clear_log
	refused 'Read-only file system' dd if=/dev/zero of="$MTD" bs=100 count=1 seek=1
	logged 'refused to write 0x7e0064-0x7e00c7 for dd: unlock it first'
	flash_unlock "$MTD"
}

fails_a_write_over_data() {
	use_mtd env
	flash_erase -q "$MTD" 0 0
	clear_log
	printf '\377\360\360' | dd of="$MTD"
	# File systems pad with FFh, clear more bits, and write a flag as a mask.
	printf '\377\377\300' | dd of="$MTD"
	printf '\001\017' | dd of="$MTD"
	not_logged 'was not erased'

	random_file old 131072
	random_file new 131072
	flashcp old "$MTD"
	refused 'Input/output error' dd if=new of="$MTD"
	logged 'the page at 0x7e0000 was not erased before dd wrote to it'
	flash_erase -q "$MTD" 0 0
}

repeats_and_logs_a_failed_transfer() {
	use_mtd env
	random_file image 131072
	flashcp image "$MTD"
	clear_log
	set_sim fault-kind=0 fault-count=1 fault-at=1
	cmp image "$MTD"
	logged 'the controller has failed a transfer'
	flash_erase -q "$MTD" 0 0
}

counts_status_writes() {
	local before

	use_mtd env
	set_sim register-writes=0
	before=$(counter status_writes)
	flash_lock "$MTD"
	fw_setenv -c env.config -f default.env boots many
	flash_unlock "$MTD"
	(($(<"$SIM/register-writes") >= 4))
	same $(($(counter status_writes) - before)) "$(<"$SIM/register-writes")"
	same "$(mx25ctl status --json | jq '.chips[0].statistics.status_writes')" \
		"$(counter status_writes)"
}

begin
use_board board
for offset in 200 240 256 300 350 400 511 512 1000 4096 4400 9000 16500 20000; do
	run jffs2_saves_past_a_worn_cell $offset
done
run fw_setenv_survives_a_lost_command
run logs_a_refused_write
run fails_a_write_over_data
run repeats_and_logs_a_failed_transfer
run counts_status_writes
finish
