################################################################################
#
# spi-nor-mx25
#
################################################################################

SPI_NOR_MX25_VERSION = $(MX25_RELEASE)
SPI_NOR_MX25_SITE = $(MX25_CHECKOUT)
SPI_NOR_MX25_SITE_METHOD = local
SPI_NOR_MX25_LICENSE = GPL-2.0
SPI_NOR_MX25_LICENSE_FILES = COPYING

define SPI_NOR_MX25_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_MTD)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI_MEM)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
