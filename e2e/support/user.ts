import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { scratchFolder } from '../../main/testing/paths.ts';
import { type Host, HOSTS, type StartHost } from './hosts.ts';

const STAYS_LOCAL = /^((http|ws):\/\/127\.0\.0\.1:\d+\/|velform:|blob:|data:|about:)/;

/** Someone at the workbench, who finds everything by what it says. */
export class User {
  /** Console errors, and requests that left the machine. */
  readonly faults: string[] = [];
  readonly home: string;
  readonly #start: StartHost;
  host!: Host;

  constructor(start: StartHost, home: string) {
    this.#start = start;
    this.home = home;
  }

  get page(): Page {
    return this.host.page;
  }

  get tree(): Locator {
    return this.page.getByRole('navigation', { name: 'Project' });
  }

  get screen(): Locator {
    return this.page.getByRole('main');
  }

  async startVelform() {
    this.host = await this.#start(this.home, (page) => {
      const checkUrl = (url: string) =>
        STAYS_LOCAL.test(url) || this.faults.push(`Requested ${url}`);
      page.setDefaultTimeout(60_000);
      page.on('console', (line) => line.type() === 'error' && this.faults.push(line.text()));
      page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
      page.on('request', (request) => checkUrl(request.url()));
      page.on('websocket', (socket) => checkUrl(socket.url()));
    });
  }

  async restartVelform() {
    await this.host.stop();
    await this.startVelform();
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  menuEntry(name: string): Locator {
    return this.page.getByRole('menuitem', { name });
  }

  item(name: string): Locator {
    return this.tree.getByRole('link', { name, exact: true });
  }

  chart(title: string | RegExp): Locator {
    return this.screen.getByRole('figure', { name: title }).first();
  }

  async click(name: string | RegExp) {
    await this.button(name).click();
  }

  async choose(menu: string, entry: string) {
    await this.click(menu);
    await this.menuEntry(entry).click();
  }

  async goTo(name: string) {
    await this.page
      .getByRole('navigation', { name: 'Screens' })
      .getByRole('link', { name })
      .click();
  }

  async sees(text: string | RegExp) {
    await expect(this.page.getByText(text).filter({ visible: true }).first()).toBeVisible();
  }

  async importJson(kind: 'model' | 'design' | 'scenario', path: string) {
    await this.click(`Add to ${{ model: 'Models', design: 'Designs', scenario: 'Runs' }[kind]}`);
    await this.host.chooseFile(this.menuEntry(`Import a ${kind}`), path);
  }

  /** Clicks, saves what is offered, and gives its bytes. */
  async save(button: Locator, name: string): Promise<Buffer> {
    await this.host.saveAs(button, join(this.home, name));
    return readFileSync(join(this.home, name));
  }
}

export const test = base.extend<{ user: User }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  async user({}, use, info) {
    const folder = scratchFolder();
    const user = new User(HOSTS[info.project.name], folder.path());
    await user.startVelform();
    await use(user);
    if (info.status !== 'passed') await user.page.screenshot({ path: info.outputPath('end.png') });
    await user.host.stop();
    folder[Symbol.dispose]();
    expect(user.faults).toEqual([]);
  },
});
