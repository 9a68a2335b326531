import { VERSION } from '../../../shared/version.ts';
import { sha256 } from '../../files/hashes.ts';
import { facts, headed, paragraph } from '../document/blocks.ts';
import type { Block } from '../document/document.ts';
import { attachmentsOf, commandBlocks } from './commands.ts';
import type { Dossier } from './dossier.ts';
import { matrixBlocks } from './matrices.ts';

function hashes(dossier: Dossier): Block[] {
  const attached = attachmentsOf(dossier).map(({ name, text }) => `${sha256(text)}  ${name}`);
  return [
    { kind: 'code', label: 'SHA-256 of the files attached to this report', lines: attached },
    ...(dossier.data?.logs ?? []).map(({ name, hashed, sha256: hash }): Block => ({
      kind: 'code',
      label: `SHA-256 of ${hashed}`,
      lines: [`${hash}  ${name}`],
    })),
  ];
}

export function appendixSection(dossier: Dossier): Block[] {
  const { design, origin, comparison, study } = dossier;
  return [
    ...headed('Version, seeds and hashes', [
      ...facts([
        ['Program', `Velform ${VERSION}`],
        ['Design', origin],
        ['Seed of the training', design.model.training?.seed.toString()],
        ['Seed of the runs', comparison && String(comparison.scenario.seed ?? 1)],
        ['Seed of the robustness study', study?.settings.seed.toString()],
      ]),
      ...hashes(dossier),
    ]),
    ...headed('Commands that recheck and reproduce the design', [
      paragraph(
        'Save the attached files into one folder, and run these there. A PDF reader lists them as attachments; the HTML report links to them under its contents.',
      ),
      ...commandBlocks(dossier),
    ]),
    ...matrixBlocks(design),
  ];
}
