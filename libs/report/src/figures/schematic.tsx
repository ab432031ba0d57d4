import type { DesignResult } from '@portweave/campaign';
import { max, range, sum } from 'd3-array';
import type { ReactElement } from 'react';
import { elementOf, partText, stripText, type Element } from '../model/circuit.ts';
import { portsOf } from '../model/designs.ts';
import { px, type Drawing, type Figure, type Probe } from '../plot/figure.ts';
import { COLOUR } from '../plot/palette.ts';
import { brief, fitText, textWidth } from '../plot/text.ts';
import { listingTable } from '../sections/section.ts';
import { sectionsListing } from '../sections/circuit-listing.ts';
import { Aerial, End, Junction, Part, Placed, Strip, Wire } from './schematic-symbols.tsx';

const [TOP, ROW_GAP, LINE_HEIGHT, TEXT_SIZE, LONGEST_TEXT] = [56, 124, 13, 11, 110];
const [ANTENNA_ROOM, CONNECTOR_ROOM, FEED_ROOM] = [56, 64, 60];
/** From a column's left edge to its upright wire, and from there to its text. */
const [WIRE_INSET, TEXT_INSET, CENTRE_STUB] = [20, 16, 56];

const rowY = (port: number): number => TOP + port * ROW_GAP;
const inLine = ({ kind }: Element): boolean => kind === 'line' || kind === 'series' || kind === 'coupled';
const isPart = ({ kind }: Element): boolean => kind === 'series' || kind === 'shunt' || kind === 'across';
const textOf = (element: Element): string[] =>
  (isPart(element) ? partText : stripText)(element.settings).map((line) => fitText(line, LONGEST_TEXT));

function roomFor(element: Element): number {
  const { stub } = element.settings;
  const text = max([...textOf(element), ...(stub ? stripText(stub) : [])], (line) => textWidth(line, TEXT_SIZE)) ?? 0;
  return inLine(element)
    ? Math.max(70, text + 16)
    : WIRE_INSET + TEXT_INSET + Math.max(text, stub ? CENTRE_STUB : 0) + 6;
}

/** Rows of text that end at `bottom`. */
const Text = (props: { lines: readonly string[]; x: number; bottom: number; centred?: boolean }): ReactElement => (
  <g fontSize={TEXT_SIZE} textAnchor={props.centred ? 'middle' : 'start'}>
    {props.lines.map((line, row) => (
      <text key={row} x={px(props.x)} y={props.bottom - (props.lines.length - 1 - row) * LINE_HEIGHT}>
        {line}
      </text>
    ))}
  </g>
);

interface Column {
  readonly element: Element;
  readonly left: number;
  readonly room: number;
}

function InLine({ element, left, room }: Column): ReactElement {
  const { settings, pairs } = element;
  const rows = [...element.ports, ...pairs.flat()];
  const [x, span] = [left + room / 2, px(room - 20)];
  return (
    <g>
      {pairs.map(([a, b]) => (
        <Wire
          key={a}
          dash="3 3"
          d={`M${px(x - 14)} ${rowY(a)}L${px(x + 14)} ${rowY(b)}M${px(x + 14)} ${rowY(a)}L${px(x - 14)} ${rowY(b)}`}
        />
      ))}
      {rows.map((port) => (
        <Placed key={port} x={x} y={rowY(port)}>
          {isPart(element) ? <Part settings={settings} /> : <Strip settings={settings} span={span} />}
        </Placed>
      ))}
      <Text lines={textOf(element)} x={x} bottom={rowY(Math.min(...rows)) - 16} centred />
    </g>
  );
}

function Hanging({ element, left }: Column): ReactElement {
  const { settings, ports } = element;
  const x = left + WIRE_INSET;
  return (
    <g>
      {ports.map((port) => (
        <Placed key={port} x={x} y={rowY(port) + 34} upright>
          <Wire d="M-34 0H30" />
          <Junction x={-34} y={0} />
          {isPart(element) ? <Part settings={settings} /> : <Strip settings={settings} span={40} />}
          <Placed x={30} y={0}>
            <End grounded={isPart(element) || settings.end === 'short'} />
          </Placed>
        </Placed>
      ))}
      <Text lines={textOf(element)} x={x + TEXT_INSET} bottom={rowY(Math.min(...ports)) + 44} />
    </g>
  );
}

