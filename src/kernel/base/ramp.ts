// Motion along one profile, integrated exactly: each phase has a constant acceleration and ends at a known point.
//
//   speed ▲      limit ┌─────────╮
//         │          ╱ │         │╲   braking curve: v² = exit² + gain(here, end)
//         │   ─────╱   │ cruise  │  ╲─ exit
//         └────────────┴─────────┴────┴──▶ done
//                                    end
//
// The speed never rises above the braking curve. It may be above `limit`, which can drop at any time.
import type { Profile } from '../../path/limits/dynamics.js';

/** Relative tolerance on squared speeds. */
const EPSILON = 1e-9;

/** By how much the square of the speed can fall between two points, counted in the direction of travel. */
export function gain(profile: Profile, backward: boolean, from: number, to: number): number {
  const entryZone = backward ? profile.endZone : profile.startZone;
  const exitZone = backward ? profile.startZone : profile.endZone;
  const free = Math.max(0, Math.min(to, profile.length - exitZone) - Math.max(from, entryZone));
  return 2 * profile.deceleration * (free + (to - from - free) * profile.zoneFactor);
}

export class Ramp {
  /** Distance from the end at which the profile was entered. */
  done = 0;
  speed = 0;
  /** Seconds that `advance` may still use. */
  time = 0;
  /** The speed to hold. */
  limit = 0;
  /** Where to stop advancing, and the highest speed there. */
  end = 0;
  exit = 0;
  /** The last `advance` has ended at a constant speed, which lasts up to here. Otherwise 0. */
  cruiseEnd = 0;

  /** Advances until `end`, until `time` is used up, or until it stands with a limit of 0. */
  advance(profile: Profile, backward: boolean): void {
    const freeFrom = backward ? profile.endZone : profile.startZone;
    const freeTo = profile.length - (backward ? profile.startZone : profile.endZone);
    // Path speeds can be tiny, where a main axis hardly moves beside a rotary one, so the tolerance scales with the ramp.
    const floor = (profile.deceleration * 1e-3) ** 2;
    this.cruiseEnd = 0;
    while (this.time > 0 && this.done < this.end && (this.speed > 0 || this.limit > 0)) {
      const { done, speed, limit } = this;
      const border = Math.min(this.end, done < freeFrom ? freeFrom : done < freeTo ? freeTo : Infinity);
      const factor = done >= freeFrom && done < freeTo ? 1 : profile.zoneFactor;
      const up = profile.acceleration * factor;
      const down = profile.deceleration * factor;
      const room = border - done;
      const square = speed * speed;
      const atBorder = this.exit * this.exit + (border < this.end ? gain(profile, backward, border, this.end) : 0);
      const slack = atBorder + 2 * down * room - square;

      let rate = 0;
      let distance = room;
      // A phase too short to change `done` would never end, so the braking curve counts as reached.
      if (slack <= EPSILON * (floor + square) + 8 * Number.EPSILON * border * (up + down)) {
        rate = -Math.max(0, Math.min(down * 1.00001, (square - atBorder) / (2 * room)));
      } else if (speed > limit) {
        rate = -down;
        distance = Math.min(room, (square - limit * limit) / (2 * down));
      } else if (speed < limit) {
        rate = up;
        distance = Math.min(room, (limit * limit - square) / (2 * up), slack / (2 * (up + down)));
      } else {
        distance = Math.min(room, slack / (2 * down));
      }

      const finalSquare = square + 2 * rate * distance;
      const noise = 100 * EPSILON * (floor + square);
      let final = Math.sqrt(Math.max(0, finalSquare));
      if (Math.abs(finalSquare - limit * limit) < noise * 1e-3) final = limit;
      if (distance === room && finalSquare > atBorder && finalSquare - atBorder < noise) final = Math.sqrt(atBorder);
      const duration = speed + final > 0 ? (2 * distance) / (speed + final) : 0;
      const reached = done + (speed + (rate * this.time) / 2) * this.time;
      // If rounding puts the cycle's end on the border, the phase ends there too, with no speed left over.
      if (duration > this.time + 1e-12 && reached < border) {
        this.done = reached;
        this.speed += rate * this.time;
        this.time = 0;
        if (rate === 0) this.cruiseEnd = done + distance;
      } else {
        this.done = distance === room ? border : done + distance;
        this.speed = final;
        this.time = Math.max(0, this.time - duration);
      }
    }
  }
}
