// SPDX-License-Identifier: GPL-2.0
/* The MTD OTP operations. The core passes their offsets and lengths unchecked. */

#include <linux/minmax.h>
#include <linux/sched.h>

#include <compat/mtd.h>

#include "device.h"

static bool mx25_is_registrar(struct mx25_flash *flash)
{
	bool is_registrar;

	mutex_lock(&flash->mutex);
	is_registrar = flash->registrar == current;
	mutex_unlock(&flash->mutex);

	return is_registrar;
}

static int mx25_otp_info(struct mx25_flash *flash, mx25_region_fn get_region, size_t len,
			 size_t *retlen, struct otp_info *info)
{
	struct mx25_otp_region region;
	int ret;

	*retlen = 0;

	/*
	 * The MTD core calls this during registration in order to create nvmem devices. nvmem.c
	 * has already created them, so report no region to the registering task. Other tasks
	 * get the real answer, as they may ask as soon as a partition appears.
	 */
	if (mx25_is_registrar(flash))
		return 0;

	ret = mx25_get_cached_state(flash);
	region = get_region(&flash->chip);
	mx25_put_cached_state(flash);

	if (ret || !region.size)
		return ret;
	if (len < sizeof(*info))
		return -ENOSPC;

	*info = (struct otp_info) { .length = region.size, .locked = region.locked };
	*retlen = sizeof(*info);
	return 0;
}

struct mx25_otp_read {
	mx25_region_fn get_region;
	loff_t from;
	size_t len;
	u8 *buf;
};

static int mx25_otp_read_step(struct mx25_call *call)
{
	struct mx25_chip *chip = &call->flash->chip;
	struct mx25_otp_read *read = call->data;
	struct mx25_otp_region region = read->get_region(chip);

	if (read->from >= region.size)
		read->len = 0;
	if (!read->len)
		return 0;

	read->len = min_t(size_t, read->len, region.size - read->from);
	return mx25_otp_read(chip, region.addr + read->from, read->len, read->buf);
}

/* Clips the read at the end of the region. */
int mx25_otp_read_region(struct mx25_flash *flash, mx25_region_fn get_region, loff_t from,
			 size_t len, size_t *retlen, u8 *buf)
{
	struct mx25_otp_read read = { get_region, from, len, buf };
	struct mx25_call call = { .flash = flash, .step = mx25_otp_read_step, .data = &read };
	int ret = from < 0 ? -EINVAL : mx25_call(&call);

	*retlen = ret ? 0 : read.len;
	return ret;
}

static int mx25_mtd_user_info(struct mtd_info *mtd, size_t len, size_t *retlen,
			      struct otp_info *info)
{
	return mx25_otp_info(mtd->priv, mx25_otp_user, len, retlen, info);
}

static int mx25_mtd_factory_info(struct mtd_info *mtd, size_t len, size_t *retlen,
				 struct otp_info *info)
{
	return mx25_otp_info(mtd->priv, mx25_otp_factory, len, retlen, info);
}

static int mx25_mtd_user_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen,
			      u8 *buf)
{
	return mx25_otp_read_region(mtd->priv, mx25_otp_user, from, len, retlen, buf);
}

static int mx25_mtd_factory_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen,
				 u8 *buf)
{
	return mx25_otp_read_region(mtd->priv, mx25_otp_factory, from, len, retlen, buf);
}

struct mx25_otp_write {
	u32 to;
	size_t len;
	const u8 *data;
	size_t *done;
};

static int mx25_otp_write_step(struct mx25_call *call)
{
	const struct mx25_otp_write *write = call->data;

	return mx25_otp_write(&call->flash->chip, write->to, write->len, write->data, write->done);
}

static int mx25_mtd_user_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			       compat_otp_data *buf)
{
	struct mx25_otp_write write = { to, len, buf, retlen };
	struct mx25_call call = { .flash = mtd->priv, .step = mx25_otp_write_step, .data = &write };
	u32 size = call.flash->chip.part->otp_size;

	*retlen = 0;
	if (to < 0)
		return -EINVAL;
	/* Half a record, burnt permanently, is worse than none. */
	if (to >= size || len > size - to)
		return -ENOSPC;

	return mx25_call(&call);
}

static int mx25_otp_lock_step(struct mx25_call *call)
{
	return mx25_otp_lock(&call->flash->chip);
}

static int mx25_mtd_user_lock(struct mtd_info *mtd, loff_t from, size_t len)
{
	struct mx25_flash *flash = mtd->priv;
	struct mx25_call call = { .flash = flash, .step = mx25_otp_lock_step };

	if (from || len != flash->chip.part->otp_size) {
		dev_warn_ratelimited(flash->chip.dev,
				     "the OTP locks only as a whole: give offset 0 and size %u\n",
				     flash->chip.part->otp_size);
		return -EINVAL;
	}

	return mx25_call(&call);
}

void mx25_mtd_init_otp(struct mx25_flash *flash)
{
	struct mtd_info *mtd = flash->mtd;

	if (!mx25_has(&flash->chip, MX25_HAS_OTP))
		return;

	mtd->_get_user_prot_info = mx25_mtd_user_info;
	mtd->_read_user_prot_reg = mx25_mtd_user_read;
	mtd->_write_user_prot_reg = mx25_mtd_user_write;
	mtd->_lock_user_prot_reg = mx25_mtd_user_lock;
	mtd->_get_fact_prot_info = mx25_mtd_factory_info;
	mtd->_read_fact_prot_reg = mx25_mtd_factory_read;
}
