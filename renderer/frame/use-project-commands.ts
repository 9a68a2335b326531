import { api } from '../api/api.ts';
import { useAppStore } from '../stores/app.ts';
import { useFrameStore } from '../stores/frame.ts';
import { attempt } from '../stores/notices.ts';
import { useConfirm } from './use-confirm.ts';

export function useProjectCommands(): Record<'new' | 'open' | 'close', () => Promise<void>> {
  const app = useAppStore();
  const frame = useFrameStore();
  const confirm = useConfirm();

  async function leaveProject(leave: () => unknown): Promise<void> {
    const question = {
      title: 'Stop the running jobs?',
      text: 'Leaving this project cancels them. Every finished result is saved.',
      confirm: 'Stop and leave',
    };
    if (!app.state.project || app.jobs.length === 0 || (await confirm(question))) {
      await attempt(leave);
    }
  }

  const choose = (mode: 'new' | 'open') => () =>
    leaveProject(async () => {
      if (!app.nativeDialogs) frame.projectDialog = mode;
      else
        await api.call(mode === 'new' ? 'project.createWithDialog' : 'project.openWithDialog', {});
    });

  return {
    new: choose('new'),
    open: choose('open'),
    close: () => leaveProject(() => api.call('project.close', {})),
  };
}
