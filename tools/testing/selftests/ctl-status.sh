#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# mx25ctl status, lock and unlock, and the attributes that they read.
# shellcheck source=tools/testing/selftests/lib.sh
. "$(dirname "$0")/lib.sh"

# reports FILTER VALUE: in the JSON about this board.
reports() {
	same "$(mx25ctl status --json --show-otp "$MTD" | jq -c ".chips[0] | $1")" "$2"
}

warns_of() {
	reports '[.warnings[].kind] | join(" ")' "\"$*\""
}

says() {
	mx25ctl status --show-otp "$MTD" >words
	grep -F -- "$1" words || { cat words; false; }
}

# The board with TB set, as it leaves the factory.
product() {
	use_board product
	restart config=0x08 "$@"
}

describes_every_chip() {
	product
	exits 0 'mx25l1026e, 128 KiB, ID c22011' mx25ctl status
	mx25ctl status --json >all
	same "$(jq -r '.chips[].part' all | sort | xargs)" 'mx25l1026e mx25l3255e mx25l6435e mx25v512f mx25v512f'
	reports '[.device, .size, .form]' \
		"[\"${SPI##*/}\",8388608,\"$([ -n "${FIXUPS:-}" ] && echo fixups || echo driver)\"]"
	reports .modes \
		'{"read":"QREAD","program":"PP","clock_hz":50000000,"faster_clock_hz":null,"waiting":null,"failed":[]}'
	reports '[.protect_from, .lock_mode, .wp_pin]' '["bottom","block-protect","ignored"]'
	reports '[.partitions[].protection]' '["hardware","none","none","none"]'
	reports '.lockable[3]' '{"offset":0,"size":524288,"unit":524288}'
	warns_of

	use_board mx25l1026e
	reports '[.user_otp, .factory_otp, .lock_mode]' '[null,null,null]'
	refused 'cannot write the report' bash -c 'mx25ctl status >/dev/full'
}

needs_no_debugfs() {
	product
	umount /sys/kernel/debug
	mx25ctl status boot >words || true
	mount -t debugfs debugfs /sys/kernel/debug
	grep -E 'mtd[0-9]+ +0x000000-0x07ffff +hardware +"boot"' words
}

keeps_text_as_text() {
	product
	mx25ctl provision boot 16=text:000042 '32=text:"\e' 48=mac:02ff5e102030
	reports '[.partitions[2,3].label]' '["0123","a \"b\" \\ \tÃ©ÿ"]'
	reports '[.user_otp.records[] | .offset, .text]' '[16,"000042",32,"\"\\e",48,null]'
	reports '.user_otp.hex' "\"$(sim_bytes otp 0 512)\""
	mx25ctl status --json | iconv -f UTF-8 -t UTF-8 >/dev/null
	says '48=hex:02ff5e102030'

	{ mx25ctl status && mx25ctl status --json; } >production.log
	grep 'bytes 16 to 21 are written' production.log
	same "$(grep -cE '000042|303030303432|5e102030' production.log || true)" 0
}

warns_of_an_open_range() {
	product
	flash_unlock "$MTD" 0x70000 1
	warns_of driver-alone locked-range-open
	reports '[.partitions[0] | .protection, .ranges[].protection]' \
		'["mixed","hardware","driver","none"]'
	says '0x070000-0x07ffff is in mxicy,locked-ranges, but open'
	mx25ctl lock boot
	protects 000000-07ffff
	warns_of
}

warns_of_a_software_only_lock() {
	product config=0
	warns_of driver-alone
	says "'mx25ctl seal' says what would protect it"
	exits 0 'has a software-only lock' mx25ctl lock boot
	protects
}

warns_of_a_failed_mode() {
	product open-io2-io3=1
	warns_of mode-failed
	reports '.modes | [.read, .failed]' '["DREAD",["QREAD","4READ"]]'
	product open-io2-io3=0
}

warns_of_failures() {
	product fail-erase=1
	use_mtd env
	refused 'Input/output error' mtd_debug erase "$MTD" 0x10000 65536
	warns_of counter
	reports '.statistics | [.erase_failures, .last_failure]' "[1,$((0x90000))]"
}

# A block erase of this part takes 0.7 s as a rule, and at most 2 s.
shows_the_slowest_erase() {
	product
	use_mtd env
	reports .statistics.slowest_erase null
	set_sim time-percent=250
	mtd_debug erase "$MTD" 0x10000 65536
	set_sim time-percent=100
	mtd_debug erase "$MTD" 0 65536
	says 'slowest_erase'
	grep -E ' 17.. ms at 0x090000, 8[567]% of the datasheet' words
	warns_of

	set_sim time-percent=320
	mtd_debug erase "$MTD" 0 65536
	set_sim time-percent=100
	reports '.statistics.slowest_erase | [.offset, .max_us]' "[$((0x80000)),2000000]"
	warns_of slow-erase
}

