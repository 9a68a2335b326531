import { defineConfig } from '@playwright/test';
import { findElectron } from './main/services/launch.ts';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.e2e.ts',
  // Generous, because no test measures time: these only end a hang.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  workers: 2,
  reporter: 'list',
  // The same suite runs under Electron wherever its binary is installed.
  projects: [{ name: 'browser' }, ...(findElectron() ? [{ name: 'electron' }] : [])],
});
