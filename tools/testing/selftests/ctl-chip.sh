#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mx25ctl on whole chips and volumes: --chip, --erase-rest, backup, and what is in use.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

# put_in FILE OFFSET TEXT
put_in() {
	printf %s "$3" | dd of="$1" bs=1 seek=$(($2)) conv=notrunc status=none
}

# The router's chip is full of data, but for the 64 KiB that are in no partition.
full_router() {
	use_board router
	random_file old $((4 << 20))
	head -c 64K /dev/zero | tr '\0' '\377' | dd of=old bs=64K seek=4 conv=notrunc status=none
	cat old >"$SIM/array"
}

writes_one_image_across_the_partitions() {
	use_board factory
	set_sim time-percent=0 overhead-ns=0
	random_file image $((8 << 20))
	exits 1 'add --unlock' mx25ctl update --chip system image
	exits 1 '0x000000-0x7fffff differs' mx25ctl verify --chip system image
	(ulimit -v 4000 && mx25ctl update --chip --new --unlock system image)
	cmp image "$SIM/array"
	protects 000000-07ffff
	exits 0 'the chip holds image' mx25ctl verify --chip spl image

	echo >>image
	exits 1 'the chip holds only 8388608' mx25ctl update --chip system image
}

# A wrong address would land 16 MiB lower, in the boot loader.
works_above_16_mib() {
	use_board large
	random_file old $((32 << 20))
	cat old >"$SIM/array"
	mx25ctl backup high large/
	cmp old large/array

	random_file image 300001
	mx25ctl update across image
	chip_holds image 0xfc0000
	cmp -n $((0xfc0000)) old "$SIM/array"
	put_in "$SIM/array" 0x1fffffc lost
	exits 1 '0x1fffffc-0x1ffffff differs' mx25ctl verify --chip low old
	mx25ctl update --chip --unlock low old
	cmp old "$SIM/array"
	protects 1ff0000-1ffffff

	mx25ctl lock high 0xf80000 192K
	protects 1fc0000-1ffffff
	mx25ctl status high | grep 0x1fc0000-0x1ffffff
	mx25ctl unlock high
	protects
	mx25ctl provision --lock high 250=text:SN-000042
	same "$(sim_bytes otp 250 9)" 534e2d303030303432
	cmp old "$SIM/array"
}

writes_a_backup_back() {
	full_router
	exits 0 'copy holds the chip' mx25ctl backup art copy/
	kernel_has MTD_PARTITIONED_MASTER || grep '0x040000-0x04ffff is in no partition' said
	cmp old copy/array
	same "$(xargs <copy/registers) $(<copy/part)" 'status=0x00 config=0x00 security=0x00 mx25l3255e'
	same "$(stat -c %a copy copy/otp | xargs)" '700 600'

	for offset in 0x50000 0xf4a3b 0xf4a3c 0x2fffff 0x300000; do
		put_in "$SIM/array" $offset damage
	done
	mx25ctl update --chip art copy/array
	cmp old "$SIM/array"
	set_sim time-percent=0
	mx25ctl update --chip --force art copy/array
	set_sim time-percent=100
	cmp old "$SIM/array"
}

refuses_to_change_what_is_not_writable() {
	full_router
	cp old image
	for offset in 0x1000 0x48000 0x60000 0x3ff000; do
		put_in image $offset changed
	done
	exits 1 'nothing was changed' mx25ctl update --chip firmware image
	same "$(sed -n 's/mx25ctl: \(.*\) would have to change.*/\1/p' said | xargs)" \
		'0x001000-0x001fff 0x048000-0x048fff 0x3ff000-0x3fffff'
	exits 1 '0x048000-0x048006 differs' mx25ctl verify --chip firmware image
}

# refuses_a_volume_in_front_of_an_old_one ubifs|jffs2 NAME
refuses_a_volume_in_front_of_an_old_one() {
	use_board router
	format_volume "$1"
	mount_volume "$1"
	random_file mnt/old 250000
	unmount_volume "$1"

	mkdir -p tree
	echo fresh >tree/new
	if [ "$1" = jffs2 ]; then
		mkfs.jffs2 -r tree -e 64KiB -o image
	else
		printf '[v]\nmode=ubi\nimage=tree/new\nvol_id=0\nvol_name=v\nvol_type=static\n' >ubi.ini
		ubinize -m 1 -p 64KiB -o image ubi.ini
	fi
	exits 1 "ends in a $2 volume" mx25ctl update volume image
	{ head -c $((0x100000)) "$SIM/array" && cat image; } >from-the-start
	exits 1 "ends in a $2 volume" mx25ctl update --chip volume from-the-start
	tail -c +$((0x50001)) from-the-start >behind-a-kernel
	exits 1 "ends in a $2 volume" mx25ctl update firmware behind-a-kernel

	flashcp image "$MTD"
	exits 1 "ends in a $2 volume" mx25ctl verify volume image
	exits 1 'differs' mx25ctl verify --erase-rest volume image
	mx25ctl update --erase-rest volume image
	mx25ctl verify volume image
	exits 0 'already holds' mx25ctl update volume image

	if [ "$1" = jffs2 ]; then
		mount_volume jffs2
		same "$(ls mnt)" new
		umount mnt
	else
		ubiattach -p "$MTD" -d 0
		same "$(</dev/ubi0_0)" fresh
		ubidetach -d 0
	fi
}

