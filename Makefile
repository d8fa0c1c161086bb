# SPDX-License-Identifier: GPL-2.0
# Kbuild holds the rules for the kernel's make; this file only calls it.

# Yocto names the kernel with KERNEL_SRC.
KDIR_GIVEN := $(or $(KDIR),$(KERNEL_SRC))
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# The hooks keep a kernel upgrade from dropping what is installed here. A build system, which sets
# DEPMOD or MODLIB, needs none.
HOOKS := preinst.d/00-spi-nor-mx25 postinst.d/00-spi-nor-mx25 install.d/00-spi-nor-mx25.install
install-hooks = if [ -z "$(DEPMOD)$(MODLIB)" ] && cd $(INSTALL_MOD_PATH)/etc/kernel 2>/dev/null; \
	then for hook in $(HOOKS); do \
		install -D "$(CURDIR)/packaging/linux/kernel-hook" $$hook || exit; \
	done; echo "a hook in $$PWD now stops the installation of a kernel without spi-nor-mx25"; fi

modules clean: have-kernel
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $@

modules_install: have-kernel
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $@
	@$(install-hooks)

have-kernel:
	@test -f "$(KDIR)/Makefile" || { echo "error: no kernel build tree in $(KDIR):" \
		"install the kernel's headers, or name the tree with KDIR=" >&2; exit 1; }

fixups:
	+@KDIR="$(KDIR)" KDIR_GIVEN="$(KDIR_GIVEN)" tools/build-fixups build

fixups_install:
	+@KDIR="$(KDIR)" KDIR_GIVEN="$(KDIR_GIVEN)" tools/build-fixups install
	@$(install-hooks)

patches:
	@tools/make-patches

mx25ctl:
	$(MAKE) -C tools/mx25ctl

mx25ctl_install:
	$(MAKE) -C tools/mx25ctl install $(if $(DESTDIR),DESTDIR="$$(realpath -m "$(DESTDIR)")")

demo shell run:
	@tools/demo/start $@

test matrix soak coverage:
	@tools/testing/run $@

lint:
	@tools/testing/lint

bench:
	@tools/testing/bench/start

deb:
	@packaging/debian/build-deb
	@packaging/debian/build-mx25ctl-deb >&2

help:
	@echo 'make [KDIR=]          build spi-nor-mx25.ko; also modules_install and clean'
	@echo 'make fixups KSRC=     build spi-nor.ko with the fixups; also fixups_install'
	@echo 'make patches KSRC= O= write patches that add both forms to that kernel'
	@echo 'make mx25ctl          build the tool; CROSS_COMPILE= STATIC=1; also mx25ctl_install'
	@echo 'make deb              build a DKMS package, and one of mx25ctl'
	@echo 'make demo             flash a simulated chip; PART= and IMAGE= choose'
	@echo 'make shell            a prompt on the simulated board; PART= FORM= DTS= STATE= IMAGE='
	@echo 'make run SCRIPT=      run a script there; PART= FORM= DTS= STATE= ARGS='
	@echo 'make test             linters and tests on Linux 6.12; ONLY= picks some'
	@echo 'make matrix           other kernels, configurations, targets and packages'
	@echo 'make bench            speed beside spi-nor, simulated'
	@echo 'make coverage         the line coverage of the driver'
	@echo 'make soak             many power cuts; CUTS= and SEED= choose'
	@echo 'KSRC= names the source of Linux 6.1 or later to simulate on, instead of the Debian package.'

.PHONY: modules modules_install clean have-kernel fixups fixups_install patches \
	mx25ctl mx25ctl_install demo shell run test matrix soak coverage lint bench deb help
