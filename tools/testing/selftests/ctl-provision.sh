#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mx25ctl provision.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

FIELDS=('16=text:SN-000042' '0x20=mac:02:00:5e:10:20:30')

new_board() {
	use_board "${1:-mx25l6435e}"
	otp_size=$(user_otp_size "${1:-mx25l6435e}")
	head -c "$otp_size" /dev/zero | tr '\0' '\377' >"$SIM/otp"
	restart fault-at=0
}

provision() {
	mx25ctl provision "$MTD" "$@"
}

# otp_holds OFFSET HEX: and nothing else.
otp_holds() {
	local blank

	blank=$(printf "%$((2 * otp_size))s" | tr ' ' f)
	same "$(sim_bytes otp 0 "$otp_size")" "${blank:0:$1 * 2}$2${blank:$1 * 2 + ${#2}}"
}

holds_the_fields() {
	otp_holds 16 534e2d303030303432ffffffffffffff02005e102030
}

# The first field would fit, but nothing is burnt unless all of them do.
refuses_what_a_small_otp_cannot_hold() {
	new_board mx25l1606e
	exits 1 'does not fit: the OTP has 64 bytes' provision --lock "${FIELDS[0]}" 60=text:SN-42
	exits 1 'does not fit' provision --check 100=hex:00
	otp_holds 0 ''
	sim_is security=0
}

provisions() {
	new_board "$1"
	exits 0 'would be locked' provision --dry-run --lock "${FIELDS[@]}"
	otp_holds 0 ''

	exits 1 'the OTP lacks 16=text:SN-000042' provision --check "${FIELDS[@]}"
	mx25ctl provision "$1" "${FIELDS[0]}"
	sim_is security=0
	exits 0 'already there' mx25ctl provision --check "${MTD}ro" "${FIELDS[0]}"
	exits 1 'the OTP is not locked' provision --check --lock "${FIELDS[0]}"
	exits 0 'already there' provision "${FIELDS[0]}"
	provision --lock "${FIELDS[@]}"
	holds_the_fields
	sim_is security=0x02 otp-mode=0
	same "$(sim_bytes array 16 4)" ffffffff

	exits 0 'already locked' provision --check --lock "${FIELDS[@]}"
	exits 0 'already locked' provision --lock "${FIELDS[@]}"
	exits 1 'locked permanently' provision "${FIELDS[@]}" 60=hex:00
}

# The digit 7 can become 2 by clearing bits, so the driver would accept the write.
keeps_another_serial_number() {
	new_board
	provision 16=text:SN-000047
	exits 1 'already holds 16=text:SN-000047' provision --lock 100=hex:00 "${FIELDS[@]}"
	exits 1 'already holds' provision --dry-run "${FIELDS[@]}"
	exits 1 'already holds' provision 16=text:SN-0000477
	exits 1 'more text follows' provision --lock 16=text:SN-00004
	printf SN-00004 >shorter
	exits 1 'more text follows' provision --check 16=file:shorter
	exits 0 'already there' provision 16=text:SN-00004 24=text:7
	exits 1 'already holds other data' provision 16=hex:0000
	otp_holds 16 534e2d303030303437
	sim_is security=0
}

# takes FIELD OFFSET HEX
takes() {
	new_board
	provision "$1"
	otp_holds "$2" "$3"
}

takes_a_file_across_pages() {
	new_board
	random_file 'the key' 512
	provision '0=file:the key'
	cmp -n 512 'the key' "$SIM/otp"

	new_board
	printf 'two\nlines\n' >text
	provision 0=file:text
	cmp -n 10 text "$SIM/otp"
}

# refuses_the_field CAUSE FIELD...
refuses_the_field() {
	local field

	for field in "${@:2}"; do
		exits 2 "$1" provision --lock "$field"
		grep -aq 'give them as hex:' said
	done
}

# refuses_the_file CAUSE CONTENTS...
refuses_the_file() {
	local contents

	for contents in "${@:2}"; do
		printf %b "$contents" >saved
		exits 1 "$1; if those bytes are meant, give them as hex:" provision --lock 0=file:saved
	done
}

