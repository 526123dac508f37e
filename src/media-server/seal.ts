import { createCipheriv, createHmac, timingSafeEqual } from 'node:crypto';

const TAG_BYTES = 16;

function hmac(key: Buffer, data: Buffer | string): Buffer {
  return createHmac('sha256', key).update(data).digest();
}

/**
 * Turns a text into a token that cannot be read or made without the key. The signature is also the
 * cipher's starting value, so that a text always gives the same token, which a switch can cache.
 */
export class Seal {
  private readonly signingKey: Buffer;
  private readonly cipherKey: Buffer;

  constructor(key: Buffer) {
    this.signingKey = hmac(key, 'signing');
    this.cipherKey = hmac(key, 'cipher');
  }

  close(text: string): string {
    const plain = Buffer.from(text);
    const tag = this.tagOf(plain);
    return Buffer.concat([tag, this.crypt(plain, tag)]).toString('base64url');
  }

  /** Undefined for a token that was not made with this key. */
  open(token: string): string | undefined {
    const bytes = Buffer.from(token, 'base64url');
    if (bytes.length <= TAG_BYTES) return undefined;
    const tag = bytes.subarray(0, TAG_BYTES);
    const plain = this.crypt(bytes.subarray(TAG_BYTES), tag);
    return timingSafeEqual(tag, this.tagOf(plain)) ? plain.toString() : undefined;
  }

  private tagOf(plain: Buffer): Buffer {
    return hmac(this.signingKey, plain).subarray(0, TAG_BYTES);
  }

  /** In counter mode, the two directions are the same. */
  private crypt(bytes: Buffer, tag: Buffer): Buffer {
    return createCipheriv('aes-256-ctr', this.cipherKey, tag).update(bytes);
  }
}
