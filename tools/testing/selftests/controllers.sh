#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Flashing with mtd-utils through controllers and boards that cannot do what they advertise.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

modes() {
	cat "/sys/kernel/debug/spi-nor-mx25/${SPI##*/}/modes"
}

# with_quirks BOARD CONTROL=VALUE...: boot it afresh with data all over the chip.
with_quirks() {
	use_board "$1"
	unbind
	cat old >"$SIM/array"
	quirks=("${@:2}")
	trap 'unbind; [ ${#quirks[@]} = 0 ] || set_sim "${quirks[@]/=*/=0}"' EXIT
	clear_log
	restart "${quirks[@]}"
}

# The image goes in, both partitions read right, and no other cell has changed.
flashes() {
	use_mtd boot
	cmp -i 0:131072 -n 200000 "$MTD" old
	use_mtd env
	flashcp image "$MTD"
	cmp -n 131072 "$MTD" image
	cmp -n 131072 "$SIM/array" image
	cmp -i 131072 "$SIM/array" old
}

# copes BOARD MODE CONTROL=VALUE...
copes() {
	with_quirks "$1" "${@:3}"
	flashes
	modes | grep "^$2 .*: proven, in use"
	modes | grep '^PP .*: proven, in use'
	same "$(dmesg | grep -c 'the read-mode test of' || true)" 0
}

# falls_back BOARD FAILED USED PROPERTY CONTROL=VALUE...
falls_back() {
	with_quirks "$1" "${@:5}"
	logged 'the read-mode test of'
	dmesg | grep "the read-mode test of $2 .* failed (.*), so $3 is used: .* $4"
	# A faulty controller may turn the read-mode test's commands into datasheet violations.
	excuse 'wrong number of lines|mode bits'

	flashes
	modes | grep "^$2 .*: failed"
	modes | grep "^$3 .*: proven, in use"
	same "$(sim_stat 38)" 0
	sim_is status=0 config=0
}

speeds_up_on_a_blank_chip() {
	use_board quad
	unbind
	blank_chip 8M
	clear_log
	restart
	logged 'QREAD and PP at 50000000 Hz, once there is data for the read-mode test'
	modes | grep '^QREAD .*: untried, waiting for data'
	modes | grep '^FAST_READ .* in use'

	use_mtd env
	flashcp image "$MTD"
	modes | grep '^QREAD .*: proven, in use'
}

programs_on_four_lines_if_asked() {
	with_quirks vouched
	flashes
	modes | grep '^4PP .*: proven, in use'
	same "$(sim_stat 38)" 512
}

# Creating a direct mapping can recalibrate a controller, so the fixups use those of spi-nor.
maps_once_each_way() {
	local before

	with_quirks single mapped-opcode=0x0b split-writes=8
	before=$(sim_stat mappings)
	restart
	flashes
	same $(($(sim_stat mappings) - before)) 2
}

# leaves_it_to_spi_nor OPCODE CONTROL=VALUE...
leaves_it_to_spi_nor() {
	if [ -n "${FIXUPS:-}" ]; then
		with_quirks single "${@:2}"
		[ ! -e "$SPI/mx25" ]
		flashes
		return
	fi

	with_quirks single
	refused 'No such device' restart "${@:2}"
	quirks=("${@:2}")
	logged "the controller cannot send command $1"
	cmp "$SIM/array" old
}

# The controller fails every RDSFDP, so the fixups cannot identify the chip.
keeps_a_chip_whose_sfdp_fails() {
	[ -n "${FIXUPS:-}" ] || skip "the module has no other driver to fall back on"
	with_quirks single mapped-only=0x5a
	[ ! -e "$SPI/mx25" ]
	excuse_spi_nor
	flashes
}

drives_a_small_part_through_a_sequencer() {
	use_board small
	[ -e "$SPI/mx25" ]
	flashcp image "$MTD"
	cmp "$SIM/array" image
}

use_ours_after_spi_nor() {
	use_board "$1"
	cat old >"$SIM/array"
	if [ -n "${FIXUPS:-}" ]; then
		clear_log
		restart
		return
	fi

	unbind
	modprobe spi-nor
	excuse_spi_nor
	clear_log
	"$BIN/mx25-takeover" "${SPI##*/}"
}

names_a_faster_clock() {
	use_ours_after_spi_nor inherited
	logged 'spi-max-frequency = <86000000> would allow 4READ'
	flashes
	modes | grep '^FAST_READ .* in use'
	mx25ctl status "$MTD" | grep 'spi-max-frequency = <86000000> would allow a faster mode'
	same "$(mx25ctl status --check --json "$MTD" | jq .chips[0].modes.faster_clock_hz)" 86000000
}

warns_of_a_clock_above_the_limit() {
	differs_in_the_fixups spi-max-frequency
	with_quirks too-fast setup-needs-resume=1
	logged '133000000 Hz is above the limit of mx25l6435e'
	logged 'FAST_READ and PP at 104000000 Hz'
	flashes
}

names_the_clock_for_an_unknown_id() {
	differs_in_the_fixups 'Any other chip'
	with_quirks fast
	refused 'No such device' restart late-above-hz=80000000
	quirks=(late-above-hz=0)
	logged 'lower spi-max-frequency if the board cannot carry 86000000 Hz'
}

logs_qe() {
	with_quirks quad
	logged 'has set QE for QREAD: WP# is a data line'
	clear_log
	power_cycle
	logged 'found nothing protected, QE set'
	not_logged 'has set QE'
}

needs_jedec_spi_nor_listed() {
	[ ! -e /sys/devices/platform/picky-and-misled/spi_master ]
	use_ours_after_spi_nor picky
	flashes
	modes | grep '^QREAD .*: proven, in use'
}

begin
# spi-nor has read that board's ID at a clock that is too fast.
[ -z "${FIXUPS:-}" ] || { use_board too-fast && excuse '^(9F|5A)h at 133000000 Hz'; }
random_file old $((8 << 20))
random_file image 131072
run copes quad QREAD split-writes=8
run warns_of_a_clock_above_the_limit
run names_the_clock_for_an_unknown_id
run logs_qe
run falls_back vouched QREAD DREAD spi-rx-bus-width open-io2-io3=1
run falls_back fast 4READ FAST_READ spi-tx-bus-width floating-dummy=1
run falls_back with-dc 4READ FAST_READ mxicy,configure-dummy-cycles mapped-dummy-mask=3
run speeds_up_on_a_blank_chip
run programs_on_four_lines_if_asked
run maps_once_each_way
run leaves_it_to_spi_nor 15h sequencer=1
run leaves_it_to_spi_nor 5Ah sequencer=2
run keeps_a_chip_whose_sfdp_fails
run drives_a_small_part_through_a_sequencer
run names_a_faster_clock
run needs_jedec_spi_nor_listed
finish
