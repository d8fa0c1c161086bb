#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Power cuts in the middle of programs and erases, under a file system.
# CUTS is their number for both file systems together, and SEED picks the moments.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/volume.sh
. "$(dirname "$0")/volume.sh"

# survives_cuts ubifs|jffs2 COUNT
survives_cuts() {
	local cut written=0

	RANDOM=${SEED:-1}
	use_board "$1"
	format_volume "$1"
	for ((cut = 1; cut <= $2; cut++)); do
		mount_volume "$1"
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
		restart "status=$(($(<"$SIM/status") & 0xfc))"
	done

	mount_volume "$1"
	check_files
	unmount_volume "$1"
	((written > $2))
}

begin
run survives_cuts ubifs $((${CUTS:-200} / 2))
run survives_cuts jffs2 $((${CUTS:-200} / 2))
finish
