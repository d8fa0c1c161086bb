# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/mtd/mxicy,mx25.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Macronix MX25 serial NOR flash with locking and OTP

maintainers:
  - The spi-nor-mx25 project <spi-nor-mx25@example.org>

description:
  Serial NOR flash chips, most of which share their JEDEC ID with chips that
  protect their contents differently. The chip runs at spi-max-frequency, and
  the bus widths are upper limits.

select:
  properties:
    compatible:
      contains:
        pattern: '^mxicy,mx25(l(1026e|1606e|32(06e|33f|55e)|643(3f|5e|6f)|128(3[35]f|36e|45[eg]))|[lu]25635f|v512f)$'
  required:
    - compatible

allOf:
  - $ref: /schemas/mtd/mtd.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    description:
      The part, followed by any names that other software uses for it, such as
      "m25p80" or "jedec,spi-nor".
    minItems: 1
    maxItems: 8
    additionalItems: true
    items:
      - enum:
          - mxicy,mx25l3255e
          - mxicy,mx25l6435e
          - mxicy,mx25l12836e
          - mxicy,mx25l1026e
          - mxicy,mx25v512f
          - mxicy,mx25l6433f
          - mxicy,mx25l6436f
          - mxicy,mx25l12833f
          - mxicy,mx25l12835f
          - mxicy,mx25l1606e
          - mxicy,mx25l3206e
          - mxicy,mx25l3233f
          - mxicy,mx25l12845e
          - mxicy,mx25l12845g
          - mxicy,mx25l25635f
          - mxicy,mx25u25635f

  reg:
    minItems: 1
    maxItems: 2

  interrupts:
    maxItems: 1

  vcc-supply: true

  reset-gpios:
    description:
      A GPIO that keeps the chip from working while it is active. On parts that
      have no RESET# pin, it goes to HOLD#, a buffer or a power switch. It is
      active for 100 us before the first command. If it is not available, probe
      goes on without it as long as a chip answers.

  spi-cpol: true
  spi-cpha: true

  nvmem-layout:
    $ref: /schemas/nvmem/layouts/nvmem-layout.yaml
    description: Cells in the array. Those in the OTP go under an otp node.

  broken-flash-reset:
    type: boolean
    description: Accepted, and without effect. The address mode is never changed.

  erase-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4096, 32768, 65536]
    description:
      The size of an erase block as file systems see it. It is part of the UBI
      and JFFS2 formats. The default is what spi-nor gives in the same kernel.
      In a kernel without spi-nor, the device is read-only unless this is given.

  no-wp:
    type: boolean
    description: The WP# pin is not wired for write protection.

  m25p,fast-read:
    type: boolean
    description: Accepted, and without effect. All the parts have FAST_READ.

  mxicy,configure-dummy-cycles:
    type: boolean
    description:
      The board can boot with any value of the DC bits, because a reset cycles the
      chip's power, or the boot ROM reads with neither EBh nor BBh. So DC may be
      changed for faster reads.

  mxicy,deep-power-down:
    type: boolean
    description:
      The board boots even if the chip is in deep power-down at a reset, because
      a reset cycles its power, or the boot ROM wakes it or boots from elsewhere.
      So the chip may sleep when it is idle.

  mxicy,locked-ranges:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      items:
        - description: offset in the chip, a multiple of 4096
        - description: size, a multiple of 4096
    description:
      Ranges that are write-protected at every boot, by the chip where it can
      protect them exactly and otherwise by software. They may be unlocked for
      an update.

  mxicy,never-lock-ranges:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      items:
        - description: offset in the chip, a multiple of 4096
        - description: size, a multiple of 4096
    description:
      Ranges that other software must be able to write, such as a boot loader's
      environment. They must not overlap mxicy,locked-ranges.

  mxicy,quad-program:
    type: boolean
    description:
      The controller is known to send 4PP correctly, so 4PP may be used where it
      is faster. A 4PP that goes wrong writes to another address.

  mxicy,skip-sfdp-check:
    type: boolean
    description:
      The chip is the part named, unless its SFDP is exactly that of another
      of these parts. Early chips have no SFDP. The JEDEC ID must still match.
      If the chip is in fact another part, locks protect the wrong ranges.

# The chips work in SPI modes 0 and 3.
dependencies:
  spi-cpha: [ spi-cpol ]
  spi-cpol: [ spi-cpha ]

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        flash@0 {
            compatible = "mxicy,mx25l6435e";
            reg = <0>;
            spi-max-frequency = <86000000>;
            spi-rx-bus-width = <4>;
            spi-tx-bus-width = <4>;
            erase-size = <65536>;
        };
    };
