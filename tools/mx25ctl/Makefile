# SPDX-License-Identifier: GPL-2.0
# CROSS_COMPILE= or CC= cross-compiles, and STATIC=1 links statically.

ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
CFLAGS ?= -O2
PREFIX ?= /usr/local
OUTPUT ?= .

SOURCES := $(sort $(wildcard *.c */*.c))
VERSION_SOURCE := const char mx25ctl_version[] = "$(shell cat ../../VERSION)";

# Always rebuild, because the compiler may differ from the last time.
all:
	echo '$(VERSION_SOURCE)' | \
	$(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra $(CPPFLAGS) $(CFLAGS) \
		$(if $(filter-out 0,$(STATIC)),-static) $(LDFLAGS) -o "$(OUTPUT)/mx25ctl" \
		$(SOURCES) -x c -

install:
	@test -x "$(OUTPUT)/mx25ctl" || { echo 'error: run "make mx25ctl" first' >&2; exit 1; }
	install -D -m 755 "$(OUTPUT)/mx25ctl" "$(DESTDIR)$(PREFIX)/sbin/mx25ctl"
	install -D -m 644 mx25ctl.8 "$(DESTDIR)$(PREFIX)/share/man/man8/mx25ctl.8"

clean:
	rm -f "$(OUTPUT)/mx25ctl"

.PHONY: all install clean