function Joining({ element, left }: Column): ReactElement {
  const { settings, pairs } = element;
  const { stub } = settings;
  const x = left + WIRE_INSET;
  const middleOf = (port: number): number => rowY(port) + ROW_GAP / 2;
  const level = middleOf(pairs[0][0]);
  return (
    <g>
      {pairs.map(([from, to]) => (
        <g key={from}>
          <Wire
            d={`M${px(x)} ${rowY(from)}V${rowY(to)}${stub ? `M${px(x)} ${middleOf(from)}h${CENTRE_STUB + 6}` : ''}`}
          />
          <Junction x={x} y={rowY(from)} />
          <Junction x={x} y={rowY(to)} />
          <Placed x={x} y={middleOf(from)} upright>
            {isPart(element) ? <Part settings={settings} /> : <Strip settings={settings} span={84} />}
          </Placed>
          {stub && (
            <Placed x={x + 36} y={middleOf(from)}>
              <Strip settings={stub} span={36} />
              <Placed x={CENTRE_STUB - 30} y={0}>
                <End grounded={stub.end === 'short'} />
              </Placed>
            </Placed>
          )}
        </g>
      ))}
      <Text lines={textOf(element)} x={x + TEXT_INSET} bottom={level + (stub ? -24 : 10)} />
      {stub && <Text lines={stripText(stub)} x={x + TEXT_INSET} bottom={level + 38} />}
    </g>
  );
}

function Terminals({
  ports,
  left,
  right,
  delay,
}: {
  ports: number;
  left: number;
  right: number;
  delay?: number;
}): ReactElement {
  const connector = left + ANTENNA_ROOM + CONNECTOR_ROOM / 2 - 10;
  return (
    <g>
      {range(ports).map((port) => (
        <g key={port}>
          <Wire d={`M${px(left + 30)} ${rowY(port)}H${px(right - 34)}`} />
          <Placed x={left + 30} y={rowY(port)}>
            <Aerial />
          </Placed>
          <Placed x={right - 34} y={rowY(port)}>
            <End grounded={false} />
          </Placed>
          {delay ? (
            <rect
              x={px(connector - 14)}
              y={rowY(port) - 5}
              width={28}
              height={10}
              rx={5}
              fill={COLOUR.metal}
              stroke={COLOUR.muted}
            />
          ) : null}
          <text x={px(left + 2)} y={rowY(port) + 4}>{`A${port + 1}`}</text>
          <text x={px(right - 24)} y={rowY(port) + 4}>{`G${port + 1}`}</text>
        </g>
      ))}
      {delay ? <Text lines={['connector', `${brief(delay, 3)} ps`]} x={connector} bottom={TOP - 16} centred /> : null}
    </g>
  );
}

const endsRoom = ({ connector }: DesignResult): number =>
  ANTENNA_ROOM + (connector?.delay ? CONNECTOR_ROOM : 0) + FEED_ROOM;

function draw(design: DesignResult, elements: readonly Element[], width: number): Drawing {
  const ports = portsOf(design);
  const needed = sum(elements, roomFor);
  const stretch = Math.min(1.5, (width - endsRoom(design)) / needed);
  const left = (width - endsRoom(design) - stretch * needed) / 2;
  let edge = left + endsRoom(design) - FEED_ROOM;
  const columns = elements.map((element): Column => {
    const room = stretch * roomFor(element);
    edge += room;
    return { element, left: edge - room, room };
  });
  const hangsLow = elements.some((element) => !inLine(element) && element.ports.includes(ports - 1));
  const bottom = rowY(ports - 1) + (hangsLow ? 94 : 36);
  const xOf = (column: Column): number => column.left + (inLine(column.element) ? column.room / 2 : WIRE_INSET);
  const body = (
    <>
      <Terminals ports={ports} left={left} right={width - left} delay={design.connector?.delay} />
      {columns.map((column, index) => {
        const Symbol = inLine(column.element) ? InLine : column.element.pairs.length > 0 ? Joining : Hanging;
        return (
          <g key={index}>
            <Symbol {...column} />
            <text x={px(xOf(column))} y={bottom} textAnchor="middle" fontSize={TEXT_SIZE} fill={COLOUR.muted}>
              {index + 1}
            </text>
          </g>
        );
      })}
    </>
  );
  const probes = columns.map((column, index): Probe => {
    const { kind, settings, ports: rows, pairs } = column.element;
    const readout = (): string[] => [`${index + 1}: ${kind}`, ...partText(settings), ...stripText(settings)];
    return { x: xOf(column), y: rowY(rows.at(0) ?? pairs[0][0]), series: 'Section', readout };
  });
  return { height: bottom + 8, body, probes };
}

export function schematicFigure(design: DesignResult): Figure {
  const elements = design.sections.map((section) => elementOf(section, portsOf(design)));
  return {
    id: 'schematic',
    title: 'Schematic',
    caption:
      'From the antennas (A) to the feeds (G), with the sections numbered below. Pieces in one column are alike.',
    wide: true,
    leastWidth: Math.ceil(endsRoom(design) + sum(elements, roomFor)),
    draw: (width) => draw(design, elements, width),
    table: () => listingTable(sectionsListing(design)),
  };
}
