#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mx25ctl seal and verify.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# new_board BOARD [CONTROL=VALUE...]
new_board() {
	use_board "$1"
	restart "${@:2}"
}

# seals BOARD SAID RANGE CONFIG SECURITY
seals() {
	new_board "$1"
	exits 0 "$2" mx25ctl seal --dry-run --irreversible "$1"
	[ "$(<"$SIM/protected")" = "$3" ] || exits 1 'not sealed' mx25ctl seal "$1"
	if [ "$5" != 0 ]; then
		exits 1 'add --boot-loader-unlocks' mx25ctl seal --irreversible "$1"
		mx25ctl seal --irreversible --boot-loader-unlocks "$1"
	fi
	mx25ctl seal --irreversible "$1"
	protects "$3"
	sim_is "config=$4" "security=$5"

	power_cycle
	protects "$3"
	exits 0 'no one-time bit is needed' mx25ctl seal "$1"
	mx25ctl status --check "$1"
}

seals_a_router() {
	new_board router
	protects 7f0000-7fffff
	exits 1 'an unpatched U-Boot then prints OK for saveenv, and saves nothing' mx25ctl seal art
	grep Documentation/locking.md said
	grep -- 'also needs --boot-loader-unlocks' said
	exits 1 'add --boot-loader-unlocks' mx25ctl seal --irreversible u-boot
	exits 1 'cannot go with individual locks' \
		mx25ctl seal --irreversible --boot-loader-unlocks --wp-pin u-boot

	mx25ctl seal --irreversible --boot-loader-unlocks u-boot
	protects 000000-03ffff 7f0000-7fffff
	sim_is config=0 security=0x80
	mx25ctl status | grep 'U-Boot .*Documentation/locking.md'
	random_file image 5000
	mx25ctl update firmware image
}

# A read of that power attribute gives EIO.
stops_at_an_attribute_that_it_cannot_read() {
	new_board bottom
	mount --bind "$SPI/../../../power/autosuspend_delay_ms" "$SPI/mx25/$1"
	hidden=$SPI/mx25/$1
	trap 'umount "$hidden"' EXIT
	exits 1 "/mx25/$1: " mx25ctl seal --irreversible --boot-loader-unlocks --wp-pin bottom
	refused mx25ctl: mx25ctl status bottom
}

says_that_a_chip_has_no_wp() {
	new_board bottom status=0x40 keeps-qe=1
	refused 'so it has no WP#' mx25ctl seal --irreversible --wp-pin bottom
	set_sim keeps-qe=0
	sim_is status=0x40 config=0
}


locks_what_was_left_open() {
	new_board bottom
	mx25ctl unlock bottom 64K 64K
	mx25ctl seal --irreversible bottom
	protects 000000-07ffff
}

freezes_the_protection() {
	new_board bottom status=0x40
	exits 1 'clears QE and sets SRWD' mx25ctl seal --wp-pin bottom
	mx25ctl seal --irreversible --wp-pin bottom
	sim_is status=0x90 config=0x08
	set_sim wp=0
	refused 'drive WP# high' mx25ctl unlock bottom
	exits 0 sealed mx25ctl seal --irreversible --wp-pin bottom
}

refuses_before_it_changes_anything() {
	new_board quad
	exits 1 'needs a bus width of 1 or 2' mx25ctl seal --irreversible --wp-pin quad
	exits 2 'unknown option' mx25ctl seal --irrev quad
	new_board bottom
	mx25ctl lock bottom 7M 1M
	exits 1 '0x700000-0x7fffff is locked, but not in' mx25ctl seal --irreversible bottom
	new_board odd status=0x80
	exits 1 "write 'ignored' to mx25/wp_pin" mx25ctl seal --irreversible odd
	for board in ragged no-wpsel; do
		new_board $board
		exits 1 'nothing lets this chip protect just' mx25ctl seal --irreversible $board
	done
	use_board no-policy
	exits 1 'nothing to seal' mx25ctl seal --irreversible "$MTD"
}

fails_if_the_chip_does_not_follow() {
	new_board bottom status=0x80 wp=0
	refused 'drive WP# high' mx25ctl seal --irreversible bottom
	sim_is config=0
}

verifies() {
	new_board router
	use_mtd u-boot
	random_file image 200001
	cat image >"$SIM/array"
	exits 0 'u-boot holds image' mx25ctl verify "${MTD}ro" image

	for offset in 5 3000 100000 200000 200001; do
		dd if="$SIM/array" bs=1 skip=$offset count=1 status=none | tr '\0-\377' '\1-\377\0' |
			dd of="$SIM/array" bs=1 seek=$offset conv=notrunc status=none
	done
	exits 1 'does not hold image' mx25ctl verify u-boot image
	same "$(grep differs said | xargs)" \
		'0x000005-0x000bb8 differs 0x0186a0-0x0186a0 differs 0x030d40-0x030d40 differs'
}

begin
run seals top 'no one-time bit is needed' 780000-7fffff 0 0
run seals bottom 'this sets TB' 000000-07ffff 0x08 0
run seals odd 'this sets WPSEL' 000000-02ffff 0 0x80
run seals no-tb 'this sets WPSEL' 000000-07ffff 0 0x80
run seals complement 'no one-time bit is needed' 000000-5fffff 0 0
run seals large-top 'no one-time bit is needed' 1f80000-1ffffff 0 0
run seals large-bottom 'this sets TB' 000000-ffffff 0x08 0
run seals large-middle 'this sets WPSEL' ff0000-100ffff 0 0x80
run seals_a_router
for attribute in protect_from lock_mode wp_pin quad_enable version; do
	run stops_at_an_attribute_that_it_cannot_read $attribute
done
run says_that_a_chip_has_no_wp
run locks_what_was_left_open
run freezes_the_protection
run refuses_before_it_changes_anything
run fails_if_the_chip_does_not_follow
run verifies
finish
