name: Meander pair, tuned for match or for efficiency
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: meanders
  board: { length: 120 mm, width: 45 mm, substrate: neltec-9300, height: 0.8 mm }
  groundLength: 71 mm
  # The thesis gives neither the turns nor the place of the feed.
  turns: 5
  clearance: 5 mm
  d: { min: 16 mm, max: 26 mm }
  w: 0.75 mm
  accuracy: draft

sweep:
  antenna.tune: [returnLoss, efficiency]
