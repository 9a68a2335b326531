import type { LogSummary } from '../../../../shared/api/data.ts';
import {
  type DataRecipe,
  type RecipePart,
  type Role,
  ROLES,
} from '../../../../shared/formats/preparation.ts';

export function roleOf(part: RecipePart, tag: string): Role | undefined {
  return ROLES.find((role) => part[role].includes(tag));
}

export const chosenTags = (part: RecipePart): string[] => [
  ...part.outputs,
  ...part.inputs,
  ...part.disturbances,
];

/** Gives a tag its role in one log, and in every other log that has a tag of that name. */
export function assignRole(
  recipe: DataRecipe,
  hasTag: (log: number) => boolean,
  tag: string,
  role?: Role,
): void {
  for (const part of recipe.parts.filter(({ log }) => hasTag(log))) {
    for (const each of ROLES) part[each] = part[each].filter((name) => name !== tag);
    if (role) part[role].push(tag);
  }
}

/** Another log takes the first one's roles if it has its tags, and else the suggested ones. */
export function partFor(
  log: number,
  { tags, suggestedRoles }: LogSummary,
  first: RecipePart,
): RecipePart {
  const isAlike = chosenTags(first).every((name) => tags.some((tag) => tag.name === name));
  const { inputs, outputs, disturbances } = isAlike ? first : suggestedRoles;
  return {
    log,
    inputs: [...inputs],
    outputs: [...outputs],
    disturbances: [...disturbances],
    stretches: [],
  };
}

export const hasRoles = ({ inputs, outputs }: RecipePart): boolean =>
  inputs.length > 0 && outputs.length > 0;
