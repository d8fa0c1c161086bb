# SPDX-License-Identifier: GPL-2.0

include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

# Every package is built from the checkout that holds this feed.
MX25_CHECKOUT := $(realpath $(CURDIR)/../../..)
MX25_FILES := $(addprefix $(MX25_CHECKOUT)/,COPYING Kbuild Kconfig Kconfig.fixups Makefile VERSION \
	drivers include packaging tools)

PKG_NAME := spi-nor-mx25
PKG_VERSION := $(shell cat $(MX25_CHECKOUT)/VERSION)
PKG_RELEASE := 1
PKG_FLAGS := nonshared
PKG_LICENSE := GPL-2.0-only
PKG_LICENSE_FILES := COPYING
PKG_FILE_DEPENDS := $(MX25_FILES)
PKG_CONFIG_DEPENDS := $(addprefix CONFIG_PACKAGE_,kmod-spi-nor-mx25 spi-nor-mx25-fixups mx25ctl)

include $(INCLUDE_DIR)/package.mk

define KernelPackage/spi-nor-mx25
  SUBMENU := SPI Support
  TITLE := Macronix MX25 flash, as a module
  DEPENDS := @PACKAGE_spi-nor-mx25-fixups=n
  KCONFIG := CONFIG_MTD=y CONFIG_SPI=y CONFIG_SPI_MASTER=y CONFIG_SPI_MEM=y
  FILES := $(PKG_BUILD_DIR)/drivers/mtd/spi-nor/mx25/spi-nor-mx25.ko
  AUTOLOAD := $(call AutoProbe,spi-nor-mx25)
endef

define KernelPackage/spi-nor-mx25/description
A driver with write protection and OTP. The device tree must name the part,
and the root file system must be on another chip.
endef

# The options without a value are turned off while the package is not selected. The kernel's
# tree may still offer them then, and OpenWrt stops at an option that has no setting.
define Package/spi-nor-mx25-fixups
  SECTION := kernel
  CATEGORY := Kernel modules
  SUBMENU := SPI Support
  TITLE := Macronix MX25 flash, built into spi-nor
  DEPENDS := @!IN_SDK
  DEFAULT := n
  KCONFIG := CONFIG_MTD_SPI_NOR_MX25 CONFIG_MTD_SPI_NOR_MX25_FIXUPS CONFIG_MTD_SPI_NOR_MX25_FIXUPS=y
endef

define Package/spi-nor-mx25-fixups/description
Builds write protection and OTP into the kernel's own spi-nor. The device tree
keeps "jedec,spi-nor". The package itself is empty.
endef

define Package/mx25ctl
  SECTION := utils
  CATEGORY := Utilities
  TITLE := Update, lock, provision and diagnose MX25 flash
endef

define Build/Prepare
	$(CP) $(MX25_FILES) $(PKG_BUILD_DIR)/
endef

# A feed cannot patch the kernel. But OpenWrt configures and builds the kernel once more after
# the packages, for the image, and it applies its options again if .config.prev is missing.
define Build/Compile/fixups
	@grep -qx CONFIG_MTD_SPI_NOR=y $(LINUX_DIR)/.config || \
		{ echo "error: the fixups need a target with CONFIG_MTD_SPI_NOR=y" >&2; exit 1; }
	$(PKG_BUILD_DIR)/tools/add-to-kernel --need-fixups $(LINUX_DIR)
	rm -f $(LINUX_DIR)/.config.prev
endef

define Build/Compile
	$(if $(CONFIG_PACKAGE_kmod-spi-nor-mx25),+$(KERNEL_MAKE) M=$(PKG_BUILD_DIR) modules)
	$(if $(CONFIG_PACKAGE_spi-nor-mx25-fixups),$(Build/Compile/fixups))
	$(if $(CONFIG_PACKAGE_mx25ctl),$(call Build/Compile/Default,mx25ctl))
endef

define Package/spi-nor-mx25-fixups/install
	true
endef

define Package/mx25ctl/install
	$(INSTALL_DIR) $(1)/usr/sbin
	$(INSTALL_BIN) $(PKG_BUILD_DIR)/tools/mx25ctl/mx25ctl $(1)/usr/sbin/
endef

$(eval $(call KernelPackage,spi-nor-mx25))
$(eval $(call BuildPackage,spi-nor-mx25-fixups))
$(eval $(call BuildPackage,mx25ctl))
