# An antenna from another solver: its S-parameters, and a far field for each port.
# The data is nec2c's, for two unequal dipoles of resistive wire, 100 mm apart.
name: Network for a lossy pair that was simulated elsewhere
band: { start: 290 MHz, stop: 310 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/dipoles.s2p
  patterns: data/dipoles.out # both ports, at 290, 300 and 310 MHz
  interpolatePatterns: true

networks:
  - name: hybrid
    topology: hybrid
    line: { type: ideal }

goals: { ecc: 0.3 }
