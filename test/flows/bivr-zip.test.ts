import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { UserError } from '../../src/common/errors.js';
import { readArchive } from '../../src/flows/bivr/archive.js';
import { brekekeFlow, MAIN_FILE, OPTIONS, pack, PNG, shop, TEMPLATE_FILE } from './bivr-samples.js';

const DIRECTORY = 'PK\x01\x02';

function assertRefused(bytes: Buffer, reason: RegExp, options = OPTIONS) {
  assert.throws(
    () => readArchive(bytes, options),
    (error) => {
      assert.ok(error instanceof UserError, error);
      assert.match(error.message, reason);
      return true;
    },
  );
}

function replaceBytes(bytes: Buffer, from: string, to: Buffer | string) {
  const text = bytes.toString('latin1').replaceAll(from, Buffer.from(to).toString('latin1'));
  return Buffer.from(text, 'latin1');
}

describe('Opening a .bivr archive', () => {
  const clean = readArchive(pack(shop()), OPTIONS);

  it('tolerates a top folder, backslashes and what file managers add', () => {
    const moved = Object.entries(shop()).map(([path, content]) => {
      return [`site/${path}`.replaceAll('/', '\\'), content];
    });
    const litter = { 'site/': Buffer.alloc(0), 'site/images/.DS_Store': PNG };
    const forks = { [`__MACOSX/site/flows/._@flow_a.txt`]: PNG };
    const bytes = pack({ ...Object.fromEntries(moved), ...litter, ...forks });
    assert.deepEqual(readArchive(bytes, OPTIONS), clean);
  });

  it('says what it skips', () => {
    const categoryList = [{ name: 'Drafts', type: 2, moduleList: [] }];
    const bytes = pack({ ...shop(), [TEMPLATE_FILE]: { categoryList }, 'notes.doc': PNG });
    assert.deepEqual(readArchive(bytes, OPTIONS).skipped, [
      'the empty folder "Drafts"',
      'the file "notes.doc"',
    ]);
  });

  it('refuses paths that lead outside', () => {
    for (const path of ['../a', 'images/../../a', '/a', 'C:\\a', 'images\\..\\..\\a']) {
      assertRefused(pack({ ...shop(), [path]: PNG }), /leads outside the archive/);
    }
  });

  it('refuses what is no archive, or holds nothing of use', () => {
    assertRefused(Buffer.alloc(0), /not a ZIP archive/);
    assertRefused(Buffer.from('<html>Please log in again</html>'), /not a ZIP archive/);
    assertRefused(pack({ 'a.doc': PNG }), /holds no flows/);
    assertRefused(pack({ [MAIN_FILE]: Buffer.from('{"a"') }), /ain\.txt: it is not valid JSON/);
    assertRefused(pack({ [MAIN_FILE]: { name: 'a' } }), /no "modules"/);
    const deep = `{"modules":{},"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}`;
    assertRefused(pack({ [MAIN_FILE]: Buffer.from(deep) }), /nested too deeply/);
  });

  it('refuses an archive cut short at any byte', () => {
    const bytes = pack(shop());
    for (let length = 2; length < bytes.length; length++) {
      assertRefused(bytes.subarray(0, length), /truncated/);
    }
  });

  it('refuses a wrong checksum, encryption and other packing methods', () => {
    assertRefused(replaceBytes(pack(shop(), 0), 'Sales', 'Soles'), /wrong checksum/);
    const withField = (offset: number, value: number) => {
      const bytes = pack(shop());
      bytes.writeUInt16LE(value, bytes.indexOf(DIRECTORY) + offset);
      return bytes;
    };
    assertRefused(withField(8, 1), /encrypted/);
    assertRefused(withField(10, 14), /method 14/);
  });

  it('counts the bytes that come out, in all files together', () => {
    const options = { ...OPTIONS, limits: { ...OPTIONS.limits, archiveBytes: 100_000 } };
    const reason = /too large.*100000 \(IVRD_LIMIT_ARCHIVE_BYTES\)/;
    const lying = pack({ 'images/a.png': Buffer.alloc(1_000_000) });
    lying.writeUInt32LE(10, 22);
    lying.writeUInt32LE(10, lying.indexOf(DIRECTORY) + 24);
    assertRefused(lying, reason, options);

    const half = Buffer.alloc(50_000);
    const full = { 'images/a.png': half, 'images/b.png': half };
    assert.equal(readArchive(pack(full), options).icons.length, 2);
    assertRefused(pack({ ...full, 'images/c.png': Buffer.alloc(1) }), reason, options);
  });

  it('refuses duplicate files and names', () => {
    const twice = pack({ 'images/a.png': PNG, 'images/b.png': PNG });
    assertRefused(replaceBytes(twice, 'b.png', 'a.png'), /"images\/a.png" twice/);
    const other = { 'flows/@flow_other.txt': brekekeFlow('SHOP$main', []) };
    assertRefused(pack({ ...shop(), ...other }), /flow "SHOP\$main" twice/);
  });

  it('asks for the encoding of text and file names that are not Unicode', () => {
    const options = { ...OPTIONS, encoding: 'shift_jis' };
    const text = iconv.encode(JSON.stringify(shop()[MAIN_FILE]), 'shift_jis');
    const legacyText = pack({ ...shop(), [MAIN_FILE]: text });
    assertRefused(legacyText, /ain\.txt: .*--encoding shift_jis/);
    assert.deepEqual(readArchive(legacyText, options), clean);

    // The second byte of 表 is a backslash.
    const name = iconv.encode('表示', 'shift_jis');
    const legacyName = replaceBytes(pack({ 'images/NAME.png': PNG }), 'NAME', name);
    assertRefused(legacyName, /file name.*--encoding shift_jis/);
    assert.equal(readArchive(legacyName, options).icons[0].name, '表示.png');
  });

  it('gives the same content or a refusal, whatever bytes are changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcomes = new Set();
    const property = fc.property(fc.constantFrom(0, 6), changes, (level, edits) => {
      const bytes = pack(shop(), level);
      for (const [at, value] of edits) bytes[at % bytes.length] = value;
      try {
        assert.deepEqual(readArchive(bytes, OPTIONS), clean);
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        outcomes.add('refused');
      }
    });
    fc.assert(property, { seed: 20, numRuns: 1000 });
    assert.equal(outcomes.size, 2);
  });
});
