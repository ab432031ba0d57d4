name: The best length of one monopole
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: monopoles
  count: 1
  length: { min: 75 mm, max: 105 mm }
  diameter: 3 mm
  metal: brass
  ground: { shape: disc, diameter: 700 mm }
  tune: returnLoss
