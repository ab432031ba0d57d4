name: Two monopoles behind a hybrid network

# A quantity takes a unit. A bare length is mm and a bare frequency is MHz.
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: monopoles # or slots, meanders, custom, or imported for a Touchstone file
  count: 2
  length: 90.1 mm # { min: 80 mm, max: 100 mm } here, with "tune: efficiency", would tune it
  diameter: 3 mm
  spacing: 30 mm
  ground: { shape: disc, diameter: 700 mm }

# Each network is optimised, then compared with the bare antenna, which is the design "none".
networks:
  - name: hybrid
    topology: hybrid # or transformer, coupled-lines, or search to explore many circuits
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    connector: { delay: 75 ps }

# Goals hold at every frequency. The optimiser goes past them, to the best efficiency that it can reach.
goals: { efficiency: -2 dB, ecc: 0.3 }

# Uncomment these two lines to repeat the whole job for several values of any setting.
# sweep:
#   antenna.spacing: [20 mm, 30 mm, 50 mm]
