import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { RungView } from '../../../blocks/index.js';
import { useSize } from '../plots/use-size.js';
import { layOut, leastWidth } from './layout.js';
import { LadderSymbol } from './symbols.js';

/** px beside the rails: the rung's number on the left, and a margin on the right. */
const MARGINS = 30 + 12 + 4;
/** A rung that is too wide is shrunk down to this scale, and scrolls beyond it. */
const SMALLEST = 0.8;

function Rung({ rung, number, room }: { rung: RungView; number: number; room: number }): JSX.Element {
  const { width, height, wires, placed } = layOut(rung.elements, Math.max(room, leastWidth(rung.elements)));
  const scale = Math.max(room / width, SMALLEST);
  const powered = rung.elements.at(-1)!.powerOut;
  return (
    <figure class="rung" data-number={number} data-powered={powered} style={{ width: `${width * scale}px` }}>
      <figcaption>{rung.title}</figcaption>
      <svg width={width * scale} height={height * scale} viewBox={`0 0 ${width} ${height}`}>
        {wires.map(({ from, to, live }) => (
          <path class={live ? 'wire live' : 'wire'} d={`M${from}L${to}`} />
        ))}
        {placed.map((each) => (
          <LadderSymbol {...each} />
        ))}
      </svg>
    </figure>
  );
}

/** The ladders of the PLC, with the power flow of their last scan. */
export function LadderView({
  ladders,
  manual,
}: {
  ladders: readonly (readonly RungView[])[];
  manual: boolean;
}): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const { width } = useSize(host);
  const absent = manual
    ? 'The logic is left out while you are the PLC.'
    : 'This logic has no ladder. One that is given to sim.task shows here.';
  return (
    <div class="scroll" ref={host} tabIndex={0} role="group" aria-label="Ladder">
      {ladders.length === 0 && <p class="empty">{absent}</p>}
      {width > MARGINS &&
        ladders.map((rungs) => (
          <div class="ladder">
            {rungs.map((rung, i) => (
              <Rung rung={rung} number={i + 1} room={width - MARGINS} />
            ))}
          </div>
        ))}
    </div>
  );
}
