// Vite's own `build.license` misses the packages that only a worker bundles.
import type { Plugin, Rolldown } from 'vite';

const PACKAGE_FOLDER = /^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

async function noticeOf(folder: string, { fs }: Rolldown.PluginContext): Promise<string> {
  const read = async (file: string): Promise<string> =>
    (await fs.readFile(`${folder}/${file}`, { encoding: 'utf8' })).trim();
  const { name, version, license } = JSON.parse(await read('package.json')) as Record<string, string>;
  const texts = (await fs.readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  return [`## ${name} ${version} (${license})`, ...(await Promise.all(texts.map(read)))].join('\n\n');
}

/** `collect` notes the packages of a bundle. `write`, after it, puts the notices of all so far into licenses.md. */
export function licenses(): { collect: Plugin; write: Plugin } {
  const folders = new Set<string>();
  return {
    collect: {
      name: 'collect-licenses',
      generateBundle(_options, bundle) {
        const ids = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
        for (const id of ids) PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.forEach((folder) => folders.add(folder));
      },
    },
    write: {
      name: 'write-licenses',
      async generateBundle() {
        const notices = (await Promise.all([...folders].map((folder) => noticeOf(folder, this)))).sort();
        const source = `${['# Licences of the bundled packages', ...notices].join('\n\n')}\n`;
        this.emitFile({ type: 'asset', fileName: 'licenses.md', source });
      },
    },
  };
}
