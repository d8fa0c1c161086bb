# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Cases that stock spi-nor gets right. versus-stock.sh runs each on it and on this driver.

MIB=1048576

# boot_again [CONTROL=VALUE...]: with the same driver.
boot_again() {
	DRIVER=$(<"$SPI/driver_override") FIXUPS=1 power_cycle "$@"
}

# sleep_during PID SECONDS: the system sleeps once, that long after now.
sleep_during() {
	sleep "$2"
	kill -0 "$1"
	system_sleep
	wait "$1"
}

# mtdchar hands the driver 4 MiB at a time, so the sleep comes in the second call of one piece.
writes_a_vector_across_a_sleep() {
	local programs

	random_file image $((5 * MIB))
	blank_chip 8M
	programs=$(sim_stat 02)
	"$BIN/vector-io" write "$MTD" $((5 * MIB)) <image &
	while (($(sim_stat 02) - programs < 16500)); do
		sleep 0.05
	done
	sleep_during $! 0
	chip_holds image 0
	same "$(tail -c 3M "$SIM/array" | tr -d '\377' | wc -c)" 0
}

# At 50 MHz the first 4 MiB take 0.68 s, and the fifth 0.17 s.
reads_a_vector_across_a_sleep() {
	random_file image $((8 * MIB))
	cat image >"$SIM/array"
	"$BIN/vector-io" read "$MTD" $((5 * MIB)) >copy &
	sleep_during $! 0.75
	cmp -n 5M copy image
}

two_writers_finish_on_a_board_that_keeps_sleeping() {
	local programs writers=() half sleeps=0

	random_file image $((2 * MIB))
	blank_chip 2M
	programs=$(sim_stat 02)
	for half in 0 1; do
		dd if=image of="$MTD" bs=1M skip=$half seek=$half count=1 &
		writers+=($!)
	done
	while sleep 0.1 && kill -0 "${writers[@]}" 2>/dev/null; do
		system_sleep
		((++sleeps < 30))
	done
	wait "${writers[@]}"
	((sleeps > 0))
	chip_holds image 0
	same $(($(sim_stat 02) - programs)) 8192
}

# Each sector of mtdblock lies at an odd offset, so some of its reads span two erase blocks.
a_killed_reader_spoils_no_squashfs() {
	local try

	modprobe -a mtdblock squashfs
	mkdir -p mnt tree/{1..20}
	touch tree/{1..20}/file-{1..100}
	mksquashfs tree rootfs -noappend -quiet -no-progress -processors 1 -noI
	dd if=rootfs of="$SIM/array" bs=1M seek=$((0x1f4a3c)) oflag=seek_bytes conv=notrunc
	use_mtd rootfs
	set_sim overhead-ns=1000000
	trap 'umount -q mnt || true' EXIT
	for try in {1..20}; do
		mount -t squashfs -o ro "/dev/mtdblock${MTD#/dev/mtd}" mnt
		ls -lR mnt >/dev/null &
		sleep "0.0$((try + 19))"
		kill $!
		wait $! || true
		ls -lR mnt >/dev/null
		umount mnt
	done
	modprobe -r mtdblock
}

# The simulator counts a datasheet violation for a command above its clock limit.
keeps_within_a_clock_that_cannot_change() {
	random_file image 70000
	flashcp image "$MTD"
	cmp -n 70000 "$MTD" image
	sim_is breaches=0
}

# Its answers come one clock late, so that whatever is read is wrong.
fails_probe_on_a_board_that_is_too_slow() {
	unbind
	set_sim late-above-hz=110000000
	bind_to "$(<"$SPI/driver_override")" || true
	set_sim late-above-hz=0
	[ ! -e "$SPI/driver" ]
}

# With WPSEL set, a low WP# protects the chip, unless QE is set.
leaves_wp_its_job_on_a_quad_bus() {
	random_file image 1000
	cat image >"$SIM/array"
	boot_again status=0
	cmp -n 1000 "$MTD" image
	protects 000000-7fffff
}

sets_no_qe_on_a_blank_chip() {
	boot_again status=0
	boot_again
	sim_is status=0
}

# The chip could protect exactly this block, and would then ignore the boot loader's saveenv.
fw_setenv_leaves_the_last_block_open() {
	echo "$MTD 0x7f0000 0x10000 0x10000" >top.config
	fw_setenv -c top.config -f default.env number "$RANDOM"
	boot_again
	protects
}

keeps_the_boot_loaders_lock_on_a_volatile_chip() {
	boot_again status=0x04
	protects 010000-01ffff
}