refuses_bad_input() {
	local field

	new_board
	for field in 0=mac:{02:00:5e:10:20,02:00:5e:10:20:30:40,02:00-5e:10:20:30,2:0:5e:10:20:30} \
		0=mac:{02005e10203,02005e10203g}; do
		exits 2 'a MAC address is' provision --lock 100=text:good "$field"
	done
	exits 2 'pairs of hexadecimal' provision 0=hex:123
	exits 2 'overlaps 16=text:SN-000042' provision "${FIELDS[@]}" 24=hex:00
	exits 2 'does not fit' provision 508=mac:02005e102030
	exits 2 'does not fit' provision 0xffffffff=hex:0000
	exits 2 'is empty' provision --lock 16=text:
	refuses_the_field 'a line end' $'16=text:SN-1\r' $'16=mac:02005e102030\n'
	refuses_the_field 'a control character' $'16=text:SN\t1'
	refuses_the_field 'a byte-order mark' $'16=text:\xef\xbb\xbfSN-1' $'16=text:\xff\xfeS' \
		$'\xef\xbb\xbf16=mac:02005e102030'
	refuses_the_field 'not ASCII' $'16=text:SN\xc2\xa01' $'16=text:SN\xa01' \
		$'16=text:SN\xe2\x80\x8b1' $'16=text:SN\xc3\xa91'
	refuses_the_field 'with a space' '16=text:SN-1 ' '16=text: SN-1'
	refuses_the_field multicast 0=mac:{01:00:5e:10:20:30,ffffffffffff,000000000000}
	refuses_the_file 'a line end' 'SN-1\n' 'SN-1\r\n' 'SN-1\n\n' '\nSN-1' 'SN-1\n  '
	refuses_the_file 'a space at an end' 'SN-1 ' '\tSN-1'
	refuses_the_file 'a byte-order mark' '\xef\xbb\xbfSN-1' '\xff\xfeS\0N\0\r\0\n\0' '\xfe\xff\0S'
	exits 1 'the read-only device' mx25ctl provision "${MTD}ro" "${FIELDS[@]}"
	exits 2 'KIND is' provision 16=txt:SN
	exits 2 'OFFSET=KIND:VALUE' provision text:SN
	exits 2 'usage:' provision --lock
	exits 2 'unknown option' provision --dryrun --lock "${FIELDS[@]}"

	: >empty
	random_file long 513
	exits 1 'is empty' provision 0=file:empty
	exits 1 'longer than' provision 0=file:long
	exits 1 'cannot read missing' provision "${FIELDS[@]}" 100=file:missing
	exits 1 'cannot read .' provision 0=file:.
	otp_holds 0 ''

	use_board mx25l1026e
	exits 1 'no OTP' provision "${FIELDS[@]}"
}

does_not_lock_after_a_failure() {
	new_board
	set_sim fail-program=2 fail-silently=1
	refused 'the OTP is not locked' provision --lock "${FIELDS[@]}"
	sim_is security=0 otp-mode=0
}

finishes_what_a_power_cut_has_left() {
	new_board
	set_sim cut-program=1
	refused 'cannot write' provision --lock "${FIELDS[@]}"
	power_cycle
	exits 1 'add --finish' provision --lock "${FIELDS[@]}"
	exits 1 'already holds' provision --finish 16=text:zzzzzzzzz
	same "$(grep -c -- --finish said || true)" 0
	provision --finish --lock "${FIELDS[@]}"
	holds_the_fields
	sim_is security=0x02
}

# shows FIELD RECORD
shows() {
	new_board
	provision "$1"
	same "$(mx25ctl status --show-otp "$MTD" | grep '^    [0-9]*=' | xargs)" "$2"
}

# One command is lost at each step in turn.
reports_no_false_success() {
	local step steps

	new_board
	steps=$(sim_stat operations)
	provision --lock "${FIELDS[@]}"
	steps=$(($(sim_stat operations) - steps))
	for ((step = 1; step <= steps; step += 7)); do
		new_board
		set_sim fault-kind=2 fault-heard=0 fault-count=1 fault-at=$step
		if ! provision --lock "${FIELDS[@]}"; then
			provision --lock "${FIELDS[@]}"
		fi
		set_sim fault-at=0
		excuse 'while busy|without WREN'
		holds_the_fields
		sim_is security=0x02
	done
}

begin
for part in "${PARTS[@]}"; do
	! has_otp "$part" || run provisions "$part"
done
run refuses_what_a_small_otp_cannot_hold
run keeps_another_serial_number
run takes 0=mac:02-00-5E-AB-cd-30 0 02005eabcd30
run takes 506=mac:02005EabCD30 506 02005eabcd30
run takes 0xFF=hex:0xAbcD 255 abcd
run takes 010=text:a=b:c 10 613d623a63
run takes_a_file_across_pages
run refuses_bad_input
run finishes_what_a_power_cut_has_left
run shows 32=mac:02:00:5e:10:20:ff 32=hex:02005e1020ff
run shows 32=mac:02:00:ff:ff:20:30 32=hex:0200ffff2030
run shows 32=text:SN-42 32=text:SN-42
run shows 32=hex:0200 32=hex:0200
run does_not_lock_after_a_failure
run reports_no_false_success
finish
