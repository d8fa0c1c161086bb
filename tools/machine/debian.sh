# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Fetches Debian's kernel packages into the cache without installing them,
# which would change the host's boot files. Needs lib.sh.

# suite_apt SUITE COMMAND ARGUMENT...: apt-get or apt-cache on private lists.
# The suite "host" stands for the machine's own sources. A suffix such as "-armhf"
# picks a Debian architecture, which dpkg need not know.
suite_apt() (
	local dir=$CACHE/apt/$1 command=$2
	local options=(-o "Dir::State::Lists=$dir/lists" -o "Dir::Cache=$dir/cache"
		-o "APT::Sandbox::User=$(id -un)")

	[[ $1 != *-arm* ]] || options+=(-o Dir::State::status=/dev/null
		-o "APT::Architecture=${1##*-}" -o "APT::Architectures=${1##*-}")
	[[ $1 = host* ]] ||
		options+=(-o "Dir::Etc::SourceList=$dir/sources.list" -o Dir::Etc::SourceParts=-)
	# apt fails, rather than waits, if another job is updating the lists.
	locked "apt-$1"
	shift 2
	"$command" "${options[@]}" "$@"
)

# debian_mirror: print the address from which this machine gets Debian's packages.
debian_mirror() {
	suite_update host || return
	# shellcheck disable=SC2016 # apt expands the field
	suite_apt host apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' |
		sed -n 1p
}

# suite_update SUITE: fetch a suite's package lists. SUITE-source has its source packages.
suite_update() {
	local dir=$CACHE/apt/$1 mirror type=deb release=${1%-arm*}
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg

	command -v apt-get >/dev/null || return
	mkdir -p "$dir/lists/partial" "$dir/cache"
	if [[ $1 != host* ]]; then
		mirror=$(debian_mirror) || return
		[[ $1 != *-source ]] || type='deb-src'
		echo "$type [signed-by=$keyring] $mirror ${release%-source} main" >"$dir/sources.list"
	fi
	suite_apt "$1" apt-get update >"$dir/update.log" 2>&1
}

