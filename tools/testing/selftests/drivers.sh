# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Moves a board between stock spi-nor and this machine's form of the driver.

# load_spi_nor stock|ours 4k|64k: a machine with the fixups has both.
load_spi_nor() {
	modprobe -r spi-nor
	case $1-$2 in
	ours-*) modprobe spi-nor ;;
	*-4k) insmod "$MACHINE"/lib/modules/*/kernel/drivers/mtd/spi-nor/spi-nor.ko ;;
	*-64k) insmod "$MACHINE/spi-nor-64k/spi-nor.ko" ;;
	esac
}

# switch_to stock|ours [4k|64k]
switch_to() {
	local driver=${DRIVER:?}

	[ "$1" = ours ] || driver=spi-nor
	[ "$driver" != spi-nor ] || load_spi_nor "$1" "${2:-4k}"
	unbind
	echo "$driver" >"$SPI/driver_override"
	bind_to "$driver"
	excuse_spi_nor
	same "$([ -e "$SPI/mx25" ] && echo ours || echo stock)" "$1"
}
