// What the phone's routes and the browser say to each other.
import { z } from 'zod';
import type { Moment, Who } from '../../call-tests/rehearsal/happenings.js';
import { flowSchema } from '../../flows/definition.js';

const who = z.enum(['caller', 'target']);
const name = z.string().trim().min(1).max(255);

export const dialSchema = z
  .object({
    call: name.optional().describe('The extension, such as 2020 or ivr2020*1234.'),
    flow: name.optional().describe('A flow to run, with no extension or in place of its own.'),
    draft: z
      .object({ name, definition: flowSchema })
      .optional()
      .describe('Stands in for the flow of that name, in this call only.'),
    from: z.string().trim().max(255).optional(),
    now: z.iso.datetime({ offset: true }).optional(),
    language: z
      .string()
      .regex(/^[\w-]{1,35}$/, 'must be a code such as en or ja')
      .optional(),
  })
  .refine(({ call, flow }) => call ?? flow, 'needs "call" or "flow"');

export const actionSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('press'),
    keys: z.string().regex(/^[0-9A-D*#]{1,64}$/, 'must be 0-9, A-D, * or #'),
    who: who.optional().describe('By default whoever the IVR is talking to.'),
  }),
  z.object({ type: z.literal('hang-up'), who: who.default('caller') }),
  z.object({ type: z.enum(['pick-up', 'busy', 'ring-out']).describe('For a target that rings.') }),
  z.object({ type: z.literal('skip').describe('Jumps to the end of the present wait.') }),
]);

export type Dial = z.output<typeof dialSchema>;
export type PhoneAction = z.output<typeof actionSchema>;

/** A moment as the browser gets it. A sound is a number to fetch, and not a path. */
export type PhoneMoment =
  | Exclude<Moment, { type: 'sound' | 'press' }>
  | { type: 'sound'; sound: number; loop: boolean; at: number; who: Who }
  | { type: 'skip'; at: number; who: Who };

export interface News {
  moments: PhoneMoment[];
  over: boolean;
}
