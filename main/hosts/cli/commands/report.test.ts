import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { phDesign } from '../../../engine/testing/models.ts';
import { Project } from '../../../project/project.ts';
import { velform } from '../../../testing/cli.ts';
import { fixturePath, scratchFolder } from '../../../testing/paths.ts';

const DESIGN = fixturePath('ph-design.json');

function brokenDesign() {
  const design = phDesign();
  design.observer.L[0][0] += 50;
  return design;
}

test("a study goes from its command into a project's report", () => {
  using folder = scratchFolder();
  const [study, worst, path, out] = ['study.json', 'worst.json', 'p.velform', 'r.html'].map(
    (name) => folder.path(name),
  );
  const flags = [
    '--runs',
    '4',
    '--controller',
    'static',
    '--json',
    '--out',
    study,
    '--worst',
    worst,
  ];
  const summary = JSON.parse(
    velform(['robustness', DESIGN, ...flags, '--models', fixturePath('ph-model-no-bias.json')])
      .stdout,
  );
  expect(summary.design.settledShare).toBe(summary.design.outcomes.settled / 4);
  expect(JSON.parse(readFileSync(worst, 'utf8')).seed).toBe(summary.worst.variation.seed);

  expect(JSON.parse(readFileSync(study, 'utf8')).models).toHaveLength(1);

  const project = Project.create(path);
  project.save({ kind: 'design', name: 'Good', content: { design: phDesign() } });
  project.save({ kind: 'design', name: 'Broken', content: { design: brokenDesign() } });
  project.close();
  const { status } = velform(['report', path, '--design', 'Good', '--study', study, '--out', out]);
  expect(status).toBe(0);
  expect(readFileSync(out, 'utf8')).toContain(
    `${summary.design.outcomes.settled} of 4 simulated runs settled`,
  );
});

test('a design that fails the check gets its report and an honest no', () => {
  using folder = scratchFolder();
  writeFileSync(folder.path('design.json'), JSON.stringify(brokenDesign()));
  const { status, stderr } = velform([
    'report',
    folder.path('design.json'),
    '--out',
    folder.path('r.html'),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Not certified')]);
  expect(readFileSync(folder.path('r.html'), 'utf8')).toContain('Do not use this design');
});

test.each([
  ['r.docx', [], 'End it in .pdf or .html'],
  ['r.pdf', ['--sections', 'runs,weather'], 'sections[1]'],
  ['absent/r.html', [], 'Cannot write'],
])('--out %s %j is refused, and leaves no file', (out, flags, words) => {
  using folder = scratchFolder();
  const { status, stderr } = velform(['report', DESIGN, '--out', folder.path(out), ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  expect(readdirSync(folder.path())).toEqual([]);
});
