import { adjoint, multiply, scale, times, createRandom, type Matrix } from '@portweave/numerics';
import { channelFigures, type ChannelFigures, type FigureOptions } from './channel-figures.ts';
import type { Channel } from './channel.ts';

export interface SampleFigures extends ChannelFigures {
  /** At each frequency: total efficiencies on the diagonal, correlation off it. */
  readonly covariances: Matrix[];
}

/** Each transmitter after the first takes the samples in a shuffled order, as if it had been measured on its own. */
function replay(samples: Matrix, transmitters: number): Channel {
  const { rows, cols: ports, data } = samples;
  const random = createRandom(rows);
  const order = times(rows, (row) => ({ row, key: random.uniform() })).sort((a, b) => a.key - b.key);
  let next = 0;
  function draw(h: Float64Array): void {
    for (let transmitter = 0; transmitter < transmitters; transmitter++) {
      const { row } = order[(next + transmitter) % rows];
      for (let port = 0; port < ports; port++)
        h.set(
          data.subarray(2 * (row * ports + port), 2 * (row * ports + port + 1)),
          2 * (port * transmitters + transmitter),
        );
    }
    next++;
  }
  return { ports, transmitters, realisations: rows, draw };
}

/**
 * Figures from measured voltages: for each frequency, a row for each stirrer position and a column for each port,
 * scaled so that an ideal antenna's mean power is 1.
 */
export function figuresFromSamples(
  samples: readonly Matrix[],
  options: FigureOptions & { readonly transmitters?: number },
): SampleFigures {
  const transmitters = options.transmitters ?? samples[0].cols;
  const figures = channelFigures(
    samples.map((each) => replay(each, transmitters)),
    options,
  );
  // Every sample enters as many draws as there are transmitters.
  const widened = (name: 'capacity' | 'equalPowerCapacity' | 'outageCapacity'): ChannelFigures['capacity'] => ({
    value: figures[name].value,
    standardError: figures[name].standardError * Math.sqrt(transmitters),
  });
  return {
    ...figures,
    capacity: widened('capacity'),
    equalPowerCapacity: widened('equalPowerCapacity'),
    outageCapacity: widened('outageCapacity'),
    covariances: samples.map((each) => scale(multiply(adjoint(each), each), 1 / each.rows)),
  };
}
