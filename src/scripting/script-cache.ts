import { UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import type { Limits } from '../common/limits.js';
import { compileScript } from './compiler/compile.js';
import type { CompiledScript } from './compiler/compile.js';
import type { Note } from './sandbox.js';
import { LimitError } from './script-errors.js';

const CACHED_BODY_CHARACTERS = 8 * 1024 * 1024;
/** What an entry is reckoned to cost beyond its text, so that tiny bodies are bounded too. */
const ENTRY_CHARACTERS = 512;

export function placeOf(note: Note): string {
  return `note "${note.name}"`;
}

/** Compiles each version of a script once, for all calls. */
export class ScriptCache {
  private readonly notes = new WeakMap<Note, CompiledScript | UserError>();
  /** By source, from the least recently used. */
  private readonly bodies = new Map<string, CompiledScript>();
  private bodyCharacters = 0;

  constructor(private readonly limits: Limits) {}

  note(note: Note): CompiledScript {
    const result = this.notes.get(note) ?? this.compileNote(note);
    this.notes.set(note, result);
    if (result instanceof UserError) throw result;
    return result;
  }

  body(place: string, source: string): CompiledScript {
    let script = this.bodies.get(source);
    if (!script) {
      this.checkSize(place, source);
      script = compileScript(place, source, 'body');
      this.bodyCharacters += source.length + ENTRY_CHARACTERS;
    }
    this.bodies.delete(source);
    this.bodies.set(source, script);
    for (const oldest of this.bodies.keys()) {
      if (this.bodyCharacters <= CACHED_BODY_CHARACTERS) break;
      this.bodies.delete(oldest);
      this.bodyCharacters -= oldest.length + ENTRY_CHARACTERS;
    }
    return script;
  }

  checkSize(place: string, source: string): void {
    const bytes = Buffer.byteLength(source);
    if (bytes <= this.limits.noteBytes) return;
    throw new LimitError(
      `${place} is ${bytes} bytes long; ${describeLimit(this.limits, 'noteBytes')}`,
    );
  }

  private compileNote(note: Note): CompiledScript | UserError {
    try {
      this.checkSize(placeOf(note), note.source);
      return compileScript(placeOf(note), note.source, 'note');
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  }
}
