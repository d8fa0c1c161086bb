#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Many users of one chip at once, and the kernel's own MTD tests.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

bears_load() {
	use_board "$1"
	flash_unlock "$MTD"
	if [ -e "$SPI/power/autosuspend_delay_ms" ]; then
		put "$SPI/power/autosuspend_delay_ms" 0 2>/dev/null || true
	fi
	"$BIN/load" "$MTD" 24
}

# passes MODULE PART [PARAMETER...]: these modules do their work while they load.
passes() {
	use_board "$2"
	dmesg -C
	modprobe "$1" "dev=${MTD#/dev/mtd}" "${@:3}"
	modprobe -r "$1"
	logged "$1: finished"
	same "$(dmesg | grep -i error || true)" ''
}

begin
for part in "${KINDS[@]}"; do
	run bears_load "$part"
	run passes mtd_stresstest "$part" count=60
	run passes mtd_readtest "$part"
done
finish
