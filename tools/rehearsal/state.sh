# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The folder that keeps a chip between runs: part, array, otp, registers and, for
# a part with solid protection bits, spb.

STATE_FILES=(part array otp registers spb)

# open_state DIR: hold it until this process ends, and set kept_part.
open_state() {
	local lock file

	mkdir -p "$1"
	[[ -d $1 && -r $1 && -w $1 ]] || give_up "cannot keep the state in $1"
	exec {lock}<"$1"
	flock -w 3 "$lock" || give_up "another run is using $1"
	for file in "$1"/{part,registers}; do
		[[ ! -e $file || -s $file ]] || give_up "$file is empty; is this half a backup?"
	done
	[ ! -e "$1/part" ] || read -r kept_part <"$1/part" || true
	kept_part=${kept_part%$'\r'}
}

# copy_state FROM TO: each file is replaced whole, and only once all have been written.
# The files may hold keys, so a new one is private, and an old one keeps its mode.
copy_state() {
	local file

	mkdir -p "$2"
	for file in "${STATE_FILES[@]}"; do
		[ ! -e "$1/$file" ] || install -m 600 "$1/$file" "$2/.$file.new" || return
		[[ ! -e $1/$file || ! -e $2/$file ]] || chmod --reference "$2/$file" "$2/.$file.new"
	done
	for file in "${STATE_FILES[@]}"; do
		[ ! -e "$1/$file" ] || mv "$2/.$file.new" "$2/$file" || return
	done
}
