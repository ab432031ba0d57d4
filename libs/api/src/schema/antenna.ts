import type { AntennaLimits, Band, Goals, SolverChecks, SurfaceCurrents, TuningReport } from '@portweave/campaign';
import type { GainPattern } from '@portweave/report';
import { floatLists, floats, objectType } from './builder.ts';

const GoalsType = objectType<Goals>('Goals', 'What must hold at every frequency of a band.', (t) => ({
  efficiency: t.exposeFloat('efficiency', { nullable: true, description: 'The least total efficiency, dB.' }),
  ecc: t.exposeFloat('ecc', { nullable: true, description: 'The most envelope correlation, from 0 to 1.' }),
  returnLoss: t.exposeFloat('returnLoss', { nullable: true, description: 'The least return loss, dB.' }),
  isolation: t.exposeFloat('isolation', { nullable: true, description: 'The least isolation, dB.' }),
  maximise: t.exposeString('maximise', { nullable: true, description: '`efficiency` or `capacity`.' }),
}));

export const BandType = objectType<Band>('Band', 'A band with its goals.', (t) => ({
  ...floatLists(t, { frequenciesHz: 'Its frequencies, Hz.' }),
  goals: t.expose('goals', { type: GoalsType, description: 'Its goals.' }),
}));

const Dimension = objectType<TuningReport['dimensions'][number]>('TunedDimension', 'A tuned dimension.', (t) => ({
  path: t.exposeString('path', { description: 'Its place in the campaign.' }),
  ...floats(t, { value: 'The best value found, mm.' }),
  onBound: t.exposeString('onBound', { nullable: true, description: '`min` or `max` if it lies on that bound.' }),
}));

export const Tuning = objectType<TuningReport>('Tuning', "How the antenna's free dimensions were set.", (t) => ({
  goal: t.exposeString('goal', { description: '`returnLoss`, `efficiency` or `withNetwork`.' }),
  solves: t.exposeInt('solves', { description: 'The number of solves that it took.' }),
  dimensions: t.expose('dimensions', { type: [Dimension], description: 'Each free dimension.' }),
}));

export const Checks = objectType<SolverChecks>('SolverChecks', 'The worst that a solve found in itself.', (t) => ({
  unknowns: t.exposeInt('unknowns', { description: 'The number of unknown currents.' }),
  ...floats(t, {
    powerBalanceError: '|radiated + lost − accepted| power, as a share of the accepted power.',
    reciprocityError: 'The largest |Sᵢⱼ − Sⱼᵢ|, linear.',
    largestSingularValue: 'Of S, linear. At most 1 for a passive antenna.',
    interpolationError: 'The estimated error in S between solved frequencies, linear.',
  }),
}));

const Mode = objectType<AntennaLimits['modes'][number]>('AntennaMode', 'One eigenmode of the antenna.', (t) =>
  floats(t, {
    q: 'Its quality factor, a plain number.',
    efficiencyDb: 'The best efficiency that it can hold across the band, dB.',
    bandwidthPotentialHz: 'The bandwidth to which it could be matched, Hz.',
  }),
);

export const Limits = objectType<AntennaLimits>('AntennaLimits', 'What no passive network can beat.', (t) => ({
  ...floats(t, {
    efficiencyDb: 'The Bode-Fano estimate of the best efficiency that can hold across the band, dB.',
    uncertaintyDb: "The estimate's uncertainty, dB.",
  }),
  modes: t.expose('modes', { type: [Mode], description: 'The modes that it comes from.' }),
}));

export const Currents = objectType<SurfaceCurrents>('SurfaceCurrents', 'The current on the mesh.', (t) => ({
  ...floats(t, { hz: 'The frequency, Hz.' }),
  ...floatLists(t, { triangles: "x, y and z of each triangle's three corners, mm." }),
  magnitudes: t.field({
    type: t.listRef(t.listRef('Float')),
    description: 'For a unit wave into each port in turn, |J| on each triangle, A/m.',
    resolve: ({ magnitudes }) => magnitudes.map((port) => [...port]),
  }),
}));

const PortPattern = objectType<GainPattern['ports'][number]>('PortPattern', "One port's realised gain.", (t) =>
  floatLists(t, {
    thetaDbi: 'Gain in the θ polarisation, indexed by θ and then φ, dBi.',
    phiDbi: 'Gain in the φ polarisation, indexed by θ and then φ, dBi.',
  }),
);

export const Pattern = objectType<GainPattern>('Pattern', 'Embedded patterns at one frequency.', (t) => ({
  ...floats(t, { hz: 'The frequency, Hz.' }),
  ...floatLists(t, { thetaDeg: 'Angles from the z axis, degrees.', phiDeg: 'Angles from the x axis, degrees.' }),
  ports: t.expose('ports', { type: [PortPattern], description: 'Each port in turn, with the others matched.' }),
}));
