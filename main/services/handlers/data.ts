import { dataApi } from '../../../shared/api/data.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(dataApi, {});
