import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readPdf } from '../main/reports/testing/read-pdf.ts';
import { fixturePath } from '../main/testing/paths.ts';
import { test } from './support/user.ts';

test('a design is studied, and leaves the workbench as a report and as C', async ({ user }) => {
  const { page } = user;
  const title = 'Line 2 <pH> "Ω"';
  await user.host.newProject('Line 2');
  await user.importJson('design', fixturePath('ph-design.json'));
  await expect(user.item('ph-design')).toHaveAttribute('aria-current', 'page');

  await test.step('run a study and replay its worst case', async () => {
    await user.goTo('Robustness');
    await user.screen.getByLabel('Runs').fill('6');
    await user.screen.getByLabel('Controller').selectOption('Static law');
    await user.click('Run the study');
    await user.sees(/of 6 simulated runs settled without offset/);
    await expect(user.chart('Envelope of responses: PI')).toBeVisible();
    await user.click('Replay the worst case');
    await expect(user.button('Play')).toBeVisible();
  });

  await test.step('choose the contents, and see them in the preview', async () => {
    await user.goTo('Report');
    await user.screen.getByLabel('Title').fill(title);
    await page.getByRole('checkbox', { name: 'Ellipsoids' }).click();
    const preview = page.frameLocator('iframe');
    await expect(preview.getByRole('heading', { name: title })).toBeVisible();
    await expect(preview.getByRole('heading', { name: /Ellipsoids/ })).toHaveCount(0);
    await preview.getByRole('link', { name: 'Robustness' }).click();
    await expect(preview.getByRole('heading', { name: /\. Robustness/ })).toBeInViewport();
  });

  await test.step('export the report', async () => {
    const pages = await readPdf(await user.save(user.button('Export PDF'), 'report.pdf'));
    expect(pages[0].text).toContain(title);
    expect(pages[0].text).toContain('Certified for set points of pH');
    expect(pages[1].text).toMatch(/Closed-loop runs.*Robustness/);
    expect(pages[1].text).not.toContain('Ellipsoids');
  });

  await test.step('export the controller', async () => {
    await user.click('Export C code');
    await page.getByLabel('Name prefix').fill('line2');
    const files = unzipSync(await user.save(user.button('Save as ZIP'), 'controller.zip'));
    expect(Object.keys(files)).toContain('line2-controller/Makefile');
    expect(
      Object.values(files)
        .map((file) => strFromU8(file))
        .join(''),
    ).toContain('line2_step(');
  });
});
