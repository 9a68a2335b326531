import { reportsApi } from '../../../shared/api/reports.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(reportsApi, {});
