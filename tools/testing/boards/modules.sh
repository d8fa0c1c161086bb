# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# shellcheck disable=SC2154 # the script that sources this sets the variables
# Puts a board's kernel modules into the initramfs at $root. Needs describe_board, the
# $version of Debian's kernel, its directories in $debian and $source, and one to work in, in $work.

builds_the_module() {
	local project

	project=$(module_for_debian "$version" "$flavour")
	"$triplet-strip" -g -o "$root/module.ko" "$project/drivers/mtd/spi-nor/mx25/spi-nor-mx25.ko"
}

# debian_modules MODULE...: print their files and those that they need, in loading order.
debian_modules() {
	modprobe -C /dev/null -d "$debian" -S "$(<"$debian/release")" --show-depends -a "$@" |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

adds_the_kernels_drivers() {
	local files file

	mapfile -t files < <(debian_modules ofpart "${modules[@]}")
	mkdir -p "$work/drivers" "$root/modules"
	for file in "${sources[@]}"; do
		cp "$source/$file" "$work/drivers/"
		echo "obj-m += $(basename "$file" .c).o" >>"$work/drivers/Kbuild"
		files+=("$work/drivers/$(basename "$file" .c).ko")
	done
	[ ${#sources[@]} = 0 ] || make -j"$JOBS" -C "$debian/headers" M="$work/drivers" modules

	for file in "${files[@]}"; do
		xzcat -f "$file" >"$root/modules/$(basename "$file" .xz)"
		echo "/modules/$(basename "$file" .xz)" >>"$root/modules/order"
	done
	xzcat -f "$(debian_modules spi-nor | tail -n 1)" >"$root/stock.ko"
}
