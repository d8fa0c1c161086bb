# SPDX-License-Identifier: GPL-2.0
# What the module and the fixups have in common.

MX25_INCLUDE ?= $(MX25_DIR)/include
include $(MX25_INCLUDE)/compat/probe.mk
ccflags-y += $(MX25_CFLAGS)
# The file VERSION lies beside include/, in the project and in a kernel tree.
ccflags-y += -DMX25_VERSION=\"$(shell cat $(MX25_INCLUDE)/../VERSION)\"

mx25-device := call.o debugfs.o flash.o mtd.o mtd-array.o mtd-lock.o mtd-otp.o nvmem.o
mx25-device += sysfs.o sysfs-state.o sysfs-statistics.o unenforced.o
mx25-setup := board.o identify.o power.o probe.o ready.o recovery.o sfdp.o
mx25-array := erase.o mode-choice.o mode-compare.o mode-switch.o modes.o program.o
mx25-array += read.o read-back.o
mx25-lock := advice.o bitmap.o block-protect.o bp-table.o bracket.o hardware.o individual.o
mx25-lock += init.o lock.o policy.o settings.o
mx25-otp := otp.o
mx25-state := operation.o poll.o registers.o suspend.o volatile-bits.o write-enable.o
mx25-bus := aligned-read.o clock.o command.o controller.o delay.o mapping.o

mx25-common := $(addprefix device/,$(mx25-device)) chip/parts.o
mx25-common += $(foreach layer,setup array lock otp state bus,$(addprefix chip/$(layer)/,$(mx25-$(layer))))
