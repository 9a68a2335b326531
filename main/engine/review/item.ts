import type { ReviewItem } from '../../../shared/formats/design-result.ts';

export const pass = (title: string, detail: string): ReviewItem => ({
  level: 'pass',
  title,
  detail,
  remedy: '',
});
export const warn = (title: string, detail: string, remedy: string): ReviewItem => ({
  level: 'warn',
  title,
  detail,
  remedy,
});
