import { expect } from 'vitest';
import type { Lists } from '../../src/lists/model/config.js';
import { buildMachine } from '../../src/lists/build/machine.js';
import type { Diagnostic } from '../../src/messages/message.js';
import type { Block } from '../../src/nc/block.js';
import { Decoder } from '../../src/nc/decoder.js';
import { ExternalVariables } from '../../src/nc/external-variables.js';
import type { DecodeOptions, Dialect, SceneCommand, SyncResult } from '../../src/nc/host.js';
import { SignalExchange } from '../../src/nc/signals.js';
import { StreamBuffer } from '../../src/nc/stream-buffer.js';
import { Timers } from '../../src/nc/timers.js';

export interface Setup extends DecodeOptions {
  channel?: string;
  lists?: Lists;
  programs?: Record<string, string>;
  dialect?: Dialect;
  approximate?: boolean;
  skipLevels?: number;
  signals?: SignalExchange;
  channelIndex?: number;
  /** What the channel finds at each sync command, in turn. */
  results?: SyncResult[];
}

/** Programs and lists are written on one line, with ` | ` for a line end. */
export const lines = (text: string) => text.replaceAll(' | ', '\n');

/** A decoder in front of a channel that takes every block at once. */
export class Rig {
  readonly blocks: Block[] = [];
  readonly messages: Diagnostic[] = [];
  readonly scenes: SceneCommand[] = [];
  readonly stream = new StreamBuffer();
  readonly programs: Map<string, string>;
  readonly variables;
  readonly decoder;
  position;

  constructor(readonly setup: Setup = {}) {
    const lists = { channel: lines(setup.channel ?? ''), ...setup.lists };
    const machine = buildMachine(lists, { report: (message) => expect.fail(`list: ${message.text}`) });
    const config = { ...machine.channels[0], index: setup.channelIndex ?? 0 };
    this.programs = new Map(Object.entries(setup.programs ?? {}).map(([name, text]) => [name, lines(text)]));
    this.position = config.axes.map(() => 0) as readonly number[];
    this.variables = new ExternalVariables(config.variables, new Map());
    this.decoder = new Decoder(config, {
      dialect: setup.dialect ?? 'isg',
      approximate: setup.approximate ?? false,
      timers: new Timers(() => 0),
      resolve: (name) => this.programs.get(name),
      report: (message) => this.messages.push(message),
      stream: this.stream,
      variables: this.variables,
      signals: setup.signals ?? new SignalExchange(),
      skipLevels: () => setup.skipLevels ?? 0,
      position: () => this.position,
      gear: () => 1,
      tellPlc: () => {},
      isHomed: () => true,
      scene: (command) => this.scenes.push(command),
    });
  }

  /** Starts a program and decodes as far as it goes. */
  run(text: string, options: DecodeOptions = this.setup) {
    this.programs.set('main.nc', lines(text));
    return this.start('main.nc', options);
  }

  start(name: string, options: DecodeOptions = this.setup) {
    this.decoder.start({ kind: 'program', name }, options);
    return this.drain();
  }

  mdi(text: string, options: DecodeOptions = this.setup) {
    this.decoder.start({ kind: 'mdi', text: lines(text) }, options);
    return this.drain();
  }

  send(text: string) {
    expect(this.stream.write(`${text.replaceAll(' | ', '\r\n')}\r\n`)).toBe(true);
    return this.drain();
  }

  /** Takes blocks until the job ends or waits for something other than the channel. */
  drain(most = Infinity) {
    while (this.blocks.length < most) {
      const block = this.decoder.next();
      if (block) this.execute(block);
      else if (this.decoder.waitingFor?.kind !== 'busy') break;
    }
    return this;
  }

  private execute(block: Block) {
    this.blocks.push(block);
    this.position = block.move?.to ?? this.position;
    if (block.command?.kind === 'effect') block.command.run();
    if (block.command?.kind === 'sync') this.decoder.resume(this.setup.results?.shift() ?? {});
  }

  get moves() {
    return this.blocks.flatMap(({ move }) => move ?? []);
  }

  /** The end points of all moves. */
  get targets() {
    return this.moves.map(({ to }) => round(to));
  }

  get functions() {
    return this.blocks.flatMap(({ functions }) => functions);
  }

  get commands() {
    return this.blocks.flatMap(({ command }) => command ?? []);
  }

  get ids() {
    return this.messages.map(({ id }) => id);
  }

  /** A word for each move, function and command, in order. */
  get outline() {
    return this.blocks
      .flatMap(({ functions, move, command }) => [
        ...functions.map((each) => (each.kind === 'S' ? 'S' : each.kind + each.number)),
        ...(move ? ['move'] : []),
        ...(command ? [command.kind] : []),
      ])
      .join(' ');
  }
}

export const round = (vector: readonly number[]) => vector.map((value) => Number(value.toFixed(6)) + 0);

/** Decodes a program as it stands. */
export const decode = (text: string, setup?: Setup) => new Rig(setup).run(text);

/** Decodes blocks that must give no error; M30 is added. */
export function accepted(text: string, setup?: Setup) {
  const rig = decode(`${text} | M30`, setup);
  expect(rig.messages.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(rig.commands.at(-1)?.kind).toBe('end');
  return rig;
}

/** The one error that blocks give; M30 is added. */
export function refusal(text: string, setup?: Setup) {
  const rig = decode(`${text} | M30`, setup);
  const errors = rig.messages.filter(({ severity }) => severity === 'error');
  expect(errors).toHaveLength(1);
  expect(rig.commands.at(-1)?.kind).toBe('abort');
  return errors[0];
}

/** The value of an expression, after some blocks of preparation, as `#MSG` prints it. */
export function printed(expression: string, before = '', setup?: Setup) {
  return accepted(`${before} | #MSG ["%s", ${expression}]`, setup).messages.at(-1)?.text;
}
