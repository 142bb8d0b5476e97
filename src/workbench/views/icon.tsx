import type { JSX } from 'preact';

/** Filled outlines on a grid of 12 by 12. */
const PATHS = {
  run: 'M2 1l9 5-9 5z',
  pause: 'M2 1h3v10H2zM7 1h3v10H7z',
  restart: 'M1 1h2v10H1zM11 1v10L4 6z',
  enlarge: 'M7 1h4v4H9.7V2.3H7zM1 7h1.3v2.7H5V11H1z',
  restore: 'M7 1h1.3v2.7H11V5H7zM1 7h4v4H3.7V8.3H1z',
};

export function Icon({ name }: { name: keyof typeof PATHS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 12 12" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
