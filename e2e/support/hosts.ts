import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium, expect, type Locator, type Page } from '@playwright/test';
import { findElectron } from '../../main/services/launch.ts';
import { LAUNCHER } from '../../main/testing/cli.ts';
import { ROOT } from '../../main/testing/paths.ts';

/** A running Velform. The hosts differ, for a user, only in how a file is chosen. */
export interface Host {
  page: Page;
  newProject(name: string): Promise<void>;
  /** Clicks, and answers the file dialog that opens. */
  chooseFile(button: Locator, path: string): Promise<void>;
  saveAs(button: Locator, path: string): Promise<void>;
  stop(): Promise<void>;
}

export type StartHost = (home: string, watch: (page: Page) => void) => Promise<Host>;

const viewport = { width: 1280, height: 720 };
/** The system's Chromium, or else the one that `playwright install` fetched. */
const executablePath = process.env.VELFORM_CHROMIUM ?? ['/usr/bin/chromium'].find(existsSync);

const startInBrowser: StartHost = async (home, watch) => {
  const server = spawn(process.execPath, [LAUNCHER, '--browser', '--no-open'], {
    env: { ...process.env, VELFORM_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.once('exit', () => server.kill());
  const ended = once(server, 'exit');
  const url = String(await Promise.race([once(server.stdout, 'data'), ended]));
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  const page = await browser.newPage({ viewport, locale: 'en-GB' });
  watch(page);
  await page.goto(url);
  return {
    page,
    async newProject(name) {
      await page.getByRole('button', { name: 'New project' }).click();
      await page.getByLabel('Name').fill(name);
      await page.getByRole('button', { name: 'Create' }).click();
    },
    async chooseFile(button, path) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
      await chooser.setFiles(path);
    },
    async saveAs(button, path) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      await download.saveAs(path);
    },
    async stop() {
      await browser.close();
      server.kill();
      await ended;
    },
  };
};

const startInElectron: StartHost = async (home, watch) => {
  const application = await _electron.launch({
    executablePath: findElectron(),
    args: [ROOT],
    env: { ...process.env, VELFORM_HOME: home },
  });
  const page = await application.firstWindow();
  watch(page);
  await page.setViewportSize(viewport);

  // Playwright cannot reach a native dialog, so its answer is given beforehand.
  async function answerDialog(button: Locator, path: string) {
    await application.evaluate(({ dialog }, filePath) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      dialog.showMessageBoxSync = () => 1;
    }, path);
    await button.click();
  }

  return {
    page,
    newProject: (name) =>
      answerDialog(page.getByRole('button', { name: 'New project' }), join(home, 'projects', name)),
    chooseFile: answerDialog,
    async saveAs(button, path) {
      await answerDialog(button, path);
      await expect.poll(() => existsSync(path)).toBe(true);
    },
    stop: () => application.close(),
  };
};

export const HOSTS: Record<string, StartHost> = {
  browser: startInBrowser,
  electron: startInElectron,
};
