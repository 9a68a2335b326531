import { getCurrentScope } from 'vue';
import { useRouter } from 'vue-router';
import type { Item } from '../../shared/project/item.ts';
import { type Place, pathOf, pathOfItem, type ScreenName } from '../frame/screens.ts';

export interface Navigation {
  go: (screen: ScreenName, place?: Place) => void;
  /** Shows an item on the screen for its kind. */
  show: (item: Pick<Item, 'id' | 'kind'>) => void;
}

/** Both do nothing once the calling screen has been left, so a late job drags nobody back. */
export function useNavigation(): Navigation {
  const router = useRouter();
  const scope = getCurrentScope();
  const push = (path: string): void => void (scope?.active && router.push(path));
  return {
    go: (screen, place) => push(pathOf(screen, place)),
    show: (item) => push(pathOfItem(item)),
  };
}
