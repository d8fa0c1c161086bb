# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# In the machine: the files that a user's script expects around it.

# make_writable DIR: in memory, with links to what the host has there.
make_writable() {
	mount -n -t tmpfs tmpfs "$1"
	find "/run/host$1" -mindepth 1 -maxdepth 1 ! -name fw_env.config -exec ln -s -t "$1" {} +
}

furnish() {
	mkdir /run/host /run/bin
	mount -n --bind / /run/host
	make_writable /tmp
	make_writable /etc
	ln -s host/run/user host/run/media /run/
	ln -s fd/0 /dev/stdin
	ln -s fd/1 /dev/stdout
	ln -s fd/2 /dev/stderr

	ln -s "$BIN"/{mx25ctl,mx25-takeover,mx25-hardware-check} \
		"$PROJECT"/tools/rehearsal/commands/* /run/bin/
	ln -s reboot /run/bin/poweroff
	ln -s reboot /run/bin/halt
}

# enter_folder DIR: the one place where the host can be written to. It is reached
# through a link, as a mount option cannot hold every name.
enter_folder() {
	case $1 in
	/ | /dev | /run | /proc* | /sys*) ;;
	*) mkdir -p "$1" && mount -n -t hostfs -o "$HOSTFS_OPTION/folder/" hostfs "$1" || return ;;
	esac
	cd "$1" || return
}
