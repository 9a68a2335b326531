import { designsApi } from '../../../shared/api/designs.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(designsApi, {});
