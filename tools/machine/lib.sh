# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the scripts that build and boot the user-mode machines, for mx25-run and the tests.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
VM=$TOP/tools/machine
CACHE=${MX25_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/spi-nor-mx25}
JOBS=$(nproc)
PATH=$PATH:/usr/sbin:/sbin
export TOP VM CACHE JOBS
# kunit.py would leave files in the kernel's source tree.
export PYTHONDONTWRITEBYTECODE=1

# Variables given to the outer make must not reach the kernel's.
unset MAKEFLAGS MAKELEVEL MFLAGS

say() {
	echo "== $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

# die_with_log LOG COMMAND...
die_with_log() {
	tail -n 40 "$1" >&2
	die "'${*:2}' failed; the whole log is $1"
}

# logged LOG COMMAND...: run quietly, and show the end of the log on failure.
logged() {
	"${@:2}" >"$1" 2>&1 || die_with_log "$@"
}

# on_signal FUNCTION: call it to its end, and then die of the signal. An EXIT trap alone is cut
# short by a second signal, and make and timeout each pass one on. Use this before a "wait",
# since bash runs no trap until a foreground command ends.
on_signal() {
	local signal

	for signal in HUP INT TERM; do
		# shellcheck disable=SC2064
		trap "trap '' HUP INT TERM; $1; trap - EXIT $signal; kill -$signal $$" $signal
	done
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# apt_get_in_turn ARGUMENT...: wait for whoever holds a lock that apt-get needs. Its own
# option for that covers dpkg's lock, but not those of the package lists and the archives.
apt_get_in_turn() {
	local log=$CACHE/apt.log lock reported=''

	until as_root env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get "$@" >"$log" 2>&1; do
		lock=$(grep -oP 'Could not get lock \K.*' "$log") || die_with_log "$log" apt-get "$@"
		[ "$lock" = "$reported" ] || say "waiting for $lock"
		reported=$lock
		sleep 2
	done
}

# need_packages PACKAGE...: install the Debian packages that are missing. A package counts
# as installed if another provides it, as busybox-static does busybox. None is ever removed.
need_packages() {
	local package present missing=()

	if ! command -v apt-get >/dev/null; then
		say "not a Debian system; expecting the equivalents of: $*"
		return
	fi
	mkdir -p "$CACHE"
	present=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides} \n' |
		sed -n 's/,/ /g; s/^installed//p')
	for package; do
		[[ $present = *" $package "* ]] || missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] && return

	say "installing ${missing[*]}"
	(
		locked apt
		apt_get_in_turn update
		apt_get_in_turn install -y --no-install-recommends --no-remove "${missing[@]}"
	) || exit
}

# locked NAME: hold a lock on a cache entry until this process exits.
locked() {
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

# load_parts: set PARTS, KINDS, VARIANTS and DATASHEET from the simulator's table.
# See parts/list-parts.c.
load_parts() {
	local definitions

	definitions=$("$TOP/tools/machine/parts/generate" sh) && eval "$definitions"
}

# copy_project DIR: update a copy to build in. Files that did not change keep
# their times, so that make has little to do. rsync reports each old folder that still has objects.
copy_project() {
	mkdir -p "$1"
	rsync -rlpc --delete --filter=':- .gitignore' --filter='P *.o' --filter='P *.cmd' \
		--filter='P *.gcno' --exclude=.git "$TOP/" "$1/" >/dev/null
}

# build_machine VERSION FLAVOUR: print the directory of a machine that is ready to boot.
# The flavours "fixups" and "plain-fixups" are "debug" and "plain" after "make fixups".
build_machine() {
	local flavour=$2 form=module kernel

	case $flavour in
	fixups) flavour=debug form=fixups ;;
	plain-fixups) flavour=plain form=fixups ;;
	esac
	kernel=$("$VM/build-kernel" "$1" "$flavour") && "$VM/build-modules" "$kernel" $form
}

# kernel_preload: print the LD_PRELOAD with which a user-mode kernel runs. See pad-xstate.c.
kernel_preload() (
	local library

	library=$CACHE/pad-xstate-$(cksum <"$VM/pad-xstate.c" | cut -d' ' -f1).so
	locked pad-xstate
	[ -s "$library" ] ||
		gcc -O2 -Wall -Wextra -shared -fPIC -Wl,-z,now -o "$library" "$VM/pad-xstate.c" || exit
	echo "$library"
)

# link_tree FROM TO: a copy that takes no room, if the file system allows.
link_tree() {
	rm -rf "$2.new"
	cp -al "$1" "$2.new" 2>/dev/null || { rm -rf "$2.new" && cp -a "$1" "$2.new"; }
	mv "$2.new" "$2"
}

# lacks GREP_ARGUMENT...: print what matches, and fail if something does or a file is missing.
lacks() {
	local status=0

	grep "$@" || status=$?
	[ $status = 1 ]
}

# no_kernel_warnings LOG: fail on any warning, crash or checker's report. LOG may be -.
no_kernel_warnings() {
	lacks -a -A 25 -E \
		'WARNING:|BUG:|UBSAN:|Oops|Kernel panic|unreferenced object|blocked for more than' "$1"
}
