# SPDX-License-Identifier: GPL-2.0
SUMMARY = "Kernel module for Macronix MX25 SPI NOR flash, with write protection and OTP"

require conf/spi-nor-mx25.inc
MX25_FILES += "Kbuild drivers include"

inherit module
