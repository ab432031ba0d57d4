name: Network for an antenna known only by its S-parameters
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/monopoles-30mm.s2p
  spacing: 30 mm

networks:
  - name: hybrid
    topology: hybrid
    line: { type: stripline, substrate: neltec-9300, height: 1.6 mm, thickness: 34 um }
    connector: { delay: 73 ps }

goals: { efficiency: -1.55 dB, ecc: 0.3 }
