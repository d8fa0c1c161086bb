/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fixture: the real driver on a simulated board, seen only through MTD and
 * sysfs from above and through the simulator from below.
 */
#ifndef MX25_RIG_H
#define MX25_RIG_H

#include <kunit/test.h>
#include <linux/completion.h>
#include <linux/mtd/mtd.h>
#include <linux/units.h>

#include <mx25-sim.h>

#define RIG_DATA_SIZE	SZ_128K

/* Register bits and opcodes, written out again so that the driver's are put to the test. */
enum {
	SR_WIP = 0x01, SR_WEL = 0x02, SR_BP = 0x3c, SR_QE = 0x40, SR_SRWD = 0x80,
	CR_TB = 0x08,
	SCUR_FACTORY = 0x01, SCUR_LDSO = 0x02, SCUR_P_FAIL = 0x20, SCUR_E_FAIL = 0x40,
	SCUR_WPSEL = 0x80,
	WRSR = 0x01, PP = 0x02, WRDI = 0x04, RDSR = 0x05, WREN = 0x06, SE = 0x20, BE32K = 0x52,
	BE = 0xd8, CE = 0xc7, PP4 = 0x38, SBLK = 0x36, SBULK = 0x39, GBLK = 0x7e, GBULK = 0x98,
	FAST_READ = 0x0b, DREAD = 0x3b, READ2 = 0xbb, QREAD = 0x6b, READ4 = 0xeb, RDID = 0x9f,
	RDCR = 0x15, RDSFDP = 0x5a, ENSO = 0xb1, EXSO = 0xc1, SUSPEND = 0x75, DP = 0xb9,
};

struct rig_part {
	const char *name;
	u32 size;
	u8 dc_bit;
	bool otp;
	bool wpsel;
	bool tb;
	bool quad;
};

enum { L3255E, L6435E, L12836E, L1026E, V512F, RIG_PARTS };

extern const struct rig_part rig_parts[RIG_PARTS];

/* The cells of a property: pairs of offset and size. */
struct rig_cells {
	u32 count;
	u32 cells[6];
};

/* Zeros give a spi-mem controller, one line, 104 MHz and the right compatible. */
struct rig_board {
	int part;
	const char *compatible;
	const char *controller;
	u32 mhz;
	u8 tx_lines;
	u8 rx_lines;
	u32 erase_size;
	bool configure_dc;
	bool deep_power_down;
	bool skip_sfdp_check;
	bool no_wp;
	bool quad_program;
	bool fixed_clock;
	struct rig_cells locked;
	struct rig_cells never_lock;
};

#define DUAL .tx_lines = 2, .rx_lines = 2
#define QUAD .tx_lines = 4, .rx_lines = 4

struct rig {
	struct kunit *test;
	const struct rig_part *part;
	struct mx25_sim *sim;
	struct mx25_sim_chip *chip;
	struct spi_device *spi;
	struct mtd_info *mtd;
	/* Random, with no byte 00h or FFh, so that a write or erase always shows. */
	u8 *data;
	u8 *back;
	struct rnd_state random;
	char compatible[32];
	struct property_entry properties[14];
	struct rig_cells locked;
	struct rig_cells never_lock;
	struct software_node node;
	struct rig_job *jobs[8];
	unsigned int job_count;
};

/* A test has one rig at a time; making another ends the first. */
struct rig *rig_create(struct kunit *test, const struct rig_board *board);
struct rig *rig_start(struct kunit *test, const struct rig_board *board);
struct rig *rig_start_with(struct kunit *test, const struct rig_board *board,
			   u8 status, u8 config, u8 security);
void rig_exit(struct kunit *test);
bool rig_on_fixups(void);
bool rig_probe_clears_bp(const struct rig *rig);
int rig_probe(struct rig *rig);
void rig_bind(struct rig *rig);
void rig_unbind(struct rig *rig);

