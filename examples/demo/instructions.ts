import { join } from 'node:path';
import { openSqlite } from '../../src/common/sqlite.js';

interface Demo {
  folder: string;
  designer: string;
  sipPort: number;
}

const EXTENSIONS = `
  SELECT number, CASE type WHEN 'flow' THEN 'flow ' || e.flow ELSE 'note ' || e.note END AS program,
    COALESCE(
      (SELECT json_extract(definition, '$.description') FROM flows WHERE name = e.flow),
      e.description
    ) AS description
  FROM extensions AS e ORDER BY number`;

interface Extension {
  number: string;
  program: string;
  description: string | null;
}

function extensionsIn(folder: string): Extension[] {
  const database = openSqlite(join(folder, 'data/ivrd.sqlite'), { readonly: true });
  try {
    return database.prepare<[], Extension>(EXTENSIONS).all();
  } finally {
    database.close();
  }
}

export function instructions({ folder, designer, sipPort }: Demo): string {
  const addresses = extensionsIn(folder).map(({ number, program, description }) => {
    const about = description ? `${program}: ${description}` : program;
    return `  sip:${number}@127.0.0.1:${sipPort}  ${about}`;
  });
  return [
    '',
    'Dial from a softphone on this machine (UDP, G.711, no account or registration):',
    '',
    ...addresses,
    '',
    'On 2023, type the account 1001# and the PIN 4826#.',
    "For a reminder, set the softphone's own user name to 101, and dial 2025*1.",
    'A transfer to any number is answered: it says the number, beeps, and echoes you.',
    '',
    `Designer: ${designer}`,
    `Folder:   ${folder}`,
    '',
    'Ctrl+C stops everything and deletes the folder.',
  ].join('\n');
}
