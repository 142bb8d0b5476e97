// Says why an ST program does not give a variable the value that something waits for.
import type { Composite } from '../analysis/model.js';
import { integerOf, isAddress } from '../analysis/type-rules.js';
import type { StStep } from '../runtime/inspector.js';
import { variablesAt } from '../runtime/variables.js';
import type { Span } from '../syntax/tree.js';
import { nearest, obstaclesOf, readsIn, wishesFor, type Wish } from './culprits.js';
import { DryScan, type Scanned } from './dry-scan.js';
import type { Evaluated } from './evaluate.js';
import { isLocal, type Location } from './shadow-memory.js';
import { placeOf, quoted, shown, where } from './wording.js';
import { touches, writesTo, type Obstacle, type Visit, type Write } from './writes.js';

type Step = StStep<Wish>;

export interface Explained extends Scanned {
  /** The name of the member of the HLI at an address. */
  memberAt(address: number): string | undefined;
}

/** The statements that are named for one variable. */
const MAX_WRITES = 2;
/** The values that are shown for one condition. */
const MAX_VALUES = 6;
/** The variables that are followed through the code of a library. */
const MAX_LIBRARY_WISHES = 200;

export class Explainer {
  readonly #scan: DryScan;
  /** The files of the libraries that come with hlisim. Their lines are of no use to the user. */
  readonly #ours: ReadonlySet<string>;

