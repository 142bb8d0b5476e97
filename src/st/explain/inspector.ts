import { getOrCreate } from '../../../hli/get-or-create.js';
import type { TypedProgram } from '../analysis/analyse.js';
import { BOOL } from '../analysis/elementary.js';
import { isWhole } from '../analysis/type-rules.js';
import type { ConstantValue } from '../analysis/typed.js';
import type { Elementary, Inspector, NeedAt, StNeed } from '../runtime/inspector.js';
import type { WrittenStatement } from '../runtime/program.js';
import type { RunningPlc } from '../runtime/running-plc.js';
import { assignedVariables } from './assigned.js';
import { lcovOf, neverRan } from './coverage.js';
import type { Wish } from './culprits.js';
import type { Scanned } from './dry-scan.js';
import { Explainer } from './explainer.js';
import { tracedPaths } from './traced.js';

export function inspectorOf(
  program: TypedProgram,
  statements: readonly WrittenStatement[],
  nativeOf: Scanned['nativeOf'],
): Inspector {
  let assigned: ReturnType<typeof assignedVariables> | undefined;
  /** By path. Every run of a check asks again. */
  const answers = new Map<string, boolean>();
  return {
    isAssigned: (variable) =>
      getOrCreate(answers, variable.path, () => (assigned ??= assignedVariables(program))(variable)),
    explain: (plc, memberAt) => explain(plc, memberAt, nativeOf),
    neverRan: (runs) => neverRan(statements, runs),
    lcov: (runs) => lcovOf(statements, runs),
    traced: (all) => tracedPaths(program, all),
  };
}

function explain(
  plc: RunningPlc,
  memberAt: (address: number) => string | undefined,
  nativeOf: Scanned['nativeOf'],
): NeedAt {
  const { program, current: memory } = plc;
  const explainer = new Explainer({
    program,
    time: plc.environment.time,
    memberAt,
    peek: (address, length) =>
      memory.holds(address, length) || memory.windowAt(address, length) ? memory.read(address, length, 0) : undefined,
    nativeOf,
  });
  const needOf = (wish: Wish): StNeed => ({
    name: explainer.nameOf(wish.at),
    address: wish.at.address,
    value: plain(wish.value),
    wanted: plain(wish.wanted),
    unwritten: explainer.isUnwritten(wish.at),
    steps: () => explainer.explain(wish).map((step) => ({ ...step, needs: step.needs.map(needOf) })),
  });
  return ({ address, bit, type = BOOL }, given) => {
    const { at, value } = explainer.written({ address, bit, type });
    return needOf({
      at,
      value,
      wanted: typeof given === 'number' && isWhole(at.type) ? BigInt(Math.round(given)) : given,
    });
  };
}

function plain(value: ConstantValue | undefined): Elementary | undefined {
  return typeof value === 'bigint' ? Number(value) : value;
}
