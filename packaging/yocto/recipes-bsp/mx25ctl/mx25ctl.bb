# SPDX-License-Identifier: GPL-2.0
SUMMARY = "Updates, locks, provisions and diagnoses Macronix MX25 SPI NOR flash"

require conf/spi-nor-mx25.inc
MX25_FILES += "tools/mx25ctl"

# The default would run "make clean", which needs a kernel.
do_configure[noexec] = "1"

do_compile() {
	oe_runmake mx25ctl
}

do_install() {
	oe_runmake PREFIX=${prefix} DESTDIR=${D} mx25ctl_install
}
