#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mx25ctl update.
# Expect in the log: verifying
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"
# shellcheck source=tools/testing/selftests/small-partition.sh
. "$(dirname "$0")/small-partition.sh"

# put_in_chip FILE OFFSET
put_in_chip() {
	dd if="$1" of="$SIM/array" bs=4096 seek=$(($2 / 4096)) conv=notrunc status=none
}

# change_sectors FILE SECTOR...: in their last byte, the easiest to miss.
change_sectors() {
	local sector

	for sector in "${@:2}"; do
		printf changed | dd of="$1" bs=1 seek=$((sector * 4096 + 4089)) conv=notrunc status=none
	done
}

# Print the counts of 4 KiB, 32 KiB, 64 KiB and chip erases.
erases() {
	echo "$(sim_stat 20) $(sim_stat 52) $(sim_stat d8) $(($(sim_stat c7) + $(sim_stat 60)))"
}

# erases_just COUNTS ARGUMENT...
erases_just() {
	local before after i

	read -ra before < <(erases)
	mx25ctl update "${@:2}"
	read -ra after < <(erases)
	for i in 0 1 2 3; do
		after[i]=$((after[i] - before[i]))
	done
	same "${after[*]}" "$1"
}

# does_as_flashcp BOARD LABEL OFFSET BYTES
does_as_flashcp() {
	use_board "$1"
	use_mtd "$2"
	random_file old $(($(<"$MTD_SYS/size") / 4096 * 4096))
	random_file image "$4"
	put_in_chip old "$3"
	flashcp image "$MTD"
	cp "$SIM/array" expected

	put_in_chip old "$3"
	mx25ctl update "${2:-$MTD}" image 2>said
	cmp expected "$SIM/array"
	same "$(<said)" ''
}

stays_within_a_small_partition() {
	use_board small-blocks
	updates_a_small_partition small
}

# rewrites_what_differs COUNTS SECTOR...
rewrites_what_differs() {
	use_board large-blocks
	random_file image 1048576
	put_in_chip image 0x100000
	change_sectors image "${@:2}"
	erases_just "$1" data image
	chip_holds image 0x100000
	exits 0 'data already holds image' mx25ctl update data image
}

rewrites_all_if_forced() {
	use_board large-blocks
	random_file image 70000
	mx25ctl update data image
	erases_just '0 0 2 0' --force data image
	chip_holds image 0x100000
}

erases_the_chip_where_that_is_quicker() {
	use_board mx25l12836e
	head -c 16M /dev/zero >"$SIM/array"
	random_file image 65536
	head -c $((255 * 65536)) /dev/zero | tr '\0' '\377' >>image
	# It must also work with its memory limited to an eighth of the image's size.
	mx25ctl() (ulimit -v 2048 && exec mx25ctl "$@")
	erases_just '0 0 0 1' "$MTD" image
	cmp image "$SIM/array"
}

erases_a_block_whose_rest_is_blank() {
	use_board large-blocks
	random_file old $((14 * 4096))
	random_file image $((14 * 4096))
	mx25ctl update data old
	erases_just '0 0 1 0' data image
	chip_holds image 0x100000
}

spares_a_boot_loader_that_stays_the_same() {
	use_board mx25l12836e
	set_sim time-percent=0
	head -c 16M /dev/zero >"$SIM/array"
	random_file image 4096
	put_in_chip image 0
	head -c $((16777216 - 4096)) /dev/zero | tr '\0' '\377' >>image
	erases_just '15 0 255 0' "$MTD" image
	cmp image "$SIM/array"
}

only_says_what_it_would_do() {
	boot_loader bp
	# The first data that the driver sees makes it set QE.
	cmp old "$MTD"
	cp old image
	change_sectors image 3 4 40
	exits 1 'add --unlock' mx25ctl update --dry-run bp image
	exits 0 'was not changed' mx25ctl update --dry-run --unlock bp image
	same "$(grep ^would said)" 'would unlock what is locked in 0x003000-0x028fff, and lock it again
would erase and write 0x003000-0x004fff
would erase and write 0x028000-0x028fff'
}

# One byte of one sector is not blank after all.
trusts_a_new_chip() {
	use_board large-blocks
	blank_chip 4M
	random_file image 200000
	printf '\0' | dd of="$SIM/array" bs=1 seek=$((0x115fff)) conv=notrunc status=none
	erases_just '1 0 0 0' --new data image
	chip_holds image 0x100000
}

# The image's start is the same as before, and must be missing for as long as anything else is.
writes_the_start_last() {
	local cut

	use_board large-blocks
	random_file old 200000
	cp old image
	change_sectors image 20
	for cut in cut-erase=2 cut-program=10 cut-program=20 cut-program=31; do
		mx25ctl update data old
		set_sim "$cut"
		refused mx25ctl: mx25ctl update --write-last 300 data image
		power_cycle
		same "$(sim_bytes array $((0x100000)) 256 | tr -d f)" ''
	done

	mx25ctl update --write-last=300 data image
	chip_holds image 0x100000
	exits 0 'already holds' mx25ctl update --write-last 300 data image
}

