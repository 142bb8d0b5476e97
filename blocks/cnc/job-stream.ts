import { concatMap, defer, first, isObservable, map, Observable, of, takeUntil } from 'rxjs';
import type { MonoTypeOperatorFunction, Subscription } from 'rxjs';
import { refuse } from '../arguments.js';
import { monitorOf, type HandlerRecord } from '../monitor.js';
import type { Plc } from '../plc.js';
import { serveArea, type Area } from './area.js';
import { dispatcherOf } from './dispatcher.js';
import type { Job, JobName } from './job.js';

/**
 * The named jobs of a channel or an axis, from every slot, in order; without names, all that no other handler takes.
 * A subscriber owes each job its `done()`, which `acknowledge` sees to. So select by name here, not with `filter`.
 */
export function jobs(sim: Plc, area: Area, ...names: JobName[]): Observable<Job> {
  serveArea(sim, area, 'jobs');
  for (const name of names)
    if (!/^[MHT]\d*$|^S$/.test(name)) refuse('A job name', "such as 'M8', 'H12', 'T' or 'S'", name);
  const dispatcher = dispatcherOf(sim, area);
  const made: HandlerRecord = { name: `jobs(${names.join(', ')})`, area, jobs: names, state: 'made', subscribers: 0 };
  const record = monitorOf(sim)?.addHandler(made) ?? made;
  return new Observable((subscriber) => dispatcher.add({ record, take: (job) => subscriber.next(job) }));
}

/**
 * Carries out one job after the other, and emits each once it is acknowledged. A job is done when the stream that `work`
 * returns emits anything but `false`, or completes; at once if `work` returns nothing. A reset cancels the work.
 */
export function acknowledge(work?: (job: Job) => Observable<unknown> | void): MonoTypeOperatorFunction<Job> {
  const start = (job: Job): Observable<unknown> => {
    const result: unknown = work?.(job);
    if (result === undefined) return of(true);
    return isObservable(result) ? result : refuse("The result of acknowledge's work", 'a stream or nothing', result);
  };
  return concatMap((job) =>
    defer(() => start(job)).pipe(
      first((value) => value !== false, true),
      map(() => (job.done(), job)),
      takeUntil(job.dropped$),
    ),
  );
}

/** Acknowledges at once every job of a channel or an axis that no other handler takes. */
export function acknowledgeRest(sim: Plc, area: Area): Subscription {
  serveArea(sim, area, 'acknowledgeRest');
  return jobs(sim, area).subscribe((job) => job.done());
}
