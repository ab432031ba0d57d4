name: What the ground's size does to a monopole
band: { start: 750 MHz, stop: 800 MHz, points: 11 }

antenna:
  type: monopoles
  count: 1
  length: 90.1 mm
  diameter: 3 mm
  metal: brass
  ground: { shape: disc, diameter: 700 mm }

sweep:
  antenna.ground.diameter: { from: 200 mm, to: 800 mm, step: 100 mm }
