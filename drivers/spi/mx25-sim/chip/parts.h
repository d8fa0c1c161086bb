/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The files parts-*.c hold the datasheets' tables, row by row. They are spelled out
 * rather than computed, so that a mistake in the driver's arithmetic cannot recur here.
 * Times are typical, or half the maximum where no typical time is given.
 */
#ifndef MX25_SIM_PARTS_H
#define MX25_SIM_PARTS_H

#include "chip.h"

#define NONE { 0, -1 }

/* parts.c */
extern const u8 sim_jesd216_header[];

/* parts-e.c */
extern const struct mx25_sim_part sim_mx25l3255e, sim_mx25l6435e, sim_mx25l12836e, sim_mx25l1026e;

/* parts-v512f.c */
extern const struct mx25_sim_part sim_mx25v512f;
extern const struct sim_reset_recovery sim_mx25v512f_recovery;

/* parts-64f.c */
extern const struct mx25_sim_part sim_mx25l6433f, sim_mx25l6436f, sim_mx25l6436f_08q;

/* parts-128f.c */
extern const struct mx25_sim_part sim_mx25l12833f, sim_mx25l12835f;

#endif
