import { UserError } from '../common/errors.js';
import { linkScript } from './compiler/compile.js';
import type { CompiledScript } from './compiler/compile.js';
import type { Code } from './quickjs/runtime.js';

/** A position is one number: a script's id times this, plus a line. */
const LINES_PER_SCRIPT = 10_000_000;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export interface Entry {
  place: string;
  script: CompiledScript;
  parameters: string[];
  isLibrary?: boolean;
}

/** The scripts that one sandbox has loaded, by the ids that its guest knows them by. */
export class ScriptTable {
  /** Id 0 is no script, so position 0 is nowhere. */
  private readonly entries: (Entry | undefined)[] = [undefined];

  /** A script that is run again keeps its id. */
  add(entry: Entry): number {
    const unusable = entry.parameters.find((name) => !IDENTIFIER.test(name));
    if (unusable !== undefined) {
      throw new UserError(`${entry.place}: "${unusable}" cannot be the name of a variable`);
    }
    const known = this.entries.findIndex(
      (other) =>
        other?.script === entry.script &&
        other.place === entry.place &&
        other.parameters.join() === entry.parameters.join(),
    );
    return known < 0 ? this.entries.push(entry) - 1 : known;
  }

  get(id: number): Entry {
    const entry = this.entries[id];
    if (!entry) throw new Error(`no script has the id ${id}`);
    return entry;
  }

  /** A library has no positions, so its errors are put down to the line that used it. */
  baseOf(id: number): number {
    return this.get(id).isLibrary ? NaN : id * LINES_PER_SCRIPT;
  }

  codeOf(id: number, setUp: string): Code {
    const { script, parameters } = this.get(id);
    const fileName = `script@${this.baseOf(id)}`;
    const key = `${script.serial} ${fileName} ${parameters.join()} ${setUp}`;
    return { fileName, source: linkScript(script, parameters, setUp), key };
  }

  /** Such as `note "menu", line 3`. */
  describe(position: number): string | undefined {
    const place = this.entries[Math.floor(position / LINES_PER_SCRIPT)]?.place;
    const line = position % LINES_PER_SCRIPT;
    return place !== undefined && line > 0 ? `${place}, line ${line}` : place;
  }
}
