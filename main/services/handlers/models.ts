import { modelsApi } from '../../../shared/api/models.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(modelsApi, {});
