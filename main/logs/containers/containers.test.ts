import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { matFile } from '../testing/mat-writer.ts';
import { columnsOf, read, warningsOf } from '../testing/read.ts';
import { workbook } from '../testing/workbook-writer.ts';

describe('a workbook', () => {
  const table = (start) => [
    ['Time', 'y [bar]'],
    ...[0, 1, 2].map((k) => [{ serial: start + (7 * k) / 86_400 }, k + 0.5]),
  ];
  const expected = { time: [0, 7, 14], 'y [bar]': [0.5, 1.5, 2.5] };

  test.each([45_322.41, 0.41, 1.9999])('has exact times from the serial %d', async (start) => {
    expect(await columnsOf(workbook({ Data: table(Math.round(start * 86_400) / 86_400) }))).toEqual(
      expected,
    );
  });

  test('is read past a sheet of notes, or at the sheet that is asked for', async () => {
    const book = workbook({
      Notes: [['Step test']],
      Monday: table(45_322),
      Tuesday: [
        ['time', 'z'],
        [0, '1,5'],
        [9, 2],
      ],
    });
    expect(await columnsOf(book)).toEqual(expected);
    expect(await warningsOf(book)).toMatch(/"Tuesday" with --sheet/);
    expect(await columnsOf(book, { sheet: 'tuesday' })).toEqual({ time: [0, 9], z: [1.5, 2] });
    expect(await columnsOf(book, { sheet: '3' })).toHaveProperty('z');
    await expect(read(book, { sheet: 'Friday' })).rejects.toThrow(/no sheet "Friday".*"Monday"/);
  });

  test('has a missing value where a formula failed', async () => {
    const failed = { xml: '<c r="B3" t="e"><v>#DIV/0!</v></c>' };
    expect(
      (
        await columnsOf(
          workbook({
            Data: [
              ['time', 'y'],
              [0, 1],
              [5, failed],
            ],
          }),
        )
      ).y,
    ).toEqual([1, NaN]);
  });

  test('is refused if it is cut off, vast or no workbook', async () => {
    await expect(read(workbook({ Data: table(1) }).subarray(0, 600))).rejects.toThrow(
      /damaged or truncated/,
    );
    const corner = { xml: '<c r="XFD1048576"><v>1</v></c>' };
    await expect(read(workbook({ Data: [[1, corner]] }))).rejects.toThrow(/limit/);
    await expect(read(zipSync({ 'a.docx': new Uint8Array(9) }))).rejects.toThrow(
      /no \.xlsx workbook/,
    );
  });

  test('is refused unopened if it would unpack past the limit', async () => {
    const book = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(9) }, { level: 0 }));
    book.writeUInt32LE(2 ** 30, book.indexOf('PK\x01\x02') + 24);
    await expect(read(book)).rejects.toThrow(/Unpacked.*limit/);
  });
});

describe('a MAT file', () => {
  const column = (...values) => values.map((value) => [value]);
  const vectors = { t: column(0, 2, 4), u: [[1, 1, 5]], y: column(7, NaN, 9), gain: 3 };

  test.each([{}, { compress: true }, { bigEndian: true }])(
    'gives its vectors, with %j',
    async (form) => {
      expect(await columnsOf(matFile(vectors, form))).toEqual({
        time: [0, 2, 4],
        u: [1, 1, 5],
        y: [7, NaN, 9],
      });
    },
  );

  test('gives the columns of a matrix, with their names and its sample time', async () => {
    const file = matFile({
      run: {
        data: [
          [1, 7],
          [5, 6],
          [2, 9],
        ],
        names: ['valve', 'level'],
        Ts: 0.5,
      },
    });
    expect(await columnsOf(file)).toEqual({ time: [0, 1, 2], valve: [1, 5, 2], level: [7, 6, 9] });
    expect((await read(file)).log.statedSampleTime).toBe(0.5);
  });

  test('names the arrays that it left out, which can be asked for', async () => {
    const file = matFile({ ...vectors, check: column(4, 2) });
    expect(await warningsOf(file)).toMatch(/not read: check.*--sheet/);
    expect(await columnsOf(file, { sheet: 'check' })).toEqual({ time: [0, 1], check: [4, 2] });
  });

  test('is refused if it is cut off or of v7.3', async () => {
    await expect(read(matFile(vectors).subarray(0, 200))).rejects.toThrow(/damaged or truncated/);
    await expect(read('MATLAB 7.3 MAT-file'.padEnd(600))).rejects.toThrow(/v7\.3.*'-v7'/);
  });
});

describe('a LabVIEW file', () => {
  const top = (xColumns) => [
    'LabVIEW Measurement\t',
    'Separator\tTab',
    `X_Columns\t${xColumns}`,
    '***End_of_Header***\t',
    '\t',
  ];
  const segment = (clock, titles = 'X_Value\tp\tq\tComment') => [
    'Channels\t2\t\t',
    'Date\t2024/01/31\t2024/01/31\t',
    `Time\t${clock}\t${clock}\t`,
    'Y_Unit_Label\tbar\tV\t',
    'X0\t0,0E+0\t0,0E+0\t',
    'Delta_X\t0,5\t0,5\t',
    '***End_of_Header***\t\t\t',
    titles,
  ];

  test('times its segments from their headers', async () => {
    const lines = [
      ...top('No'),
      ...segment('10:00:00,25'),
      '\t1,5\t2\tstart',
      '\t2,5\t3',
      '\t',
      ...segment('10:00:10,25'),
      '\t3,5\t4',
    ];
    expect(await columnsOf(lines)).toEqual({
      time: [0, 0.5, 10],
      'p [bar]': [1.5, 2.5, 3.5],
      'q [V]': [2, 3, 4],
    });
  });

  test('uses its own X column', async () => {
    const lines = [...top('One'), ...segment('10:00:00'), '3,0\t1\t2', '3,7\t2\t3'];
    expect((await columnsOf(lines)).time).toEqual([0, 0.7]);
  });

  test('uses an X column for each channel', async () => {
    const lines = [
      ...top('Multi'),
      ...segment('10:00:00', 'X_Value\tp\tX_Value\tq\tComment'),
      '0\t1\t0\t5',
      '1\t2\t2\t6',
    ];
    const { time, tags } = (await read(lines)).log;
    expect([time, ...tags.map(({ values }) => values)].map((values) => [...values])).toEqual([
      [0, 1, 2],
      [1, 2, NaN],
      [5, NaN, 6],
    ]);
  });
});
