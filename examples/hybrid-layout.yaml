name: The hybrid in copper, straight and folded
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/monopoles-30mm.s2p
  spacing: 30 mm

networks:
  - name: as published
    line: &stripline { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    connector: &sma { delay: 73 ps }
    sections:
      - line: { width: 2.32 mm, length: 79.85 mm }
      - bridge: { width: 7.59 mm }
      - line: { width: 3.38 mm, length: 83.97 mm }
      - bridge: { width: 2.17 mm }
      - line: { width: 0.95 mm, length: 10 mm }
    verify: fullWave
  - name: folded
    topology: hybrid
    line: *stripline
    connector: *sma
    lead: { antenna: 5 mm } # 50 ohms under the connector's pin
    outline: { length: 90 mm, width: 60 mm }
    rules: { width: 0.15 mm, gap: 0.15 mm }
    verify: fullWave
    corrections: 2

goals: { ecc: 0.3 }
