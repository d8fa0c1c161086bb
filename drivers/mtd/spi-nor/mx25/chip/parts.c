// SPDX-License-Identifier: GPL-2.0
/* The tables of parts and modes, and looking up a part's timings. */

#include <linux/build_bug.h>
#include <linux/mod_devicetable.h>

#include <compat/units.h>

#include "commands.h"
#include "parts.h"

/* The mnemonic, the address lines, the data lines, and whether it programs. */
#define MODE(_name, ...) { #_name, MX25_##_name, MX25_##_name##4B, __VA_ARGS__ }

const struct mx25_mode mx25_modes[MX25_MODES + 1] = {
	[MX25_MODE_FAST_READ] = MODE(FAST_READ, 1, 1, false),
	[MX25_MODE_READ] = MODE(READ, 1, 1, false),
	[MX25_MODE_DREAD] = MODE(DREAD, 1, 2, false),
	[MX25_MODE_2READ] = MODE(2READ, 2, 2, false),
	[MX25_MODE_QREAD] = MODE(QREAD, 1, 4, false),
	[MX25_MODE_4READ] = MODE(4READ, 4, 4, false),
	[MX25_MODE_PP] = MODE(PP, 1, 1, true),
	[MX25_MODE_4PP] = MODE(4PP, 4, 4, true),
};

#define MS(_typical, _max) { (_typical) * 1000, (_max) * 1000 }
#define MX25_VARIANT MX25_PART
#define MX25_PART(_name, _size, _otp_size, _flags, ...) \
	{ .name = _name, .size = _size, .otp_size = _otp_size, .flags = _flags, __VA_ARGS__ },

const struct mx25_part mx25_parts[] = {
#include "part-list.h"
	{}
};

static __always_inline bool mx25_check_row(u32 name_size, u32 size, u32 otp_size, u32 flags)
{
	BUILD_BUG_ON(name_size > SPI_NAME_SIZE);
	BUILD_BUG_ON(size > MX25_MAX_SIZE || size & (size - 1));
	BUILD_BUG_ON(size > SZ_16M && !(flags & MX25_HAS_4B_OPCODES));
	BUILD_BUG_ON(otp_size > MX25_MAX_OTP_SIZE || !otp_size != !(flags & MX25_HAS_OTP));

	return true;
}

#undef MX25_PART
#define MX25_PART(_name, _size, _otp_size, _flags, ...) \
	mx25_check_row(sizeof(_name), _size, _otp_size, _flags),

/* A row that the code cannot serve does not build. */
static void __used mx25_check_rows(void)
{
	const bool checked[] __maybe_unused = {
#include "part-list.h"
	};
}

static const struct mx25_timing *mx25_timing(const struct mx25_part *part,
					     const struct mx25_mode *mode, u8 dc)
{
	const struct mx25_timing *timings = part->timings[mode - mx25_modes];

	return timings[dc].max_mhz ? &timings[dc] : &timings[0];
}

u8 mx25_dummy_cycles(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc)
{
	return mx25_timing(part, mode, dc)->dummy_cycles;
}

/* Returns 0 if the part lacks the mode. */
u32 mx25_max_hz(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc)
{
	return mx25_timing(part, mode, dc)->max_mhz * HZ_PER_MHZ;
}

bool mx25_depends_on_dc(const struct mx25_part *part, const struct mx25_mode *mode)
{
	u8 dc;

	for (dc = 1; dc <= mx25_max_dc(part); dc++)
		if (mx25_dummy_cycles(part, mode, dc) != mx25_dummy_cycles(part, mode, 0))
			return true;

	return false;
}

/* spi-mem counts dummy cycles in bytes, so it cannot send 6 or 10 of them on one or two lines. */
bool mx25_has_whole_dummy_bytes(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc)
{
	return !(mx25_dummy_cycles(part, mode, dc) * mode->addr_lines % BITS_PER_BYTE);
}
