#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Volumes stay whole when a board changes between spi-nor and this driver.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"
# shellcheck source=tools/testing/selftests/drivers.sh
. "$(dirname "$0")/drivers.sh"

# changes_hands ubifs|jffs2 FIRST SECOND
changes_hands() {
	local driver geometry='' blocks=4k

	use_board default
	if [ "$1" = ubifs ]; then
		blocks=64k
		use_board large-blocks
	fi

	switch_to "$2" $blocks
	format_volume "$1"
	for driver in "$2" "$3" "$2"; do
		switch_to "$driver" $blocks
		mount_volume "$1"
		check_files
		same "$(write_files 6)" 6
		unmount_volume "$1"

		cat "$MTD_SYS"/{name,type,flags,size,erasesize,writesize,numeraseregions} >geometry
		same "$(<geometry)" "${geometry:=$(<geometry)}"
	done
}

refuses_a_takeover_while_in_use() {
	differs_in_the_fixups mx25-takeover
	use_board large-blocks
	switch_to stock 64k
	format_volume "$1"
	mount_volume "$1"
	refused "is $2" "$BIN/mx25-takeover" "${SPI##*/}"
	unmount_volume "$1"
}

# The hardware check would erase the volume under its file system.
is_no_scratch_while_in_use() {
	use_board large-blocks
	switch_to ours
	format_volume "$1"
	mount_volume "$1"
	refused "is $2" "$BIN/mx25-hardware-check" --scratch "$MTD"
	unmount_volume "$1"
}

begin
for type in jffs2 ubifs; do
	run changes_hands $type stock ours
	run changes_hands $type ours stock
done
run is_no_scratch_while_in_use ubifs 'attached to UBI'
run is_no_scratch_while_in_use jffs2 mounted
run refuses_a_takeover_while_in_use ubifs 'attached to UBI'
run refuses_a_takeover_while_in_use jffs2 mounted
finish
