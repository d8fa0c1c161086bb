# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the tests of mx25ctl update. Needs lib.sh.

# updates_a_small_partition LABEL: three sectors at 91000h. Only OpenWrt's kernel keeps that
# writable among 64 KiB blocks, so here the blocks have 4 KiB, and sysfs is made to say otherwise.
updates_a_small_partition() {
	use_mtd "$1"
	echo 65536 >erasesize
	mount -n --bind erasesize "$MTD_SYS/erasesize"

	random_file old 1048576
	random_file image 5000
	dd if=old of="$SIM/array" status=none
	{ cat image; head -c 7288 /dev/zero | tr '\0' '\377'; } |
		dd of=old bs=4096 seek=$((0x91)) conv=notrunc status=none
	mx25ctl update "$1" image
	umount -n "$MTD_SYS/erasesize"
	chip_holds old 0
}
