name: How far apart must two monopoles stand?
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: monopoles
  count: 2
  length: 90.1 mm
  diameter: 3 mm
  spacing: 30 mm
  metal: brass
  ground: { shape: disc, diameter: 700 mm }

sweep:
  antenna.spacing: [30 mm, 100 mm, 400 mm]

goals: { efficiency: -1.55 dB, ecc: 0.3 }
