# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Compiles a user's device tree, in whichever of its four forms. Needs machine/debian.sh.

# compile_tree FILE DTB
compile_tree() {
	local folder includes

	[[ -f $1 && -r $1 ]] || give_up "cannot read the device tree $1"
	if cmp -s -n 4 "$1" <(printf '\xd0\x0d\xfe\xed'); then
		dtc -q -f -I dtb -O dtb -o "$2" "$1" || give_up "$1 is damaged"
		return
	fi

	folder=$(dirname "$1")
	includes=${KSRC:-$(kernel_source 6.12)}/scripts/dtc/include-prefixes
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$includes" -o "$2.dts" "$1" ||
		give_up "cannot preprocess $1; build it in its kernel tree, and give the .dtb"
	dtc -q -I dts -O dtb -i "$folder" -o "$2" "$2.dts" 2>"$2.errors" && return

	# A piece of a tree refers to labels that it lacks, as an overlay does.
	{ echo '/dts-v1/; /plugin/;' && sed 's:/dts-v1/ *;::' "$2.dts"; } |
		dtc -q -I dts -O dtb -i "$folder" -o "$2" 2>/dev/null && return
	cat "$2.errors" >&2
	give_up "cannot compile $1; if it builds in its kernel tree, give the .dtb"
}
