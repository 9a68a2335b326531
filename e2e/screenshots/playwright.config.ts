import { defineConfig } from '@playwright/test';
import suite from '../../playwright.config.ts';

export default defineConfig({
  ...suite,
  testDir: '.',
  testMatch: 'screenshots.ts',
  projects: [{ name: 'browser' }],
});
