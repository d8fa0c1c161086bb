/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fixture: the real driver on a simulated board, seen only through MTD and
 * sysfs from above and through the simulator from below.
 */
#ifndef MX25_RIG_H
#define MX25_RIG_H

#include <linux/completion.h>
#include <linux/mtd/mtd.h>
#include <linux/units.h>

#include <compat/kunit.h>
#include <mx25-sim.h>

#define RIG_DATA_SIZE	SZ_128K
#define RIG_DEFAULT_MHZ	104

/* Register bits and opcodes, written out again so that the driver's are put to the test. */
enum {
	SR_WIP = 0x01, SR_WEL = 0x02, SR_BP = 0x3c, SR_QE = 0x40, SR_SRWD = 0x80,
	CR_TB = 0x08,
	SCUR_FACTORY = 0x01, SCUR_LDSO = 0x02, SCUR_P_FAIL = 0x20, SCUR_E_FAIL = 0x40,
	SCUR_WPSEL = 0x80,
	WRSR = 0x01, PP = 0x02, WRDI = 0x04, RDSR = 0x05, WREN = 0x06, SE = 0x20, BE32K = 0x52,
	BE = 0xd8, CE = 0xc7, PP4 = 0x38, SBLK = 0x36, SBULK = 0x39, GBLK = 0x7e, GBULK = 0x98,
	FAST_READ = 0x0b, DREAD = 0x3b, READ2 = 0xbb, QREAD = 0x6b, READ4 = 0xeb, RDID = 0x9f,
	RDCR = 0x15, RDSFDP = 0x5a, ENSO = 0xb1, EXSO = 0xc1, SUSPEND = 0xb0, DP = 0xb9,
	RDP = 0xab, RDDPB = 0xe0, WRDPB = 0xe1, RDSPB = 0xe2, RDSCUR = 0x2b,
};

/* For cases about one particular part. A part needs no entry here to be tested. */
#define L3255E	"mx25l3255e"
#define L6435E	"mx25l6435e"
#define L12836E	"mx25l12836e"
#define L1026E	"mx25l1026e"
#define V512F	"mx25v512f"
#define L6433F	"mx25l6433f"
#define L6436F	"mx25l6436f"
#define L6436F_08Q "mx25l6436f-08q"
#define L12833F	"mx25l12833f"
#define L12835F	"mx25l12835f"
#define L25635F	"mx25l25635f"
/* The driver's name for an MX25L6433F or MX25L6436F-08Q, until it has had to ask the chip. */
#define L643XF	"mx25l643xf"

/* The cells of a property: pairs of offset and size. */
struct rig_cells {
	u32 count;
	u32 cells[6];
};

/*
 * Members left at zero give a spi-mem controller, one data line, the part's own compatible,
 * and the clock of its best read mode up to 104 MHz.
 */
struct rig_board {
	const char *part;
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
	struct rig_cells locked;
	struct rig_cells never_lock;

	/* In a table, a board that names no part stands for each part that meets these. */
	enum sim_action needs;
	bool (*only_if)(const struct mx25_sim_part *part);
	const char * const *except;
};

#define PARTS_WITH(action)	.needs = (action)
#define PARTS_IF(predicate)	.only_if = (predicate)
#define EVERY_PART		PARTS_WITH(SIM_READ)
#define EXCEPT(...)		.except = (const char * const []) { __VA_ARGS__, NULL }
/* For the general rows of a table that has rows of their own for these five parts. */
#define OTHER_PARTS		EXCEPT(L3255E, L6435E, L12836E, L1026E, V512F)

#define DUAL .tx_lines = 2, .rx_lines = 2
#define QUAD .tx_lines = 4, .rx_lines = 4

#define SINGLE_BOARD(name)	(&(const struct rig_board) { name })
#define QUAD_BOARD(name)	(&(const struct rig_board) { name, QUAD })

