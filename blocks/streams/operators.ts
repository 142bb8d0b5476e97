import { defer, distinctUntilChanged, filter, map, merge, Observable, of, pipe, scan, switchMap, timer } from 'rxjs';
import { concatMap, exhaustMap, skipWhile, startWith, type OperatorFunction, type SchedulerLike } from 'rxjs';

/** A level, or an event such as an edge, which counts as a level that rises and falls at once. */
type Input = boolean | void;

export type LevelOperator = OperatorFunction<Input, boolean>;

function levels(): LevelOperator {
  return pipe(
    concatMap((input) => (typeof input === 'boolean' ? [input] : [true, false])),
    distinctUntilChanged(),
  );
}

/** Emits, without a value, for each change to TRUE, and for a first value of TRUE, like `R_TRIG`. */
export function risingEdge(): OperatorFunction<Input, void> {
  return pipe(
    levels(),
    filter(Boolean),
    map(() => undefined),
  );
}

/** Emits, without a value, for each change to FALSE, but not for a first value of FALSE, like `F_TRIG`. */
export function fallingEdge(): OperatorFunction<Input, void> {
  return pipe(
    levels(),
    skipWhile((level) => !level),
    map((level) => !level),
    risingEdge(),
  );
}

/** A level that the source sets and `reset` clears, like `RS`: while `reset` is TRUE, it wins. Starts FALSE. */
export function latch(reset: Observable<Input>): LevelOperator {
  return (source) =>
    merge(
      reset.pipe(
        levels(),
        map((R) => ({ R })),
      ),
      source.pipe(
        levels(),
        map((S) => ({ S })),
      ),
    ).pipe(
      scan(
        (last, change) => {
          const { S, R } = { ...last, ...change };
          return { S, R, Q: !R && (S || last.Q) };
        },
        { S: false, R: false, Q: false },
      ),
      map(({ Q }) => Q),
      startingFalse(),
    );
}

/** Changes only, with FALSE as the first value unless the source has one at once. */
function startingFalse(): OperatorFunction<boolean, boolean> {
  return (source) =>
    new Observable<boolean>((subscriber) => {
      let first = false;
      let subscribed = false;
      const subscription = source.subscribe({
        next: (level) => (subscribed ? subscriber.next(level) : (first = level)),
        error: (error) => subscriber.error(error),
        complete: () => subscribed && subscriber.complete(),
      });
      subscribed = true;
      subscriber.next(first);
      if (subscription.closed) subscriber.complete();
      return subscription;
    }).pipe(distinctUntilChanged());
}

function after(level: boolean, ms: () => number, scheduler: SchedulerLike): Observable<boolean> {
  return defer(() => (ms() === 0 ? of(level) : timer(ms(), scheduler).pipe(map(() => level))));
}

/** Passes a change to `delayed` once it has lasted, and the other at once. */
export function delayLevel(delayed: boolean, ms: () => number, scheduler: SchedulerLike): LevelOperator {
  return pipe(
    levels(),
    switchMap((level) => (level === delayed ? after(level, ms, scheduler) : of(level))),
    startingFalse(),
  );
}

export function pulseLevel(ms: () => number, scheduler: SchedulerLike): LevelOperator {
  return pipe(
    risingEdge(),
    exhaustMap(() => (ms() === 0 ? of(false) : after(false, ms, scheduler).pipe(startWith(true)))),
    startingFalse(),
  );
}
