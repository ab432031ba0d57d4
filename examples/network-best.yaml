# The thesis wanted -1.55 dB and an ECC of 0.3 across the band. On its own board, loss stops every circuit short of
# that. A thicker board of low loss, with chip capacitors, gets there.
name: The thesis's goal, with all losses
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/monopoles-30mm.s2p
  spacing: 30 mm

networks:
  - name: the thesis's board
    topology: hybrid
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm }
    connector: &sma { delay: 73 ps }
  - name: best
    topology: search
    line: { type: microstrip, substrate: rogers-5880, height: 1.575 mm }
    connector: *sma
    junctions: detailed
    search: { designs: 1 }
    tolerance: { permittivity: 0.02 }

goals: { efficiency: -1.55 dB, ecc: 0.3 }
