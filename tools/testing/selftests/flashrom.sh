#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# flashrom as a judge of the simulator, and as a client of the driver.
# It calibrates a delay loop, which never ends in virtual time.
# Machine: real time
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# make_image SIZE: random at the start, where a layout lets flashrom work.
make_image() {
	random_file image 8192
	cp image region
	truncate -s "$1" image
	echo '0:1fff start' >layout
	random_file old 8192
	cat old >"$SIM/array"
}

# writes_through_spidev PART SIZE NAME: NAME is flashrom's for the chips with that ID.
writes_through_spidev() {
	use_board "$1"
	echo spidev >"$SPI/driver_override"
	echo "${SPI##*/}" >/sys/bus/spi/drivers/spidev/bind
	make_image "$2"

	flashrom -p "linux_spi:dev=/dev/spidev${SPI##*/spi},spispeed=30000" -c "$3" \
		-l layout -i start -N -w image >said || { cat said; false; }
	grep -F "Found Macronix flash chip \"$3\"" said
	grep VERIFIED said
	chip_holds region 0
}

on_mtd() {
	flashrom -p "linux_mtd:dev=${MTD#/dev/mtd}" "$@"
}

writes_through_mtd() {
	use_board mtd
	make_image 4M
	on_mtd -l layout -i start -N -w image | grep VERIFIED
	chip_holds region 0
}

sets_write_protection() {
	use_board mtd
	on_mtd --wp-range 0x3c0000,0x40000 --wp-enable
	protects 3c0000-3fffff
	on_mtd --wp-status | grep 'start=0x003c0000 length=0x00040000'

	on_mtd --wp-range 0,0 --wp-disable
	protects
	on_mtd --wp-status | grep 'length=0x00000000'
}

is_refused_a_range_that_the_chip_lacks() {
	use_board mtd
	refused 'Failed to apply' on_mtd --wp-range 0x100000,0x10000 --wp-enable
	protects
}

begin
modprobe spidev
run writes_through_spidev mx25l1026e 128K 'MX25L1005(C)/MX25L1006E'
run writes_through_spidev mx25l6435e 8M 'MX25L6436E/MX25L6445E/MX25L6465E/MX25L6473E/MX25L6473F'
run writes_through_spidev mx25l12836e 16M 'MX25L12805D'
run writes_through_mtd
run sets_write_protection
run is_refused_a_range_that_the_chip_lacks
finish
