// The symbols of IEC 61131-3, each drawn with its wire entering at (0, 0).
import type { JSX } from 'preact';
import type { BlockView, PinView, SymbolView } from '../../../blocks/index.js';
import { showValue } from '../../sim/causes/cause.js';
import type { Cell } from '../engine/cell.js';
import type { OperandValue } from '../engine/ladders.js';
import { BOX_LEAD, labelOf, PIN_PITCH, pinText, type Placed } from './layout.js';

const LETTERS: Partial<Record<SymbolView['kind'], string>> = {
  notContact: '/',
  rising: 'P',
  falling: 'N',
  notCoil: '/',
  set: 'S',
  reset: 'R',
};
const CONTACT = { half: 7, outline: 'M-7 -8V8M7 -8V8', inside: 'M-7 -8H7V8H-7Z' };
const COIL = { half: 10, outline: 'M-5 -8Q-15 0 -5 8M5 -8Q15 0 5 8', inside: 'M-5 -8Q-15 0 -5 8H5Q15 0 5 -8Z' };

function Switch({ element, width }: { element: SymbolView; width: number }): JSX.Element {
  const { outline, inside } = shapeOf(element);
  return (
    <g transform={`translate(${width / 2})`}>
      <path class="inside" d={inside} />
      <path class="outline" d={outline} />
      <text class="letter" y={4}>
        {LETTERS[element.kind]}
      </text>
      <text class={shapeOf(element) === COIL && element.on ? 'name high' : 'name'} y={-13}>
        {labelOf(element)}
      </text>
    </g>
  );
}

/** The values of its operands stand above it, each over its side. */
function Formula({
  element,
  width,
  operands,
}: {
  element: SymbolView;
  width: number;
  operands: readonly OperandValue[];
}): JSX.Element {
  const sides = element.kind === 'move' ? operands.toReversed() : operands;
  return (
    <>
      <rect class="inside outline" x={BOX_LEAD} y={-10} width={width - 2 * BOX_LEAD} height={20} />
      <text class="name" x={width / 2} y={4}>
        {labelOf(element)}
      </text>
      {sides.map(
        ({ name, value }, side) =>
          name !== undefined && (
            <text
              class={`value ${side === 0 ? 'input' : 'output'}`}
              x={side === 0 ? BOX_LEAD + 4 : width - BOX_LEAD - 4}
              y={-14}
            >
              {showValue(value)}
            </text>
          ),
      )}
    </>
  );
}

function Block({ element, width }: { element: BlockView; width: number }): JSX.Element {
  const { inputs, outputs, type, label } = element;
  const pins = (views: readonly PinView[], x: number, side: string): JSX.Element[] =>
    views.map((pin, row) => (
      <text class={`pin ${side}${pin.value === true ? ' high' : ''}`} x={x} y={row * PIN_PITCH + 4}>
        {pinText(pin)}
      </text>
    ));
  const height = Math.max(inputs.length, outputs.length) * PIN_PITCH + 17;
  return (
    <>
      <rect class="inside outline" x={BOX_LEAD} y={-22} width={width - 2 * BOX_LEAD} height={height} />
      <text class="name type" x={width / 2} y={-10}>
        {label ? `${labelOf(element)}: ${type}` : type}
      </text>
      {pins(inputs, BOX_LEAD + 4, 'input')}
      {pins(outputs, width - BOX_LEAD - 4, 'output')}
    </>
  );
}

function shapeOf({ kind }: SymbolView): typeof CONTACT {
  return ['coil', 'notCoil', 'set', 'reset'].includes(kind) ? COIL : CONTACT;
}

interface Props extends Placed {
  readonly operands: readonly OperandValue[];
  readonly blamed: boolean;
  /** Forces a BOOL to its opposite, or releases it. */
  onToggle(cell: Cell): void;
}

/** What makes a contact or a coil a button. */
function clickable(cell: Cell, onToggle: Props['onToggle']): object {
  return {
    role: 'button',
    tabindex: 0,
    'aria-label': `${cell.forced ? 'Release' : 'Force'} ${cell.name}`,
    onClick: () => onToggle(cell),
    onKeyDown: ({ key }: KeyboardEvent) => key === 'Enter' && onToggle(cell),
  };
}

/** An element with the wires to both its sides. A coil is filled only while it has power, whatever its operand holds. */
export function LadderSymbol({ element, x, y, width, operands, blamed, onToggle }: Props): JSX.Element {
  const { kind, powerIn, powerOut } = element;
  const boxed = kind === 'block' || kind === 'compare' || kind === 'move';
  const lead = boxed ? BOX_LEAD : width / 2 - shapeOf(element).half;
  const on = kind === 'block' ? powerOut : shapeOf(element) === COIL ? powerIn : element.on;
  const cell = boxed ? undefined : operands[0]?.cell;
  const classes = ['symbol', kind, on && 'on', cell?.forced && 'forced', blamed && 'blamed'];
  const values = operands.flatMap(({ name, value }) => (name === undefined ? [] : [`${name} = ${showValue(value)}`]));
  const action = cell
    ? cell.forced
      ? 'Forced: click to release'
      : 'Click to force'
    : !boxed && "A block's pin cannot be forced";
  return (
    <g
      class={classes.filter(Boolean).join(' ')}
      transform={`translate(${x} ${y})`}
      {...(cell && clickable(cell, onToggle))}
    >
      <title>{[...values, action].filter(Boolean).join('\n')}</title>
      {!boxed && <rect class="halo" x={2} y={-25} width={width - 4} height={37} rx={3} />}
      <path class={powerIn ? 'wire live' : 'wire'} d={`M0 0H${lead}`} />
      <path class={powerOut ? 'wire live' : 'wire'} d={`M${width - lead} 0H${width}`} />
      {kind === 'block' ? (
        <Block element={element} width={width} />
      ) : boxed ? (
        <Formula element={element} width={width} operands={operands} />
      ) : (
        <Switch element={element} width={width} />
      )}
    </g>
  );
}
