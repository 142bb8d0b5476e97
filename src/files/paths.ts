// Paths as TwinCAT means them: either slash, and upper and lower case alike. Nothing here looks at a disk.

/** A drive or a server. */
export const ON_WINDOWS = /^(?:[a-z]:|[\\/]{2})/i;
const ROOT = /^(?:[a-z]:)?[\\/]{0,2}/i;
const MOST_PARTS = 32;

/** With forward slashes, and without the `.` and `..` that can be resolved. The working folder is the empty path. */
export function normalPath(path: string): string {
  const root = ROOT.exec(path)![0];
  const parts: string[] = [];
  for (const part of path.slice(root.length).split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return root.replaceAll('\\', '/') + parts.join('/');
}

/** Equal for two paths that name the same file on Windows. */
export function pathKey(path: string): string {
  return normalPath(path).normalize().toLowerCase();
}

/** The file that `path` names when `file` mentions it. */
export function beside(file: string, path: string): string {
  return normalPath(isAbsolute(path) ? path : `${file}/../${path}`);
}

export function folderOf(file: string): string {
  return beside(file, '.');
}

/** Whether `path` lies in `folder` or below it. */
export function isInside(folder: string, path: string): boolean {
  const [start, key] = [pathKey(folder).replace(/[^/]$/, '$&/'), pathKey(path)];
  const rest = key.slice(start.length);
  return key.startsWith(start) && !isAbsolute(rest) && !rest.startsWith('../');
}

/** `a\b\c` and its shorter ends `b/c` and `c`: what is left of a path when its files have been copied elsewhere. */
export function endsOf(path: string): string[] {
  const parts = path
    .replace(ON_WINDOWS, '')
    .split(/[\\/]+/)
    .filter(Boolean)
    .slice(-MOST_PARTS);
  return parts.map((_, i) => parts.slice(i).join('/'));
}

/** In lower case, with its dot. Empty if there is none. */
export function extensionOf(path: string): string {
  return /\.[^.\\/]*$/.exec(path)?.[0].toLowerCase() ?? '';
}

/** A `.tsproj`, or the `.tspproj` of a stand-alone PLC project. */
export function isSystemProject(path: string): boolean {
  return ['.tsproj', '.tspproj'].includes(extensionOf(path));
}

/** The file's name without its folder. */
export function nameOf(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}

/** The file's name without folder and extension. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, '');
}

function isAbsolute(path: string): boolean {
  return ROOT.exec(path)![0] !== '';
}
