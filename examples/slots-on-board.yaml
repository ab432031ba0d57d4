name: Slot pair with its network printed on the same board
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: slots
  board: { length: 120 mm, width: 45 mm, substrate: neltec-9300, height: 0.8 mm }
  s1: 43.4 mm
  s2: { min: 10 mm, max: 20 mm }
  d: 26 mm
  b: 7.3 mm
  w: 5 mm
  tune: returnLoss

networks:
  - name: printed
    topology: hybrid
    line: { type: microstrip, substrate: neltec-9300, height: 0.8 mm, thickness: 34 um }
    lead: { feed: 4 mm }
    outline: antenna
    verify: fullWave
    corrections: 2
