name: How many boards will meet the goals?
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/monopoles-30mm.s2p
  spacing: 30 mm

networks:
  - name: as drawn
    topology: hybrid
    line: &stripline { type: stripline, substrate: neltec-9300, height: 1.6 mm }
    connector: &sma { delay: 73 ps }
    tolerance: &board { permittivity: 0.04, etching: 20 um, height: 3 %, thickness: 10 % }
  - name: centred
    topology: hybrid
    line: *stripline
    connector: *sma
    tolerance: *board
    optimise: { yield: true }

goals: { efficiency: -1.92 dB, ecc: 0.3 }
