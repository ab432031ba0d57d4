# Built hardware beside its design. The files in data/stand-in are simulated, not measured:
# the same network on a slightly different board, with ripple, and random chamber samples of it.
name: The published hybrid beside its measurements
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/monopoles-30mm.s2p
  spacing: 30 mm

networks:
  - name: hybrid
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    connector: { delay: 73 ps }
    sections:
      - line: { width: 2.32 mm, length: 79.85 mm }
      - bridge: { width: 7.59 mm }
      - line: { width: 3.38 mm, length: 83.97 mm }
      - bridge: { width: 2.17 mm }
      - line: { width: 0.95 mm, length: 10 mm }
  - name: hybrid as built
    touchstone: data/stand-in/network.s4p # ports 1 and 2 are the feeds
    regression: true

measurements:
  - { design: hybrid, touchstone: data/stand-in/network.s4p, regression: true }
  - { design: hybrid, touchstone: data/stand-in/feeds.s2p }
  - design: hybrid
    samples: data/stand-in/chamber.csv
    referenceSamples: data/stand-in/chamber-reference.csv
    referenceEfficiency: 90 %
    average: 5
