# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Builds U-Boot for the SABRE Lite, without and with the patch. Needs lib.sh and debian.sh.
# U_BOOT_SRC names a source tree to use instead of Debian's.

U_BOOT_FILES=$TOP/tools/testing/u-boot
U_BOOT_NAME=u-boot${U_BOOT_SRC:+-$(realpath "$U_BOOT_SRC" | cksum | cut -d' ' -f1)}

# u_boot_source: print the path of Debian's source tree.
u_boot_source() (
	local suite=${BACKPORTS%-backports}-source dir=$CACHE/src/u-boot

	need_packages dpkg-dev bzip2 xz-utils
	locked src-u-boot
	if [ ! -d "$dir" ]; then
		say "fetching the source of U-Boot"
		suite_update "$suite" || die "cannot fetch Debian's package lists for $suite"
		rm -rf "$dir.new"
		mkdir -p "$dir.new" && cd "$dir.new" || exit
		logged apt.log suite_apt "$suite" apt-get source u-boot
		mv u-boot-*/ "$dir"
		rm -rf "$dir.new"
	fi
	echo "$dir"
)

# make_u_boot DIR NAME: build DIR/tree, and keep the binary as DIR/NAME.bin.
make_u_boot() {
	local make=(make -C "$1/tree" O="$1/output" CROSS_COMPILE=arm-linux-gnueabihf- DTC=dtc)

	# The board's file has changed from one I2C interface to another.
	grep -E '_I2C(|_LEGACY|_MXC.*)=' "$1/tree/configs/mx6qsabrelite_defconfig" |
		cat - "$U_BOOT_FILES/sabrelite.config" >"$1/output/.config"
	logged "$1/$2.log" "${make[@]}" olddefconfig
	logged "$1/$2.log" "${make[@]}" -j"$JOBS" u-boot-nodtb.bin
	cp "$1/output/u-boot-nodtb.bin" "$1/$2.bin"
}

# built_u_boots: print a directory with stock.bin and patched.bin, which lack a device tree.
built_u_boots() (
	local dir=$CACHE/build/$U_BOOT_NAME tree patch=("$TOP"/packaging/u-boot/*.patch)

	need_packages gcc libc6-dev make flex bison bc patch rsync libssl-dev gcc-arm-linux-gnueabihf
	tree=${U_BOOT_SRC:-$(u_boot_source)} || exit
	[ -f "$tree/drivers/mtd/spi/sf_probe.c" ] || die "$tree is no U-Boot source tree"
	locked "$U_BOOT_NAME"
	mkdir -p "$dir/output"
	if ! cmp -s "$U_BOOT_FILES/sabrelite.config" "$dir/built.config"; then
		rm -f "$dir/built.patch"
		rsync -rlpc --delete "$tree/" "$dir/tree/"
		make_u_boot "$dir" stock
		cp "$U_BOOT_FILES/sabrelite.config" "$dir/built.config"
	fi
	if ! cmp -s "${patch[0]}" "$dir/built.patch"; then
		rsync -rlpc --delete "$tree/" "$dir/tree/"
		logged "$dir/patch.log" patch -d "$dir/tree" -p1 -F0 -i "${patch[0]}"
		make_u_boot "$dir" patched
		cp "${patch[0]}" "$dir/built.patch"
	fi
	echo "$dir"
)
