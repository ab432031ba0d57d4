# The search tries lines, stubs and chip parts on 0.8 mm microstrip, and returns the designs that no other beats in
# efficiency, size and part count at once.
name: From 30 x 30 mm to full size
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/monopoles-30mm.s2p
  spacing: 30 mm

networks:
  - name: within 30 x 30 mm
    topology: search
    connector: &sma { delay: 73 ps }
    lead: { feed: 2 mm }
    search: { maxSize: { length: 30 mm, width: 30 mm }, designs: 1 }
  - name: front
    topology: search
    connector: *sma
    lead: { feed: 2 mm }

goals: { efficiency: -1.55 dB, ecc: 0.3 }
