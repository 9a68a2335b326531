import { type Ref, ref, watch } from 'vue';
import {
  type IdentificationSettings,
  identificationSettingsSchema,
} from '../../../shared/formats/identification.ts';
import { type Job, useJob } from '../../composables/use-job.ts';
import { useNavigation } from '../../composables/use-navigation.ts';

export interface Training {
  job: Job<'models.train'>;
  draft: Ref<IdentificationSettings>;
  /** Says whether a model came of it; if so, that model is shown. */
  train: () => Promise<boolean>;
}

/** The search on a data set, with settings that start from those of the model on show. */
export function useTraining(
  data: number | undefined,
  shown?: { settings?: IdentificationSettings },
): Training {
  const job = useJob('models.train', data);
  const { show } = useNavigation();
  const draft = ref(identificationSettingsSchema.parse(shown?.settings ?? {}));
  // The search may have been started on an earlier visit to the screen.
  watch(
    () => job.result,
    (model) => model && show(model),
  );
  const train = async (): Promise<boolean> =>
    data !== undefined && (await job.start({ data, settings: draft.value })) !== undefined;
  return { job, draft, train };
}
