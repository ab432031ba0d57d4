name: Slot pair and its network on a 145 x 50 mm board
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: slots
  board: { length: 145 mm, width: 50 mm, substrate: neltec-9300, height: 0.8 mm }
  s1: 46.4 mm
  s2: { min: 10 mm, max: 20 mm }
  d: 26 mm
  b: 7.3 mm
  w: 5 mm
  tune: returnLoss

networks:
  - name: as the thesis optimised # without losses, on S-parameters
    topology: hybrid
    line: &microstrip { type: microstrip, substrate: neltec-9300, height: 0.8 mm, thickness: 34 um }
    optimise: { figures: sParameters, losses: none }
  - { name: microstrip, topology: hybrid, line: *microstrip }
  - { name: ideal, topology: hybrid, line: { type: ideal } }

goals: { efficiency: -1.6 dB }
