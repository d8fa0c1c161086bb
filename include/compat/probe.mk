# SPDX-License-Identifier: GPL-2.0
# Sets MX25_CFLAGS from what the kernel's headers hold. Version numbers would
# mislead, since stable and vendor kernels carry backports.

ifneq ($(filter 2.% 3.% 4.% $(addprefix 5.,0 1 2 3 4 5 6 7 8 9),$(VERSION).$(PATCHLEVEL)),)
$(error spi-nor-mx25 needs Linux 5.10 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

# $(call compat-have,NAME,HEADER,PATTERN): the pattern may span lines.
compat-have = $(shell grep -qsz '$(3)' $(srctree)/include/linux/$(2) && echo -DCOMPAT_HAVE_$(1))

# $(call compat-core-has,NAME,PATTERN): of the spi-nor that the fixups are linked into.
compat-core-has = $(shell grep -qs '$(2)' $(MX25_DIR)/../core.h && echo -DCOMPAT_HAVE_$(1))
MX25_FIXUPS_CFLAGS = $(call compat-core-has,SPI_NOR_ID,^struct spi_nor_id) \
	$(call compat-core-has,N_BANKS,n_banks;) \
	$(call compat-core-has,LATE_INIT_RESULT,int .\*late_init)

MX25_CFLAGS := -I$(MX25_INCLUDE) \
	$(call compat-have,ERASESIZE_MINOR,mtd/mtd.h,erasesize_minor;) \
	$(call compat-have,HEX_H,hex.h,hex2bin) \
	$(call compat-have,GEN_PARAMS_TEST,../kunit/test.h,generate_params..struct kunit) \
	$(call compat-have,LEGACY_OF_CELLS,nvmem-provider.h,add_legacy_fixed_of_cells;) \
	$(call compat-have,NVMEM_OF_NODE,nvmem-provider.h,\*of_node;) \
	$(call compat-have,IGNORE_WP,nvmem-provider.h,ignore_wp;) \
	$(call compat-have,GET_ENABLE,regulator/consumer.h,devm_regulator_get_enable_optional) \
	$(call compat-have,CONST_OTP_DATA,mtd/mtd.h,mtd_write_user_prot_reg[^;]*const) \
	$(call compat-have,PRIMARY_OP_TMPL,spi/spi-mem.h,primary_op_tmpl) \
	$(call compat-have,CONST_BIN_ATTRS,sysfs.h,const struct bin_attribute[^;]*const \*bin_attrs;) \
	$(call compat-have,CONST_BIN_VISIBLE,sysfs.h,const struct bin_attribute \*. int.;)