# suite_unpack SUITE DIR PACKAGE...: download packages and unpack them in DIR.
suite_unpack() {
	local suite=$1 dir=$2 deb

	shift 2
	mkdir -p "$dir"
	(cd "$dir" && suite_apt "$suite" apt-get download "$@") >"$dir/apt.log" 2>&1 ||
		{ cat "$dir/apt.log" >&2; return 1; }
	for deb in "$dir"/*.deb; do
		dpkg-deb -x "$deb" "$dir" && rm "$deb" || return
	done
}

BACKPORTS=trixie-backports
# The release that has Linux 5.10.
OLD_RELEASE=bullseye

# newest_kernel: the version of the newest kernel source in the backports.
newest_kernel() {
	suite_update $BACKPORTS || return
	suite_apt $BACKPORTS apt-cache pkgnames linux-source- |
		sed -n 's/^linux-source-\([0-9.]*\)$/\1/p' | sort -V | tail -n 1 | grep .
}

# kernel_source VERSION: print the path of that kernel's source tree.
kernel_source() (
	local version=$1 package=linux-source-$1 suite
	local dir=$CACHE/src/$1 work=$CACHE/src/$1.new

	locked "src-$version"
	if [ ! -d "$dir" ]; then
		say "fetching the source of Linux $version"
		for suite in host $BACKPORTS $OLD_RELEASE ''; do
			[ -n "$suite" ] ||
				die "no package $package; name a kernel source tree with KSRC="
			suite_update "$suite" &&
				suite_apt "$suite" apt-cache show "$package" 2>/dev/null |
				grep '^Filename:' >/dev/null && break
		done
		rm -rf "$work"
		suite_unpack "$suite" "$work" "$package" || die "cannot download $package"
		tar -C "$work" -xf "$work/usr/src/$package.tar.xz" || die "cannot unpack $package"
		mv "$work/$package" "$dir"
		rm -rf "$work"
	fi
	echo "$dir"
)

# cross_kernel ARCH TRIPLET: print the build directory of a small Linux 6.12 for it. It is
# linked in full, so that a call to a helper that the target lacks is found.
cross_kernel() (
	local dir=$CACHE/build/6.12-$1 tree make wanted

	need_packages gcc libc6-dev make flex bison bc kmod "gcc-$2"
	tree=$(kernel_source 6.12) || exit
	make=(make -C "$tree" O="$dir" "ARCH=$1" "CROSS_COMPILE=$2-")
	wanted=$(printf 'CONFIG_%s\n' {EXPERT,MMU,MODULES,MODULE_UNLOAD,PRINTK,BUG,SYSFS,DEBUG_FS}=y \
		{OF,SPI,MTD,NVMEM,REGULATOR,MULTIUSER,ARCH_MULTI_V7,AEABI,PM}=y {MTD_SPI_NOR,KUNIT}=m)
	locked "6.12-$1"
	if [ "$(cat "$dir/stamp" 2>/dev/null)" != "$wanted" ]; then
		mkdir -p "$dir"
		echo "$wanted" >"$dir/wanted.config"
		logged "$dir/make.log" "${make[@]}" KCONFIG_ALLCONFIG="$dir/wanted.config" allnoconfig
		logged "$dir/make.log" "${make[@]}" -j"$JOBS" vmlinux modules
		cp "$dir/wanted.config" "$dir/stamp"
	fi
	echo "$dir"
)

# depends_on SUITE PACKAGE PREFIX: print the first of its dependencies that begins so.
depends_on() {
	suite_apt "$1" apt-cache depends "$2" | sed -n "s/^ *Depends: \($3.*\)/\1/p" | sed -n 1p
}

# unpacked_packages NAME PACKAGE...: print a directory with those of them, and of what they
# need, that this machine lacks. Installing them would start their services.
unpacked_packages() (
	local dir=$CACHE/debian/$1 missing

	locked "debian-$1"
	if [ ! -d "$dir" ]; then
		suite_update host || die "cannot fetch Debian's package lists"
		mapfile -t missing < <(suite_apt host apt-get -s install --no-install-recommends \
			"${@:2}" | awk '$1 == "Inst" { print $2 }')
		rm -rf "$dir.new"
		suite_unpack host "$dir.new" "$2" "${missing[@]}" || die "cannot download ${*:2}"
		mv "$dir.new" "$dir"
	fi
	echo "$dir"
)

# packages_of SUITE NAME PACKAGE...: print a directory in which they are unpacked.
packages_of() (
	local suite=$1 dir=$CACHE/debian/$2

	locked "debian-$2"
	if [ ! -d "$dir" ]; then
		suite_update "$suite" || die "cannot fetch Debian's package lists for $suite"
		rm -rf "$dir.new"
		suite_unpack "$suite" "$dir.new" "${@:3}" || die "cannot download ${*:3}"
		mv "$dir.new" "$dir"
	fi
	echo "$dir"
)

# arm_programs armhf|arm64: print a directory with Debian's busybox, mtd-utils and libc.
arm_programs() {
	packages_of "host-$1" "$1" busybox mtd-utils libc6
}

# newer_programs: print a directory with the mtd-utils and libc of the backports' release.
newer_programs() {
	packages_of "${BACKPORTS%-backports}" newer mtd-utils libc6
}

# newer_qemu: print a directory with QEMU for ARM from this release's backports. Debian 12's
# own QEMU has no plugins. It is installed for the libraries, which are the same.
newer_qemu() {
	need_packages qemu-system-arm
	packages_of bookworm-backports qemu qemu-system-{arm,common,data}
}

# use_armhf_modpost KERNEL_DIR SUITE KBUILD_PACKAGE: the host's rejects a 32-bit OF table.
use_armhf_modpost() {
	local libc modpost=$1/headers/scripts/mod/modpost

	libc=$(arm_programs armhf) && suite_unpack "$2" "$1/armhf" "$3" || return
	cat >"$modpost.real-lsb-32" <<-EOF
		#!/bin/sh
		exec qemu-arm -L "$libc" "$(find "$1/armhf" -name modpost.real-lsb-32)" "\$@"
	EOF
}

# use_old_compiler KERNEL_DIR ARCH TRIPLET: the one that the old release's kernel was built with.
use_old_compiler() {
	suite_unpack $OLD_RELEASE "$1" {gcc,cpp}-10-"$3" "libgcc-10-dev-$2-cross" || return
	cat >>"$1/headers/.kernelvariables" <<-EOF
		override CROSS_COMPILE = $3-
		CC = $1/usr/bin/$3-gcc-10 -B/usr/$3/bin
	EOF
}

# debian_kernel VERSION [FLAVOUR]: print a directory with Debian's own kernel, amd64,
# arm64 or armmp, holding vmlinuz, headers, release and lib/modules.
debian_kernel() (
	local flavour=${2:-amd64} name=$1${2:+-$2} native=host suite headers release kbuild
	local dir=$CACHE/debian/$name triplet

	[ "$1" != 5.10 ] || native=$OLD_RELEASE
	need_packages gcc make kmod libelf1 rsync pahole
	case $flavour in
	amd64) suite=$native ;;
	armmp) suite=$native-armhf triplet=arm-linux-gnueabihf && need_packages qemu-user ;;
	arm64) suite=$native-arm64 triplet=aarch64-linux-gnu ;;
	esac
	need_packages "gcc${triplet:+-$triplet}"
	locked "debian-$name"
	if [ ! -e "$dir/release" ]; then
		say "fetching Debian's kernel $1 for $flavour and its headers"
		suite_update $suite || die "cannot fetch Debian's package lists"
		# The release's own kernel has no version in its package's name.
		headers=$(depends_on $suite "linux-headers-$1-$flavour" linux-headers 2>/dev/null) ||
			true
		headers=${headers:-$(depends_on $suite "linux-headers-$flavour" "linux-headers-$1\\.")}
		[ -n "$headers" ] || die "Debian has no kernel $1 for $flavour"
		release=${headers#linux-headers-}

		rm -rf "$dir"
		kbuild=$(depends_on $suite "$headers" linux-kbuild)
		suite_update $native || die "cannot fetch Debian's package lists"
		suite_unpack $native "$dir" "$kbuild" || die "cannot download $kbuild"
		suite_unpack $suite "$dir" "$headers" "linux-image-$release" \
			"$(depends_on $suite "$headers" 'linux-headers-.*-common')" ||
			die "cannot download $headers"
		[ -d "$dir/lib" ] || ln -s usr/lib "$dir/lib"
		sed -i "s|/usr/src/|$dir&|" "$dir/usr/src/$headers/Makefile"
		ln -s "usr/src/$headers" "$dir/headers"
		ln -s "boot/vmlinuz-$release" "$dir/vmlinuz"
		[ "$flavour" != armmp ] || use_armhf_modpost "$dir" $suite "$kbuild" || exit
		[ $native = host ] || use_old_compiler "$dir" "${suite##*-}" "$triplet" || exit
		depmod -b "$dir" "$release" 2>/dev/null
		echo "$release" >"$dir/release"
	fi
	echo "$dir"
)

# built_for_debian VERSION: print a copy of the project in which the driver, the simulator
# and the selftests' programs are built for Debian's own amd64 kernel.
built_for_debian() (
	local dir=$CACHE/built-for-debian-$1 headers

	headers=$(debian_kernel "$1")/headers || exit
	locked "built-for-debian-$1"
	copy_project "$dir"
	logged "$dir.log" make -j"$JOBS" -C "$dir" KDIR="$headers" CONFIG_SPI_MX25_SIM=m
	logged "$dir.log" make -C "$dir/tools/testing/selftests" KSRC="$(tools_tree)"
	echo "$dir"
)

# module_for_debian VERSION FLAVOUR: print a copy of the project in which the driver is built,
# as a user builds it, for one of Debian's own ARM kernels.
module_for_debian() (
	local dir=$CACHE/built-for-debian-$1-$2 headers

	headers=$(debian_kernel "$1" "$2")/headers || exit
	locked "built-for-debian-$1-$2"
	copy_project "$dir"
	logged "$dir.log" make -j"$JOBS" -C "$dir" KDIR="$headers"
	echo "$dir"
)
