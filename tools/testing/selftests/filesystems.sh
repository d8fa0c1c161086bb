#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Volumes stay whole when a board changes between spi-nor and this driver.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

switch_to() {
	unbind
	echo "$1" >"$SPI/driver_override"
	bind_to "$1"
	[ "$1" != spi-nor ] || excuse_spi_nor
}

# changes_hands ubifs|jffs2 FIRST SECOND
changes_hands() {
	local driver geometry=

	module_only
	modprobe -r spi-nor
	if [ "$1" = jffs2 ]; then
		modprobe spi-nor
		use_board default
	else
		insmod "$MACHINE/spi-nor-64k/spi-nor.ko"
		use_board large-blocks
	fi
	excuse_spi_nor

	switch_to "$2"
	format_volume "$1"
	for driver in "$2" "$3" "$2"; do
		switch_to "$driver"
		mount_volume "$1"
		check_files
		same "$(write_files 6)" 6
		unmount_volume "$1"

		cat "$MTD_SYS"/{name,type,flags,size,erasesize,writesize,numeraseregions} >geometry
		same "$(<geometry)" "${geometry:=$(<geometry)}"
	done
}

refuses_a_takeover_while_in_use() {
	module_only
	use_board large-blocks
	switch_to spi-nor
	format_volume "$1"
	mount_volume "$1"
	refused "in use ($2)" "$BIN/mx25-takeover" "${SPI##*/}"
	unmount_volume "$1"
}

# The hardware check would erase the volume under its file system.
is_no_scratch_while_in_use() {
	use_board large-blocks
	switch_to "$DRIVER"
	format_volume "$1"
	mount_volume "$1"
	refused 'is in use' "$BIN/mx25-hardware-check" --scratch "$MTD"
	unmount_volume "$1"
}

begin
for type in jffs2 ubifs; do
	run changes_hands $type spi-nor spi-nor-mx25
	run changes_hands $type spi-nor-mx25 spi-nor
	run is_no_scratch_while_in_use $type
done
run refuses_a_takeover_while_in_use ubifs 'attached to UBI'
run refuses_a_takeover_while_in_use jffs2 mounted
finish
