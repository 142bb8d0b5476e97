import type { JSX } from 'preact';
import type { Cause } from '../../sim/causes/cause.js';
import type { Studio } from '../state/studio.js';
import { placeName } from './places.js';

interface Props {
  readonly studio: Studio;
  readonly causes: readonly Cause[];
  /** How many of them to show. */
  readonly most: number;
}

/** A button for each line of the user's Structured Text that the causes name. */
export function CauseLinks({ studio, causes, most }: Props): JSX.Element {
  const byLabel = new Map(
    causes.flatMap(({ place }) => {
      const file = studio.files.find(({ name }) => name === place?.file);
      return place && file ? [[placeName(file, place.line), place] as const] : [];
    }),
  );
  return (
    <>
      {[...byLabel].slice(0, most).map(([label, { file, line }]) => (
        <button onClick={() => studio.reveal(file, line)}>Show {label}</button>
      ))}
    </>
  );
}
