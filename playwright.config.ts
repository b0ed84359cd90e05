import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.js';
import { DIST } from './src/testing/processes';

const port = Number(process.env.MIPS86_TEST_PORT ?? 8186);

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only the second time is listed as flaky. Look for the race, in the test or in the page.
  retries: process.env.CI ? 1 : 0,
  globalTimeout: 3_600_000,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    // offline.spec.ts allows them. Elsewhere each test would download the whole page in the background.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
  },
  // The production build, served as users get it.
  webServer: { command: `node ${DIST}/cli/mips86.js serve --port ${port}`, url: `http://127.0.0.1:${port}/` },
});
