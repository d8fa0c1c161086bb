# SPDX-License-Identifier: GPL-2.0
# KSRC names the kernel source tree whose kselftest framework is used.

# The helper programs. They are static, to run from an initramfs too.
PROGRAMS := block-update fs-workload load measure random-bytes vector-io
CFLAGS += -O2 -Wall -Wextra -Werror -pthread -static
LOCAL_HDRS := helpers.h
OUTPUT ?= $(CURDIR)/bin

# A test is a script with a device tree of the same name.
TEST_PROGS := $(patsubst %.dts,%.sh,$(sort $(wildcard *.dts)))
TEST_FILES := $(filter-out $(TEST_PROGS),$(wildcard *.sh)) $(wildcard *.dts)
TEST_FILES += ../../machine/board.dtsi ../../machine/board.sh
TEST_GEN_FILES := $(PROGRAMS) mx25-hardware-check mx25-takeover mx25ctl parts.sh parts.dtsi

KSELFTEST := $(KSRC)/tools/testing/selftests
ifeq ($(and $(KSRC),$(wildcard $(KSELFTEST)/lib.mk)),)
$(error name a kernel source tree with KSRC=)
endif
include $(KSELFTEST)/lib.mk

$(TEST_GEN_FILES): | $(OUTPUT)

$(OUTPUT):
	mkdir -p $@

$(OUTPUT)/mx25-hardware-check: ../../mx25-hardware-check
$(OUTPUT)/mx25-takeover: ../../mx25-takeover
$(OUTPUT)/mx25-hardware-check $(OUTPUT)/mx25-takeover:
	install $< $@

$(OUTPUT)/mx25ctl: $(wildcard ../../mx25ctl/*.c ../../mx25ctl/*/*.[ch]) ../../../VERSION
	$(MAKE) -C ../../mx25ctl OUTPUT=$(abspath $(OUTPUT)) CC="$(CC)" CFLAGS='-O2 -Werror' STATIC=1

$(OUTPUT)/parts.%: $(wildcard ../../machine/parts/* ../../../drivers/spi/mx25-sim/chip/parts*.[ch])
	../../machine/parts/generate $* >$@

# As the kernel's target of this name: the collection "mx25", and the runner above it.
kselftest-install: all
	$(if $(INSTALL_PATH),,$(error name the destination with INSTALL_PATH=))
	$(if $(wildcard $(KSELFTEST)/kselftest/ktap_helpers.sh),, \
		$(error $(KSRC) has no ktap_helpers.sh; name a newer tree, such as 6.12, with KSRC=))
	$(MAKE) install INSTALL_PATH=$(INSTALL_PATH)/mx25
	cp -r $(KSELFTEST)/kselftest $(KSELFTEST)/run_kselftest.sh $(INSTALL_PATH)/
	$(MAKE) -s --no-print-directory emit_tests COLLECTION=mx25 >$(INSTALL_PATH)/kselftest-list.txt

.DELETE_ON_ERROR:
.PHONY: kselftest-install
