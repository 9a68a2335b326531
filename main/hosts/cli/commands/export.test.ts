import { existsSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { phDesign } from '../../../engine/testing/models.ts';
import { velform } from '../../../testing/cli.ts';
import { fixturePath, scratchFolder } from '../../../testing/paths.ts';

describe('velform export', () => {
  const exportTo = (folder, ...flags) =>
    velform(['export', fixturePath('ph-design.json'), '--c', folder, ...flags]);

  it('writes a project under a prefix, and says how much memory it needs', () => {
    using folder = scratchFolder();
    const { status, stdout } = exportTo(folder.path('c'), '--prefix', 'ph');
    expect(status).toBe(0);
    expect(stdout).toMatch(/needs [\d.]+ kB/);
    expect(existsSync(folder.path('c', 'ph_controller.h'))).toBe(true);
  });

  it('says no to a design that fails the check, and writes nothing', () => {
    using folder = scratchFolder();
    const design = phDesign();
    design.regions[0].K[0] = design.regions[0].K[0].map((gain) => -gain);
    writeFileSync(folder.path('design.json'), JSON.stringify(design));
    const { status, stderr } = velform([
      'export',
      folder.path('design.json'),
      '--c',
      folder.path('c'),
    ]);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining('fails the independent check'),
    });
    expect(existsSync(folder.path('c'))).toBe(false);
  });

  it('refuses a prefix that is no C name', () => {
    using folder = scratchFolder();
    expect(exportTo(folder.path('c'), '--prefix', '../$(x)')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot start a C name'),
    });
    expect(existsSync(folder.path('c'))).toBe(false);
  });
});