struct rig {
	struct kunit *test;
	const struct mx25_sim_part *part;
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
struct rig *rig_start_tested(struct kunit *test, const struct rig_board *board);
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
/* The bytes of a command, preceded by a byte that gives their number. */
#define RIG_BYTES(...) ((const u8[]){ sizeof((const u8[]){ __VA_ARGS__ }), __VA_ARGS__ })
void rig_send_bytes(struct rig *rig, const u8 *counted);
#define rig_send(rig, ...) rig_send_bytes(rig, RIG_BYTES(__VA_ARGS__))
/* Forget the datasheet violations so far, each of which must hold one of these texts. */
void rig_excuse_texts(struct rig *rig, const char * const *texts);
#define rig_excuse(rig, ...) rig_excuse_texts(rig, (const char * const []) { __VA_ARGS__, NULL })
void rig_power_cycle(struct rig *rig);
u32 rig_one_time_bits(struct rig *rig);
u32 rig_random(struct rig *rig, u32 below);

/* Traffic since rig_forget_traffic(). */
void rig_forget_traffic(struct rig *rig);
u8 rig_on_the_wire(const struct rig *rig, u8 opcode);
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

/* The last place where probe looks for data with which to test a read mode. */
static inline u32 rig_last_sample(const struct rig *rig)
{
	return rig->part->size / 8 * 7;
}

/* These look at the chip's cells, not through the driver. */
void rig_fill(struct rig *rig, u32 addr, size_t len);
bool rig_holds_data(struct rig *rig, u32 addr, size_t len);
bool rig_blank(struct rig *rig, u32 addr, size_t len);

void rig_expect_read(struct rig *rig, u32 addr, size_t len);
void rig_expect_read_by(struct rig *rig, u32 addr, u8 opcode);
void rig_expect_working(struct rig *rig, u32 addr);
void rig_expect_protected(struct rig *rig, u32 start, u32 end);

/* What the simulator's row says about a part. */
unsigned int rig_part_index(const char *name);
const struct mx25_sim_part *rig_find_part(const char *name);
bool rig_has(const struct mx25_sim_part *part, enum sim_action action);
u8 rig_opcode(struct rig *rig, enum sim_action action);
u32 rig_max_mhz(const struct mx25_sim_part *part, enum sim_action action);
u8 rig_fastest_read(const struct mx25_sim_part *part, u32 min_mhz);
u32 rig_bp_values(const struct mx25_sim_part *part);
bool rig_tests_part(const struct mx25_sim_part *part);
u32 rig_otp_size(const struct mx25_sim_part *part);
bool rig_has_large_otp(const struct mx25_sim_part *part);
bool rig_has_fail_flags(const struct mx25_sim_part *part);
bool rig_reads_in_suspend(const struct mx25_sim_part *part);
bool rig_has_tb(const struct mx25_sim_part *part);
bool rig_tb_moves_ranges(const struct mx25_sim_part *part);

/* Every part on a quad board; those with 512 bytes of OTP; those with individual locks. */
extern const struct rig_board rig_all[1], rig_otp[3], rig_wpsel[1];

void rig_describe(const struct rig_board *board, char *desc);

/* A table of parameters, and how far KUnit has got in it. */
struct rig_table {
	const void *rows;
	size_t size;
	size_t row_size;
	/* The copy of a row that a case gets, and its members. A bare board has no name. */
	void *param;
	struct rig_board *board;
	const char **name;

	size_t offset;
	unsigned int part_index;
	char text[KUNIT_PARAM_DESC_SIZE];
};

const void *rig_next_param(struct rig_table *table, const void *prev, char *desc);

#define RIG_GENERATOR(_name, _rows, ...)						\
	static const void *COMPAT_GEN_PARAMS(_name##_gen_params, const void *prev, char *desc) \
	{										\
		static struct rig_table table = {					\
			.rows = _rows, .size = sizeof(_rows),				\
			.row_size = sizeof(_rows[0]),					\
			.param = &_name##_param, __VA_ARGS__				\
		};									\
											\
		return rig_next_param(&table, prev, desc);				\
	}

/*
 * These three define name_gen_params, for KUNIT_CASE_PARAM(). This one is over an
 * array of boards. The case runs once for each part that a board stands for.
 */
#define RIG_PARAM(_name, _boards)			\
	static struct rig_board _name##_param;		\
	RIG_GENERATOR(_name, _boards, .board = &_name##_param)

/* The same over an array of struct @_type, which has the members "name" and "board". */
#define RIG_NAMED_BOARD_PARAM(_name, _type, _rows)	\
	static struct _type _name##_param;		\
	RIG_GENERATOR(_name, _rows, .board = &_name##_param.board, .name = &_name##_param.name)

/* Over an array of structures with a member "name". The case runs once for each. */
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

/*
 * A RIG_SUITE runs on the module and on the fixups. A RIG_MODULE_SUITE is skipped on the
 * fixups, where spi-nor decides what it tests.
 */
#define RIG_SUITE(name, cases)		RIG_SUITE_WITH(name, cases, NULL)
#define RIG_MODULE_SUITE(name, cases)	RIG_SUITE_WITH(name, cases, rig_need_module)

#endif
