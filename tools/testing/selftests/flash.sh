#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Binding, identifying and flashing with mtd-utils.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

identifies() {
	use_board "$1"
	same "$(<"$SPI/spi-nor/partname")" "$1"
	same "$(<"$SPI/spi-nor/jedec_id")" "${DATASHEET[$1,id]}"
	same "$(<"$SPI/spi-nor/manufacturer")" macronix
	same "$(wc -c <"$SPI/spi-nor/sfdp")" "${DATASHEET[$1,sfdp_size]}"
	cmp -n "${DATASHEET[$1,sfdp_size]}" "$SPI/spi-nor/sfdp" "$SIM/sfdp"
	grep -q 'in use' "/sys/kernel/debug/spi-nor-mx25/${SPI##*/}/modes"
	same "$(sim_stat 35)" 0
}

# The fixups are part of the kernel's spi-nor, which has no version of its own.
reports_its_version() {
	same "$(mx25ctl --version)" "mx25ctl $(<"$PROJECT/VERSION")"
	[ -n "${FIXUPS:-}" ] || same "$(</sys/module/spi_nor_mx25/version)" "$(<"$PROJECT/VERSION")"
}

leaves_nothing_in_debugfs() {
	local device

	for device in /sys/kernel/debug/spi-nor-mx25/*; do
		echo "${device##*/}" >"/sys/bus/spi/devices/${device##*/}/driver/unbind"
	done
	[ ! -e /sys/kernel/debug/spi-nor-mx25 ]
}

# spi-nor has the alias of the MX25L1606E too.
autoloads() {
	use_board "$1"
	modprobe -R "$(<"$SPI/modalias")" | grep -x "${DRIVER//-/_}"
}

flashes() {
	use_board "$1"
	random_file old 12288
	random_file image 9001
	cat old >"$SIM/array"

	flashcp image "$MTD"
	chip_holds image 0
	mtd_debug read "$MTD" 0 9001 back
	cmp image back

	flash_erase -q "$MTD" 0 1
	same "$(head -c 4096 "$SIM/array" | tr -d '\377' | wc -c)" 0
}

names_the_device() {
	use_board mx25l6435e
	same "$(<"$MTD_SYS/name")" system
	use_board mx25v512f
	same "$(<"$MTD_SYS/name")" "${SPI##*/}"
}

has_partitions() {
	use_board partitioned
	random_file image 5000
	use_mtd data
	same "$(<"$MTD_SYS/erasesize")" 65536
	flashcp image "$MTD"
	chip_holds image 0x40000

	use_mtd boot
	refused 'Permission denied' flashcp image "$MTD"
}

fails_when_a_page_does() {
	use_board "$1"
	random_file image 2000
	set_sim fail-program=3
	clear_log
	refused 'While writing data' flashcp image "$MTD"
	logged 'program at 0x'
	same "$(cd "$SPI/mx25/statistics" && grep --exclude=status_writes --exclude='slowest_*' . ./* | paste -sd' ')" \
		"./bus_errors:0 \
./erase_failures:0 ./last_failure:0x000200 ./program_failures:1 ./restores:0 ./slow_operations:0"
	flashcp image "$MTD"
}

names_a_wrong_property() {
	use_board "$1"
	clear_log
	refused 'Invalid argument' bind_to
	logged "$2"
}

warns_of_a_wrong_compatible() {
	use_board misnamed
	clear_log
	restart
	logged 'found mx25l1026e, not mx25l6435e'
}

reports_an_empty_bus() {
	use_board mx25v512f
	clear_log
	refused 'No such device' restart power=0
	if [ -n "${FIXUPS:-}" ]; then
		logged 'unrecognized JEDEC id bytes: ff ff ff'
	else
		logged 'no chip answers (ID ff ff ff)'
	fi
	restart
}

# refuses_table PART COMMAND...: which turns the part's SFDP into that of another chip.
refuses_table() {
	local id=${DATASHEET[$1,id]} writes

	use_board "$1"
	unbind
	cat "$SIM/sfdp" >own-sfdp
	trap 'cat own-sfdp >"$SIM/sfdp"; restart "id=0x${DATASHEET[${SIM##*/},id]}"' EXIT
	"${@:2}"
	writes=$(sim_stat 06)

	clear_log
	if [ -n "${FIXUPS:-}" ]; then
		# What the rest of spi-nor makes of the chip is its own affair.
		restart "id=0x$id" || true
		[ ! -e "$SPI/mx25" ]
		unbind
		excuse_spi_nor
	else
		refused 'No such device' restart "id=0x$id"
		logged "ID ${id:0:2} ${id:2:2} ${id:4:2}"
		same "$(sim_stat 06)" "$writes"
	fi
}

# with_a_bit_changed OFFSET
with_a_bit_changed() {
	printf '%b' "\\x$(printf %02x $((0x$(sim_bytes sfdp "$1" 1) ^ 1)))" |
		dd of="$SIM/sfdp" bs=1 seek="$1" conv=notrunc status=none
}

# from_file NAME: a table in SFDP_DIR, named ID-PART.hex, with a comment in its first line.
from_file() {
	id=$(basename "${1%%-*}")
	tr '\0' '\377' </dev/zero | head -c 1024 >"$SIM/sfdp" || true
	printf '%b' "$(sed -e 1d -e 's/ *\(..\)/\\x\1/g' "$SFDP_DIR/$1" | tr -d '\n')" >"$SIM/sfdp"
}

# accepts_table FILE PART
accepts_table() {
	use_board "$2"
	# A dump may go on after its last table.
	same "$(od -An -v -tx1 "$SPI/spi-nor/sfdp" | tr -d ' \n')" \
		"$(sed 1d "$SFDP_DIR/$1" | tr -d ' \n' | head -c $((2 * ${DATASHEET[$2,sfdp_size]})))"
}

simulates_without_a_device_tree() {
	modprobe -r mx25-sim spi-nor
	modprobe "$DRIVER"
	refused 'Invalid argument' modprobe mx25-sim parts=mx25v512f,mx25l9999
	modprobe mx25-sim parts=mx25v512f lines=2 ${FIXUPS:+modalias=spi-nor}
	flashes mx25-sim.0.auto
	grep -q ' 3b 000000 ' "$SIM/trace"
}

begin
for part in "${PARTS[@]}"; do
	run identifies "$part"
	run autoloads "$part"
	run flashes "$part"
	table=${DATASHEET[$part,sfdp_vendor_table]}
	# The third byte of Macronix's table is part of the lowest supply voltage.
	[ "$table" = 0 ] || run refuses_table "$part" with_a_bit_changed $((table + 2))
done
run refuses_table mx25l6435e with_a_bit_changed 0
run reports_its_version
run names_the_device
run has_partitions
run fails_when_a_page_does mx25l6435e
run fails_when_a_page_does mx25l1026e
run names_a_wrong_property bad-erase-size 'erase-size must be 4096, 32768 or 65536'
run names_a_wrong_property bad-flag 'mxicy,deep-power-down takes no value'
run warns_of_a_wrong_compatible
run reports_an_empty_bus
if [ -d "${SFDP_DIR:-}" ]; then
	for table in $(find "$SFDP_DIR" -name '*.hex' -printf '%P\n' | sort); do
		part=$(basename "${table#*-}" .hex)
		if [ -n "${DATASHEET[$part,id]:-}" ]; then
			run accepts_table "$table" "$part"
		elif [[ $part = *256* ]]; then
			run refuses_table mx25l25635f from_file "$table"
		else
			run refuses_table mx25l6435e from_file "$table"
		fi
	done
fi
run leaves_nothing_in_debugfs
run simulates_without_a_device_tree
finish
