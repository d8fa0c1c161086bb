# SPDX-License-Identifier: GPL-2.0
# What the module and the fixups have in common.

MX25_INCLUDE ?= $(MX25_DIR)/include
include $(MX25_INCLUDE)/compat/probe.mk
ccflags-y += $(MX25_CFLAGS)

mx25-common := call.o debugfs.o flash.o mtd.o mtd-array.o mtd-lock.o mtd-otp.o nvmem.o
mx25-common += sysfs.o sysfs-state.o sysfs-statistics.o
# The layers of chip/, from the bus up.
mx25-chip := parts.o bus.o clock.o controller.o delay.o mapping.o transfer.o
mx25-chip += leftovers.o operation.o suspend.o write-enable.o
mx25-chip += registers.o
mx25-chip += array.o read.o io-mode.o mode-choice.o trial.o otp.o settings.o
mx25-chip += block-protect.o individual-lock.o lock-advice.o lock-map.o policy.o protect.o
mx25-chip += board.o chip.o identify.o power.o sfdp.o
mx25-common += $(addprefix chip/,$(mx25-chip))
