/* SPDX-License-Identifier: GPL-2.0 */
/* Signals are put off until it is safe to stop working on the chip. */
#ifndef MX25CTL_SIGNALS_H
#define MX25CTL_SIGNALS_H

void signals_hold(void);
void signals_stop_if_told(void);

#endif
