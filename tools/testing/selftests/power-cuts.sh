#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Power cuts in the middle of programs and erases, and brown-outs between them,
# under a file system.
# CUTS is the number of cuts for both file systems together, and SEED picks the moments.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

# The chip comes back with DC clear and every lock set, and the driver is not told.
brown_out() {
	local before=''

	sync
	# The file system may still be erasing in the background.
	while [ "$before" != "$(sim_stat operations)" ]; do
		before=$(sim_stat operations)
		sleep 0.2
	done
	sim_is config=0x80
	set_sim power=0 power=1
	sleep 0.01
}

# One brown-out comes before reads, and one before writes.
survives_idle_brown_outs() {
	sim_is breaches=0
	brown_out
	echo 3 >/proc/sys/vm/drop_caches
	check_files
	same "$(write_files 1)" 1
	brown_out
	same "$(write_files 2)" 2
	# The read that discovers that DC is clear was sent at the clock for DC=1, which is too fast.
	excuse '^EBh at '
}

# survives_cuts ubifs|jffs2 COUNT BOARD
survives_cuts() {
	local cut security written=0

	RANDOM=${SEED:-1}
	use_board "$3"
	security=$(<"$SIM/security")
	format_volume "$1"
	for ((cut = 1; cut <= $2; cut++)); do
		mount_volume "$1"
		((cut % 4 || !security)) || survives_idle_brown_outs
		check_files
		set_sim idle-level=$((RANDOM % 2 * 255))
		if ((cut % 3)); then
			set_sim cut-program=$((1 + RANDOM % 300))
		else
			set_sim cut-erase=$((1 + RANDOM % 2))
		fi
		written=$((written + $(write_files 1000)))
		sim_is power=0

		unmount_volume "$1"
		restart "status=$(($(<"$SIM/status") & 0xfc))" "security=$security"
	done

	mount_volume "$1"
	check_files
	unmount_volume "$1"
	((written > $2))
}

begin
run survives_cuts ubifs $((${CUTS:-200} / 2)) ubifs
run survives_cuts jffs2 $((${CUTS:-200} / 4)) jffs2
run survives_cuts jffs2 $((${CUTS:-200} / 4)) plain
finish
