import { once } from 'node:events';
import { isModule } from '../../sim/project.js';
import { reportTo, type Define } from '../command.js';
import { addInputOptions, type InputOptions } from '../load-input.js';
import { whole } from '../numbers.js';
import { PAGE } from '../own-package.js';
import { addPlcOptions, withPlcArgument } from '../plc-options.js';
import { openProject } from '../studio/open-project.js';
import { serveStudio } from '../studio/server.js';

/** Always the same, because a browser keeps edits for each port apart. */
const USUAL_PORT = 5200;

export const define: Define = (command, { io }) => {
  addPlcOptions(
    addInputOptions(
      command.argument(
        '[file]',
        'a scenario, an NC program or a PLC project; without one, the examples and the lessons',
      ),
    ),
  )
    .option('--port <number>', 'the port on 127.0.0.1; 0 picks a free one', whole(0, 0xffff), USUAL_PORT)
    .action(async (path: string | undefined, { port, ...given }: InputOptions & { readonly port: number }) => {
      const [file, options] = withPlcArgument(path, given);
      const opens = file !== undefined || options.plc !== undefined;
      if (!opens && (options.list ?? options.set ?? options.dialect ?? options.approximate ?? options.factory))
        command.error('error: --list, --set, --dialect, --approximate and --factory need a file to apply to');
      if (!options.plc && (options.library ?? options.skip)) command.error('error: --library and --skip need --plc');
      if (!options.plc && options.force && !isModule(file ?? ''))
        command.error('error: --force needs --plc, or a scenario that has a PLC');
      // A file that cannot be read is refused here, and not only in the browser.
      if (opens) openProject(file, options, reportTo(io));
      const project = (): ReturnType<typeof openProject> | null =>
        opens ? openProject(file, options, () => {}) : null;
      const server = await serveStudio({ page: PAGE, port, project });
      io.out(`The studio is at ${server.url}\nOpen it in a browser. Ctrl+C ends it.\n`);
      await once(process, 'SIGINT');
      await server.close();
    });
};
