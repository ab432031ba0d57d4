import { InputError } from '@portweave/input';
import { SPEED_OF_LIGHT } from '@portweave/numerics';
import { portPlace, terminalName, terminalsOf } from '../geometry/terminals.ts';
import { extentOf } from '../geometry/symmetry.ts';
import { between, distance, distance2, millimetres } from '../geometry/vectors.ts';
import type { Port, Structure } from '../structure.ts';
import { checkBoard, checkFlatMetal, isPositive, SMALLEST } from './check-sheets.ts';
import { checkWires } from './check-wires.ts';

/** A substrate may be this share of a wavelength in it. */
const THICKEST = 1 / 20;
const HIGHEST_LOSS_TANGENT = 0.1;
/** The size of a structure, in wavelengths. */
const SIZES = { least: 1e-3, most: 40 };

const megahertz = (hz: number): string => `${Number((hz / 1e6).toPrecision(5))} MHz`;

function checkMedium(structure: Structure, highestHz: number): void {
  const {
    board,
    stripline,
    microstrip,
    plates = [],
    discs = [],
    wires = [],
    infiniteGround,
    copperThickness = 0,
  } = structure;
  if ([board, stripline, microstrip, infiniteGround].filter(Boolean).length > 1)
    throw new InputError('A structure can have only one of a board, a stripline, a microstrip and an infinite ground.');
  if ((stripline ?? microstrip) && plates.length + discs.length + wires.length > 0)
    throw new InputError('A stripline or microstrip admits no plates or wires. Put them on a board instead.');
  if (!(structure.conductivity > 0))
    throw new InputError(`The conductivity is ${structure.conductivity} S/m, but it must be above 0.`);
  const substrate = board ?? stripline ?? microstrip;
  if (!substrate) return;
  const { permittivity, lossTangent, height } = substrate;
  if (!(permittivity >= 1)) throw new InputError(`The permittivity is ${permittivity}, but it must be 1 or more.`);
  if (!(lossTangent >= 0 && lossTangent <= HIGHEST_LOSS_TANGENT))
    throw new InputError(`The loss tangent is ${lossTangent}, but the solver holds from 0 to ${HIGHEST_LOSS_TANGENT}.`);
  if (!isPositive(height))
    throw new InputError(`The substrate is ${millimetres(height)} thick. Use ${millimetres(SMALLEST)} or more.`);
  const limit = (THICKEST * SPEED_OF_LIGHT) / highestHz / Math.sqrt(permittivity);
  if (height > limit)
    throw new InputError(
      `The substrate is ${millimetres(height)} thick, but at ${megahertz(highestHz)} and a permittivity of ${permittivity} ` +
        `the solver holds up to ${millimetres(limit)}, a twentieth of the wavelength in it. Use a thinner substrate or a lower frequency.`,
    );
  if (!(copperThickness >= 0 && copperThickness <= height / 2))
    throw new InputError(
      `The copper is ${millimetres(copperThickness)} thick. Use at most half the substrate's ${millimetres(height)}.`,
    );
}

function checkPort({ board, stripline, microstrip, wires = [] }: Structure, port: Port, name: string): void {
  if (port.kind === 'wire') {
    if (!(port.wire in wires && port.point in wires[port.wire].points))
      throw new InputError(`${name} is at point ${port.point + 1} of wire ${port.wire + 1}, which does not exist.`);
    if (!isPositive(port.length ?? SMALLEST))
      throw new InputError(`${name} needs a length of ${millimetres(SMALLEST)} or more.`);
    return;
  }
  if (!(board ?? stripline ?? microstrip))
    throw new InputError(`${name} needs a board. Without one, use a port in a wire.`);
  if (!isPositive(distance2(port.from, port.to)) || (port.kind === 'gap' && !isPositive(port.width)))
    throw new InputError(`${name} has no size. Make it at least ${millimetres(SMALLEST)} each way.`);
  if (port.kind === 'gap' && port.layer === 'bottom' && !board)
    throw new InputError(`${name} is on the bottom layer, but a line has only a top one.`);
}

function checkPortsApart(structure: Structure): void {
  const places = terminalsOf(structure).map((port) => {
    const { points } = portPlace(structure, port);
    return { kind: port.kind, middle: between(points[0], points[points.length - 1]) };
  });
  places.forEach(({ kind, middle }, index) => {
    const twin = places.findIndex((other) => other.kind === kind && distance(other.middle, middle) < SMALLEST);
    if (twin < index)
      throw new InputError(
        `${terminalName(structure, index)} is in the same place as ${terminalName(structure, twin).toLowerCase()}. Move one of them.`,
      );
  });
}

function checkSize(structure: Structure, lowestHz: number, highestHz: number): void {
  const { low, high } = extentOf(structure);
  const size = distance(low, high);
  const refuse = (hz: number, bound: string): never => {
    const wavelengths = Number(((size * hz) / SPEED_OF_LIGHT).toPrecision(3));
    throw new InputError(
      `The structure is ${millimetres(size)} across, or ${wavelengths} wavelengths at ${megahertz(hz)}, ` +
        `and the solver needs ${bound}. Check the units of the sizes and the band.`,
    );
  };
  if ((size * highestHz) / SPEED_OF_LIGHT > SIZES.most) refuse(highestHz, `at most ${SIZES.most}`);
  if ((size * lowestHz) / SPEED_OF_LIGHT < SIZES.least) refuse(lowestHz, `at least ${SIZES.least}`);
}

/** Throws `InputError` for what can be seen to be wrong without a mesh. */
export function checkStructure(structure: Structure, frequenciesHz: readonly number[]): void {
  if (
    frequenciesHz.length === 0 ||
    !frequenciesHz.every((hz, at) => Number.isFinite(hz) && hz > (at > 0 ? frequenciesHz[at - 1] : 0))
  )
    throw new InputError('The solver needs one or more frequencies, above 0 and rising.');
  if (structure.ports.length === 0) throw new InputError('The structure has no port. Add one.');
  const highestHz = frequenciesHz[frequenciesHz.length - 1];
  checkMedium(structure, highestHz);
  checkFlatMetal(structure);
  terminalsOf(structure).forEach((port, index) => checkPort(structure, port, terminalName(structure, index)));
  structure.loads?.forEach(({ ohms = 0, henries = 0, farads = Infinity }, index) => {
    if (!(ohms >= 0 && henries >= 0 && farads > 0 && Number.isFinite(ohms + henries)))
      throw new InputError(
        `Load ${index + 1} needs a resistance and an inductance of 0 or more, and a capacitance above 0.`,
      );
  });
  checkWires(structure, SPEED_OF_LIGHT / highestHz);
  checkPortsApart(structure);
  checkBoard(structure);
  checkSize(structure, frequenciesHz[0], highestHz);
}
