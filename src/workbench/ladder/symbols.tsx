// The symbols of IEC 61131-3, each drawn with its wire entering at (0, 0).
import type { JSX } from 'preact';
import type { BlockView, PinView, SymbolView } from '../../../blocks/index.js';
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
      <text class="name" y={-13}>
        {labelOf(element)}
      </text>
    </g>
  );
}

function Formula({ element, width }: { element: SymbolView; width: number }): JSX.Element {
  return (
    <>
      <rect class="inside outline" x={BOX_LEAD} y={-10} width={width - 2 * BOX_LEAD} height={20} />
      <text class="name" x={width / 2} y={4}>
        {labelOf(element)}
      </text>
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

/** An element with the wires to both its sides. */
export function LadderSymbol({ element, x, y, width }: Placed): JSX.Element {
  const { kind, powerIn, powerOut } = element;
  const boxed = kind === 'block' || kind === 'compare' || kind === 'move';
  const lead = boxed ? BOX_LEAD : width / 2 - shapeOf(element).half;
  const on = kind === 'block' ? powerOut : element.on;
  return (
    <g class={`symbol ${kind}${on ? ' on' : ''}`} transform={`translate(${x} ${y})`}>
      <title>{element.label}</title>
      <path class={powerIn ? 'wire live' : 'wire'} d={`M0 0H${lead}`} />
      <path class={powerOut ? 'wire live' : 'wire'} d={`M${width - lead} 0H${width}`} />
      {kind === 'block' ? (
        <Block element={element} width={width} />
      ) : boxed ? (
        <Formula element={element} width={width} />
      ) : (
        <Switch element={element} width={width} />
      )}
    </g>
  );
}
