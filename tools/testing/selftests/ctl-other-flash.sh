#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mx25ctl on a NOR flash that plain spi-nor drives.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/drivers.sh
. "$(dirname "$0")/drivers.sh"
# shellcheck source=tools/testing/selftests/small-partition.sh
. "$(dirname "$0")/small-partition.sh"

# other_board BOARD 4k|64k
other_board() {
	use_board "$1"
	switch_to stock "$2"
}

does_as_flashcp() {
	other_board unlockable "$1"
	use_mtd macronix-data
	random_file old 1048576
	random_file image 200001
	flashcp old "$MTD"
	flashcp image "$MTD"
	cp "$SIM/array" expected

	flashcp old "$MTD"
	exits 1 '0x000000-' mx25ctl verify "$MTD" image
	mx25ctl update --write-last 64 macronix-data image
	cmp expected "$SIM/array"
	exits 0 'holds image' mx25ctl verify "$MTD" image
	exits 0 'already holds' mx25ctl update "$MTD" image

	printf changed | dd of=image bs=1 seek=110000 conv=notrunc status=none
	mx25ctl update "$MTD" image | grep "; 1 of $2 were rewritten"
	chip_holds image 0x100000
}

stays_within_a_small_partition() {
	other_board unlockable 4k
	updates_a_small_partition macronix-small
}

locks_and_unlocks() {
	other_board lockable 64k
	mx25ctl lock micron-top
	protects 780000-7fffff
	exits 1 'whole erase blocks of 64 KiB' mx25ctl unlock micron-top 0 4K
	refused 'outside the range' bash -c 'mx25ctl unlock micron-top 0 64K; false'
	mx25ctl unlock micron-top
	protects
	refused 'its driver refuses that range' mx25ctl lock micron-data
}

unlocks_for_an_update() {
	other_board lockable 64k
	mx25ctl lock micron-top
	random_file image 70000
	exits 1 'add --unlock' mx25ctl update micron-top image
	mx25ctl update --unlock micron-top image
	chip_holds image 0x780000
	protects 780000-7fffff
}

# spi-nor knows nothing of this chip's locks, and reports success for what the chip refuses.
notices_a_silent_refusal() {
	other_board unlockable 4k
	exits 1 'its driver cannot lock this chip' mx25ctl lock macronix-top
	set_sim status=0x10
	random_file image 5000
	refused 'may be write-protected' mx25ctl update macronix-top image
}

changes_no_lock_of_a_macronix_chip() {
	other_board successor 4k
	set_sim status=0x3c
	random_file image 5000
	exits 1 'can set the one-time bit TB' mx25ctl update --unlock "$MTD" image
	exits 1 'can set the one-time bit TB' mx25ctl unlock "$MTD"
	set_sim status=0
	exits 1 'can set the one-time bit TB' mx25ctl lock "$MTD"
	mx25ctl update --unlock "$MTD" image
	chip_holds image 0
	sim_is config=7 register-writes=0
}

backs_up_and_writes_back() {
	other_board lockable 64k
	mx25ctl lock micron-top
	mx25ctl backup micron-data copy
	cmp -i $((0x100000)) copy/array "$SIM/array"
	same "$(cd copy && echo *) $(<copy/part)" 'array part n25q064a'

	for offset in 0x100000 0x7ffff0; do
		printf damage | dd of="$SIM/array" bs=1 seek=$((offset)) conv=notrunc status=none
	done
	mx25ctl update --chip --unlock micron-data copy/array
	cmp -i $((0x100000)) copy/array "$SIM/array"
	protects 780000-7fffff
}

leaves_the_rest_to_our_chips() {
	other_board unlockable 4k
	exits 1 'no chip is driven' mx25ctl seal --irreversible macronix-data
	exits 1 'no chip is driven' mx25ctl provision macronix-data 0=hex:00
}

begin
run does_as_flashcp 4k '49 sectors'
run does_as_flashcp 64k '4 erase blocks'
run stays_within_a_small_partition
run locks_and_unlocks
run unlocks_for_an_update
run notices_a_silent_refusal
run changes_no_lock_of_a_macronix_chip
run backs_up_and_writes_back
run leaves_the_rest_to_our_chips
finish
