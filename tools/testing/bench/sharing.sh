# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The measurements of one job beside another. "measurements" sources this.

# shellcheck source=tools/testing/selftests/volume.sh
. "$PROJECT/tools/testing/selftests/volume.sh"

saves() {
	stopwatch dd if=document of=mnt/document bs=16K conv=fsync status=none
}

# slowest_save COUNT: of that many, a little over a second apart.
slowest_save() {
	local count

	for ((count = 0; count < $1; count++)); do
		saves
		sleep 1.1
	done | sort -n | tail -n 1
}

# slowest_save_during COMMAND...
slowest_save_during() {
	rm -f stop
	{ "$@" >/dev/null; touch stop; } &
	sleep 0.1
	while [ ! -e stop ]; do
		slowest_save 1
	done | sort -n | tail -n 1
	wait
}

# beside DEVICE read|program|erase OFFSET BYTES PIECE COMMAND...: the first is done over and
# over, PIECE bytes to a call, for as long as the command takes.
beside() {
	"$BIN/measure" "${@:1:5}" forever &
	sleep 0.1
	"${@:6}"
	kill $!
	wait $! 2>/dev/null || true
}

# fresh_volume ubifs|jffs2
fresh_volume() {
	set_sim time-percent=0
	format_volume "$1"
	mount_volume "$1"
	saves >/dev/null
	sleep 3
	set_sim time-percent=100
}

removes_a_large_file() {
	set_sim time-percent=0
	cat image image >mnt/large
	sync
	set_sim time-percent=100
	rm mnt/large
	sync -f mnt
	slowest_save 10
}

# sharing PREFIX
sharing() {
	local spare erases read_mib

	part=shared
	fresh "$1$part" 100
	use_mtd spare
	spare=$MTD
	erases=("$spare" erase 0 65536 65536)
	"$BIN/random-bytes" words 16384 >document
	"$BIN/random-bytes" firmware 1048576 >image

	fresh_volume jffs2
	record jffs2 0 0 slowest_save 3
	record jffs2:erases 0 0 beside "${erases[@]}" slowest_save 3
	record jffs2:flashcp 0 0 slowest_save_during flashcp image "$spare"
	unmount_volume jffs2

	fresh_volume ubifs
	record ubifs 0 0 slowest_save 5
	record ubifs:flashcp 0 0 slowest_save_during flashcp -v image "$spare"
	record ubifs:rm 0 0 removes_a_large_file
	unmount_volume ubifs

	cat image >"$SIM/array"
	read_mib=("$BIN/measure" "$MTD" read 0 1048576 65536)
	record read 0 0 "${read_mib[@]}"
	record read:erases 0 0 beside "${erases[@]}" "${read_mib[@]}"

	sleep 3
	record erase 0 0 "$BIN/measure" "$spare" erase 0 262144 262144
	record erase:reads 0 0 beside "$MTD" read 0 65536 4096 \
		"$BIN/measure" "$spare" erase 0 262144 262144
	sleep 3
	blank_cells 1048576 65536
	record erase:writes 0 0 beside "$MTD" program 1048576 65536 4096 \
		"$BIN/measure" "$spare" erase 0 262144 262144
}

# sharing_a_small_chip PREFIX
sharing_a_small_chip() {
	part=slow
	fresh "$1$part" 100
	head -c 32K image >"$SIM/array"
	record erase 0 0 "$BIN/measure" "$MTD" erase 32768 32768 32768
	record erase:reads 0 0 beside "$MTD" read 0 32768 4096 \
		"$BIN/measure" "$MTD" erase 32768 32768 32768
}
