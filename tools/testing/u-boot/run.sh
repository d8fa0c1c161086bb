# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # the variables are shared with the script that sources this
# Fits a chip, runs commands in U-Boot, and examines the chip afterwards. Needs describe_board,
# the result of built_u_boots in $u_boots, and a directory in $work that holds 4 KiB of data.

# Addresses in RAM, and the environment's block in the flash.
DATA=10800000
BUFFER=10900000
ENV_RANGE='<0xc0000 0x10000>'

# fit PART REGISTER=VALUE...: start with a chip full of data. A test may then change
#   named       the node's compatible
#   never_lock  its mxicy,never-lock-ranges; if set, the first 512 KiB are declared locked
#   mhz, lines  its clock and its bus width
#   probe       the first command
#   tolerated   a command that may violate the datasheet
fit() {
	dir=$work/board named="mxicy,${1%-*}\",\"jedec,spi-nor" never_lock='' probe='sf probe'
	tolerated='' loads=() mhz=20 lines=1
	rm -rf "$dir"
	mkdir -p "$dir/chip"
	echo "$1" >"$dir/chip/part"
	[ $# = 1 ] || printf '%s\n' "${@:2}" >"$dir/chip/registers"
	random_bytes old "${DATASHEET[$1,size]}" | tee "$dir/expected" >"$dir/chip/array"
	load "$work/data" $DATA
}

# load FILE ADDRESS: have it in RAM at each power-on.
load() {
	loads+=(-device "loader,addr=0x$2,force-raw=on,file=$1")
}

# device_tree FILE CPP_OPTION...: print the blob.
device_tree() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$u_boots/tree/arch/arm/dts" \
		-I "$u_boots/tree/include" -I "$u_boots/tree/dts/upstream/include" \
		-I "$u_boots/tree/dts/upstream/src/arm/nxp/imx" \
		"-DCOMPATIBLE=\"$named\"" ${never_lock:+"-DRANGES=$never_lock"} \
		"${@:2}" "$U_BOOT_FILES/$1" | dtc -q
}

# boot_script COMMAND...
boot_script() {
	local command

	for command; do
		case $command in
		'! '*) echo "if ${command#! }; then echo 'UNEXPECTED success: ${command#! }'; fi" ;;
		*) echo "if $command; then true; else echo 'UNEXPECTED failure: $command'; fi" ;;
		esac
	done
	echo 'echo done'
}

# u_boot stock|patched COMMAND...: each must succeed, or fail if it begins with "!".
# No command may violate the datasheet, or be able to set TB, WPSEL or LDSO.
u_boot() {
	local plugin=mhz=$mhz,$plugin,trace=$dir/trace

	device_tree u-boot.dts -DMHZ="$mhz" -DLINES="$lines" >"$dir/u-boot.dtb"
	fdtput -t s "$dir/u-boot.dtb" /config bootcmd "$(boot_script "$probe" "${@:2}")"
	cat "$u_boots/$1.bin" "$dir/u-boot.dtb" >"$dir/u-boot.bin"
	run_board "${MX25_TIMEOUT:-300}" "$dir" -m 1024 "${loads[@]}" \
		-device "loader,addr=0x17800000,cpu-num=0,force-raw=on,file=$dir/u-boot.bin"

	lacks -a '^UNEXPECTED' "$dir/console" || { cat "$dir/console"; return 1; }
	lacks -P "datasheet violation: (?!$tolerated )" "$dir/qemu.log" || return
	never_sent '(01 .. ..|2f|68)'
}

# never_sent PATTERN: of the start of a line in the last run's trace.
never_sent() {
	[ -s "$dir/trace" ] && lacks -E "^$1" "$dir/trace"
}

# expect_data OFFSET...: the data has been written to these sectors.
expect_data() {
	local offset

	for offset; do
		put "$dir/expected" "$offset" <"$work/data"
	done
}

has_environment() {
	echo "$dir/chip/array 0xc0000 0x2000" >"$dir/fw_env.config"
	fw_printenv -c "$dir/fw_env.config" baudrate | grep -x baudrate=115200
}

expect_environment() {
	has_environment
	dd if="$dir/chip/array" bs=8K skip=$((0xc0000 / 0x2000)) count=1 status=none |
		put "$dir/expected" 0xc0000
}

chip_is_as_expected() {
	cmp "$dir/expected" "$dir/chip/array"
}