finishes_after_a_hangup() {
	boot_loader bp
	set -m
	mx25ctl update --unlock bp image &
	sleep 1
	kill -HUP -- -$!
	wait $!
	chip_holds image 0
	is_locked_as_before
}

takes_any_name() {
	local name

	use_board large-blocks
	use_mtd data
	ln -sf "$MTD" link
	for name in data "${MTD#/dev/}" "$MTD" "$PWD/link"; do
		random_file "an image $RANDOM" 100
		mv an\ image* ./-image
		mx25ctl update -- "$name" -image
		chip_holds ./-image 0x100000
	done
}

refuses_bad_input() {
	use_board large-blocks
	random_file image 100
	random_file large 1048577
	: >empty
	mkfifo pipe
	exits 1 'empty is empty' mx25ctl update data empty
	exits 1 'holds only 1048576' mx25ctl update data large
	exits 1 'cannot read missing' mx25ctl update data missing
	exits 1 'no regular file' mx25ctl update data .
	exits 1 'no regular file' mx25ctl update data pipe
	exits 1 'cannot read' mx25ctl update data "$SPI/power/autosuspend_delay_ms"
	exits 1 "no partition 'dat'" mx25ctl update dat image
	exits 1 "no partition 'mtd99'" mx25ctl update mtd99 image
	exits 1 "no partition '/dev/null'" mx25ctl update /dev/null image
	exits 1 "'twin' names both" mx25ctl update twin image
	use_mtd data
	exits 1 'the read-only device of data' mx25ctl update "${MTD}ro" image
	exits 1 'the read-only device of data' mx25ctl lock "${MTD}ro"
	exits 2 'takes a number of bytes' mx25ctl update data image --write-last
	exits 2 ", not 'data'" mx25ctl update --write-last data data image
	exits 2 'takes no value' mx25ctl update --unlock=no data image
	exits 2 'give one' mx25ctl update --new --force data image
	exits 1 'marked read-only' mx25ctl update --unlock fixed image
	exits 2 'usage: mx25ctl update' mx25ctl update data
	exits 2 'unknown option --unl' mx25ctl update --unl data image
	exits 2 'unknown command' mx25ctl flash data image
}

# refuses_a_partition_in_use ubifs|jffs2 MESSAGE
refuses_a_partition_in_use() {
	use_board large-blocks
	random_file image 100
	format_volume "$1"
	mount_volume "$1"
	sleep 30
	exits 1 "$2" mx25ctl update volume image
	exits 1 "$2" mx25ctl update overlap image
	exits 1 "$2" mx25ctl lock overlap
	unmount_volume "$1"
	mx25ctl update overlap image
}

# Without a check beforehand, the unlocked half of the partition would be erased.
checks_all_locks_before_it_erases() {
	use_board large-blocks
	random_file image 131072
	mx25ctl lock top 64K 64K
	exits 1 'locked at 0x10000; add --unlock' mx25ctl update top image
	mx25ctl update --unlock top image
	chip_holds image 0x3e0000
	protects 3f0000-3fffff

	change_sectors image 2
	set_sim register-writes=0
	mx25ctl update top image
	chip_holds image 0x3e0000
	sim_is register-writes=0
}

# boot_loader BOARD: with an old image in it, and a new one at hand.
boot_loader() {
	use_board "$1"
	random_file old 262144
	random_file image 200000
	put_in_chip old 0
	cp "$SIM/protected" protected
	grep '^000000-' protected
}

is_locked_as_before() {
	diff protected "$SIM/protected"
	refused 'Read-only file system' mtd_debug erase "$MTD" 0x30000 65536
}

locks_again() {
	boot_loader "$1"
	mx25ctl update --unlock "$1" image
	chip_holds image 0
	is_locked_as_before

	# If nothing differs, nothing is unlocked.
	exits 0 'already holds' mx25ctl update --unlock "$1" image
}

# locks_again_after BOARD MESSAGE CONTROL=VALUE...
locks_again_after() {
	boot_loader "$1"
	set_sim "${@:3}"
	refused "$2" mx25ctl update --unlock "$1" image
	grep 'run this again' refusal
	is_locked_as_before
	set_sim fail-silently=0
}

