/* SPDX-License-Identifier: GPL-2.0 */
/* Signals wait until the chip is in a state to be left in. */
#ifndef MX25CTL_SIGNALS_H
#define MX25CTL_SIGNALS_H

void signals_hold(void);
int signals_pending(void);

#endif
