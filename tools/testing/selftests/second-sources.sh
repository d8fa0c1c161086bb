#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Boards that may carry another chip, and devices that move between spi-nor and the module.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

bound_to() {
	same "$(basename "$(readlink "$SPI/driver")")" "$1"
}

flashes() {
	use_mtd ''
	random_file "$1" 9001
	flashcp "$1" "$MTD"
	chip_holds "$1" 0
}

takeover() {
	busybox sh "$BIN/mx25-takeover" "$@" "${SPI##*/}"
}

# The module is loaded, and spi-nor only if the kernel or a script asks for it.
without_spi_nor() {
	[ -n "${FIXUPS:-}" ] || modprobe -r spi-nor
	printf '#!/bin/sh\nexec /sbin/modprobe %s "$@"\n' "$MODPROBE_OPTIONS" >loader
	chmod +x loader
	echo "$PWD/loader" >/proc/sys/kernel/modprobe
}

# The F parts differ from the MX25L6435E in their Macronix table alone.
fit_mx25l6436f() {
	printf '\x9e\xf9\x77' | dd of="$SIM/sfdp" bs=1 seek=$((0x64)) conv=notrunc status=none
}

fit_winbond() {
	set_sim id=0xef4017
}

# drives_a_second_source FITTER ID: the device appears as at boot.
drives_a_second_source() {
	without_spi_nor
	use_board either
	unbind
	cat "$SIM/sfdp" >own-sfdp
	trap 'unbind; cat own-sfdp >"$SIM/sfdp"; set_sim id=0xc22017' EXIT
	"$1"
	clear_log
	echo "${SPI##*/}" >/sys/bus/spi/drivers_probe
	wait_until test -e "$SPI/spi-nor/jedec_id"

	bound_to spi-nor
	same "$(<"$SPI/spi-nor/jedec_id")" "$2"
	[ ! -e "$SPI/mx25" ]
	flashes "$1"
	not_logged 'use jedec,spi-nor'
	[ -n "${FIXUPS:-}" ] || logged ': leaving it to spi-nor'
	excuse_spi_nor
}

loads_spi_nor_only_if_it_is_listed() {
	differs_in_the_fixups 'Any other chip'
	without_spi_nor
	use_board either
	restart
	use_board ours-alone
	clear_log
	refused 'No such device' restart id=0xef4017
	logged ': use jedec,spi-nor'
	sleep 2
	[ ! -e /sys/bus/spi/drivers/spi-nor ]
	restart id=0xc22017
}

warns_of_an_erase_size_that_spi_nor_ignores() {
	local differing=large-blocks agreeing=small-blocks sizes='65536, but plain spi-nor would give 4096'

	if ! kernel_has MTD_SPI_NOR_USE_4K_SECTORS; then
		differing=small-blocks agreeing=large-blocks sizes='4096, but plain spi-nor would give 65536'
	fi
	clear_log
	for board in either $agreeing; do
		use_board "$board"
		restart
	done
	[ -n "${FIXUPS:-}" ] || { use_board ours-alone && restart; }
	not_logged erase-size

	use_board $differing
	restart
	logged "erase-size is $sizes"
}

# takes_over_an_unbound_device BOARD PART: udev runs the script before it loads spi-nor.
takes_over_an_unbound_device() {
	differs_in_the_fixups mx25-takeover
	without_spi_nor
	use_board "$1"
	[ ! -e "$SPI/driver" ]
	takeover
	bound_to spi-nor-mx25
	same "$(<"$SPI/spi-nor/partname")" "$2"
	flashes "$1"
}

leaves_what_is_no_flash_alone() {
	differs_in_the_fixups mx25-takeover
	use_board no-flash
	refused 'no jedec,spi-nor device' takeover
	same "$(sim_stat operations)" 0
	refused 'no SPI device' "$BIN/mx25-takeover" spi99.9
}

moves_over_from_spi_nor() {
	differs_in_the_fixups mx25-takeover
	use_board generic
	modprobe spi-nor
	excuse_spi_nor
	use_mtd ''
	exec 7<"$MTD"
	refused 'in use' takeover
	exec 7<&-
	bound_to spi-nor

	takeover
	same "$(<"$SPI/spi-nor/partname")" mx25l6435e
	takeover
	flashes generic
	sim_is breaches=0
}

# With the part named too, the device tree would give the device back to the module.
undoes_it() {
	differs_in_the_fixups mx25-takeover
	without_spi_nor
	use_board "$1"
	takeover
	takeover --undo
	excuse_spi_nor
	bound_to spi-nor
	same "$(tr -d '\n' <"$SPI/driver_override" | sed 's/(null)//')" ''
	flashes "undone-$1"
}

fails_to_undo_it() {
	differs_in_the_fixups mx25-takeover
	without_spi_nor
	use_board generic
	takeover
	MODPROBE_OPTIONS='-d /nowhere' refused 'cannot load spi-nor' takeover --undo
	bound_to spi-nor-mx25

	# spi-nor gives up at its first bus error.
	modprobe spi-nor
	set_sim fault-count=1 fault-at=1
	refused 'back with spi-nor-mx25' takeover --undo
	bound_to spi-nor-mx25
	excuse_spi_nor
	flashes kept
}

hands_another_chip_back() {
	differs_in_the_fixups mx25-takeover
	without_spi_nor
	use_board m25p80
	unbind
	printf '\0' >"$SIM/sfdp"
	refused 'back with spi-nor' takeover
	bound_to spi-nor
	excuse_spi_nor

	set_sim power=0
	refused 'neither spi-nor-mx25 nor spi-nor' takeover
}

begin
run drives_a_second_source fit_winbond ef4017
run drives_a_second_source fit_mx25l6436f c22017
run loads_spi_nor_only_if_it_is_listed
run warns_of_an_erase_size_that_spi_nor_ignores
run takes_over_an_unbound_device named-generic mx25l12836e
run takes_over_an_unbound_device mx25l6405d mx25l6435e
run takes_over_an_unbound_device mx25l12805d mx25l12836e
run takes_over_an_unbound_device m25p80 mx25l6435e
run leaves_what_is_no_flash_alone
run moves_over_from_spi_nor
run undoes_it generic
run undoes_it either
run undoes_it mx25l6405d
run fails_to_undo_it
run hands_another_chip_back
finish