# locks_again_after_signal BOARD SIGNAL: sent to the process group, as a terminal does.
locks_again_after_signal() {
	local status=0

	boot_loader "$1"
	set -m
	mx25ctl update --unlock "$1" image 2>said &
	sleep 1
	same "$(grep '^000000-' "$SIM/protected" || true)" ''
	kill "-$2" -- -$!
	wait $! || status=$?
	if [ "$2" = KILL ]; then
		wait_until grep -q 'it is locked again' said
	else
		same $status 1
		grep 'stopped by a signal' said
	fi
	is_locked_as_before
	refused 'differ' chip_holds image 0
}

goes_on_without_its_reader() {
	boot_loader bp
	mx25ctl update --unlock bp image | true
	chip_holds image 0
	is_locked_as_before

	# With the standard descriptors closed, the flash must not get one of their numbers.
	use_board large-blocks
	mx25ctl update data image <&- >&- 2>&-
	chip_holds image 0x100000
}

notices_an_image_that_changes() {
	boot_loader bp
	(sleep 2 && change_sectors image 0) &
	refused 'reads back wrong' mx25ctl update --unlock bp image
	is_locked_as_before
}

takes_turns_with_another() {
	boot_loader bp
	random_file second 200000
	mx25ctl update --unlock bp image &
	sleep 1
	mx25ctl update --unlock bp second 2>said
	wait $!
	grep 'waiting for another mx25ctl' said
	chip_holds second 0
	is_locked_as_before
}

# survives_power_cuts BOARD CONTROL COUNT STEP: the update has COUNT such operations.
survives_power_cuts() {
	local cut

	boot_loader "$1"
	cp old image
	change_sectors image 3 40
	head -c 60000 /dev/zero | tr '\0' '\377' | dd of=image bs=64K seek=1 conv=notrunc status=none
	cp "$SIM/array" expected
	dd if=image of=expected conv=notrunc status=none
	for ((cut = 1; cut <= $3; cut += $4)); do
		put_in_chip old 0
		set_sim "$2=$cut" idle-level=$((cut % 2 * 255))
		refused mx25ctl: mx25ctl update --unlock "$1" image
		sim_is power=0
		power_cycle idle-level=255
		mx25ctl update --unlock "$1" image
		cmp -n 1M expected "$SIM/array"
		is_locked_as_before
	done
}

# The first status write of the update opens the locks, and the second sets them again.
survives_a_power_cut_in_a_status_write() {
	local writes

	boot_loader bp
	cp old image
	change_sectors image 3
	writes=$(($(sim_stat 01) + $1))
	{
		until [ "$(sim_stat 01)" = $writes ]; do sleep 0.01; done
		(($(<"$SIM/status") & 1))
		set_sim power=0
	} &
	refused 'bp may be open' mx25ctl update --unlock bp image
	wait $!
	power_cycle
	mx25ctl update --unlock bp image
	chip_holds image 0
	is_locked_as_before
}

shows_progress_on_a_terminal() {
	use_board mx25v512f
	random_file shown 8000
	mx25ctl update "$MTD" shown 2>/dev/console
	chip_holds shown 0
}

begin
run does_as_flashcp large-blocks data 0x100000 100001
run does_as_flashcp small-blocks inner 0x5000 150001
run does_as_flashcp small-blocks outer 0x3000 1
run does_as_flashcp mx25l1026e '' 0 131072
run does_as_flashcp mx25v512f '' 0 40000
run stays_within_a_small_partition
run rewrites_what_differs '6 0 0 0' 0 17 18 100 200 255
run rewrites_what_differs '12 0 0 0' {16..27}
run rewrites_what_differs '14 0 0 0' {15..28}
run rewrites_what_differs '1 0 1 0' {15..31}
run erases_a_block_whose_rest_is_blank
run spares_a_boot_loader_that_stays_the_same
run only_says_what_it_would_do
run trusts_a_new_chip
run writes_the_start_last
run finishes_after_a_hangup
run rewrites_all_if_forced
run erases_the_chip_where_that_is_quicker
run takes_any_name
run refuses_bad_input
run refuses_a_partition_in_use jffs2 'is mounted'
run refuses_a_partition_in_use ubifs 'attached to UBI'
run checks_all_locks_before_it_erases
for board in bp wpsel; do
	run locks_again $board
	run locks_again_after $board 'cannot write' fail-program=300 fail-silently=1
	run locks_again_after $board 'cannot erase' fail-erase=2
	run locks_again_after_signal $board TERM
	run locks_again_after_signal $board KILL
	run survives_power_cuts $board cut-erase 3 1
done
for signal in INT QUIT USR1; do
	run locks_again_after_signal bp $signal
done
run survives_power_cuts bp cut-program 38 5
run survives_power_cuts bp cut-read 60 11
run survives_a_power_cut_in_a_status_write 1
run survives_a_power_cut_in_a_status_write 2
run goes_on_without_its_reader
run notices_an_image_that_changes
run takes_turns_with_another
run shows_progress_on_a_terminal
finish
