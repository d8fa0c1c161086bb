/* SPDX-License-Identifier: GPL-2.0 */
/* Layer 1: single commands, the clock and the mappings. Nothing here waits for WIP. */
#ifndef MX25_BUS_H
#define MX25_BUS_H

#include "../state.h"

/* What a bus reads when no chip drives it. */
static inline bool mx25_is_dead_level(u8 byte)
{
	return byte == 0x00 || byte == 0xff;
}

/* bus.c */
int mx25_bus_errno(struct mx25_chip *chip, int ret);
void mx25_count_bus_error(struct mx25_chip *chip);
bool mx25_supports_op(struct mx25_chip *chip, struct spi_mem_op op);
bool mx25_supports_command(struct mx25_chip *chip, u8 opcode);
int mx25_exec_op(struct mx25_chip *chip, const struct spi_mem_op *op);
int mx25_send_command(struct mx25_chip *chip, u8 opcode);
int mx25_send_if_supported(struct mx25_chip *chip, u8 opcode);
int mx25_read_register(struct mx25_chip *chip, u8 opcode, u8 *value);
int mx25_read_id(struct mx25_chip *chip, u8 *id);
bool mx25_answers(struct mx25_chip *chip);
int mx25_check_id(struct mx25_chip *chip);
int mx25_check_last_byte(struct mx25_chip *chip, u8 byte);
struct spi_mem_op mx25_read_op(const struct mx25_mode *mode, bool dc);
struct spi_mem_op mx25_program_op(const struct mx25_mode *mode);
int mx25_fit_op(struct mx25_chip *chip, struct spi_mem_op *op);
int mx25_read_lock_bit(struct mx25_chip *chip, u32 addr, bool *locked);

/* controller.c */
int mx25_require_commands(struct mx25_chip *chip, u32 features);
int mx25_check_controller(struct mx25_chip *chip);

/* clock.c */
int mx25_clock_take_fixed(struct mx25_chip *chip, u32 limit_hz);
int mx25_clock_set_first(struct mx25_chip *chip, u32 hz, u32 limit_hz);
void mx25_clock_raise(struct mx25_chip *chip, u32 hz);
void mx25_clock_restore(struct mx25_chip *chip);

/* mapping.c */
void mx25_unmap(struct mx25_mapping *mapping);
void mx25_use_read(struct mx25_chip *chip, const struct mx25_mode *mode);
void mx25_use_program(struct mx25_chip *chip, const struct mx25_mode *mode);
struct spi_mem_dirmap_desc *mx25_map_reads(struct mx25_chip *chip);
struct spi_mem_dirmap_desc *mx25_map_programs(struct mx25_chip *chip);

/* transfer.c */
ssize_t mx25_read_some_with(struct mx25_chip *chip, const struct mx25_mode *mode,
			    u32 addr, size_t len, u8 *buf);
int mx25_read_with(struct mx25_chip *chip, const struct mx25_mode *mode,
		   u32 addr, size_t len, u8 *buf);
ssize_t mx25_read_some_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_read_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_read_unmapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_evict_mapped(struct mx25_chip *chip, u32 addr);
int mx25_evict_unmapped(struct mx25_chip *chip, u32 addr);

/* delay.c */
void mx25_sleep_until(ktime_t until);
void mx25_pause(u32 us);

#endif
