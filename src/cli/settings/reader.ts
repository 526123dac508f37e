import { z } from 'zod';

export type Environment = Record<string, string | undefined>;

export const wholeNumber = z
  .string()
  .regex(/^[1-9]\d{0,14}$/, 'must be a whole number above 0')
  .transform(Number);

/** Reads settings one by one, so that one message can name all that are wrong. */
export class Reader {
  readonly mistakes: string[] = [];
  readonly names = new Set<string>();

  constructor(private readonly environment: Environment) {}

  /** An empty value counts as none. */
  read<T>(name: string, schema: z.ZodType<T>, otherwise?: string): T {
    this.names.add(name);
    const result = schema.safeParse(this.environment[name]?.trim() || otherwise);
    if (!result.success) this.mistakes.push(`${name} ${result.error.issues[0]?.message}`);
    return result.data as T;
  }
}

/** `example` is for the message, where another setting's port would mislead. */
export function listenAddress(example: string): z.ZodType<{ host: string; port: number }, string> {
  return z.string().transform((text, context) => {
    const [, bracketed, plain, port] = /^(?:\[(.+)\]:|([^:\s]+):)?(\d{1,5})$/.exec(text) ?? [];
    if (port === undefined || Number(port) > 65535) context.addIssue(`must look like ${example}`);
    return { host: bracketed ?? plain ?? '127.0.0.1', port: Number(port) };
  });
}
