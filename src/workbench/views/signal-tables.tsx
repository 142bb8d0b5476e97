import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { leavesOf, type Struct } from '../../../hli/layout.js';
import { AXIS, CHANNEL } from '../../../hli/schema.js';
import type { Frame } from '../engine/frame.js';
import type { UnitName } from '../engine/inputs.js';
import type { Studio } from '../state/studio.js';
import { SignalCell, ValueButton } from './signal-cell.js';

interface Props {
  readonly studio: Studio;
  readonly frame: Frame;
}

/** In the order in which a wish travels from the operator to the CNC. */
const MEMBERS = ['request_r', 'enable_w', 'command_w', 'state_r'];

function schemaOf({ area, channels }: Frame): Struct {
  return area < channels.length ? CHANNEL : AXIS;
}

/** The control units of an area whose members are plain values. */
function unitsOf(area: Struct): { name: string; path: string; meaning: string }[] {
  return Object.entries(area.members).flatMap(([group, node]) =>
    Object.entries(node.kind === 'struct' ? node.members : {}).flatMap(([name, unit]) => {
      const command = unit.kind === 'struct' ? unit.members.command_w : undefined;
      if (command?.kind !== 'member') return [];
      return [{ name, path: `${group}.${name}`, meaning: unit.meaning + (command.unit ? ` (${command.unit})` : '') }];
    }),
  );
}

function AreaMenu({ studio, frame }: Props): JSX.Element {
  return (
    <select
      aria-label="Area"
      value={frame.area}
      onChange={({ currentTarget }) => studio.send({ kind: 'watch', area: Number(currentTarget.value) })}
    >
      {frame.areas.map(({ name, axis }, i) => (
        <option value={i}>{`${name}  ${axis ?? `channel ${i + 1}`}`}</option>
      ))}
    </select>
  );
}

/** The control units of a channel or an axis. Those that the PLC serves stand out. */
export function ControlUnits({ studio, frame }: Props): JSX.Element {
  const { cells, area: channel } = frame;
  const requests = frame.channels.at(channel)?.requests;
  const wish = (unit: UnitName, isBool: boolean): JSX.Element => (
    <ValueButton
      name={`operator's ${unit}`}
      value={isBool ? requests![unit] !== 0 : requests![unit]}
      hint="Click to change what the operator asks for"
      onChange={(value) => studio.input({ kind: 'request', channel, unit, value: value as boolean | number })}
    />
  );
  return (
    <div class="scroll">
      <table class="signals">
        <thead>
          <tr>
            <th>
              <AreaMenu studio={studio} frame={frame} />
            </th>
            {requests && <th>operator</th>}
            {MEMBERS.map((member) => (
              <th>{member}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {unitsOf(schemaOf(frame)).map(({ name, path, meaning }) => (
            <tr key={path} class={cells.get(`${path}.enable_w`)!.value ? 'served' : undefined}>
              <th title={`${path}\n${meaning}`}>{name}</th>
              {requests && <td>{wish(name as UnitName, cells.get(`${path}.state_r`)!.type === 'BOOL')}</td>}
              {MEMBERS.map((member) => (
                <td>
                  <SignalCell studio={studio} cell={cells.get(`${path}.${member}`)!} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The PLC's tags, then the members of an area that are not among its control units or slots. */
export function Signals({ studio, frame }: Props): JSX.Element {
  const [filter, setFilter] = useState('');
  const schema = schemaOf(frame);
  const units = new Set(unitsOf(schema).map(({ path }) => path));
  const members = leavesOf(schema).flatMap(({ path, keys, member }) => {
    const cell = frame.cells.get(path);
    return cell && !units.has(keys.slice(0, 2).join('.'))
      ? [{ label: path, cell, note: member.unit, meaning: member.meaning }]
      : [];
  });
  const tags = frame.tags.map((cell) => ({ label: cell.name, cell, note: 'tag', meaning: 'A tag of the PLC' }));
  const rows = [...tags, ...members].filter(({ label }) => label.toLowerCase().includes(filter.trim().toLowerCase()));
  return (
    <div class="scroll">
      <table class="signals">
        <thead>
          <tr>
            <th colSpan={3}>
              <AreaMenu studio={studio} frame={frame} />{' '}
              <input
                type="search"
                aria-label="Filter signals"
                placeholder="Filter"
                value={filter}
                onInput={({ currentTarget }) => setFilter(currentTarget.value)}
              />
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, cell, note, meaning }) => (
            <tr key={cell.name}>
              <th title={meaning}>{label}</th>
              <td class="wide">
                <SignalCell studio={studio} cell={cell} />
              </td>
              <td class="note">{note}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
