# SPDX-License-Identifier: GPL-2.0
# What the recipes share. Each lists in MX25_FILES what else it needs from the checkout.

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def mx25_version(d):
    path = d.expand('${MX25_CHECKOUT}/VERSION')
    bb.parse.mark_dependency(d, path)
    with open(path) as file:
        return file.read().strip()

PV := "${@mx25_version(d)}"

FILESEXTRAPATHS:prepend = "${MX25_CHECKOUT}:"
MX25_FILES = "COPYING Makefile VERSION"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % name for name in d.getVar('MX25_FILES').split())}"
