import { readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fileResolver } from '../../src/node/file-resolver.js';
import { loadLists } from '../../src/node/load-lists.js';
import { lines } from '../lists/build.js';
import { folderWith } from './folder.js';

describe('fileResolver', () => {
  it('searches the folders in order', () => {
    const path = folderWith({ 'a/one.nc': 'a1', 'b/one.nc': 'b1', 'b/two.nc': 'b2', 'a/two.nc/inside': '' });
    const resolve = fileResolver({ folders: [path('a'), path('b')] });
    expect([resolve('one.nc', 'sub'), resolve('two.nc', 'sub')]).toEqual(['a1', 'b2']);
    expect(['three.nc', '', 'a\0b'].map((name) => resolve(name, 'sub'))).toEqual([undefined, undefined, undefined]);
  });

  it.each([
    'Sub Programs/Drill.nc',
    'sub programs\\DRILL.NC',
    '.\\Sub Programs\\Drill.nc',
    'D:\\cnc\\Sub Programs\\drill.nc',
  ])('finds %s', (name) => {
    const path = folderWith({ 'Sub Programs/Drill.nc': 'drill' });
    expect(fileResolver({ folders: [path()] })(name, 'sub')).toBe('drill');
  });

  it('takes the exact name, and does not guess between files that differ in case alone', ({ skip }) => {
    const path = folderWith({ 'a.nc': 'lower', 'A.NC': 'upper' });
    skip(readdirSync(path()).length < 2, 'this file system ignores case');
    const resolve = fileResolver({ folders: [path()] });
    expect(resolve('A.NC', 'main')).toBe('upper');
    expect(() => resolve('A.nc', 'main')).toThrow(/could be any of/);
  });

  it('searches the paths of the lists by priority and type', () => {
    const path = folderWith({
      'listen/channel.lis': lines(
        'path[0].dir ./prg',
        'path[0].priority 2',
        'path[1].dir C:\\CNC\\PRG\\Sub',
        'path[1].type 2',
      ),
      'prg/a.nc': 'main',
      'prg/sub/a.nc': 'sub',
    });
    const resolve = fileResolver({ folders: [], lists: loadLists([path('listen/channel.lis')], () => {}) });
    expect([resolve('a.nc', 'main'), resolve('a.nc', 'sub')]).toEqual(['main', 'sub']);
  });

  it('notices a file that is changed, removed or added', () => {
    const path = folderWith({ 'a.nc': 'first' });
    const resolve = fileResolver({ folders: [path()] });
    expect([resolve('a.nc', 'main'), resolve('a.nc', 'main')]).toEqual(['first', 'first']);
    writeFileSync(path('a.nc'), 'and second');
    expect(resolve('a.nc', 'main')).toBe('and second');
    rmSync(path('a.nc'));
    expect(resolve('a.nc', 'main')).toBeUndefined();
    writeFileSync(path('a.nc'), 'third');
    expect(resolve('a.nc', 'main')).toBe('third');
  });

  it('lets a name leave its folders only if it is not confined', () => {
    const path = folderWith({ 'prg/sub/in.nc': 'in', 'prg2/out.nc': 'out' });
    symlinkSync(path('prg2'), path('prg/link'), 'junction');
    const [free, confined] = [false, true].map((confined) => fileResolver({ folders: [path('prg')], confined }));
    for (const name of [
      '../prg2/out.nc',
      '..\\PRG2\\out.nc',
      'sub/../../prg2/out.nc',
      path('prg2/out.nc'),
      'link/out.nc',
    ]) {
      expect([free(name, 'main'), confined(name, 'main')], name).toEqual(['out', undefined]);
    }
    expect(['sub/../sub/in.nc', path('prg/sub/in.nc')].map((name) => confined(name, 'main'))).toEqual(['in', 'in']);
  });
});
