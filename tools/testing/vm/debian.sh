# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Fetches Debian's kernel packages into the cache without installing them,
# which would change the host's boot files. Needs lib.sh.

# suite_apt SUITE COMMAND ARGUMENT...: apt-get or apt-cache on private lists.
# The suite "host" stands for the machine's own sources.
suite_apt() (
	local dir=$CACHE/apt/$1 command=$2
	local options=(-o "Dir::State::Lists=$dir/lists" -o "Dir::Cache=$dir/cache"
		-o "APT::Sandbox::User=$(id -un)")

	[ "$1" = host ] ||
		options+=(-o "Dir::Etc::SourceList=$dir/sources.list"
			-o Dir::Etc::SourceParts=-)
	# apt fails, rather than waits, if another job is updating the lists.
	locked "apt-$1"
	shift 2
	"$command" "${options[@]}" "$@"
)

# suite_update SUITE: fetch a suite's package lists.
suite_update() {
	local dir=$CACHE/apt/$1 mirror
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg

	command -v apt-get >/dev/null || return
	mkdir -p "$dir/lists/partial" "$dir/cache"
	if [ "$1" != host ]; then
		suite_update host || return
		# shellcheck disable=SC2016 # apt expands the field
		mirror=$(suite_apt host apt-get indextargets --format '$(REPO_URI)' \
			'Origin: Debian' 'Label: Debian' | sed -n 1p)
		echo "deb [signed-by=$keyring] $mirror $1 main" >"$dir/sources.list"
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
		for suite in host $BACKPORTS ''; do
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

# depends_on PACKAGE PREFIX: print the first of its dependencies that begins so.
depends_on() {
	suite_apt host apt-cache depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p" | sed -n 1p
}

# debian_kernel VERSION: print a directory with Debian's own kernel for amd64,
# holding vmlinuz, headers, release and lib/modules.
debian_kernel() (
	local dir=$CACHE/debian/$1 meta=linux-headers-$1-amd64 headers release

	need_packages gcc make kmod libelf1 rsync pahole
	locked "debian-$1"
	if [ ! -e "$dir/release" ]; then
		say "fetching Debian's kernel $1 and its headers"
		suite_update host || die "cannot fetch Debian's package lists"
		# The release's own kernel has no version in its package's name.
		headers=$(depends_on "$meta" linux-headers 2>/dev/null) || true
		headers=${headers:-$(depends_on linux-headers-amd64 "linux-headers-$1\\.")}
		[ -n "$headers" ] || die "Debian has no kernel $1 for this machine"
		release=${headers#linux-headers-}

		rm -rf "$dir"
		suite_unpack host "$dir" "$headers" "linux-image-$release" \
			"$(depends_on "$headers" 'linux-headers-.*-common')" \
			"$(depends_on "$headers" linux-kbuild)" || die "cannot download $headers"
		[ -d "$dir/lib" ] || ln -s usr/lib "$dir/lib"
		sed -i "s|/usr/src/|$dir&|" "$dir/usr/src/$headers/Makefile"
		ln -s "usr/src/$headers" "$dir/headers"
		ln -s "boot/vmlinuz-$release" "$dir/vmlinuz"
		depmod -b "$dir" "$release" 2>/dev/null
		echo "$release" >"$dir/release"
	fi
	echo "$dir"
)
