# SPDX-License-Identifier: GPL-2.0
# Included after spi-nor's own Makefile, to link the fixups into it.

ifdef CONFIG_MTD_SPI_NOR_MX25_FIXUPS
MX25_DIR ?= $(srctree)/drivers/mtd/spi-nor/mx25
include $(MX25_DIR)/common.mk
ccflags-y += $(MX25_FIXUPS_CFLAGS)

spi-nor-y += $(addprefix mx25/,fixups.o $(mx25-common))
endif
