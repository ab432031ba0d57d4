# The thesis optimised a lossless hybrid on S-parameter figures. This sets it beside a search for capacity, and judges
# both by their patterns with all losses.
name: A network searched for capacity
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
  - name: as the thesis optimised
    topology: hybrid
    line: &microstrip { type: microstrip, substrate: neltec-9300, height: 0.8 mm }
    optimise: { figures: sParameters, losses: none, goals: { ecc: 0.5 } }
  - name: searched
    topology: search
    line: *microstrip
    search: { designs: 4 }

goals: { maximise: capacity }
