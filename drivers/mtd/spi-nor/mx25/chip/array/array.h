/* SPDX-License-Identifier: GPL-2.0 */
/* The array: choosing and testing modes, reading, programming and erasing. */
#ifndef MX25_ARRAY_H
#define MX25_ARRAY_H

#include "../parts.h"
#include "../range.h"

struct mx25_chip;

/* The read-mode test compares this much of the array. */
#define MX25_TEST_SIZE		SZ_1K

/* What is known of a mode on this board. All but the first two are failures. */
enum mx25_test_result {
	MX25_UNTESTED,
	MX25_PASSED,
	MX25_WRONG_DATA,
	MX25_BUS_ERROR,
	MX25_MODE_BITS,
};

/* A way to read and program the array, and the clock that it would run at. */
struct mx25_mode_choice {
	const struct mx25_mode *read;
	const struct mx25_mode *program;
	u32 hz;
	u8 dc;
};

/* What a choice of modes may change. The driver itself never lowers the clock for a mode. */
struct mx25_mode_freedom {
	bool set_qe;
	bool change_dc;
	bool lower_clock;
};

/**
 * struct mx25_array_buffers - memory that DMA can reach; no two members share a cache line
 * @check: what is read only in order to be compared or examined
 * @reference: what the read-mode test compares @check with
 * @lead_in: a short read, together with the bytes before it
 */
struct mx25_array_buffers {
	u8 check[SZ_8K];
	u8 reference[MX25_TEST_SIZE];
	u8 lead_in[512];
};

/**
 * struct mx25_array - the state that array/ owns
 * @buf: its buffers
 * @best: the fastest modes that are legal at the clock, and that have not failed. Until its
 *	read mode has passed the read-mode test, reads and programs use one data line
 * @may: what the read-mode test may still change, until it has settled on a mode
 * @qe_unproven: QE has been set for a quad read that has not passed its test
 * @test_results: an enum mx25_test_result for each mode and each DC value
 * @data_end: where the last read ended, or 0 if its last byte was 00h or FFh
 */
struct mx25_array {
	struct mx25_array_buffers *buf;
	struct mx25_mode_choice best;
	struct mx25_mode_freedom may;
	bool qe_unproven;
	u8 test_results[MX25_MODES][MX25_DC_VALUES];
	u32 data_end;
};

/* mode-choice.c */
int mx25_choose_modes(const struct mx25_chip *chip, struct mx25_mode_choice *best);
bool mx25_find_faster_clock(const struct mx25_chip *chip, struct mx25_mode_choice *faster);

/* modes.c */
int mx25_array_init(struct mx25_chip *chip);
void mx25_array_exit(struct mx25_chip *chip);
int mx25_select_modes(struct mx25_chip *chip);
int mx25_write_qe_and_dc(struct mx25_chip *chip, const struct mx25_mode *read, u8 dc);
int mx25_restore_boot_modes(struct mx25_chip *chip);
int mx25_set_quad_enable(struct mx25_chip *chip, bool on);

/* mode-compare.c */
bool mx25_find_sample(u32 addr, const u8 *data, size_t len, u32 *sample);
int mx25_search_for_sample(struct mx25_chip *chip, u32 *sample);
bool mx25_read_reference(struct mx25_chip *chip, u32 sample);
int mx25_test_read_mode(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample,
			enum mx25_test_result *result);

/* mode-switch.c */
const char *mx25_test_result_name(enum mx25_test_result result);
enum mx25_test_result mx25_worst_test_result(const struct mx25_chip *chip,
					     const struct mx25_mode *mode);
int mx25_test_modes_at_probe(struct mx25_chip *chip);
int mx25_test_and_switch_modes(struct mx25_chip *chip, struct mx25_range range, const u8 *data);
void mx25_note_program_result(struct mx25_chip *chip, bool read_back_right);

/* read.c */
int mx25_confirm_read(struct mx25_chip *chip, u8 last_byte);
int mx25_read(struct mx25_chip *chip, struct mx25_range *range, u8 *buf);
u32 mx25_read_step_size(const struct mx25_chip *chip);

/* read-back.c */
int mx25_verify_program(struct mx25_chip *chip, struct mx25_range range, const u8 *data,
			unsigned int *masks_left);
int mx25_verify_erase(struct mx25_chip *chip, struct mx25_range *range);

/* program.c */
int mx25_program_page(struct mx25_chip *chip, struct mx25_range range, const u8 *data, bool *sent);

/* erase.c */
int mx25_erase_start(struct mx25_chip *chip, struct mx25_range *range);

#endif
