// Finds the browser that the end-to-end tests drive, and installs one where there is none.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, isProgram, Stop, succeeds, toolPath } from './programs.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** Installers on macOS and Windows leave the browser off the PATH. */
function usualPlaces() {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
  ];
}

/** The path of the machine's Chrome or Chromium. Without one, Playwright uses its own. */
export function findBrowser() {
  const { CHROME_PATH } = process.env;
  if (!CHROME_PATH) return NAMES.map(findProgram).find(Boolean) ?? usualPlaces().find(isProgram);
  if (!isProgram(CHROME_PATH)) throw new Stop(`CHROME_PATH is "${CHROME_PATH}", which is not a program.`);
  return CHROME_PATH;
}

function installFromDebian() {
  // Ubuntu's package of this name only points to a snap, which does not run in a container.
  const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (process.getuid?.() !== 0 || !isDebian || !findProgram('apt-get')) return false;
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  // One stale source fails the update, yet leaves the lists that the install needs.
  succeeds('apt-get', ['update'], { env });
  return succeeds('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium'], { env });
}

/** Ends with a browser to drive, or stops: the tests are never skipped for want of one. */
export async function ensureBrowser() {
  const { chromium } = await import('@playwright/test');
  if (findBrowser() || isProgram(chromium.executablePath())) return;
  console.log('No Chrome or Chromium was found, so one is being installed.');
  if (installFromDebian()) return;
  const libraries = process.getuid?.() === 0 && findProgram('apt-get') ? ['--with-deps'] : [];
  if (succeeds(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', ...libraries, 'chromium']))
    return;
  throw new Stop('No browser could be installed. Install Chrome or Chromium, and put it on PATH or in CHROME_PATH.');
}
