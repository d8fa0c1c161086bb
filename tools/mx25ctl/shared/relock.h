/* SPDX-License-Identifier: GPL-2.0 */
/* Unlocking part of the area until the program ends. Offsets are bytes from its start. */
#ifndef MX25CTL_RELOCK_H
#define MX25CTL_RELOCK_H

#include <stdbool.h>
#include <stdint.h>

void relock_remember(void);
bool relock_was_locked(uint32_t offset);
void relock_check(uint32_t start, uint32_t end);
void unlock_until_exit(uint32_t start, uint32_t end);
bool relock(void);

#endif
