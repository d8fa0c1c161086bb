/* SPDX-License-Identifier: GPL-2.0 */
/* Single commands, the controller's abilities, the clock and the direct mappings. */
#ifndef MX25_BUS_H
#define MX25_BUS_H

#include <linux/ktime.h>
#include <linux/spi/spi-mem.h>

#include "../parts.h"

struct mx25_chip;

/* With a buffer this large, the controller's overhead slows a bounced read by under 3%. */
#define MX25_BOUNCE_SIZE	(3 * SZ_4K)

enum mx25_read_path {
	/* The array, in the selected mode, through the direct mapping. */
	MX25_PATH_MAPPED,
	/* The array or the OTP, on one data line. Controllers prefetch less on this path. */
	MX25_PATH_UNMAPPED,
	MX25_PATH_SFDP,
};

/**
 * struct mx25_mapping - a direct mapping of the array
 * @mode: the command that it sends
 * @own: the descriptor that this driver has made for it, or NULL
 * @borrowed: where spi-nor keeps a descriptor for @mode, or NULL
 */
struct mx25_mapping {
	const struct mx25_mode *mode;
	struct spi_mem_dirmap_desc *own;
	struct spi_mem_dirmap_desc **borrowed;
};

/**
 * struct mx25_clock - the bus clock, in Hz
 * @board_hz: the device's clock before probe, or 0 if that is unknown
 * @hz: the same, or the part's limit if that is lower or @board_hz is unknown
 */
struct mx25_clock {
	u32 board_hz;
	u32 hz;
};

/**
 * struct mx25_bus - the state that bus/ owns
 * @bounce: MX25_BOUNCE_SIZE bytes that DMA can reach; each command overwrites them
 * @lacking: the part's MX25_HAS_* features that the controller cannot drive
 * @clock: the bus clock
 * @dc: the DC value that read commands are built for
 * @plain_read: the mapped read on one data line, which needs no read-mode test
 * @unmapped_read: the read of MX25_PATH_UNMAPPED, or NULL if the controller has none
 * @read: the mapping for reads
 * @program: the mapping for programs
 * @errors: a counter for sysfs
 */
struct mx25_bus {
	u8 *bounce;
	u32 lacking;
	struct mx25_clock clock;
	u8 dc;
	const struct mx25_mode *plain_read;
	const struct mx25_mode *unmapped_read;
	struct mx25_mapping read;
	struct mx25_mapping program;
	u32 errors;
};

/* A bus that no chip drives reads as one of these two. */
static inline bool mx25_is_dead_level(u8 byte)
{
	return byte == 0x00 || byte == 0xff;
}

/* command.c */
void mx25_count_bus_error(struct mx25_chip *chip);
int mx25_controller_result(struct mx25_chip *chip, int ret);
bool mx25_supports_op(const struct mx25_chip *chip, struct spi_mem_op op);
bool mx25_supports_command(const struct mx25_chip *chip, u8 opcode);
struct spi_mem_op mx25_mode_op(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc);
int mx25_fit_op(const struct mx25_chip *chip, struct spi_mem_op *op);
int mx25_exec_op(struct mx25_chip *chip, const struct spi_mem_op *op);
int mx25_send_command(struct mx25_chip *chip, u8 opcode);
int mx25_send_if_supported(struct mx25_chip *chip, u8 opcode);
int mx25_end_enhance_mode(struct mx25_chip *chip, u32 wake_us);
int mx25_read_register(struct mx25_chip *chip, u8 opcode, u8 *value);
int mx25_read_lock_bit(struct mx25_chip *chip, u32 addr, bool *locked);
int mx25_read_solid_bit(struct mx25_chip *chip, u32 addr, bool *locked);
int mx25_read_id(struct mx25_chip *chip, u8 *id);
int mx25_check_id(struct mx25_chip *chip);
int mx25_check_last_byte(struct mx25_chip *chip, u8 byte);

/* controller.c */
int mx25_bus_init(struct mx25_chip *chip);
void mx25_bus_exit(struct mx25_chip *chip);
u32 mx25_transfer_clocks(const struct mx25_chip *chip, struct spi_mem_op op, u32 len);
bool mx25_supports_mode(const struct mx25_chip *chip, const struct mx25_mode *mode, u8 dc);
int mx25_require_commands(const struct mx25_chip *chip, u32 features);
int mx25_find_lacking_features(struct mx25_chip *chip);
int mx25_find_plain_reads(struct mx25_chip *chip, u8 dc);

/* clock.c */
int mx25_limit_clock(struct mx25_chip *chip, const struct mx25_part *part);
void mx25_clock_restore(struct mx25_chip *chip);

/* mapping.c */
void mx25_unmap(struct mx25_chip *chip);
void mx25_borrow_mappings(struct mx25_chip *chip, struct spi_mem_dirmap_desc **read,
			  struct spi_mem_dirmap_desc **program);
void mx25_select_read(struct mx25_chip *chip, const struct mx25_mode *mode, u8 dc);
void mx25_select_program(struct mx25_chip *chip, const struct mx25_mode *mode);
int mx25_map_reads(struct mx25_chip *chip);
int mx25_map_programs(struct mx25_chip *chip);
int mx25_write_mapped(struct mx25_chip *chip, u32 addr, size_t *len, const u8 *data);

/* Returns NULL until the mapping has been made. */
static inline struct spi_mem_dirmap_desc *mx25_mapping_desc(const struct mx25_mapping *mapping)
{
	return mapping->borrowed ? *mapping->borrowed : mapping->own;
}

/* aligned-read.c */
int mx25_read_some(struct mx25_chip *chip, enum mx25_read_path path, u32 addr, size_t *len,
		   u8 *buf);
int mx25_read_all(struct mx25_chip *chip, enum mx25_read_path path, u32 addr, size_t len, u8 *buf);
int mx25_flush_prefetch(struct mx25_chip *chip, enum mx25_read_path path, u32 addr);

/* delay.c */
void mx25_sleep_until(ktime_t until);
void mx25_wait_until(ktime_t until, u32 scale_us);
void mx25_pause(u32 us);

#endif
