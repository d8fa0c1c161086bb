# SPDX-License-Identifier: GPL-2.0

# Every package is built from the checkout that holds this tree.
MX25_CHECKOUT = $(realpath $(BR2_EXTERNAL_MX25_PATH)/../..)
MX25_RELEASE := $(shell cat $(MX25_CHECKOUT)/VERSION)

include $(sort $(wildcard $(BR2_EXTERNAL_MX25_PATH)/package/*/*.mk))
