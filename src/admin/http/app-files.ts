import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { HttpError } from './errors.js';
import { appPolicy } from './headers.js';

/** Vite names each asset after its content, so a browser may keep it for good. */
export async function serveAssets(server: FastifyInstance, appDir: string): Promise<void> {
  await server.register(fastifyStatic, {
    root: join(appDir, 'assets'),
    prefix: '/assets/',
    index: false,
    immutable: true,
    maxAge: '1y',
  });
}

/** The one page, which every deep link gets. */
export async function sendPage(reply: FastifyReply, appDir: string): Promise<FastifyReply> {
  const page = await readFile(join(appDir, 'index.html'), 'utf8').catch(() => {
    throw new HttpError(503, 'The web app is not built. Run: npm run build');
  });
  const nonce = randomBytes(16).toString('base64');
  return reply
    .header('content-security-policy', appPolicy(nonce))
    .type('text/html; charset=utf-8')
    .send(page.replaceAll('CSP_NONCE', nonce));
}
