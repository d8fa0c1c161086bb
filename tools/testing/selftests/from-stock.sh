#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A board that has run spi-nor passes to this driver, with each part that can hold a volume.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"
# shellcheck source=tools/testing/selftests/drivers.sh
. "$(dirname "$0")/drivers.sh"

geometry() {
	use_mtd volume
	cat "$MTD_SYS"/{name,type,flags,offset,size,erasesize,writesize}
}

# opens_what_stock_has_stored PART: four volumes, which stock makes while it is loaded.
opens_what_stock_has_stored() {
	local blocks type geometry

	for blocks in 4k 64k; do
		use_board "$([ $blocks = 4k ] || echo large-)$1"
		for type in jffs2 ubifs; do
			# UBIFS needs erase blocks of 15 KiB or more, but UBI itself does not.
			[ $type-$blocks != ubifs-4k ] || type=ubi
			switch_to stock $blocks
			"store_$type"
			geometry=$(geometry)

			# A boot loader protects the top of the chip.
			set_sim status=0x04
			switch_to ours
			same "$(geometry)" "$geometry"
			"check_$type"
			sim_is status=0x04
			set_sim status=0
		done
	done
}

store_files() {
	format_volume "$1"
	mount_volume "$1"
	same "$(write_files 4)" 4
	unmount_volume "$1"
}

check_and_add_files() {
	mount_volume "$1"
	check_files
	same "$(write_files 2)" 2
	check_files
	unmount_volume "$1"
}

store_jffs2() { store_files jffs2; }
store_ubifs() { store_files ubifs; }
check_jffs2() { check_and_add_files jffs2; }
check_ubifs() { check_and_add_files ubifs; }

store_ubi() {
	format_volume ubifs
	random_file contents 100000
	ubiattach -p "$MTD" -d 0 >/dev/null
	ubiupdatevol /dev/ubi0_0 contents
	ubidetach -d 0
}

check_ubi() {
	use_mtd volume
	ubiattach -p "$MTD" -d 0 >/dev/null
	cmp -n 100000 contents /dev/ubi0_0
	ubidetach -d 0
}

begin
for part in "${PARTS[@]}"; do
	[ "${DATASHEET[$part,size]}" -lt $((2 << 20)) ] || run opens_what_stock_has_stored "$part"
done
finish
