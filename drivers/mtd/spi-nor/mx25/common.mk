# SPDX-License-Identifier: GPL-2.0
# What the module and the fixups have in common.

MX25_INCLUDE ?= $(MX25_DIR)/include
include $(MX25_INCLUDE)/compat/probe.mk
ccflags-y += $(MX25_CFLAGS)

mx25-common := access.o debugfs.o flash.o mtd.o mtd-lock.o mtd-otp.o nvmem.o sysfs.o
mx25-common += $(addprefix chip/,array.o block-protect.o board.o bus.o chip.o \
	clock.o controller.o identify.o individual-lock.o io-mode.o leftovers.o \
	mapping.o mode-choice.o operation.o otp.o parts.o power.o protect.o registers.o \
	settings.o sfdp.o suspend.o trial.o)
