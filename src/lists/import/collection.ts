import type { FileSet } from '../../files/file-set.js';
import { SystemNode } from '../../files/system-tree.js';
import { looksLikeXml, XmlFile } from '../../files/xml.js';
import { LISTS } from '../../messages/lists.js';
import { diagnose, InputError, type Report } from '../../messages/message.js';
import { axisNumberOf } from '../build/axes.js';
import { homeOf } from '../keys/kinds.js';
import type { Lists } from '../model/config.js';
import { detectKind, lookLikeEntries } from '../read/detect-kind.js';
import { EVERY_PATH_AXIS, isPerChannel } from '../read/layers.js';
import { parseEntries, startOf, type ListEntry, type ListFile } from '../read/text.js';
import { forChannel, overlayLists } from './overlay.js';
import { XmlAxes } from './xml-axes.js';
import { machineInXml, type XmlAxis } from './xml.js';

/** Gathers list files of any kind, each over those before it. */
export class ListCollection {
  /** An axis from XML gets its number only when all are known. */
  readonly #layers: (Lists | XmlAxis)[] = [];
  readonly #coverage = { whole: false, channels: new Set<number>() };
  /**
   * How many layers lie below the entries that put the axes from XML into their channels. A list can change a whole
   * project that was given before it. Exports of single axes count for more than any list, as they come in any order.
   */
  #belowAxes = Infinity;

  constructor(
    private readonly files: FileSet,
    private readonly report: Report,
  ) {}

  get lists(): Lists {
    const axes = new XmlAxes(this.#layers.filter(isAxis));
    const layers = this.#layers.map((layer) => (isAxis(layer) ? axes.listsOf(layer) : layer));
    const below = layers.slice(0, this.#belowAxes).reduce(overlayLists, {});
    return [...axes.channelEntries(below, this.#coverage), ...layers.slice(this.#belowAxes)].reduce(
      overlayLists,
      below,
    );
  }

  add(lists: Lists): void {
    this.#layers.push(lists);
  }

  /** Adds a list, a TwinCAT project or an XML export. Throws an `InputError` for text that is none of these. */
  addFile(list: ListFile): void {
    if (looksLikeXml(list.text)) return this.#addXml(list);
    let strayLines = 0;
    const entries = parseEntries(list, () => strayLines++);
    if (entries.length > 0 ? !areOfList(entries) : strayLines > 0)
      throw new InputError({ ...diagnose(LISTS.notAList, {}), file: list.file });
    const kind = detectKind(entries);
    if (kind) this.#addList(kind, list, 0);
    else this.report(diagnose(LISTS.listSkipped, {}, startOf(list)));
  }

  #addList(member: keyof Lists, { file, text }: ListFile, channel: number): void {
    const list = { file, text };
    if (isPerChannel(member)) return this.add(forChannel(member, channel, list));
    if (member !== 'axes') return this.add({ [member]: list });
    const number = axisNumberOf(list);
    if (number === undefined) this.report(diagnose(LISTS.axisListWithoutNumber, {}, startOf(list)));
    this.add({ axes: { [number ?? EVERY_PATH_AXIS]: list } });
  }

  #addXml({ file, text }: ListFile): void {
    const root = SystemNode.rootOf(new XmlFile(file, text), this.files);
    const { whole, found, lists, axes, channels } = machineInXml(root, this.report);
    if (!found && !axes.some(({ assignment }) => assignment)) {
      throw new InputError({ ...diagnose(root.tag === 'TcSmProject' ? LISTS.noCnc : LISTS.notAList, {}), file });
    }
    for (const list of lists) this.#addList(list.member, list, list.channel);
    for (const channel of channels) {
      this.#coverage.channels.add(channel);
      this.add(forChannel('channel', channel, { layers: [] }));
    }
    for (const axis of axes) {
      if (axis.assignment || axis.id !== undefined) this.#layers.push(axis);
      else for (const list of axis.lists) this.#addList('axes', list, 0);
    }
    this.#coverage.whole ||= whole;
    if (axes.length > 0) this.#belowAxes = whole ? this.#layers.length : Infinity;
  }
}

/** One word that resembles a key is not enough: Structured Text has `TYPE`. */
function areOfList(entries: readonly ListEntry[]): boolean {
  return (
    entries.some(({ pattern }) => homeOf(pattern)) ||
    lookLikeEntries(entries) ||
    2 * entries.filter((entry) => detectKind([entry])).length >= entries.length
  );
}

function isAxis(layer: Lists | XmlAxis): layer is XmlAxis {
  return 'place' in layer;
}
