import {
  type Attraction,
  type SetpointMap,
  setsRequestSchema,
  type SetsView,
} from '../formats/sets.ts';
import { call, job, oneItem } from './call.ts';

const question = oneItem.extend({ request: setsRequestSchema });

export const setsApi = {
  view: call(question).returns<SetsView>(),
  map: call(question).returns<SetpointMap>(),
  attraction: job('Mapping the region of attraction', question).returns<Attraction>(),
};
