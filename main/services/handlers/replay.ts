import { replayApi } from '../../../shared/api/replay.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(replayApi, {});
