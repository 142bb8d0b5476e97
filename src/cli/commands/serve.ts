import { statSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { dirname, win32 } from 'node:path';
import { AMS_TCP_PORT, LOOPBACK, serveAds } from '../../ads/server.js';
import type { SimEvent } from '../../kernel/base/events.js';
import { ADS } from '../../messages/ads.js';
import { diagnose, formatDiagnostic, InputError, type Report } from '../../messages/message.js';
import { fileResolver } from '../../node/file-resolver.js';
import { buildScenario, launchScenario, type Scenario } from '../../sim/scenario.js';
import { resolverOf } from '../../sim/options.js';
import { describeEvent } from '../../trace/text/describe.js';
import { oneLine } from '../../trace/text/text.js';
import { reportTo, type Define, type Io } from '../command.js';
import { addInputOptions, loadMachine, withPlcOptions, type InputOptions } from '../load-input.js';
import { loadScenario } from '../load-scenario.js';
import { positive, whole } from '../numbers.js';
import { addPlcOptions, withPlcArgument } from '../plc-options.js';

interface Settings extends InputOptions {
  readonly port: number;
  readonly host?: string;
  readonly speed: number;
  readonly programs?: string;
  readonly verbose?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const ALWAYS_SHOWN: readonly SimEvent['kind'][] = ['started', 'finished', 'failed', 'resetDone', 'message'];

export const define: Define = (command, { io }) => {
  command
    .argument('[scenario]', 'a scenario or a PLC project; without one the machine is idle, and a client plays the PLC')
    .option('--port <number>', 'the TCP port; 0 picks a free one', whole(0, 0xffff), AMS_TCP_PORT)
    .option('--host <address>', `the address to listen on (default: ${LOOPBACK}); ADS has no authentication`)
    .option(
      '--speed <factor>',
      'virtual time per real time, or max',
      (text) => (text === 'max' ? Infinity : positive(text)),
      1,
    )
    .option('--programs <folder>', "where clients find NC programs (default: the scenario's folder, or this one)")
    .option('--verbose', 'also print every job and wait');
  addPlcOptions(addInputOptions(command)).action((file: string | undefined, settings: Settings) =>
    serve(...withPlcArgument(file, settings), io),
  );
};

async function serve(file: string | undefined, settings: Settings, io: Io): Promise<void> {
  const warn = reportTo(io);
  const scenario = await confinedScenario(file, settings, warn);
  const sim = buildScenario(scenario);
  sim.messages.forEach(warn);
  const several = sim.hli.gpCh.length > 1;
  sim.events$.subscribe((event) => {
    if (!settings.verbose && !ALWAYS_SHOWN.includes(event.kind)) return;
    const text =
      event.kind === 'message' ? oneLine(formatDiagnostic({ ...event.message, hint: '' })) : describeEvent(event);
    const channel = several ? `channel ${event.channel + 1}: ` : '';
    if (text) io.out(`${(event.time / 1000).toFixed(3).padStart(10)} s  ${channel}${text}\n`);
  });
  launchScenario(sim, scenario);

  const { port, host, speed } = settings;
  const server = await serveAds(sim, { port, host, speed, warn });
  const stop = (): void => void server.close();
  for (const signal of SIGNALS) process.once(signal, stop);
  if (host !== undefined) warn(diagnose(ADS.noAuthentication, { host }));
  io.out(`listening on ${isIPv6(server.host) ? `[${server.host}]` : server.host}:${server.port}\n`);
  await server.closed.finally(() => SIGNALS.forEach((signal) => process.off(signal, stop)));
}

/** Clients name the programs that run, so no name may lead out of the program folders. */
async function confinedScenario(file: string | undefined, settings: Settings, warn: Report): Promise<Scenario> {
  const given: Scenario = file === undefined ? { title: 'An idle machine' } : await loadScenario(file);
  const scenario = await withPlcOptions(given, settings, warn);
  const folder = settings.programs ?? dirname(file ?? '');
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(diagnose(ADS.notAFolder, { path: folder }));
  const machine = loadMachine(settings, warn, folder, scenario);
  const own = resolverOf(scenario.programs);
  const onDisk = fileResolver({ folders: [folder], lists: machine.lists, confined: true });
  // The folders of a scenario's own resolver are not known here, so it only hears of names that lead downward.
  const mayAsk = (name: string): boolean =>
    typeof scenario.programs !== 'function' || !(win32.isAbsolute(name.trim()) || name.split(/[\\/:]/).includes('..'));
  return {
    ...scenario,
    ...machine,
    programs: (name, kind) => (mayAsk(name) ? own(name, kind) : undefined) ?? onDisk(name, kind),
  };
}
