################################################################################
#
# mx25ctl
#
################################################################################

MX25CTL_VERSION = $(MX25_RELEASE)
MX25CTL_SITE = $(MX25_CHECKOUT)
MX25CTL_SITE_METHOD = local
MX25CTL_LICENSE = GPL-2.0
MX25CTL_LICENSE_FILES = COPYING

define MX25CTL_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) -C $(@D) mx25ctl
endef

define MX25CTL_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) PREFIX=/usr DESTDIR=$(TARGET_DIR) mx25ctl_install
endef

$(eval $(generic-package))
