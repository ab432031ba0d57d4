name: Four inverted-F antennas on one board
band: { start: 2400 MHz, stop: 2484 MHz, points: 7 }

antenna:
  type: custom
  parameters:
    L: 70 mm
    W: 60 mm
    clear: 7 mm # the strip without ground along each long edge
    w: 1 mm
    arm: { min: 16 mm, max: 28 mm }
    short: 2 mm # from the board's end to the shorting strip
    feed: short + 3 mm
    line: 1.5 mm # 50 Ω on this board
  mirror: { x: L / 2, y: W / 2 } # One corner is drawn, and mirrored into the other three.
  board:
    length: L
    width: W
    substrate: fr4
    height: 0.8 mm
    bottom:
      - rectangle: { from: [0, clear], to: [L, W - clear] }
    top:
      - trace: { points: [[short, clear + 2], [short, 1.5], [short + arm, 1.5]], width: w }
      - trace: { points: [[feed, 1.5], [feed, clear + 3]], width: line }
    vias:
      - { at: [short, clear + 1.2], diameter: 0.4 mm }
  ports:
    - across: { from: [feed - line / 2, clear + 3], to: [feed + line / 2, clear + 3] }
  tune: returnLoss

goals: { efficiency: -2 dB, ecc: 0.1 }
