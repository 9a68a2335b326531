import { onScopeDispose, shallowReactive, watch } from 'vue';
import type { CallName, InputOf, OutputOf } from '../../shared/api/api.ts';
import { api } from '../api/api.ts';
import { explain } from '../stores/notices.ts';

export interface Query<T> {
  /** The latest answer. It stays while the next one loads, so that nothing flickers. */
  data: T | undefined;
  error: string | undefined;
  loading: boolean;
  reload: () => void;
}

/** Cancelling costs the call's warm thread, so an outdated call first gets a while to finish. */
const GRACE_MILLISECONDS = 800;

/**
 * Keeps a call's answer in step with its input; `undefined` asks for nothing. One call runs at a
 * time and the newest input goes next, so a slider can drive this with no debouncing.
 */
export function useQuery<N extends CallName>(
  name: N,
  input: () => InputOf<N> | undefined,
): Query<OutputOf<N>> {
  const query = shallowReactive<Query<OutputOf<N>>>({
    data: undefined,
    error: undefined,
    loading: false,
    reload,
  });
  let running: AbortController | undefined;
  let next: InputOf<N> | undefined;
  let isWanted = true;

  function retire(): void {
    const outdated = running;
    if (outdated) setTimeout(() => outdated.abort(), GRACE_MILLISECONDS);
  }

  async function work(): Promise<void> {
    query.loading = true;
    while (next !== undefined) {
      const asked = next;
      next = undefined;
      running = new AbortController();
      const outcome = await api.call(name, asked, { signal: running.signal }).then(
        (data) => ({ data, error: undefined }),
        (error: unknown) =>
          running?.signal.aborted ? {} : { data: undefined, error: explain(error) },
      );
      if (isWanted) Object.assign(query, outcome);
    }
    running = undefined;
    query.loading = false;
  }

  function ask(wanted: InputOf<N> | undefined): void {
    next = wanted;
    isWanted = wanted !== undefined;
    if (!isWanted) Object.assign(query, { data: undefined, error: undefined });
    if (running) retire();
    else void work();
  }

  function reload(): void {
    ask(input());
  }

  // As text, which both follows nested changes and ignores a new object that says the same.
  watch(() => JSON.stringify(input()), reload, { immediate: true });
  onScopeDispose(() => ask(undefined));
  return query;
}
