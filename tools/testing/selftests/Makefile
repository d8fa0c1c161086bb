# SPDX-License-Identifier: GPL-2.0
# The selftests' helper programs. They are static, to run from an initramfs too.

PROGRAMS := bin/block-update bin/fs-workload bin/load bin/measure bin/random-bytes
CFLAGS := -O2 -Wall -Wextra -Werror -pthread -static

all: $(PROGRAMS)

bin/%: %.c helpers.h
	@mkdir -p bin
	$(CC) $(CFLAGS) -o $@ $<
