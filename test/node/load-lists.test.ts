import { describe, expect, it } from 'vitest';
import type { Diagnostic } from '../../src/messages/message.js';
import { loadLists } from '../../src/node/load-lists.js';
import { build, lines } from '../lists/build.js';
import { folderWith } from './folder.js';

/** Loads the named files, or all in order, and builds the machine. */
function load(files: Record<string, string>, names = Object.keys(files)) {
  const path = folderWith(files);
  const loading: Diagnostic[] = [];
  const built = build(loadLists(names.map(path), (warning) => loading.push(warning)));
  return { ...built, path, warnings: [...loading, ...built.warnings] };
}

describe('list files', () => {
  it('are told apart by their keys, and laid over each other in order', () => {
    const { machine, channel, warnings } = load({
      a: 'm_synch[20] MOS\nm_synch[21] MOS',
      b: 'kopf.achs_nr 2\nkenngr.swe_pos 10000\nkenngr.swe_neg -10000',
      c: 'wz[1].radius 20000',
      d: 'cycle_time 2000',
      e: 'np_grp[1].achse[0].versch 30000',
      f: 'var[0].name ready',
      g: 'm_synch[21] MVS_SNS',
      h: 'kopf.achs_nr 2\nkenngr.swe_pos 40000',
    });
    expect([warnings, machine.cycleTime, channel.axes[1].limits]).toEqual([[], 0.002, { min: -1, max: 4 }]);
    expect(channel).toMatchObject({
      m: { 20: { sync: { value: 1 } }, 21: { sync: { value: 4 } } },
      tools: { 1: { radius: 2 } },
      zeroOffsets: { groups: { 1: [3, 0, 0] } },
      variables: [{ name: 'ready' }],
    });
  });

  it('get the right spelling even if that is their only entry', () => {
    const { warnings, path } = load({ 'mill.lis': '\nm_sync[8] MOS' });
    const text = 'm_sync[8] is not a key and is ignored; did you mean m_synch[8]?';
    expect(warnings).toMatchObject([{ file: path('mill.lis'), line: 2, text }]);
  });

  it('are for every path axis if they name none, with a warning', () => {
    const { channel, warnings } = load({ a: 'kenngr.swe_pos 10000' });
    expect([channel.axes.map(({ limits }) => limits.max), warnings]).toMatchObject([[1, 1, 1], [{ id: 900206 }]]);
  });

  it.each(['hr_data[0].log_id 1', '# nothing yet\nEnde'])('are skipped by name if nothing is modelled: %j', (a) => {
    expect(load({ a }).warnings).toMatchObject([{ id: 900204 }]);
  });

  it.each([
    'N10 G01 X5\nV.P.A = 1\nM30',
    '{ "m_synch": 8 }',
    '<html><p>hello</p></html>',
    'TYPE ST_Tool :\nSTRUCT\n  id : INT;\nEND_STRUCT\nEND_TYPE',
  ])('are refused as %j', (a) => {
    expect(() => load({ a })).toThrow(/a: error 900203: This is not a parameter list/);
  });
});

