# SPDX-License-Identifier: GPL-2.0
# Builds the fixups into the spi-nor of any kernel recipe:
#   KERNEL_CLASSES:append = " spi-nor-mx25-fixups"

MX25_ADDED_FILES = "Kconfig Kconfig.fixups VERSION drivers/mtd include packaging/linux tools/add-to-kernel"

do_add_mx25() {
	${MX25_CHECKOUT}/tools/add-to-kernel --need-fixups ${S}
}
do_add_mx25[file-checksums] = "${@' '.join('${MX25_CHECKOUT}/%s:True' % name for name in d.getVar('MX25_ADDED_FILES').split())}"
addtask add_mx25 after do_patch before do_kernel_configme do_configure do_unpack_and_patch

# Not every kernel recipe takes configuration fragments.
enable_mx25_fixups() {
	${S}/scripts/config --file ${B}/.config --enable MTD_SPI_NOR_MX25_FIXUPS
	${KERNEL_CONFIG_COMMAND}
	grep -qx CONFIG_MTD_SPI_NOR_MX25_FIXUPS=y ${B}/.config ||
		bbfatal "the fixups need CONFIG_MTD_SPI_NOR in the kernel's configuration"
}
do_configure[postfuncs] += "enable_mx25_fixups"
