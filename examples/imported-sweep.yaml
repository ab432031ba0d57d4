# A sweep that was made elsewhere: one Touchstone file for each board, from openEMS.
name: Two phone boards from their S-parameters
band: { start: 770 MHz, stop: 820 MHz, points: 11 }

antenna:
  type: imported
  touchstone: data/slots-120x45.s2p
  radiationEfficiency: 90 % # an assumption: the files are of lossless boards

networks:
  - name: hybrid
    topology: hybrid
    line: { type: ideal }

sweep:
  antenna.touchstone: [data/slots-120x45.s2p, data/slots-145x50.s2p]
