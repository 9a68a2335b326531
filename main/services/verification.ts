import { InputError, NotCertifiedError } from '../../shared/errors.ts';
import type { SetpointCheck } from '../../shared/formats/design-result.ts';
import type { DesignFile } from '../../shared/formats/design.ts';
import { normalise } from '../../shared/units.ts';
import { describeFailures } from '../../shared/verification.ts';
import { counted, listed } from '../../shared/wording.ts';
import { verifyDesign } from '../engine/certificates/verify.ts';
import { loadDesign } from '../engine/design/design.ts';
import { setpointWarnings } from '../engine/review/ranges.ts';
import { TerminalSet } from '../engine/sets/terminal-set.ts';

export { verifyDesign };

/** Whatever runs or exports a design calls this first, since its steps will say "certified". */
export function requireCertified(design: DesignFile): void {
  const verification = verifyDesign(design);
  if (verification.ok) return;
  throw new NotCertifiedError(
    `The design fails the independent check. ${describeFailures(verification)} Design it again from its model.`,
  );
}

/** The terminal set of a set point in engineering units, for a design that has passed the check. */
export function checkSetpoint(design: DesignFile, setpoint: number[]): SetpointCheck {
  const { outputs } = design.model;
  if (setpoint.length !== outputs.length) {
    throw new InputError(
      `The set point has ${counted(setpoint.length, 'value')}. Give one for each output: ${listed(outputs.map(({ name }) => name))}.`,
    );
  }
  const set = new TerminalSet(loadDesign(design)).moveTo(normalise(outputs, setpoint));
  const warnings = setpointWarnings(
    outputs,
    setpoint.map((value) => [value]),
  );
  return { gamma: set.gamma, region: set.region, limit: set.limitName(), warnings };
}