  constructor(private readonly plc: Explained) {
    this.#scan = new DryScan(plc);
    this.#ours = new Set(
      plc.program.libraries.flatMap(({ ours, source }) => (ours ? source.texts.map(({ file }) => file) : [])),
    );
  }

  /** The path of a variable, or the name of a member of the HLI. Undefined for a local variable and on the heap. */
  nameOf(at: Location): string | undefined {
    if (isLocal(at)) return undefined;
    const chain = variablesAt(this.plc.program, at.address);
    const last = chain.at(-1);
    const named =
      last && at.bit !== undefined && integerOf(last.type)
        ? `${last.path}.${8 * (at.address - last.address) + at.bit}`
        : chain.findLast(({ address, bit }) => address === at.address && bit === at.bit)?.path;
    // The globals of our libraries are written without their list.
    const path = chain[0]?.variable.home.library.ours ? named?.replace(/^\w+\./, '') : named;
    return this.plc.memberAt(at.address) ?? path;
  }

  /** What the scan leaves at a location, with the type that it writes there. */
  written(guess: Location): Pick<Wish, 'at' | 'value'> {
    const at = this.#writesTo(guess)[0]?.at ?? guess;
    return { at, value: this.#scan.memory.read(at) };
  }

  /** Whether it is certain that no statement writes there, as things stand. */
  isUnwritten(at: Location): boolean {
    return this.#scan.complete && !this.#scan.writes.some((write) => touches(write, at));
  }

  /** Empty if no statement writes it, or if nothing stands in the way. */
  explain(wish: Wish): Step[] {
    const { at, wanted, read } = wish;
    if (wanted === undefined) return read ? [] : this.#ofLastWrite(wish);
    const pin = read?.expression.kind === 'field' ? read.expression : undefined;
    const block = pin?.base.type.kind === 'block' ? pin.base.type : undefined;
    if (block?.library.source.title === 'Tc2_Standard' && pin!.variable.section === 'output')
      return this.#ofStandardBlock(block, at.address - pin!.variable.offset, wish);
    const writes = this.#writesTo(at);
    const own = writes.filter(({ span }) => !this.#isOurs(span));
    if (this.#isHolder(wish)) return this.#ofHolder(wish, own);
    const viaLibrary = own.length < writes.length ? this.#throughLibrary(wish) : [];
    return viaLibrary.length > 0 || own.length === 0 ? viaLibrary : this.#ofWrites(wish, own);
  }

  #writesTo(at: Location): Write[] {
    return writesTo(this.#scan.writes, at);
  }

  #isOurs(span: Span | undefined): boolean {
    return span === undefined || this.#ours.has(span.source.file);
  }

  /** A library hands a job over by setting a flag, its own `_rw` or one of the user's, and answers once that is cleared. */
  #isHolder({ at, wanted }: Wish): boolean {
    const variable = wanted === false ? variablesAt(this.plc.program, at.address).at(-1)?.variable : undefined;
    if (!variable || variable.home.library.ours) return variable?.name.endsWith('_rw') ?? false;
    return this.#writesTo(at).some(({ span, value }) => this.#isOurs(span) && value.value === true);
  }

  #label({ at, read }: Pick<Wish, 'at' | 'read'>): string {
    const member = this.plc.memberAt(at.address)?.split('.').slice(-2).join('.');
    const span = read?.expression.span;
    return member ?? this.nameOf(at) ?? (span ? quoted(span) : 'a value');
  }

  #ofHolder(wish: Wish, writes: readonly Write[]): Step[] {
    const name = this.#label(wish);
    const text = `the library waits for the PLC program to clear ${name}`;
    if (nearest(writes, wish).length > 0)
      return [{ text, signals: [name], needs: [] }, ...this.#ofWrites(wish, writes)];
    const hint = `Set ${name} to FALSE when the work is done. That answers the function.`;
    return [
      { text: `${text}${this.#scan.complete ? ', and no statement does' : ''}`, hint, signals: [name], needs: [] },
    ];
  }

  #ofWrites(wish: Wish, writes: readonly Write[]): Step[] {
    const wanted = wish.wanted!;
    const name = this.#label(wish);
    const [target, now] = [wanted, wish.value].map((value) => shown(value, wish.at.type));
    const ran = writes.filter(({ obstacles }) => obstacles.length === 0);
    const granted = ran.find(({ value }) => value.value === wanted);
    const last = ran.at(-1)!;
    if (granted) {
      if (last.value.value === wanted) return [];
      const text = `${where(granted.span)} sets ${name} to ${target}, but ${where(last.span)} overwrites it with ${now}`;
      const hint = 'Of two assignments in one scan, the later wins. Keep their conditions apart.';
      return [{ ...this.#undoes(text, last, wish), hint }];
    }
    const able = nearest(writes, wish);
    if (able.length === 0) {
      if (last?.choice) return [this.#undoes(`${where(last.span)} sets ${name} to ${now}`, last, wish)];
      const text = `${where(writes[0].span)} sets ${name} to ${shown(writes[0].value.value, wish.at.type)}, and no statement makes it ${target}`;
      return this.#scan.complete ? [{ text, signals: [name], place: placeOf(writes[0].span!), needs: [] }] : [];
    }
    const fewest = obstaclesOf(able[0], wanted).length;
    const near = able.filter((write) => obstaclesOf(write, wanted).length === fewest);
    // A statement in a loop, or in a block with many instances, is named once.
    const best = near
      .filter(({ span }, i) => near.findIndex((other) => other.span === span) === i)
      .slice(0, MAX_WRITES);
    const verb = target === 'FALSE' ? 'clear' : 'set';
    return best.map((write) => {
      if (write.obstacles.length > 0)
        return this.#barred(`${where(write.span)} would ${verb} ${name}`, write.obstacles[0]);
      return this.#gives(write, wish);
    });
  }

  #ofLastWrite(wish: Wish): Step[] {
    const last = this.#writesTo(wish.at).findLast(
      ({ obstacles, span }) => obstacles.length === 0 && !this.#isOurs(span),
    );
    return last ? [this.#gives(last, wish)] : [];
  }

  #gives({ value, span }: Write, wish: Wish): Step {
    const source = value.expression.span ? `'${quoted(value.expression.span)}'` : 'a value';
    const text = `${where(span)} sets ${this.#label(wish)} to ${source}, which is ${shown(value.value, wish.at.type)}`;
    return this.#step(text, { condition: value, wanted: wish.wanted, span });
  }

  /** Says of a write that has the wrong value why it runs, or else why its value is so. */
  #undoes(what: string, { value, span, choice }: Write, { at, wanted }: Wish): Step {
    // A constant at the pin of a library's block is a setting. Why the block is called does not matter.
    const isPin = variablesAt(this.plc.program, at.address).at(-1)?.variable.home.library.ours;
    const isChosen = choice && !isPin && value.expression.kind === 'constant' && !this.#isOurs(choice.span);
    return isChosen ? this.#barred(what, choice, 'as') : this.#step(what, { condition: value, wanted, span });
  }

  #barred(what: string, obstacle: Obstacle, joint = 'but'): Step {
    const { condition, wanted, span } = obstacle;
    const { type, span: own = span } = condition.expression;
    const subject = `${type.kind === 'bool' ? 'the condition ' : ''}'${quoted(own!)}' at ${where(span)}`;
    const lack = type.kind === 'bool' || wanted === undefined ? '' : `, not ${shown(wanted, type)}`;
    return this.#step(`${what}, ${joint} ${subject} is ${shown(condition.value, type)}${lack}`, obstacle);
  }

  /** Adds the values that the condition has read, unless it is no more than one of them under its own name. */
  #step(text: string, { condition, wanted, span }: Obstacle): Step {
    const reads = readsIn(condition).filter((read) => read.value !== undefined && !isAddress(read.at!.type));
    const valueOf = (read: Evaluated): string =>
      `${this.#label({ at: read.at!, read })} is ${shown(read.value, read.at!.type)}`;
    const values = [...new Set(reads.map(valueOf))].slice(0, MAX_VALUES);
    const isPlain = condition.at && !this.nameOf(condition.at) && values.length === 1;
    return {
      text: values.length === 0 || isPlain ? text : `${text} (${values.join(', ')})`,
      signals: reads.flatMap(({ at }) => this.nameOf(at!) ?? []),
      place: span && placeOf(span),
      needs: wishesFor(condition, wanted),
    };
  }

  /** A timer, an edge detector, a counter or a bistable is told by its pins, and followed by its first input and its reset. */
  #ofStandardBlock(block: Composite, address: number, { at, wanted, read }: Wish): Step[] {
    const name = this.#label({ at, read }).replace(/\.\w+$/, '');
    const pins = block.fields.filter(({ section }) => section === 'input' || section === 'output');
    const located = pins.map(({ offset, type }): Location => ({ address: address + offset, type }));
    const values = located.map((pin) => this.#scan.memory.read(pin));
    const listed = pins.map((pin, i) => `${pin.name} ${shown(values[i], pin.type)}`).join(', ');
    const subject = `the ${block.name} ${name}`;
    const said = (text: string, hint: string | undefined, visit: Visit | undefined, needs: Wish[] = []): Step[] => [
      { text: `${subject} ${text}`, hint, signals: [], place: visit?.span && placeOf(visit.span), needs },
    ];

    const calls = this.#scan.calls.get(address) ?? [];
    const made = calls.filter(({ obstacles }) => obstacles.length === 0);
    const fed = this.#writesTo(located[0]).filter(({ obstacles }) => obstacles.length === 0);
    if (isLocal(at)) return said('is made anew in every call, so it forgets what it has seen', ANEW, made[0]);
    if (made.length > 1 && new Set(fed.map(({ value }) => value.value)).size > 1) {
      const places = [...new Set(made.map(({ span }) => where(span)))].join(' and ');
      return said(`is called twice in one scan with different inputs, at ${places}`, TWICE, made[1]);
    }
    if (calls.length === 0) return this.#scan.complete ? said('is never called', UNCALLED, undefined) : [];
    if (made.length === 0) {
      const [call] = calls.toSorted((a, b) => a.obstacles.length - b.obstacles.length);
      return [this.#barred(`${where(call.span)} would call ${subject}`, call.obstacles[0])];
    }
    const needs = pins.flatMap(({ name }, i) => {
      const isReset = name.startsWith('RESET');
      const input = (wanted === true) !== (isReset || block.name === 'F_TRIG');
      const isAmiss = typeof wanted === 'boolean' && (i === 0 || isReset) && values[i] !== input;
      return isAmiss ? { at: located[i], value: values[i], wanted: input } : [];
    });
    return said(`has ${listed}`, undefined, made[0], needs);
  }

  /** Follows a wish through the code of our libraries: to a flag that holds a job, or else to what the user's code writes. */
  #throughLibrary(start: Wish): Step[] {
    const [holders, inputs, barred]: [Wish[], Wish[], Obstacle[]] = [[], [], []];
    const queue = [start];
    const seen = new Set([start.at.address]);
    for (const wish of queue) {
      const writes = this.#writesTo(wish.at).filter(({ span }) => this.#isOurs(span));
      for (const obstacles of nearest(writes, wish).map((write) => obstaclesOf(write, wish.wanted))) {
        if (obstacles[0] && !this.#isOurs(obstacles[0].span)) {
          if (wish === start) barred.push(obstacles[0]);
          continue;
        }
        const wishes = obstacles.flatMap(({ condition, wanted }) => wishesFor(condition, wanted));
        // This way is for another kind of job, or another state of the CNC.
        if (wishes.some(({ at }) => this.plc.memberAt(at.address)?.endsWith('_r'))) continue;
        for (const next of wishes) {
          if (seen.has(next.at.address) || seen.size > MAX_LIBRARY_WISHES) continue;
          seen.add(next.at.address);
          const isGiven = this.#writesTo(next.at).some(({ span }) => !this.#isOurs(span)) && !isLocal(next.at);
          if (this.#isHolder(next)) holders.push(next);
          else if (!isGiven) queue.push(next);
          else if (typeof next.wanted === 'boolean') inputs.push(next);
        }
      }
    }
    if (holders.length === 0 && barred.length > 0)
      return [this.#barred(`a library block would write ${this.#label(start)}`, barred[0])];
    const needs = holders.length > 0 ? holders.slice(0, 1) : inputs.slice(0, MAX_WRITES);
    return needs.length > 0 ? [{ text: '', signals: [], needs }] : [];
  }
}

const ANEW = 'Declare the instance in the VAR of a program or a function block, or as VAR_INST in a method.';
const TWICE = 'Give each use an instance of its own, or join the conditions in one call.';
const UNCALLED = 'Call the instance in every scan. Its outputs change only in a call.';
