import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';
import { describeLimit, type Limits } from '../../common/limits.js';
import { decodeBody } from './charset.js';
import { HttpError } from './errors.js';

function tooLarge(url: URL, limits: Limits): HttpError {
  return new HttpError(url, `the reply is too large; ${describeLimit(limits, 'replyBytes')}`);
}

async function collect(reply: IncomingMessage, url: URL, limits: Limits): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of reply as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limits.replyBytes) throw tooLarge(url, limits);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

async function decompress(bytes: Buffer, coding: string, maxOutputLength: number): Promise<Buffer> {
  if (bytes.length === 0) return bytes;
  const options = { maxOutputLength };
  switch (coding.trim().toLowerCase()) {
    case 'gzip':
    case 'x-gzip':
      return promisify(gunzip)(bytes, options);
    case 'br':
      return promisify(brotliDecompress)(bytes, options);
    case 'deflate': {
      // Some servers leave out the zlib header that the standard asks for.
      const hasHeader = (bytes.readUInt8(0) & 0x0f) === 8;
      return promisify(hasHeader ? inflate : inflateRaw)(bytes, options);
    }
    default:
      return bytes;
  }
}

/** Reads a reply as text. It must fit `limits.replyBytes` both as sent and once decompressed. */
export async function readBody(reply: IncomingMessage, url: URL, limits: Limits): Promise<string> {
  const { 'content-encoding': coding = '', 'content-type': contentType = '' } = reply.headers;
  const sent = await collect(reply, url, limits);
  const bytes = await decompress(sent, coding, limits.replyBytes).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(url, limits) : error;
  });
  const text = decodeBody(bytes, contentType);
  if (text === undefined) {
    throw new HttpError(url, `the reply's charset is unknown (${contentType})`);
  }
  return text;
}
