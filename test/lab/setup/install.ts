import { existsSync } from 'node:fs';
import { findAsterisk } from '../asterisk-installation.js';
import { missingFreeSwitch } from '../freeswitch.js';
import { installPostgres, missingPostgres } from '../postgres.js';
import { findProgram } from '../programs.js';
import { aptInstall, isRootOnDebian } from './apt.js';
import { bootstrapAsterisk } from './bootstrap-asterisk.js';

interface Requirement {
  name: string;
  isPresent(): boolean;
  install(): void;
}

const REQUIREMENTS: Requirement[] = [
  fromDebian('iproute2', 'ip'),
  // For the manual's commands.
  fromDebian('curl', 'curl'),
  fromDebian('sqlite3', 'sqlite3'),
  fromDebian('flite', 'flite'),
  fromDebian('espeak-ng', 'espeak-ng'),
  // The -core package has the server's programs, and no system service.
  fromDebian('mariadb-server-core', 'mariadbd', 'mariadb-install-db'),
  // mariadb-install-db calls the first, and the store's tests restore a dump with the others.
  fromDebian('mariadb-client', 'my_print_defaults', 'mariadb', 'mariadb-dump'),
  fromDebian('baresip-core', 'baresip'),
  fromDebian('chromium', 'chromium'),
  // Chromium depends on no font, and without one it lays out no text.
  {
    name: 'fonts',
    isPresent: () => existsSync('/usr/share/fonts/truetype/liberation'),
    install: () => aptInstall(['fonts-liberation']),
  },
  // Only FreeSWITCH's suites use it.
  ...(missingFreeSwitch() ? [] : [fromDebian('haproxy', 'haproxy')]),
  { name: 'PostgreSQL', isPresent: () => !missingPostgres(), install: installPostgres },
  { name: 'Asterisk', isPresent: () => findAsterisk() !== undefined, install: bootstrapAsterisk },
];

/**
 * Everything, or `only` the requirement of that name. A failure is only reported here: the suites
 * that needed the program skip, or fail in CI.
 */
export function installWhatIsMissing(only?: string): void {
  if (!isRootOnDebian()) return;
  for (const requirement of REQUIREMENTS) {
    if ((only && requirement.name !== only) || requirement.isPresent()) continue;
    console.log(`Installing ${requirement.name}`);
    try {
      requirement.install();
    } catch (error) {
      console.error(`Could not install ${requirement.name}: ${String(error)}`);
    }
  }
}

function fromDebian(name: string, ...programs: string[]): Requirement {
  return {
    name,
    isPresent: () => programs.every((program) => findProgram(program)),
    install: () => aptInstall([name]),
  };
}
