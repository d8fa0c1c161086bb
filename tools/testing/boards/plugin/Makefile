# SPDX-License-Identifier: GPL-2.0
# Builds mx25-flash.so in OUTPUT, from these files and the simulator's chips.

OUTPUT ?= .
TOP := ../../../..
CHIP := $(TOP)/drivers/spi/mx25-sim/chip
HEADERS := $(wildcard *.h $(CHIP)/*.h) $(addprefix $(TOP)/include/,mx25-sim-chip.h compat/plain-c.h)
OWN_OBJECTS := $(patsubst %.c,$(OUTPUT)/%.o,$(wildcard *.c))
CHIP_OBJECTS := $(patsubst $(CHIP)/%.c,$(OUTPUT)/%.o,$(filter-out %.mod.c,$(wildcard $(CHIP)/*.c)))

CFLAGS ?= -O2 -Werror
override CFLAGS += -Wall -Wextra -fPIC -fvisibility=hidden -I$(CHIP) -I$(TOP)/include
# The chips are written in the kernel's style, and its builds leave these two out as well.
$(CHIP_OBJECTS): override CFLAGS += -Wno-unused-parameter -Wno-missing-field-initializers

vpath %.c $(CHIP)

$(OUTPUT)/mx25-flash.so: $(OWN_OBJECTS) $(CHIP_OBJECTS)
	$(CC) -shared -o $@ $^

$(OUTPUT)/%.o: %.c $(HEADERS)
	@mkdir -p $(OUTPUT)
	$(CC) $(CFLAGS) -c -o $@ $<
