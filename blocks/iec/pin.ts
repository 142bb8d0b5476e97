import { refuse } from '../arguments.js';
import type { Operand, Target } from '../operand.js';
import { FunctionBlock } from './block.js';

type PinValue = boolean | number;
type PinName<B> = { [K in keyof B]: B[K] extends PinValue ? K : never }[keyof B] & string;

/** The inputs that a block's `call` takes. */
export type InputsOf<B extends FunctionBlock> = NonNullable<Parameters<B['call']>[0]>;

type PinOf<B extends FunctionBlock, K extends keyof B> = K extends keyof InputsOf<B>
  ? Target<B[K] & PinValue>
  : Operand<B[K] & PinValue>;

/** One handle per pin, so that two coils on it are recognised. */
const handles = new WeakMap<FunctionBlock, Map<string, Operand<PinValue>>>();

export function pinsOf(block: FunctionBlock, what: string): Map<string, Operand<PinValue>> {
  if (!(block instanceof FunctionBlock)) refuse(what, 'a function block, such as new TON(sim)', block);
  let pins = handles.get(block);
  if (!pins) {
    const { inputs, outputs } = block.type;
    handles.set(block, (pins = new Map([...inputs, ...outputs].map((name) => [name, handleOf(block, name)]))));
  }
  return pins;
}

function handleOf(block: FunctionBlock, name: string): Operand<PinValue> {
  const values = block as unknown as Record<string, PinValue>;
  const set = (value: PinValue): void => void (values[name] = value);
  return {
    name: `${block.name}.${name}`,
    type: typeof values[name] === 'boolean' ? 'BOOL' : 'LREAL',
    get value(): PinValue {
      return values[name];
    },
    ...(block.type.inputs.includes(name) && { set }),
  };
}

/** A block's pin as an operand: `contact(pin(timer, 'Q'))`, `coil(pin(counter, 'R'))`. Only inputs can be written. */
export function pin<B extends FunctionBlock, K extends PinName<B>>(block: B, name: K): PinOf<B, K> {
  const pins = pinsOf(block, 'The first argument of pin');
  const handle = pins.get(name) ?? refuse(`A pin of ${block.name}`, `one of ${[...pins.keys()].join(', ')}`, name);
  return handle as PinOf<B, K>;
}
