# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For working out on the host what a board must leave in its chip. Needs lib.sh.

# random_bytes SEED SIZE
random_bytes() (
	locked random-bytes
	gcc -O2 -o "$CACHE/random-bytes" "$TOP/tools/testing/selftests/random-bytes.c"
	"$CACHE/random-bytes" "$@"
)

blank() {
	head -c $(($1)) /dev/zero | tr '\0' '\377'
}

# put FILE OFFSET: overwrite a part of it with the input.
put() {
	dd of="$1" bs=64K seek=$(($2)) oflag=seek_bytes conv=notrunc status=none
}

# as_flashcp_writes FILE: print it, and the erased rest of its last sector.
as_flashcp_writes() {
	cat "$1"
	blank $((-$(stat -c %s "$1") & 0xfff))
}
