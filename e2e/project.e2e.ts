import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fixturePath } from '../main/testing/paths.ts';
import { test } from './support/user.ts';

test('items are renamed, noted, duplicated, deleted and brought back', async ({ user }) => {
  const { keyboard } = user.page;
  await user.host.newProject('Line 2');
  await user.importJson('design', fixturePath('ph-design.json'));
  await expect(user.item('ph-design')).toHaveAttribute('aria-current', 'page');

  await test.step('rename from the keyboard', async () => {
    await user.item('ph-design').focus();
    await keyboard.press('F2');
    await keyboard.type('Tuesday');
    await keyboard.press('Enter');
    await expect(user.item('Tuesday')).toBeFocused();
  });

  await test.step('write a note, duplicate and export', async () => {
    await user.choose('Actions for Tuesday', 'Notes and origin');
    await user.page.getByLabel('Notes').fill('Tried on the night shift');
    await user.click('Done');
    await user.choose('Actions for Tuesday', 'Duplicate');
    await user.click('Actions for Tuesday copy');
    const exported = await user.save(user.menuEntry('Export as JSON'), 'design.json');
    const original = readFileSync(fixturePath('ph-design.json'));
    expect(JSON.parse(String(exported))).toMatchObject(JSON.parse(String(original)));
  });

  await test.step('delete with a warning of what depends on it, and undo', async () => {
    await user.choose('Actions for Model of ph-design', 'Delete');
    await user.sees('design "Tuesday" and design "Tuesday copy"');
    await user.click('Delete 3 items');
    await user.sees('This item has been deleted');
    await expect(user.tree.getByRole('link')).toHaveCount(0);
    await user.click('Undo');
    await expect(user.tree.getByRole('link')).toHaveCount(3);
  });

  await test.step('delete and undo from the keyboard', async () => {
    await user.item('Tuesday').focus();
    await keyboard.press('ArrowDown');
    await keyboard.press('Delete');
    await user.sees('Deleted "Tuesday copy"');
    await keyboard.press('Control+z');
    await expect(user.item('Tuesday copy')).toBeVisible();
  });

  await test.step('a wrong file is explained, and adds nothing', async () => {
    await user.importJson('design', fixturePath('ph-log.csv'));
    await user.sees(/ph-log.csv is not valid JSON/);
    await expect(user.tree.getByRole('link')).toHaveCount(3);
  });

  await test.step('the theme and the notes are there next time', async () => {
    await user.button('Theme').focus();
    await keyboard.press('Enter');
    await expect(user.menuEntry('Dark')).toBeVisible();
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await keyboard.press(key);
    await expect(user.menuEntry('Dark')).toBeHidden();
    await expect(user.page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await user.restartVelform();
    await expect(user.page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await user.click(/^Line 2/);
    await user.choose('Actions for Tuesday', 'Notes and origin');
    await expect(user.page.getByLabel('Notes')).toHaveValue('Tried on the night shift');
    await user.click('Done');
  });

  await test.step('a project that has been damaged since is refused', async () => {
    await user.choose('Project menu', 'Close project');
    await user.sees('Recent projects');
    const path = join(user.home, 'projects', 'Line 2.velform');
    writeFileSync(path, readFileSync(path).subarray(0, 10_000));
    await user.click(/^Line 2/);
    await user.sees(/is damaged. It was left as it is/);
  });
});