tells_what_it_can_of_a_dead_chip() {
	product
	set_sim power=0
	exits 1 'not complete' mx25ctl status --json boot
	same "$(head -n 1 said | jq -r '.chips[0].partitions[0].protection')" unknown
	refused 'cannot lock boot' mx25ctl lock boot
	product

	# This part has no OTP, so only reading the locks can show that it is dead.
	use_board mx25l1026e
	set_sim power=0
	exits 1 "cannot read the chip's locks" mx25ctl status "$MTD"
	restart
}

is_the_last_gate() {
	product
	mx25ctl status --check boot
	reports '[.quad_enable, .driver_version]' "[\"1\",\"$(<"$PROJECT/VERSION")\"]"
	product config=0
	mx25ctl status boot
	exits 1 'the check has failed' mx25ctl status --check boot
	grep 'warning: .* software-only' said
}

remembers_a_locked_environment() {
	product status=0x54
	protects 000000-07ffff
	# The rest of the 1 MiB that was protected stays locked, in software.
	warns_of driver-alone never-lock-range-was-locked
	power_cycle
	warns_of
}

reads_the_otp_beside_a_tiny_partition() {
	use_board tiny-first
	mx25ctl provision large 400=text:far
	mx25ctl status --check --show-otp tiny | grep -x '    400=text:far'
}

locks_in_bytes() {
	use_board plain
	restart
	mx25ctl lock top 192K 0x10000 | grep 'locked by hardware'
	protects 3f0000-3fffff
	mx25ctl lock top
	protects 3c0000-3fffff
	mx25ctl unlock top 0 4096 2>said
	protects 3e0000-3fffff
	grep 'the locks in 0x3c1000-0x3dffff are now software-only' said
	mx25ctl unlock top
	protects
}

# The test runs the commands that mx25ctl suggests, and they must work.
says_what_would_work() {
	local advice

	use_board plain
	restart
	exits 1 'cannot protect just 0x3d0000-0x3fffff' mx25ctl lock top 64K 192K
	sed -n "s/.* 'mx25ctl \(lock .*\)' would work.*/\1/p" said >advice
	grep "'mx25ctl seal' could then protect it" said
	read -ra advice < <(head -n 1 advice)
	mx25ctl "${advice[@]}"
	protects 3e0000-3fffff
	read -ra advice < <(tail -n 1 advice)
	mx25ctl "${advice[@]}"
	protects 3c0000-3fffff

	restart
	exits 1 "'mx25ctl seal' could then protect it" mx25ctl lock rest 0 1M
	grep 'locks 3072 KiB more, beyond rest' said
}

refuses_bad_locks() {
	product
	exits 1 'is in mxicy,never-lock-ranges' mx25ctl lock env
	exits 1 'ends beyond the 512 KiB' mx25ctl unlock boot 448K 128K
	exits 2 'bytes, not erase blocks' mx25ctl unlock boot 0 8
	exits 2 'LENGTH is 0' mx25ctl unlock boot 0 0
	exits 2 'both OFFSET and LENGTH' mx25ctl unlock boot 0
	exits 2 'no number of bytes' mx25ctl unlock boot 0 4KB
	exits 2 'no number of bytes' mx25ctl unlock boot 4096M 4K
	exits 1 'marked read-only' mx25ctl lock $'a "b" \\ \t\xc3\xa9\xff'
	protects 000000-07ffff
}

names_a_frozen_status_register() {
	use_board plain
	restart status=0x8c wp=0
	refused 'drive WP# high' mx25ctl unlock top
	random_file image 100
	refused 'drive WP# high' mx25ctl update --unlock top image
	protects 3c0000-3fffff
	restart
}

prints_help() {
	use_board plain
	exits 0 'mx25ctl provision [--lock]' mx25ctl --help
	exits 0 'Usage:' mx25ctl update top --help
	exits 2 'Usage:' mx25ctl
}

begin
run describes_every_chip
run needs_no_debugfs
run keeps_text_as_text
run warns_of_an_open_range
run warns_of_a_software_only_lock
run warns_of_a_failed_mode
run warns_of_failures
run shows_the_slowest_erase
run tells_what_it_can_of_a_dead_chip
run is_the_last_gate
run remembers_a_locked_environment
run reads_the_otp_beside_a_tiny_partition
run locks_in_bytes
run says_what_would_work
run refuses_bad_locks
run names_a_frozen_status_register
run prints_help
finish
