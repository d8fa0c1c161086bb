# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# shellcheck disable=SC2034 # the variables are for the script that sources this
# The ARM boards that QEMU runs with a simulated chip, and how to start one. Needs lib.sh.

BOARDS=$TOP/tools/testing/boards

# describe_board NAME: NAME-32m is that board with a part of 32 MiB. Set
#   arch      Debian's architecture
#   machine   QEMU's arguments
#   plugin    which of QEMU's flashes to replace, and what its controller does for dummies;
#             empty for QEMU's own model, which has no OTP and no individual locks
#   tty       the serial port
#   modules   the drivers that it needs from Debian's kernel
#   sources   and those that Debian leaves out
#   part      the chip
#   size      its size in bytes
#   modes     for each bus width, the read that the driver must end up using
describe_board() {
	local cortex_a9=(-global cortex-a9-arm-cpu.midr=0x413fc090)

	modules=() sources=()
	case ${1%-32m} in
	zynqmp)
		arch=arm64 machine=(-M xlnx-zcu102 -m 512) tty=ttyPS0
		plugin=replace=n25q512a11,dummy=cycle,time-percent=2
		sources=(drivers/spi/spi-zynqmp-gqspi.c)
		part=mx25l12836e modes=([1]=FAST_READ [2]=DREAD [4]=QREAD) ;;
	versal)
		arch=arm64 machine=(-M xlnx-versal-virt -m 512) tty=ttyAMA0
		# The model sends a page in pieces, and does not wait between them.
		plugin=replace=mt35xu01g,dummy=none,time-percent=0
		modules=(spi-cadence-quadspi)
		part=mx25l6435e modes=([1]=FAST_READ [2]=DREAD [4]=QREAD) ;;
	nuvoton)
		arch=armhf machine=(-M quanta-gsj "${cortex_a9[@]}") tty=ttyS0
		# The second processor would spin in QEMU's boot code. Park it on a WFI in SRAM.
		machine+=(-device 'loader,addr=0xfffd0000,data=0xeafffffde320f003,data-len=8'
			-device 'loader,addr=0xfffd0000,cpu-num=1')
		plugin=replace=mx25l25635e,dummy=cycle,time-percent=2
		sources=(drivers/spi/spi-npcm-fiu.c)
		part=mx25l6435e modes=([1]=FAST_READ [2]=2READ [4]=4READ) ;;
	imx6)
		arch=armhf machine=(-M sabrelite -m 256 "${cortex_a9[@]}") tty=ttymxc0
		plugin=replace=sst25vf016b,dummy=byte,time-percent=2
		modules=(gpio-mxc spi-imx)
		part=mx25l3255e modes=([1]=FAST_READ) ;;
	zynq)
		arch=armhf machine=(-M xilinx-zynq-a9 -m 256 "${cortex_a9[@]}") tty=ttyPS0
		plugin=replace=n25q128,index=8,dummy=byte,time-percent=2
		sources=(drivers/tty/serial/xilinx_uartps.c drivers/spi/spi-zynq-qspi.c)
		part=mx25l6436f modes=([1]=FAST_READ [2]=DREAD [4]=QREAD) ;;
	aspeed)
		arch=armhf machine=(-M 'ast2600-evb,fmc-model=mx25l12805d' -m 256) tty=ttyS0 plugin=
		modules=(spi-aspeed-smc)
		part=mx25l12836e modes=([1]=FAST_READ [2]=DREAD [4]=QREAD) ;;
	*) die "no board '$1'" ;;
	esac

	if [[ $1 = *-32m ]]; then
		part=mx25l25635f machine=("${machine[@]/mx25l12805d/$part}")
		modes=([1]=FAST_READ [2]=DREAD [4]=QREAD)
	fi

	case $arch in
	arm64) flavour=arm64 triplet=aarch64-linux-gnu qemu_program=qemu-system-aarch64 ;;
	armhf) flavour=armmp triplet=arm-linux-gnueabihf qemu_program=qemu-system-arm ;;
	esac
	load_parts && qemu=$(newer_qemu) && flash=$(flash_plugin) || exit
	size=${DATASHEET[$part,size]}
}

# flash_plugin: print the path of the plugin.
flash_plugin() (
	local dir=$CACHE/flash-plugin

	locked flash-plugin
	logged "$dir.log" make -B -C "$BOARDS/plugin" OUTPUT="$dir/build"
	# Another job's QEMU may be running the old one.
	mv "$dir/build/mx25-flash.so" "$dir/"
	echo "$dir/mx25-flash.so"
)

# run_board SECONDS DIR QEMU_ARGUMENT...: power the board that has been described, with the
# chip in DIR/chip, until it says "done". The serial port goes to DIR/console, and what QEMU
# and the plugin say to DIR/qemu.log.
run_board() {
	local seconds=$1 dir=$2 pid chip=(-plugin "$flash,state=$2/chip,$plugin")

	[ -n "$plugin" ] || chip=(-drive "if=mtd,format=raw,file=$dir/chip/array")
	shift 2
	: >"$dir/console"
	QEMU_MODULE_DIR=$(echo "$qemu"/usr/lib/*/qemu) timeout --foreground "$seconds" \
		"$qemu/usr/bin/$qemu_program" -L "$qemu/usr/share/qemu" "${machine[@]}" "${chip[@]}" \
		-nic none -audio none -no-reboot -display none -monitor none \
		-serial "file:$dir/console" "$@" >"$dir/qemu.log" 2>&1 &
	pid=$!

	# These boards cannot switch themselves off.
	while kill -0 $pid 2>/dev/null && ! grep -aqE '^done|Kernel panic' "$dir/console"; do
		sleep 0.2
	done
	kill $pid 2>/dev/null || true
	wait $pid || true
	grep -aq '^done' "$dir/console" || { tail -n 40 "$dir"/{console,qemu.log}; return 1; }
}

# It leaves out what takes long under emulation, and has no bearing on the flash.
kernel_command_line() {
	echo "console=$tty tty=$tty maxcpus=1 panic=-1 cryptomgr.notests" \
		initcall_blacklist=tracer_init_tracefs,trace_eval_init,jent_mod_init
}
