import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { chromium, type Browser, type Page } from 'playwright-core';
import { LOGIN_COOKIE } from '../../src/admin/access/guard.js';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { WebSite, type TestAccount } from '../admin/lab.js';
import { findProgram } from './programs.js';
import { describeRequiring } from './requires.js';
import { afterAllFiles } from './setup/tear-down.js';

const CHROMIUM = findProgram('chromium') ?? findProgram('chromium-browser');
const FEATURES_OFF = [
  // Each new profile would spend over a second of CPU on processes that no test uses.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  // Playwright turns these off, and this list replaces its own.
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--autoplay-policy=no-user-gesture-required',
  `--disable-features=${FEATURES_OFF.join()}`,
];
const SIZES = [
  { width: 1024, height: 768 },
  { width: 1440, height: 900 },
];
/** Chromium logs each refusal by the API, which the app shows to the user. */
const REFUSAL = /^Failed to load resource: the server responded with a status of 4\d\d/;

let browser: Promise<Browser> | undefined;
let app: Promise<string> | undefined;

afterAllFiles(async () => (await browser)?.close());

/** `TEST_APP_DIR` names a finished build. Otherwise each run makes one of its own. */
async function buildApp() {
  if (process.env.TEST_APP_DIR) return process.env.TEST_APP_DIR;
  const folder = mkdtempSync(join(tmpdir(), 'ivrd-app-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const vite = ['node_modules/vite/bin/vite.js', 'build', 'src/designer', '--outDir', folder];
  await promisify(execFile)(process.execPath, vite, { cwd: PACKAGE_ROOT });
  return folder;
}

/** A site that serves the app, and the pages opened on it. */
export class BrowserLab {
  site!: WebSite;
  private readonly pages: Page[] = [];
  private readonly complaints: string[] = [];

  async start(environment: Record<string, string> = {}) {
    browser ??= chromium.launch({ executablePath: CHROMIUM, args: FLAGS });
    const [appDir] = await Promise.all([(app ??= buildApp()), browser]);
    this.site = await WebSite.open({ IVRD_HTTP_APP_DIR: appDir, ...environment });
  }

  /** In a fresh profile, logged in as `account`, or as nobody when that is null. */
  async open(path = '/', account: TestAccount | null = this.site.admin) {
    const { url } = this.site;
    assert.ok(browser, 'the lab has not been started');
    const context = await (await browser).newContext({ baseURL: url, viewport: SIZES[1] });
    context.setDefaultTimeout(30_000);
    if (account) await context.addCookies([{ name: LOGIN_COOKIE, value: account.login, url }]);

    // Violations of the content security policy are console errors too.
    context.on('console', (message) => {
      const isExpected = REFUSAL.test(message.text()) && message.location().url.includes('/api/');
      if (message.type() === 'error' && !isExpected) this.complaints.push(message.text());
    });
    context.on('weberror', (error) => this.complaints.push(String(error.error().stack)));
    context.on('request', (request) => {
      const isOurs = request.url().startsWith(`${url}/`) || /^(data|blob):/.test(request.url());
      if (!isOurs) this.complaints.push(`a request to ${request.url()}`);
    });

    const page = await context.newPage();
    this.pages.push(page);
    await page.goto(path);
    return page;
  }

  /** Fails if any page has complained. */
  async closePages() {
    const complaints = [...this.complaints];
    for (const page of this.pages.splice(0)) await page.context().close();
    this.complaints.length = 0;
    assert.deepEqual(complaints, [], 'the browser complained');
  }
}

/** One site for the suite. Each test's pages are checked and closed after it. */
export function describeInBrowser(
  title: string,
  suite: (lab: BrowserLab) => void,
  environment: Record<string, string> = {},
) {
  describeRequiring(title, CHROMIUM ? undefined : 'Chromium is not installed', function () {
    // Each step has a deadline of its own, and a story has a hundred steps.
    this.timeout(400_000);
    const lab = new BrowserLab();
    before(() => lab.start(environment));
    afterEach(() => lab.closePages());
    after(() => lab.site?.remove());
    suite(lab);
  });
}

/** With `TEST_SCREENSHOTS` naming a folder, saves the page there at two sizes. */
export async function screenshot(page: Page, name: string) {
  const folder = process.env.TEST_SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  for (const size of SIZES) {
    await page.setViewportSize(size);
    const path = join(folder, `${name}-${size.width}.png`);
    await page.screenshot({ path, animations: 'disabled' });
  }
}
