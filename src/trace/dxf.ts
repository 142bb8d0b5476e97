import { Colors, DxfWriter, point3d, Units, type vec3_t } from '@tarikjabiri/dxf';
import type { Polyline } from './path-svg.js';

/** DXF needs no more, and the CNC resolves no more. */
const DECIMALS = 4;

function vertex(point: ArrayLike<number>): vec3_t {
  const [x, y, z] = [0, 1, 2].map((axis) => Number((point[axis] ?? 0).toFixed(DECIMALS)) + 0);
  return point3d(x, y, z);
}

/** A tool path as LINE entities in mm: rapid moves on the layer RAPID, all others on FEED. */
export function pathDxf(polylines: readonly Polyline[]): string {
  const dxf = new DxfWriter();
  dxf.setUnits(Units.Millimeters);
  dxf.addLayer('FEED', Colors.Blue);
  dxf.addLayer('RAPID', Colors.Red);
  for (const { kind, points } of polylines) {
    const options = { layerName: kind === 'rapid' ? 'RAPID' : 'FEED' };
    const vertices = points.map(vertex);
    for (let i = 1; i < vertices.length; i++) dxf.addLine(vertices[i - 1], vertices[i], options);
  }
  return `${dxf.stringify()}\n`;
}
