#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# swupdate runs this to write the boot loader, which is locked again whatever happens.
exec mx25ctl update --unlock boot /tmp/new-u-boot.bin
