import { useDialog } from 'naive-ui';

export interface Question {
  title: string;
  text: string;
  /** The words on the button that goes ahead. */
  confirm: string;
}

export function useConfirm(): (question: Question) => Promise<boolean> {
  const dialog = useDialog();
  return ({ title, text, confirm }) =>
    new Promise((resolve) => {
      dialog.warning({
        title,
        content: text,
        closable: false,
        positiveText: confirm,
        negativeText: 'Cancel',
        positiveButtonProps: { type: 'primary', size: 'medium' },
        negativeButtonProps: { size: 'medium' },
        onPositiveClick: () => resolve(true),
        onAfterLeave: () => resolve(false),
      });
    });
}
