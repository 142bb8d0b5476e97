// The names and kinds of a project's files, also of the lists that have no file of their own.
import type { Lists } from '../../lists/model/config.js';
import { isModule, type Project } from '../../sim/project.js';
import { holdsCode } from '../../st/project/extensions.js';
import type { FileKind, SourceFile } from './protocol.js';

type ListKind = Exclude<keyof Lists, 'axes'>;

const STEMS: Record<ListKind, string> = {
  channel: 'channel',
  startup: 'startup',
  tools: 'tools',
  zeroOffsets: 'zero-offsets',
  variables: 'variables',
  channelDefaults: 'channel-defaults',
  axisDefaults: 'axis-defaults',
};

export function listName(kind: ListKind, channel = 0): string {
  return `${STEMS[kind]}${channel === 0 ? '' : channel + 1}.lis`;
}

/** The lists that can be added to any project, beside one for each axis. */
export const USUAL_LISTS = Object.values(STEMS).map((stem) => `${stem}.lis`);

export function axisListName(axis: string): string {
  return `axis-${axis.trim()}.lis`;
}

/** `X` for `axis-X.lis`. */
export function axisOfList(name: string): string | undefined {
  return USUAL_LISTS.includes(name) ? undefined : /^axis-([A-Z]\w*)\.lis$/.exec(name)?.[1];
}

/** What a file is that the user has added. */
export function kindOfFile(name: string): FileKind {
  if (isModule(name)) return 'logic';
  return name.endsWith('.lis') ? 'list' : 'program';
}

/** A task's file counts as code too, but has no text to edit. */
export function holdsText(name: string): boolean {
  return holdsCode(name) && !/\.TcTTO$/i.test(name);
}

/** The files with code that a project brings, the Structured Text first. */
export function sourcesOf({ modules, plc, loadable = {} }: Project): SourceFile[] {
  const records = [...(plc ? [plc.files, ...plc.libraries] : []), ...Object.values(loadable)];
  const code = [...new Map(records.flatMap(Object.entries<string>))].filter(([name]) => holdsText(name));
  return [
    ...code.map(([name, text]) => ({ name, text, kind: 'st' as const })),
    ...modules.map((module) => ({ ...module, kind: holdsCode(module.name) ? ('st' as const) : ('logic' as const) })),
  ];
}
