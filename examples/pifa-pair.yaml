name: PIFA pair on a phone chassis
band: { start: 1920 MHz, stop: 1980 MHz, points: 7 }

antenna:
  type: custom
  parameters:
    L: 100 mm # the chassis
    W: 44 mm
    h: 7 mm # from the chassis to the top plate
    arm: { min: 20 mm, max: 36 mm } # the top plate, from its shorted end
    breadth: 10 mm
    feed: { min: 2 mm, max: 8 mm } # from the short to the feed pin
  mirror: { x: L / 2 }
  plates:
    - rectangle: { from: [0, 0, 0], to: [L, W, 0] } # chassis
    - rectangle: { from: [0, 0, h], to: [breadth, arm, h] } # top plate
    - rectangle: { from: [0, 0, 0], to: [breadth, 0, h] } # short
  wires:
    - { points: [[breadth / 2, feed, 0], [breadth / 2, feed, h]], diameter: 1 mm }
  ports:
    - wire: { at: [breadth / 2, feed, 0] }
  tune: returnLoss

networks:
  - name: hybrid
    topology: hybrid
    line: { type: microstrip, substrate: rogers-4003c, height: 0.5 mm }

goals: { efficiency: -1 dB, ecc: 0.1 }
