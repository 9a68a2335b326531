import { setsApi } from '../../../shared/api/sets.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(setsApi, {});
