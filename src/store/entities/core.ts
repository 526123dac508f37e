import type { EntitySchema } from 'typeorm';
import type * as Rows from '../rows.js';
import { entity, optional, unique, type Columns } from './columns.js';

export function coreEntities(columns: Columns): EntitySchema[] {
  const { named, string, name, uuid, text, bytes, time, integer, id, tenant } = columns;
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
        heardAt: optional(time),
        mailState: optional(name(16)),
      },
      [
        { name: 'voicemails_user', columns: ['tenant', 'user', 'createdAt'] },
        { name: 'voicemails_mail', columns: ['mailState', 'createdAt'] },
      ],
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
