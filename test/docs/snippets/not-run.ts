// All that the manual shows and this suite does not run. Anything else must run, or the suite fails.
import type { Where } from './blocks.js';

export const BLOCKS_NOT_RUN: (Where & { why: string })[] = [
  { page: 'docs/architecture.md', has: '─┐', why: 'a diagram' },
  { page: 'docs/high-availability.md', has: 'listen ivrd', why: 'see test/failover' },
  { page: 'docs/install.md', has: 'git+https:', why: 'installs; see test/install' },
  { page: 'docs/install.md', has: 'systemctl', why: 'needs root and systemd' },
  { page: 'docs/troubleshooting.md', has: 'FAULT', why: 'output; see test/doctor' },
  { page: 'docs/web-app.md', has: 'proxy_pass', why: 'needs nginx' },
];

/** These lines are left out of their block, and the others run. */
export const COMMANDS_NOT_RUN: { command: RegExp; why: string }[] = [
  {
    command: /^(npm start|npm run demo|ivrd serve)\b/,
    why: 'serves until it is stopped; see test/cli',
  },
  { command: /^npm install\b/, why: 'installs; see test/install' },
  {
    command:
      /\b(npm test|npm run (bench|test:install)|npx mocha|npx tsx (test|bench)|bash \.ci\/run)\b/,
    why: 'runs tests or benchmarks',
  },
  { command: /^apt install\b/, why: 'changes the machine' },
  { command: /^java\b/, why: 'needs a JDK and Nashorn' },
  { command: /^npx typeorm\b/, why: 'see test/store/ormconfig.test.ts' },
];
