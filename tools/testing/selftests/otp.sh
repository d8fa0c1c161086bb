#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The secured OTP through mtd-utils and nvmem.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# dump -u|-f: the region as one word of hexadecimal digits.
dump() {
	flash_otp_dump "$1" "$MTD" | sed -n 's/^0x[0-9a-f]*://p' | tr -d ' \n'
}

# cells OFFSET LENGTH: the same from the chip itself.
cells() {
	sim_bytes otp "$1" "$2"
}

provisions() {
	local size

	size=$(user_otp_size "$1")
	use_board "$1"
	use_mtd data || true
	flash_otp_info -u "$MTD" | grep -E "offset = 0x0000 +size = $size bytes +\[unlocked\]"
	random_file record $((size / 5))
	flash_otp_write -u "$MTD" $((size / 4 + 12)) <record
	flash_otp_write -u "$MTD" $((size / 4 + 12)) <record
	cmp -n $((size / 5)) -i 0:$((size / 4 + 12)) record "$SIM/otp"
	same "$(dump -u)" "$(cells 0 "$size")"

	cat "$SIM/otp" >before
	random_file other $((size / 4))
	refused 'Invalid argument' flash_otp_write -u "$MTD" $((size / 4 + 2)) <other
	refused 'No space left' flash_otp_write -u "$MTD" $((size - 8)) <other
	refused 'Invalid argument' flash_otp_lock -u "$MTD" 0 $((size / 2)) <<<y
	sim_is security=0

	flash_otp_lock -u "$MTD" 0 "$size" <<<y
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
	[ -z "${FIXUPS:-}" ] || excuse '^5Ah in OTP mode'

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

# The MX25V512F's two regions.
fill_both_rows() {
	random_file rows 1024
	dd if=rows of="$SIM/otp" conv=notrunc
}

files_show_both_rows() {
	cat "$SPI"/user-otp*/nvmem "$SPI"/factory-otp*/nvmem | cmp - rows
}

# Scripts know these paths. The number counts the nvmem devices that came before.
names_its_nvmem_devices() {
	use_board mx25l3255e
	same "$(echo "$SPI"/*-otp*)" "$SPI/user-otp0"
	same "$(realpath /sys/bus/nvmem/devices/user-otp0)" "$SPI/user-otp0"
	same "$(<"$SPI/user-otp0/type")" OTP
	same "$(stat -c %a "$SPI/user-otp0/nvmem")" 400
	cmp "$SPI/user-otp0/nvmem" <(head -c 512 "$SIM/otp")
	grep -x OF_FULLNAME=/mx25l3255e/flash@0 "$SPI/uevent"

	use_board factory-locked
	cmp "$SPI"/factory-otp*/nvmem <(head -c 16 "$SIM/otp")
	use_board mx25l1026e
	same "$(find "$SPI/" -name '*-otp*')" ''
}

gives_cells_of_the_factory_row() {
	use_board otp-layout
	fill_both_rows
	same "$(cell_value /cells/in-row)" "$(cells 0x210 8)"
	refused 'Input/output error' cell_value /cells/past-row
}

gives_cells_of_a_layout() {
	kernel_has NVMEM_LAYOUTS || skip "this kernel has no nvmem layouts"
	use_board otp-layout
	fill_both_rows
	same "$(cell_value /cells/in-layout)" "$(cells 0x20 6)"
}

flash_and_otp_work() {
	random_file image 300
	flashcp image "$MTD"
	chip_holds image 0
	files_show_both_rows
	same "$(dump -f)" "$(cells 512 512)"
}

survives_malformed_cells() {
	use_board malformed-cells
	fill_both_rows
	clear_log
	restart
	logged 'user-otp has no cells'
	logged 'correct the children of /malformed-cells/flash@0/otp-2'
	flash_and_otp_work
}

# Only kernels that show cells in sysfs object to these.
survives_duplicate_cells() {
	use_board duplicate-cells
	fill_both_rows
	flash_and_otp_work
	same "$(cell_value /cells/beside-fault)" "$(cells 512 8)"
}

# One bus error at each step of probe in turn. None may strike in OTP mode.
probes_without_reading_the_otp() {
	local before steps step entries

	use_board otp-layout
	fill_both_rows
	entries=$(sim_stat b1)
	files_show_both_rows
	[ "$(sim_stat b1)" -gt "$entries" ]

	unbind
	before=$(sim_stat operations)
	restart
	steps=$(($(sim_stat operations) - before))
	for ((step = 1; step <= steps; step++)); do
		entries=$(sim_stat b1)
		restart fault-count=1 fault-at=$step || true
		set_sim fault-at=0
		if [ -e "$SPI/driver" ]; then
			files_show_both_rows
		else
			same "step $step: $(sim_stat b1)" "step $step: $entries"
			same "$(find "$SPI/" -name '*-otp*')" ''
		fi
	done
	restart
}

binds_though_the_otp_cannot_be_read() {
	use_board otp-layout
	restart refused-opcode=0xb1
	random_file image 300
	flashcp image "$MTD"
	chip_holds image 0
	restart refused-opcode=0
}

keeps_a_held_cell_safe() {
	use_board otp-layout
	printf /cells/in-row >"$HELD_CELL"
	unbind
	refused 'No such device' cat "$HELD_CELL"
	refused 'in use' rmmod "$DRIVER"
	echo >"$HELD_CELL"
	same "$(find "$SPI/" -name '*-otp*')" ''

	bind_to "$DRIVER"
	same "$(cell_value /cells/in-row)" "$(cells 0x210 8)"
}

begin
modprobe mx25-test-consumer
run names_its_nvmem_devices
run gives_cells_to_other_drivers
for part in "${PARTS[@]}"; do
	! has_otp "$part" || run provisions "$part"
done
run starts_in_otp_mode mx25l12836e
run starts_in_otp_mode mx25v512f
run has_none
run shows_a_serial_number
run shows_the_factory_row
run reads_through_a_read_only_partition
run gives_cells_of_the_factory_row
run gives_cells_of_a_layout
run survives_malformed_cells
run survives_duplicate_cells
run probes_without_reading_the_otp
run binds_though_the_otp_cannot_be_read
run keeps_a_held_cell_safe
finish
