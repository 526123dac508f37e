import { basename, dirname } from 'node:path';
import type { FastifyReply } from 'fastify';

/** With ranges, which a browser needs in order to seek. */
export function sendSound(reply: FastifyReply, file: string): FastifyReply {
  const options = { cacheControl: false, contentType: false };
  return reply.type('audio/wav').sendFile(basename(file), dirname(file), options);
}
