# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A UBIFS or JFFS2 file system on the partition "volume", mounted at ./mnt.

# format_volume ubifs|jffs2
format_volume() {
	mkdir -p mnt
	rm -f ledger
	use_mtd volume
	if [ "$1" = jffs2 ]; then
		modprobe jffs2
		flash_erase -q -j "$MTD" 0 0
		return
	fi

	load_ubifs
	ubiformat -q -y "$MTD"
	ubiattach -p "$MTD" -d 0 >/dev/null
	ubimkvol /dev/ubi0 -N volume -m >/dev/null
	ubidetach -d 0
}

mount_volume() {
	use_mtd volume
	if [ "$1" = jffs2 ]; then
		mount -t jffs2 "${MTD#/dev/}" mnt
	else
		ubiattach -p "$MTD" -d 0 >/dev/null
		mount -t ubifs ubi0:volume mnt
	fi
}

unmount_volume() {
	umount mnt
	[ "$1" = jffs2 ] || ubidetach -d 0
}

check_files() {
	"$BIN/fs-workload" mnt ledger
}

# write_files COUNT: prints how many were synced.
write_files() {
	"$BIN/fs-workload" mnt ledger "$1"
}
