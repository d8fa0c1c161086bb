#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Sleep, unbind and shutdown as the kernel really does them.
# Expect in the log: eager: at shutdown: status 40 config 00 asleep 0 otp-mode 0 breaches 0
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

works() {
	random_file "$1" 3000
	flashcp "$1" "$MTD"
	chip_holds "$1" 0
}

survives_system_sleep() {
	kernel_has SUSPEND || skip "this kernel does not sleep"
	use_board volatile
	flash_lock "$MTD" 0x10000 16
	use_board eager
	flash_lock "$MTD" 0x100000 3
	sim_is config=0x80
	system_sleep
	sim_is config=0x80
	protects 100000-12ffff
	works after-sleep
	use_board volatile
	protects 010000-01ffff
}

sleeps_when_idle() {
	differs_in_the_fixups mxicy,deep-power-down
	kernel_has PM || skip "this kernel has no runtime PM"
	use_board eager
	same "$(<"$SPI/power/autosuspend_delay_ms")" 1000
	sleep 2
	sim_is asleep=1
	flash_unlock "$MTD"
	works after-idling

	sleep 2
	echo on >"$SPI/power/control"
	sim_is asleep=0
	echo auto >"$SPI/power/control"
}

switches_its_supply() {
	use_board switched
	[ -e "$SPI/driver" ] || differs_in_the_fixups vcc-supply
	sim_is power=1
	works switched-on
	unbind
	sim_is power=0
	bind_to
}

survives_unbind_while_open() {
	differs_in_the_fixups 'Unbind while open'
	use_board volatile
	exec 7<"$MTD"
	unbind
	refused 'No such device' head -c 1 <&7
	refused 'in use' modprobe -r spi-nor-mx25
	bind_to
	works beside-the-dead
	exec 7<&-
}

survives_unbind_while_mounted() {
	differs_in_the_fixups 'Unbind while open'
	use_board eager
	modprobe jffs2
	flash_erase -q -u -j "$MTD" 0 0
	mkdir -p mnt
	mount -t jffs2 "${MTD#/dev/}" mnt
	echo kept >mnt/file

	unbind
	sim_is config=0 asleep=0
	refused 'mnt/lost' put mnt/lost data
	umount mnt

	bind_to
	mount -t jffs2 "${MTD#/dev/}" mnt
	same "$(<mnt/file)" kept
	umount mnt
}

begin
run survives_system_sleep
run sleeps_when_idle
run switches_its_supply
run survives_unbind_while_open
run survives_unbind_while_mounted
# The machine shuts down with DC set and the chip asleep.
sleep 2
finish
