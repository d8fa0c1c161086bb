#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A lock policy that is not in force is never passed over in silence.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

BOTH='mxicy,locked-ranges and mxicy,never-lock-ranges are not in force'

# The messages of mx25ctl status about one board.
reported() {
	mx25ctl status --json | jq -r '.warnings[] | select(.kind == "not-in-force").message' |
		grep -c " of /$1/" || true
}

# fit ID: the device appears as at boot, with the module loaded before spi-nor.
fit() {
	modprobe spi-nor
	unbind
	set_sim id="$1"
	clear_log
	echo "${SPI##*/}" >/sys/bus/spi/drivers_probe
	excuse_spi_nor
}

says_nothing_while_it_is_in_force() {
	use_board either
	fit 0xc29e16
	protects 3f0000-3fffff
	not_logged 'not in force'
	same "$(reported either) $(reported unused)" '0 0'
}

warns_once_of_another_chip() {
	use_board either
	fit 0xef4016
	use_mtd a
	logged "$BOTH"
	logged 'not in force'
	same "$(reported either)" 2
	mx25ctl status | grep '^warning: mxicy,locked-ranges of /either/flash@0 is not in force'
	fit 0xc29e16
}

says_nothing_without_a_policy() {
	use_board no-policy
	fit 0xef4016
	use_mtd ''
	not_logged 'not in force'
	fit 0xc29e16
}

status_warns_if_spi_nor_came_first() {
	[ -z "${FIXUPS:-}" ] || skip 'the fixups are part of spi-nor'
	use_board either
	modprobe -r spi-nor-mx25
	fit 0xc22016
	modprobe spi-nor-mx25
	same "$(reported either)" 2
	modprobe -r spi-nor
	fit 0xc29e16
}

warns_of_a_controller_without_a_spi_device() {
	clear_log
	modprobe mx25-test-nor-controller
	[ -z "${FIXUPS:-}" ] || logged 'no-spi-device: mxicy,locked-ranges is not in force'
	same "$(reported no-spi-device)" 1
	rmmod mx25-test-nor-controller
}

# One changed byte in Macronix's table makes it another chip with the same ID.
hardware_check_prints_what_a_new_row_needs() {
	use_board ours-alone
	unbind
	printf '\x50' | dd of="$SIM/sfdp" bs=1 seek=$((0x62)) conv=notrunc status=none
	clear_log
	bind_to || true
	excuse_spi_nor
	busybox sh "$BIN/mx25-hardware-check" >report
	sed -n "/^# ${SPI##*/} is not driven/,\$p" report >declined
	grep -E 'c2 ?20 ?17' declined
	grep '53 46 44 50' declined
	grep '00 36 50 27' declined
}

warns_even_if_no_chip_is_driven() {
	modprobe -r spi-nor "$DRIVER"
	refused 'mxicy,never-lock-ranges of /either/flash@0 is not in force' mx25ctl status
	grep 'no chip is driven' refusal
}

begin
run says_nothing_while_it_is_in_force
run warns_once_of_another_chip
run says_nothing_without_a_policy
run status_warns_if_spi_nor_came_first
run warns_of_a_controller_without_a_spi_device
run hardware_check_prints_what_a_new_row_needs
run warns_even_if_no_chip_is_driven
finish