leaves_no_half_backup() {
	full_router
	mkdir -p backups/small
	cd backups
	for signal in TERM KILL; do
		mx25ctl backup art copy &
		sleep 0.1
		kill -$signal $!
		wait $! && false
	done
	same "$(find . -mindepth 1 -maxdepth 1 | sed 's/\.[^./]*$//' | sort | xargs)" \
		'./copy.incomplete ./small'
	same "$(wc -c <copy.incomplete.*/part)" 0

	set_sim forbidden-below=4096
	refused 'cannot read 0x000000-0x007fff' mx25ctl backup art damaged
	set_sim forbidden-below=0
	[ ! -e damaged ]
	cmp -i $((0x8000)) ../old damaged.incomplete.*/array

	mount -t tmpfs -o size=1M tmpfs small
	refused 'No space left' mx25ctl backup art small/copy
	same "$(ls small)" ''
	umount small
}

# Each of these leaves a process that keeps the partition "volume" in use.
lazily() {
	mount -t jffs2 "$@" "${MTD#/dev/}" mnt
	(cd mnt && exec sleep 100) &
	sleep 0.1
	umount -l mnt
}

in_another_namespace() {
	unshare -m sh -c "mount -t jffs2 -o ro ${MTD#/dev/} mnt && exec sleep 100" &
	wait_until grep -q jffs2 /proc/$!/mountinfo
}

# As a container sees the host's processes.
out_of_sight() {
	in_another_namespace
	mount -t tmpfs tmpfs /proc/$!
}

through_a_loop_device() {
	kernel_has BLK_DEV_LOOP || skip 'this kernel has no loop devices'
	losetup /dev/loop0 "${MTD/mtd/mtdblock}"
	sleep 100 3</dev/loop0 &
	sleep 0.1
	losetup -d /dev/loop0
}

held_exclusively() {
	kernel_has MTD_BLOCK || skip 'this kernel has no mtdblock'
	python3 -c 'import os, sys; os.set_inheritable(os.open(sys.argv[1], os.O_EXCL), True)
os.execvp("sleep", ["sleep", "100"])' "${MTD/mtd/mtdblock}" &
	wait_until grep -qx sleep /proc/$!/comm
}

# refuses_a_partition_in_use MESSAGE HOW...
refuses_a_partition_in_use() {
	use_board router
	modprobe -q mtdblock || true
	random_file image 100
	format_volume jffs2
	"${@:2}"
	same "$(grep -c jffs2 /proc/mounts || true)" 0
	exits 1 "$1" mx25ctl update volume image
	use_mtd firmware
	exits 1 "$1" mx25ctl update firmware image
	exits 2 "$1" mx25-hardware-check --scratch "$MTD"
	exits 1 "$1" mx25ctl check-unused --chip art
	mx25ctl check-unused data
	[ -n "${FIXUPS:-}" ] || exits 1 "$1" mx25-takeover --undo "${SPI##*/}"

	kill $!
	wait $! || true
	wait_until mx25ctl check-unused --chip art
}

runs_under_a_scripts_own_lock() {
	full_router
	use_mtd u-boot
	timeout 60 flock "$MTD" mx25ctl verify --chip art old
	use_mtd firmware
	timeout 60 flock "$MTD" mx25ctl update --chip art old
	exits 1 'is open in another process' flock "$MTD" mx25ctl check-unused volume
}

begin
run writes_one_image_across_the_partitions
run works_above_16_mib
run writes_a_backup_back
run refuses_to_change_what_is_not_writable
run refuses_a_volume_in_front_of_an_old_one jffs2 JFFS2
run refuses_a_volume_in_front_of_an_old_one ubifs UBI
run leaves_no_half_backup
run refuses_a_partition_in_use 'unmounted lazily' lazily
run refuses_a_partition_in_use 'unmounted lazily' lazily -o ro
run refuses_a_partition_in_use 'in another namespace' in_another_namespace
run refuses_a_partition_in_use 'in another namespace' out_of_sight
run refuses_a_partition_in_use 'behind a loop device' through_a_loop_device
run refuses_a_partition_in_use 'block device claimed' held_exclusively
run runs_under_a_scripts_own_lock
finish
