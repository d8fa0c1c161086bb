################################################################################
#
# spi-nor-mx25-fixups
#
################################################################################

SPI_NOR_MX25_FIXUPS_VERSION = $(MX25_RELEASE)
SPI_NOR_MX25_FIXUPS_SITE = $(MX25_CHECKOUT)
SPI_NOR_MX25_FIXUPS_SITE_METHOD = local
SPI_NOR_MX25_FIXUPS_LICENSE = GPL-2.0
SPI_NOR_MX25_FIXUPS_LICENSE_FILES = COPYING
SPI_NOR_MX25_FIXUPS_DEPENDENCIES = linux

# A kernel extension would run before the board's own patches, and not at all
# with LINUX_OVERRIDE_SRCDIR.
ifeq ($(BR2_PACKAGE_SPI_NOR_MX25_FIXUPS),y)
LINUX_POST_PATCH_HOOKS += SPI_NOR_MX25_FIXUPS_ADD
# check-package TypoInPackageVariable
LINUX_PRE_RSYNC_HOOKS += SPI_NOR_MX25_FIXUPS_DROP
# check-package TypoInPackageVariable
LINUX_POST_RSYNC_HOOKS += SPI_NOR_MX25_FIXUPS_ADD
endif

define SPI_NOR_MX25_FIXUPS_ADD
	$(MX25_CHECKOUT)/tools/add-to-kernel --need-fixups $(LINUX_DIR)
endef

# rsync would keep those of the edited files that are newer than the source's.
define SPI_NOR_MX25_FIXUPS_DROP
	rm -rf $(addprefix $(LINUX_DIR)/drivers/mtd/,Makefile spi-nor)
endef

define SPI_NOR_MX25_FIXUPS_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD_SPI_NOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD_SPI_NOR_MX25_FIXUPS)
endef

# Buildroot does not patch a kernel again when a setting changes.
define SPI_NOR_MX25_FIXUPS_CONFIGURE_CMDS
	@grep -qx CONFIG_MTD_SPI_NOR_MX25_FIXUPS=y $(LINUX_DIR)/.config || { \
		echo 'error: the kernel was built without the fixups: run "make linux-dirclean"' >&2; \
		exit 1; }
endef

$(eval $(generic-package))
