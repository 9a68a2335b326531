import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { velform } from '../../../testing/cli.ts';
import { fixturePath, scratchFolder } from '../../../testing/paths.ts';

test('convert writes clean CSV, in which a name cannot act as a formula', () => {
  using folder = scratchFolder();
  writeFileSync(
    folder.path('log'),
    'Date;=SUM(A1) [m];y\n01/02/2024;1,5;Bad Data\n02/02/2024;2;3\n',
  );
  writeFileSync(folder.path('out'), 'earlier');
  const convert = (...flags) =>
    velform(['convert', folder.path('log'), '--out', folder.path('out'), ...flags]);

  expect(convert()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--date-order dmy'),
  });
  expect(readFileSync(folder.path('out'), 'utf8')).toBe('earlier');
  const { status, stderr } = convert('--date-order', 'dmy', '--separator', ';');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/--decimal comma[^]*1 "Bad Data"/)]);
  expect(readFileSync(folder.path('out'), 'utf8')).toBe(
    "time,'=SUM(A1) [m],y\n0,1.5,\n86400,2,3\n",
  );
  expect(readdirSync(folder.path())).toEqual(['log', 'out']);
});

test('advise judges the training part of a log', () => {
  const flags = ['--inputs', 'Q3', '--outputs', '3', '--test', '30000:45000', '--json'];
  const review = JSON.parse(velform(['advise', fixturePath('ph-log.csv'), ...flags]).stdout);
  expect(review).toMatchObject({
    sampleTime: 15,
    trainingSamples: 2000,
    testSamples: 1000,
    warnings: [],
  });
  expect(review.advice.map(({ level }) => level)).not.toContain('warn');
});

test('test-signal lists the moves of a plan', () => {
  const flags = ['--input', 'q3 [mL/s]=12:18::13', '--settling-time', '300', '--changes-only'];
  expect(velform(['test-signal', ...flags]).stdout).toMatch(
    /^time \[s\],q3 \[mL\/s\]\n0,13\n(?:\d+0,1[2-8]\n){15,}$/,
  );
});

test('import-model takes the range of a model from its log', () => {
  const { stdout } = velform([
    'import-model',
    fixturePath('matlab/ph-model.mat'),
    fixturePath('ph-log.csv'),
  ]);
  const original = JSON.parse(readFileSync(fixturePath('ph-model.json'), 'utf8'));
  const near = (values) => values.map((value) => expect.closeTo(value, 0));
  expect(JSON.parse(stdout)).toMatchObject({
    A: original.A,
    vLo: near(original.vLo),
    vHi: near(original.vHi),
    inputs: [{ min: 12.5262, max: 16.9826 }],
  });
});
