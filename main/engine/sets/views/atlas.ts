import { InputError } from '../../../../shared/errors.ts';
import type { DesignFile } from '../../../../shared/formats/design.ts';
import type { SetsRequest } from '../../../../shared/formats/sets.ts';
import { normalise } from '../../../../shared/units.ts';
import { type Design, loadDesign, withStaticSets } from '../../design/design.ts';
import { homeSetpoint } from '../certified-range.ts';
import { TerminalSet } from '../terminal-set.ts';

export interface LawSets {
  design: Design;
  set: TerminalSet;
}

/** What every view of one design's sets shares, and is costly to build. */
export interface Atlas {
  terminal: LawSets;
  /** The very same object unless the design has sets shaped for its static law. */
  staticLaw: LawSets;
}

/** The design must have passed `verifyDesign`. */
export function openAtlas(file: DesignFile): Atlas {
  const design = loadDesign(file);
  const shaped = withStaticSets(design);
  const terminal = { design, set: new TerminalSet(design) };
  return {
    terminal,
    staticLaw: shaped === design ? terminal : { design: shaped, set: new TerminalSet(shaped) },
  };
}

/** The request's set point, normalised, once its places are known to exist. */
export function requestedSetpoint(
  { terminal }: Atlas,
  { setpoint, input, output, axes = [0, 0] }: SetsRequest,
): number[] {
  const { n, p, outputs } = terminal.design.model;
  if (Math.max(input, output) >= p || Math.max(...axes) >= n + p || (setpoint?.length ?? p) !== p) {
    throw new InputError(
      `The design has ${p} loop(s) and ${n + p} coordinates. Choose among those.`,
    );
  }
  return setpoint ? normalise(outputs, setpoint) : homeSetpoint(terminal.design, terminal.set);
}
