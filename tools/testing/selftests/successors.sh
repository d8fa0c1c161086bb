#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Boards that were designed for an E part, and are built with its successor.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# is_protected_after_one_warning PART WARNING [HARDWARE_RANGE]
is_protected_after_one_warning() {
	use_board "$1"
	clear_log
	restart
	same "$(dmesg -l err,warn | grep -F " ${SPI##*/}: " | grep -vc supply)" 1
	logged "$2"
	protects "${@:3}"

	use_mtd boot
	random_file image 5000
	refused 'Read-only file system' flashcp image "$MTD"
	mx25ctl update --unlock "$MTD" image
	chip_holds image $((${DATASHEET[$1,size]} - 0x100000))
	protects "${@:3}"
}

# protects_exactly BOARD PART: the tree names the other of the two parts with one ID and one SFDP.
protects_exactly() {
	use_board "$1"
	clear_log
	restart
	logged "found $2, not"
	protects 700000-7fffff
	mx25ctl status --check "$MTD" | grep ": $2, "
}

# The MX25L6433F has TB, but no individual locks.
advises_tb() {
	use_board named-6433f
	# Until it has been asked, it may be an MX25L6436F, which cannot protect 64 KiB.
	same "$(tail -n 1 "$SPI/mx25/locks/units")" '0x7e0000 0x020000 0x020000'
	refused "'mx25ctl seal' could" mx25ctl lock "$MTD" 0 128K
	refused 'cannot protect just' mx25ctl lock "$MTD" 0 192K
	same "$(grep -c irreversible refusal || true)" 0
}

knows_the_complement_ranges() {
	use_board named-6436f
	restart
	same "$(mx25ctl status --json "$MTD" | jq -r '.chips[0].lockable | length')" 13
	refused "'mx25ctl seal' could" mx25ctl lock "$MTD" 0 64K
	refused "'mx25ctl seal' could" mx25ctl lock "$MTD" 0 128K
	refused "smaller 'mx25ctl lock ${MTD#/dev/} 0 4096K'" mx25ctl lock "$MTD" 0 5M
	grep "larger 'mx25ctl lock ${MTD#/dev/} 0 6144K'" refusal
	mx25ctl lock "$MTD" 0 6M
	protects 000000-5fffff

	refused "larger 'mx25ctl lock ${MTD#/dev/} 0 8192K'" mx25ctl lock "$MTD" 8064K 128K
	protects 000000-5fffff
}

names_an_spb() {
	use_board named-6436f
	restart security=0x80 solid-lock=0x20000
	random_file image 200000
	refused '0x020000-0x02ffff has a non-volatile lock bit' mx25ctl unlock "$MTD"
	refused 'non-volatile lock bit' mx25ctl update --unlock "$MTD" image
	refused 'Operation not permitted' flash_unlock "$MTD"
	same "$(sim_stat e3) $(sim_stat e4) $(sim_stat 02)" '0 0 0'
}

says_that_the_chip_is_in_qpi_mode() {
	use_board "$1"
	unbind
	clear_log
	set_sim qpi=1
	refused 'No such device' bind_to
	logged "$2"
	excuse 'in QPI mode'
	restart
}

begin
run is_protected_after_one_warning mx25l6433f 'found mx25l6433f, not mx25l6435e' 700000-7fffff
run is_protected_after_one_warning mx25l6436f 'found mx25l6436f, not mx25l6435e' 700000-7fffff
run is_protected_after_one_warning mx25l12833f 'found mx25l12833f, not mx25l12836e' f00000-ffffff
run is_protected_after_one_warning mx25l12835f 'found mx25l12835f, not mx25l12836e' f00000-ffffff
run protects_exactly misnamed-6433f mx25l6433f
run protects_exactly misnamed-08q mx25l6436f
run advises_tb
run knows_the_complement_ranges
run names_an_spb
run says_that_the_chip_is_in_qpi_mode mx25l12835f 'the chip was left in QPI mode'
run says_that_the_chip_is_in_qpi_mode plain-mx25l12833f 'has not left it in QPI mode'
finish
