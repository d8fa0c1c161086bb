#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# In a kernel without spi-nor, only the device tree can tell the erase size.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

keeps_a_jffs2_that_was_made_for_other_blocks() {
	! kernel_has MTD_SPI_NOR || skip 'this kernel has spi-nor'
	use_board told
	format_volume jffs2
	mount_volume jffs2
	same "$(write_files 20)" 20
	unmount_volume jffs2
	cp "$SIM/array" stored

	use_board untold
	cat stored >"$SIM/array"
	clear_log
	power_cycle status=0
	logged 'read-only until the device tree gives erase-size'
	same "$(<"$MTD_SYS/erasesize")" 4096
	mount_volume jffs2 || true
	sleep 10
	umount -q mnt || true
	refused 'Permission denied' flash_erase "$MTD" 0 0
	cmp stored "$SIM/array"
}

begin
run keeps_a_jffs2_that_was_made_for_other_blocks
finish
