#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Device trees give the partitions and nvmem cells that they give with stock spi-nor.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# The node under /cells with the board's name refers to its cell.
board_cell() {
	cell_value "/cells/${SIM##*/}" 2>/dev/null || echo none
}

# All that the tree decides, one fact to a line.
outcome() {
	(cd "$SPI/mtd" && find . -regextype egrep -type f \
		-regex '.*/mtd[0-9]+/(name|offset|size|flags)' -exec grep -H . {} + &&
		find . -name nvmem -o -path '*/cells/*') | sort
	echo "cell: $(board_cell)"
}

# The fixups leave a chip with no SFDP to the rest of spi-nor.
outcome_with_stock() {
	unbind
	cat "$SIM/sfdp" >sfdp
	[ -z "${FIXUPS:-}" ] || printf '\0' >"$SIM/sfdp"
	echo spi-nor >"$SPI/driver_override"
	bind_to spi-nor
	[ ! -e "$SPI/mx25" ]
	outcome

	unbind
	echo >"$SPI/driver_override"
	cat sfdp >"$SIM/sfdp"
	excuse_spi_nor
}

# is_as_with_stock BOARD LABEL...: and has MTD devices with these labels.
is_as_with_stock() {
	local label

	use_board "$1"
	random_file image 8192
	dd if=image of="$SIM/array" conv=notrunc
	outcome_with_stock >stock
	bind_to "$DRIVER"
	[ -e "$SPI/mx25" ]
	outcome | diff stock -

	for label in "${@:2}"; do
		use_mtd "$label"
	done
	# The OTP is there all the same, with none of the array's cells.
	cmp -n 512 "$SPI"/user-otp*/nvmem "$SIM/otp"
	same "$(find "$SPI"/*-otp* -path '*/cells/*')" ''
}

# has_a_cell BOARD LABEL OFFSET: it holds six bytes from that offset in the chip.
has_a_cell() {
	is_as_with_stock "$1" "$2"
	same "$(board_cell)" "$(sim_bytes array "$3" 6)"
}

# has_a_layout_cell BOARD LABEL OFFSET: the same, if this kernel knows layouts.
has_a_layout_cell() {
	if kernel_has NVMEM_LAYOUTS; then
		has_a_cell "$@"
	else
		is_as_with_stock "$1" "$2"
	fi
}

follows_an_alias() {
	use_board cells-partition
	use_mtd factory
	same "$MTD" /dev/mtd40
}

# The reset GPIO's driver is loaded late, and the chip does not answer until then.
releases_reset() {
	kernel_has GPIO_SIM || skip "this kernel has no GPIO simulator"
	use_board held-in-reset
	same "$MTD" ''
	grep -F "${SPI##*/}" /sys/kernel/debug/devices_deferred

	set_sim power=1
	modprobe gpio-sim
	sleep 0.2
	same "$(cat /sys/devices/platform/gpio/gpiochip*/sim_gpio0/value)" 1
	same "$(<"$SPI/spi-nor/partname")" mx25l6435e
	[ ! -e "$SPI/mx25/wp_pin" ]
}

begin
modprobe -a spi-nor mx25-test-consumer
run is_as_with_stock direct-children boot all environment
run is_as_with_stock short-reg whole
if kernel_has MTD_PARTITIONED_MASTER; then
	run has_a_layout_cell layout-and-partitions boot 0x20
else
	run is_as_with_stock layout-and-partitions boot
fi
run is_as_with_stock stray-cell boot
run is_as_with_stock inherited-properties firmware
run has_a_cell cells-partition factory 0x1004
run has_a_layout_cell partition-layout factory 0x1004
run has_a_layout_cell flash-layout whole 0x20
run has_a_layout_cell layout-and-otp whole 0x20
run follows_an_alias
run releases_reset
finish
