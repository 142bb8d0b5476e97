import { readdirSync } from 'node:fs';
import type { Scenario } from 'hlisim';
import { checkScenario, formatResult } from 'hlisim/testing';
import { expect, it } from 'vitest';

const files = readdirSync(new URL('../../scenarios', import.meta.url)).filter((name) => name.endsWith('.ts'));

it.each(files)('the example %s passes its check', async (file) => {
  const { default: scenario } = (await import(`../../scenarios/${file.replace('.ts', '')}.ts`)) as {
    default: Scenario;
  };
  const result = checkScenario(scenario, { runs: 25 });
  expect(result.passed, formatResult(result)).toBe(true);
});
