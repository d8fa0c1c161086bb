# SPDX-License-Identifier: GPL-2.0
# For builds outside the kernel tree. Only the driver is built unless
# CONFIG_SPI_MX25_SIM=m or CONFIG_MTD_SPI_NOR_MX25_KUNIT_TEST=m is given.

export MX25_INCLUDE := $(abspath $(src))/include
export MX25_DIR := $(abspath $(src))/drivers/mtd/spi-nor/mx25

mx25-allowed := m
mx25-missing := $(strip $(foreach option,CONFIG_MTD CONFIG_SPI_MEM,$(if $($(option)),,$(option))))
# "make clean" reads no configuration.
ifdef CONFIG_MODULES
ifneq ($(mx25-missing),)
$(error spi-nor-mx25 cannot be built, as the kernel lacks $(mx25-missing). \
	CONFIG_MTD with CONFIG_MTD_SPI_NOR gives all that it needs)
endif
ifneq ($(filter y,$(CONFIG_MTD_SPI_NOR_MX25) $(CONFIG_MTD_SPI_NOR_MX25_FIXUPS)),)
$(warning spi-nor-mx25 is not built: the kernel already contains it)
mx25-allowed :=
endif
endif

export MX25_DRIVER := $(mx25-allowed)
export MX25_SIM := $(filter m,$(CONFIG_SPI_MX25_SIM))
mx25-tests := $(and $(MX25_SIM),$(filter m,$(CONFIG_MTD_SPI_NOR_MX25_KUNIT_TEST)))

obj-$(MX25_DRIVER) += drivers/mtd/spi-nor/mx25/
obj-$(MX25_SIM) += drivers/spi/mx25-sim/
obj-$(and $(CONFIG_KUNIT),$(mx25-tests)) += drivers/mtd/spi-nor/mx25/tests/
obj-$(and $(CONFIG_NVMEM),$(mx25-tests)) += tools/testing/selftests/consumer/
obj-$(and $(CONFIG_MTD_SPI_NOR),$(mx25-tests)) += tools/testing/selftests/nor-controller/
