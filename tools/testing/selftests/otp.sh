#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The secured OTP through mtd-utils and nvmem.
# shellcheck source=tools/testing/selftests/lib.sh
. "$PROJECT/tools/testing/selftests/lib.sh"

# dump -u|-f: the region as one word of hexadecimal digits.
dump() {
	flash_otp_dump "$1" "$MTD" | sed -n 's/^0x[0-9a-f]*://p' | tr -d ' \n'
}

# cells OFFSET LENGTH: the same from the chip itself.
cells() {
	od -An -v -tx1 -j "$1" -N "$2" "$SIM/otp" | tr -d ' \n'
}

provisions() {
	use_board "$1"
	use_mtd data || true
	flash_otp_info -u "$MTD" | grep -E 'offset = 0x0000 +size = 512 bytes +\[unlocked\]'
	random_file record 100
	flash_otp_write -u "$MTD" 140 <record
	flash_otp_write -u "$MTD" 140 <record
	cmp -n 100 -i 0:140 record "$SIM/otp"
	same "$(dump -u)" "$(cells 0 512)"

	cat "$SIM/otp" >before
	random_file other 120
	refused 'Invalid argument' flash_otp_write -u "$MTD" 130 <other
	refused 'No space left' flash_otp_write -u "$MTD" 400 <other
	refused 'Invalid argument' flash_otp_lock -u "$MTD" 0 256 <<<y
	sim_is security=0

	flash_otp_lock -u "$MTD" 0 512 <<<y
	flash_otp_info -u "$MTD" | grep -F '[locked]'
	refused 'Read-only file system' flash_otp_write -u "$MTD" 0 <record
	cmp before "$SIM/otp"
	sim_is security=0x02 otp-mode=0
}

has_none() {
	use_board mx25l1026e
	refused 'not supported' flash_otp_info -u "$MTD"
}

shows_a_serial_number() {
	use_board factory-locked
	flash_otp_info -f "$MTD" | grep -E 'size = 16 bytes +\[locked\]'
	flash_otp_info -u "$MTD" | grep -F '[locked]'
	same "$(dump -f)" 101112131415161718191a1b1c1d1e1f

	use_board mx25l3255e
	flash_otp_info -f "$MTD" | grep 'blocks on .*: 0'
}

shows_the_factory_row() {
	use_board mx25v512f
	random_file row 512
	dd if=row of="$SIM/otp" bs=512 seek=1 conv=notrunc
	flash_otp_info -f "$MTD" | grep 'size = 512 bytes'
	same "$(dump -f)" "$(cells 512 512)"
}

reads_through_a_read_only_partition() {
	use_board mx25l6435e
	use_mtd boot
	same "$(dump -u)" "$(cells 0 512)"
}

starts_in_otp_mode() {
	use_board "$1"
	cat "$SIM/otp" >before
	restart otp-mode=1
	same "$(<"$SPI/spi-nor/partname")" "$1"
	# The fixups have to try the SFDP before they may send anything else.
	[ -z "${FIXUPS:-}" ] || set_sim breaches=0

	random_file image 300
	flashcp image "$MTD"
	chip_holds image 0
	cmp before "$SIM/otp"
}

# The address lies across the page boundary.
gives_cells_to_other_drivers() {
	use_board mx25l6435e
	use_mtd data
	printf '\x02\x00\x5e\x10\x20\x30' | flash_otp_write -u "$MTD" 253
	same "$(</sys/devices/platform/ethernet/value)" 02005e102030
	same "$(</sys/devices/platform/identity/value)" 101112131415161718191a1b1c1d1e1f
}

begin
modprobe mx25-test-consumer
run gives_cells_to_other_drivers
for part in mx25l3255e mx25l6435e mx25l12836e mx25v512f; do
	run provisions $part
done
run starts_in_otp_mode mx25l12836e
run starts_in_otp_mode mx25v512f
run has_none
run shows_a_serial_number
run shows_the_factory_row
run reads_through_a_read_only_partition
finish
