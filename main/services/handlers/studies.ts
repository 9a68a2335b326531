import { studiesApi } from '../../../shared/api/studies.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(studiesApi, {});