void rig_set(struct rig *rig, const char *control, u32 value);
u32 rig_get(struct rig *rig, const char *control);
/* The bytes of a command, after one that counts them. */
#define RIG_BYTES(...) ((const u8[]){ sizeof((const u8[]){ __VA_ARGS__ }), __VA_ARGS__ })
void rig_send_bytes(struct rig *rig, const u8 *counted);
#define rig_send(rig, ...) rig_send_bytes(rig, RIG_BYTES(__VA_ARGS__))
void rig_power_cycle(struct rig *rig);
u32 rig_one_time_bits(struct rig *rig);
u32 rig_random(struct rig *rig, u32 below);

/* Traffic since rig_forget_traffic(). */
void rig_forget_traffic(struct rig *rig);
u32 rig_sent(struct rig *rig, u8 opcode);
const struct mx25_sim_trace_entry *rig_last(struct rig *rig, u8 opcode);

int rig_read(struct rig *rig, u32 addr, u32 len);
int rig_write(struct rig *rig, u32 addr, u32 len);
int rig_erase(struct rig *rig, u32 addr, u32 len);
int rig_lock(struct rig *rig, u32 addr, u32 len);
int rig_unlock(struct rig *rig, u32 addr, u32 len);
void rig_shut_down(struct rig *rig);
int rig_store(struct rig *rig, const char *attribute, const char *text);
const char *rig_show(struct rig *rig, const char *attribute);
void rig_expect_counter(struct rig *rig, const char *name, const char *value);

/* These look at the chip's cells, not through the driver. */
void rig_fill(struct rig *rig, u32 addr, size_t len);
bool rig_holds_data(struct rig *rig, u32 addr, size_t len);
bool rig_blank(struct rig *rig, u32 addr, size_t len);

void rig_expect_read(struct rig *rig, u32 addr, size_t len);
void rig_expect_read_by(struct rig *rig, u32 addr, u8 opcode);
void rig_expect_working(struct rig *rig, u32 addr);
void rig_expect_protected(struct rig *rig, u32 start, u32 end);

/* Every part on a quad board; those with an OTP; those with individual locks. */
extern const struct rig_board rig_all[RIG_PARTS], rig_otp[4], rig_wpsel[3];

void rig_describe(const struct rig_board *board, char *desc);

/* For KUNIT_CASE_PARAM(case, name_gen_params), over an array of boards. */
#define RIG_PARAM(name, boards) KUNIT_ARRAY_PARAM(name, boards, rig_describe)

/* The same over an array of structures with a name. */
#define RIG_NAMED_PARAM(_name, _rows)						\
	static void _name##_describe(const typeof(_rows[0]) *row, char *desc)	\
	{									\
		strscpy(desc, row->name, KUNIT_PARAM_DESC_SIZE);		\
	}									\
	KUNIT_ARRAY_PARAM(_name, _rows, _name##_describe)

/* A call made by another task. */
struct rig_job {
	struct rig *rig;
	int (*call)(struct rig *rig, u32 addr, u32 len);
	u32 addr;
	u32 len;
	struct task_struct *task;
	struct completion done;
	int result;
};

struct rig_job *rig_job_start(struct rig *rig, int (*call)(struct rig *rig, u32 addr, u32 len),
			      u32 addr, u32 len);
int rig_job_finish(struct rig_job *job);
void rig_jobs_end(struct rig *rig);

int rig_need_module(struct kunit *test);

#define RIG_SUITE_WITH(_name, _cases, _init)		\
	static struct kunit_suite _cases##_suite = {	\
		.name = "mx25-" _name,			\
		.init = _init,				\
		.exit = rig_exit,			\
		.test_cases = _cases,			\
	};						\
	kunit_test_suite(_cases##_suite)

/* A suite for either form, and one that tests what spi-nor decides for the fixups. */
#define RIG_SUITE(name, cases)		RIG_SUITE_WITH(name, cases, NULL)
#define RIG_MODULE_SUITE(name, cases)	RIG_SUITE_WITH(name, cases, rig_need_module)

#endif
