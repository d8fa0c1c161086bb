# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# shellcheck disable=SC2034 # the variables are for the scripts that source this
# Controls the simulated boards from inside a machine.

# The machine's programs lie beside its copy of the project.
BIN=${BIN:-$(realpath "$(dirname "${BASH_SOURCE[0]}")/../../../bin")}
PATH=$BIN:$PATH
SIMS=/sys/kernel/debug/mx25-sim
# The simulator's table of parts, which the Makefile generates. See parts/list-parts.c.
declare -a PARTS KINDS
declare -A DATASHEET
# shellcheck source=/dev/null
. "$BIN/parts.sh"
if [ -n "${FIXUPS:-}" ]; then
	DRIVER=spi-nor
else
	DRIVER=spi-nor-mx25
fi

# has_otp PART
# user_otp_size PART
user_otp_size() {
	echo $((${DATASHEET[$1,otp_size]} > 512 ? 512 : ${DATASHEET[$1,otp_size]}))
}

has_otp() {
	[ "${DATASHEET[$1,otp_size]}" != 0 ]
}

# use_board NODE: point SIM, SPI and, if there is one, MTD at a board.
use_board() {
	local devices=("/sys/devices/platform/$1"/spi_master/*/spi*.0)

	SIM=$SIMS/$1 SPI=${devices[0]} MTD=
	use_mtd '' || true
}

# use_mtd LABEL: point MTD at the board's device with that label; any will do for ''.
use_mtd() {
	local name

	for name in "$SPI"/mtd/mtd*/name "$SPI"/mtd/mtd*/mtd*/name; do
		if [ -e "$name" ] && [ "$(<"$name")" = "${1:-$(<"$name")}" ]; then
			MTD_SYS=${name%/name}
			MTD=/dev/${MTD_SYS##*/}
			return
		fi
	done
	return 1
}

# set_sim CONTROL=VALUE...
set_sim() {
	local setting

	for setting; do
		echo "${setting#*=}" >"$SIM/${setting%%=*}"
	done
}

# sim_stat KEY: a line of the simulator's statistics, such as the count of an opcode.
sim_stat() {
	local key value

	while read -r key value; do
		[ "$key" != "$1" ] || { echo "$value"; return; }
	done <"$SIM/stats"
	echo 0
}

unbind() {
	[ ! -e "$SPI/driver" ] || echo "${SPI##*/}" >"$SPI/driver/unbind"
}

# bind_to [DRIVER]
bind_to() {
	echo "${SPI##*/}" >"/sys/bus/spi/drivers/${1:-$DRIVER}/bind" && use_mtd ''
}

# power_cycle [CONTROL=VALUE...]: boot again; the chip keeps what is not volatile.
power_cycle() {
	unbind
	set_sim power=0 power=1 "$@"
	# spi-nor reads the ID without waiting for the power to settle.
	[ "$DRIVER" != spi-nor ] || sleep 0.002
	bind_to "$DRIVER"
}

# restart [CONTROL=VALUE...]: the same, with the chip's registers fresh but for these.
restart() {
	power_cycle status=0 config=0 security=0 wp=1 "$@"
}

# The modules that UBIFS loads by name.
load_ubifs() {
	modprobe -q -a deflate lzo zstd crc32c || true
	modprobe ubifs
}
