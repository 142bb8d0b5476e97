// The tree of a TwinCAT system project, as its Solution Explorer shows it. A node can be kept in a file of its own:
// `<Axis File="X.xti"/>` in the .tsproj stands for the `<Axis>` in X.xti, somewhere in the folder _Config.
import { diagnose, InputError, type Place } from '../messages/message.js';
import { PROJECT } from '../messages/project.js';
import type { FileSet } from './file-set.js';
import { beside, extensionOf, folderOf, isSystemProject, nameOf, normalPath, pathKey, stemOf } from './paths.js';
import { wholeNumber } from './xml-checks.js';
import { childOf, childrenOf, textAt, type XmlElement, XmlFile } from './xml.js';

/** Where a system project, or the project around an .xti file, keeps its .xti files. */
export function configFolderOf(file: string): string {
  if (isSystemProject(file)) return beside(file, '_Config');
  return /^(.*\/)?_Config(?=\/)/i.exec(normalPath(file))?.[0] ?? folderOf(file);
}

/** Finds .xti files, and gives each to one node only, so that no reference can lead in a circle. */
class ItemFiles {
  #unused: Set<string> | undefined;

  constructor(
    private readonly files: FileSet,
    private readonly top: string,
  ) {}

  /** The element that a reference in `from` stands for. */
  open(reference: XmlElement, from: XmlFile): [XmlFile, XmlElement] {
    const name = reference.attributes.File;
    this.#unused ??= new Set(this.files.below(configFolderOf(this.top)).filter((path) => path !== this.top));
    // An axis of the point-to-point NC can have the same name as one of the CNC.
    const distance = (path: string): number =>
      pathKey(path).startsWith(pathKey(folderOf(from.file))) && !/(^|\/)_config\/(nc|io)\//.test(pathKey(path)) ? 0 : 1;
    const candidates = [...this.#unused].filter((path) => pathKey(nameOf(path)) === pathKey(nameOf(name)));
    for (const path of candidates.sort((a, b) => distance(a) - distance(b))) {
      const xml = new XmlFile(path, this.files.read(path));
      const element = childOf(xml.root, reference.name);
      if (!element) continue;
      this.#unused.delete(path);
      return [xml, element];
    }
    const folder = configFolderOf(this.top);
    throw new InputError(diagnose(PROJECT.itemMissing, { name, folder }, from.placeOf(reference)));
  }
}

export class SystemNode {
  readonly #children = new Map<XmlElement, SystemNode>();

  private constructor(
    private readonly items: ItemFiles,
    readonly xml: XmlFile,
    readonly element: XmlElement,
    readonly parent?: SystemNode,
    /** The element that refers to this node's own file. It can hold some of the attributes. */
    private readonly reference?: XmlElement,
  ) {}

  /** The outermost node of a .tsproj, of an .xti, or of an XML export. */
  static rootOf(xml: XmlFile, files: FileSet): SystemNode {
    return new SystemNode(new ItemFiles(files, xml.file), xml, xml.root);
  }

  get tag(): string {
    return this.element.name;
  }

  get place(): Place {
    const { file, line } = this.xml.placeOf(this.element);
    return { file, line };
  }

  /** What TwinCAT's tree calls it. */
  get name(): string | undefined {
    const name = this.setting('Name') ?? this.setting('ItemName');
    return name === '__FILENAME__' ? stemOf(this.xml.file) : name;
  }

  /** A project has a setting as an attribute, and an export has it as an element. */
  setting(name: string): string | undefined {
    const attribute = this.reference?.attributes[name] ?? this.element.attributes[name];
    return attribute?.trim() || textAt(this.element, name);
  }

  isSet(name: string): boolean {
    return /^(true|1)$/i.test(this.setting(name) ?? '');
  }

  number(name: string, least: number, most?: number): number | undefined {
    const text = this.setting(name);
    return text === undefined ? undefined : wholeNumber(name, text, this.place, least, most);
  }

  /** The nodes directly in this one: all, or those with one tag. */
  children(tag?: string): SystemNode[] {
    return childrenOf(this.element, tag).map((element) => {
      const child = this.#children.get(element) ?? this.#open(element);
      this.#children.set(element, child);
      return child;
    });
  }

  /** All nodes at the end of a path of tags. */
  along(...tags: string[]): SystemNode[] {
    return tags.reduce<SystemNode[]>((nodes, tag) => nodes.flatMap((node) => node.children(tag)), [this]);
  }

  #open(element: XmlElement): SystemNode {
    if (extensionOf(element.attributes.File ?? '') !== '.xti')
      return new SystemNode(this.items, this.xml, element, this);
    return new SystemNode(this.items, ...this.items.open(element, this.xml), this, element);
  }
}
