import { describe, expect, it } from 'vitest';
import { InputError } from '../../../shared/errors.ts';
import { forSeeds } from '../testing/seeds.ts';
import { formatSdpa, parseSdpa } from './sdpa.ts';
import { solveSdp } from './solver.ts';

const TEXT =
  '"The least t with t² ≥ 4, and u ≥ 1\r\n2 = mDIM\r\n2 = nBLOCK\r\n{2, -1}\r\n1.0, 1.0\r\n0 1 2 1 -2\r\n1 1 1 1 1\r\n1 1 2 2 1\r\n0 2 1 1 1\r\n2 2 1 1 1\r\n';

describe('SDPA files', () => {
  it('are read with their comments, remarks and brackets', () => {
    expect(solveSdp(parseSdpa(TEXT)).objective).toBeCloseTo(3, 5);
  });

  it('come back as they were written', () => {
    expect(parseSdpa(formatSdpa(parseSdpa(TEXT)))).toEqual(parseSdpa(TEXT));
  });

  it.each([
    ['', 'ends too early'],
    ['1\n1\n99999\n1', 'Line 3'],
    ['1\n1\n2\n1\n1 1 3 3 1', 'Line 5'],
    ['1\n1\n2\n1\n1 1 1 1 NaN', 'finite value'],
  ])('name the fault in %j', (text, cause) => {
    expect(() => parseSdpa(text)).toThrow(cause);
  });

  it('give a status or a clear error, however they are damaged', () => {
    const pieces = ['', '0', '-1', '7', '1e308', '1e-308', '\n', ' ', 'x', '.', '99999999999'];
    const outcomes = new Set();
    forSeeds(600, (_, random) => {
      let text = TEXT;
      for (let edits = random.integer(1, 3); edits > 0; edits--) {
        const at = random.integer(0, text.length);
        text =
          text.slice(0, at) + pieces[random.integer(0, pieces.length - 1)] + text.slice(at + 1);
      }
      try {
        outcomes.add(solveSdp(parseSdpa(text)).status);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        outcomes.add('refused');
      }
    });
    expect([...outcomes]).toEqual(expect.arrayContaining(['optimal', 'refused']));
  });
});