describe('a start-up list', () => {
  const MACHINE = {
    'listen/start.lis': lines(
      'kanal_anzahl 2',
      'default_sda_mds ./listen/all.lis',
      'sda_mds[1] C:\\TwinCAT\\CNC\\Listen\\SECOND.LIS ( loader',
      'zahl_mds 2',
      'achs_mds[0] x.lis',
      'achs_mds[1] .\\axes\\y axis.lis',
      'achs_mds[2] unused.lis',
      'default_achs_mds axes/all.lis',
      'rtconf_lis rt.lis',
      'werkz_data[0] lost.lis',
    ),
    'listen/all.lis': 'm_synch[20] MOS',
    'listen/second.lis': 'm_synch[20] MNS_SNS',
    'listen/x.lis': 'kopf.achs_nr 1\nkenngr.swe_pos 10000',
    'listen/axes/y axis.lis': 'kenngr.swe_pos 20000',
    'listen/axes/all.lis': 'kenngr.swe_pos 30000',
    'listen/rt.lis': 'cycle_time 500',
  };

  it('brings the lists that it names, and names those that are missing', () => {
    const { machine, channel, warnings, path } = load(MACHINE, ['listen/start.lis']);
    expect(machine.channels.map(({ m }) => m[20]?.sync.type.name)).toEqual(['MOS', 'MNS_SNS']);
    expect([machine.cycleTime, ...channel.axes.map(({ limits }) => limits.max)]).toEqual([0.0005, 1, 2, 3]);
    expect(warnings).toMatchObject([{ id: 900205, file: path('listen/start.lis'), line: 10 }]);
  });

  it('keeps them in their places when they are given as well', () => {
    expect(load(MACHINE).machine).toEqual(load(MACHINE, ['listen/start.lis']).machine);
  });
});

describe('an XML export', () => {
  const axis = (name: string, channel: number, index: number, list: string) =>
    `<Axis><DefaultChannel>${channel}</DefaultChannel><DefaultIndex>${index}</DefaultIndex>` +
    `<AchsMds><![CDATA[${list}]]></AchsMds><DefaultProgName>${name}</DefaultProgName></Axis>`;

  it('has its lists read with the line numbers of the file', () => {
    const { machine, channel, warnings } = load({
      'cnc.xti': lines(
        '<?xml version="1.0"?>',
        '<!-- <SdaMds>messtyp 3</SdaMds> -->',
        '<Cnc><Comment><![CDATA[a mill]]></Comment><Start><![CDATA[cycle_time 2000]]></Start><SdaMds>',
        '<![CDATA[m_synch[20] MOS ( <fast>',
        'messtyp 9]]></SdaMds><NullpD/>',
        '<WerkzD>wz[1].radius 10000</WerkzD>',
        '<SdaMds>m6_prog_file a&amp;b.nc&#10;messtyp&#x20;2</SdaMds></Cnc>',
      ),
    });
    expect(warnings).toMatchObject([{ id: 900101, line: 5 }]);
    expect([machine.cycleTime, channel.m[20]?.sync.value, channel.tools[1]?.radius]).toEqual([0.002, 1, 1]);
    expect(machine.channels[1]).toMatchObject({ programs: { m6: 'a&b.nc' }, measuring: { type: 2 } });
  });

  it('gives the second channel its list when the first has an empty element', () => {
    const { machine } = load({ a: '<Cnc><SdaMds/><WerkzD/><SdaMds/><WerkzD>wz[1].radius 10000</WerkzD></Cnc>' });
    expect(machine.channels.map(({ tools }) => tools[1]?.radius)).toEqual([undefined, 1]);
  });

  it('puts each axis where the XML says, even if all lists have one number', () => {
    const { channel, warnings } = load({
      'x.xti': axis('X1', 1, 0, 'kopf.achs_nr 1\nkenngr.swe_pos 10000'),
      'c.xti': axis('C', 1, 3, 'kopf.achs_nr 1\nkenngr.achs_typ 2'),
      's.xti': axis('S1', 1, 4, 'kopf.achs_nr 9\nkenngr.achs_typ 4'),
      'channel.lis': 'gruppe[0].achs_anzahl 3\nspdl_anzahl 0',
    });
    expect(warnings).toEqual([]);
    expect(channel.axes).toMatchObject([
      { name: 'X1', limits: { max: 1 } },
      { name: 'Y' },
      { name: 'Z' },
      { name: 'C', type: 'rotary' },
    ]);
    expect(channel.spindles).toMatchObject([{ name: 'S', logicalNr: 9 }]);
  });

  it('is refused if it is cut short', () => {
    expect(() => load({ 'cnc.xti': '<Cnc><SdaMds><![CDATA[m_synch[20] M' })).toThrow(/cut short/);
  });
});
