import { pathPenaltyOf } from '../../engine/control/mpc/subproblem.ts';
import { type Design, type Law, withStaticSets } from '../../engine/design/design.ts';
import { buildLevelTable, type LevelTable } from '../../engine/sets/level-table.ts';

/** The level tables of the NMPC and of the static law, end to end, as the C code indexes them. */
export interface Tables extends Pick<LevelTable, 'cells' | 'anchors'> {
  regions: (Law & { logScale: number; pathPenalty: number })[];
  /** Where each controller's part lies. They are the same part unless the static law has its own sets. */
  ranges: Record<
    'first_region' | 'first_cell' | 'cells_end' | 'first_anchor' | 'anchors_end',
    number
  >[];
}

function append(tables: Tables, design: Design): void {
  const { cells, anchors, logScales } = buildLevelTable(design);
  const first = tables.regions.length;
  const renumbered = <T extends { region: number }>(item: T): T => ({
    ...item,
    region: first + item.region,
  });
  tables.ranges.push({
    first_region: first,
    first_cell: tables.cells.length,
    cells_end: tables.cells.length + cells.length,
    first_anchor: tables.anchors.length,
    anchors_end: tables.anchors.length + anchors.length,
  });
  tables.regions.push(
    ...design.laws.map((law, i) => ({
      ...law,
      logScale: logScales[i],
      pathPenalty: pathPenaltyOf(design, i),
    })),
  );
  tables.cells.push(...cells.map(renumbered));
  tables.anchors.push(...anchors.map(renumbered));
}

export function tablesOf(design: Design): Tables {
  const tables: Tables = { regions: [], cells: [], anchors: [], ranges: [] };
  const forStaticLaw = withStaticSets(design);
  append(tables, design);
  if (forStaticLaw === design) tables.ranges.push(tables.ranges[0]);
  else append(tables, forStaticLaw);
  return tables;
}
