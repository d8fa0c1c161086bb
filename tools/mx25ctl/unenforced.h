/* SPDX-License-Identifier: GPL-2.0 */
/* Lock policies in the device tree that no driver enforces. */
#ifndef MX25CTL_UNENFORCED_H
#define MX25CTL_UNENFORCED_H

#include "report.h"

size_t unenforced_find(struct warning **warnings);

#endif
