/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The files parts-*.c hold the datasheets' tables, a series to a file. They are spelled out
 * rather than computed, so that a mistake in the driver's arithmetic cannot recur here.
 * Times are typical, or half the maximum where no typical time is given. Clock limits are
 * those for the whole supply range.
 */
#ifndef MX25_SIM_PARTS_H
#define MX25_SIM_PARTS_H

#include "chip.h"

#define NONE { 0, -1 }
/* The clock limit of a command for which only the part's own limit, fC, holds. */
#define FC 255

/* parts.c */
extern const u8 sim_jesd216_header[];
extern const struct sim_command sim_basic_commands[], sim_otp_commands[], sim_config_commands[];
extern const struct sim_blocks sim_64_top[16], sim_64_bottom[16];
extern const struct sim_blocks sim_128_top[16], sim_128_bottom[16];

/* Each list ends with a row that has no name. */
extern const struct mx25_sim_part sim_e_parts[], sim_f_parts[], sim_qpi_parts[];
extern const struct sim_reset_recovery sim_mx25v512f_recovery;

#endif
