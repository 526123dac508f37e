import {
  EntitySchema,
  type EntitySchemaColumnOptions as Column,
  type EntitySchemaIndexOptions as Index,
} from 'typeorm';
import { DEFAULT_TENANT } from '../common/tenant.js';
import type { Dialect } from './database/location.js';
import type * as Rows from './rows.js';

/** Each entity is named after its table. The column types differ between the two databases. */
export function entitiesFor(dialect: Dialect): EntitySchema[] {
  const sqlite = dialect === 'sqlite';
  const string = (length: number): Column => ({ type: 'varchar', length });
  // On MySQL the table's own collation ignores case.
  const name = (length: number): Column =>
    sqlite ? { ...string(length), collation: 'NOCASE' } : string(length);
  const uuid: Column = sqlite ? string(36) : { ...string(36), collation: 'utf8mb4_bin' };
  const text: Column = { type: sqlite ? 'text' : 'longtext' };
  const bytes: Column = { type: sqlite ? 'blob' : 'longblob' };
  const time: Column = sqlite ? { type: 'datetime' } : { type: 'datetime', precision: 3 };
  const integer: Column = { type: 'integer' };
  const id: Column = { ...integer, primary: true, generated: 'increment' };
  const tenant: Column = { ...name(64), default: DEFAULT_TENANT };
  const named = { id, tenant, name: name(255) };

  return [
    entity<Rows.ExtensionRow>(
      'extensions',
      {
        id,
        tenant,
        number: name(64),
        type: name(32),
        description: optional(text),
        autoAnswer: optional({ ...name(16), default: '1' }),
        language: optional({ ...name(64), default: 'en' }),
        fallback: optional(string(255)),
        flow: optional(name(255)),
        properties: optional(text),
        note: optional(name(255)),
        functionName: optional(string(255)),
        parameter: optional(text),
      },
      [unique('extensions_number', 'number')],
    ),
    entity<Rows.NoteRow>('notes', { ...named, source: text }, [unique('notes_name', 'name')]),
    entity<Rows.DefinitionRow>('flows', { ...named, definition: text }, [
      unique('flows_name', 'name'),
    ]),
    entity<Rows.DefinitionRow>('module_templates', { ...named, definition: text }, [
      unique('module_templates_name', 'name'),
    ]),
    entity<Rows.IconRow>('icons', { ...named, image: bytes }, [unique('icons_name', 'name')]),
    entity<Rows.PropertyRow>('properties', { ...named, value: optional(text) }, [
      unique('properties_name', 'name'),
    ]),
    entity<Rows.UserPropertyRow>(
      'user_properties',
      { ...named, number: name(64), value: optional(text) },
      [unique('user_properties_name', 'number', 'name')],
    ),
    entity<Rows.PromptRow>(
      'prompts',
      {
        ...named,
        language: name(64),
        description: optional(text),
        file: text,
        durationMs: integer,
        createdAt: time,
      },
      [unique('prompts_name', 'language', 'name')],
    ),
    entity<Rows.VoicemailRow>(
      'voicemails',
      {
        id: { ...uuid, primary: true },
        tenant,
        user: name(255),
        caller: { ...name(255), default: '' },
        callId: optional(uuid),
        file: text,
        durationMs: integer,
        properties: optional(text),
        createdAt: time,
      },
      [{ name: 'voicemails_user', columns: ['tenant', 'user', 'createdAt'] }],
    ),
    entity<Rows.CallRow>(
      'calls',
      {
        id: { ...uuid, primary: true },
        tenant,
        extension: name(64),
        caller: { ...name(255), default: '' },
        switch: { ...name(64), default: '' },
        switchCallId: { ...string(255), default: '' },
        startedAt: time,
        answeredAt: optional(time),
        endedAt: optional(time),
        outcome: optional(name(32)),
      },
      [
        { name: 'calls_started', columns: ['startedAt'] },
        { name: 'calls_tenant', columns: ['tenant', 'startedAt'] },
        { name: 'calls_extension', columns: ['extension', 'startedAt'] },
        { name: 'calls_caller', columns: ['caller', 'startedAt'] },
        { name: 'calls_outcome', columns: ['outcome', 'startedAt'] },
      ],
    ),
    entity<Rows.CallEventRow>('call_events', {
      callId: { ...uuid, primary: true },
      seq: { ...integer, primary: true },
      tenant,
      occurredAt: time,
      type: name(64),
      data: text,
    }),
  ];
}

function entity<Row>(
  table: string,
  properties: Record<keyof Row, Column>,
  indices: Index[] = [],
): EntitySchema {
  const columns: Record<string, Column> = {};
  for (const [property, column] of Object.entries<Column>(properties)) {
    const name = property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    columns[property] = { ...column, name };
  }
  return new EntitySchema({ name: table, tableName: table, columns, indices });
}

function optional(column: Column): Column {
  return { ...column, nullable: true };
}

function unique(name: string, ...columnsAfterTenant: string[]): Index {
  return { name, columns: ['tenant', ...columnsAfterTenant], unique: true };
}
