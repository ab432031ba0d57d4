name: What FR4 costs the slot pair
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: slots
  board: { length: 120 mm, width: 45 mm, substrate: fr4, height: 0.8 mm }
  s1: 43.4 mm
  s2: { min: 6 mm, max: 20 mm }
  d: 26 mm
  b: 7.3 mm
  w: 5 mm
  tune: returnLoss

sweep:
  antenna.board.substrate: [neltec-9300, fr4]

networks:
  - name: on neltec-9300
    topology: hybrid
    line: { type: microstrip, substrate: neltec-9300, height: 0.8 mm, thickness: 34 um }
  - name: on fr4
    topology: hybrid
    line: { type: microstrip, substrate: fr4, height: 0.8 mm, thickness: 34 um }
