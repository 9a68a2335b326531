import { Option } from 'commander';
import { CONTROLLER_KINDS } from '../../../shared/formats/run.ts';

export function controllerOption(): Option {
  return new Option(
    '--controller <kind>',
    'the NMPC, the static law, or a tuned PI to compare with',
  )
    .choices(CONTROLLER_KINDS)
    .default('mpc');
}
