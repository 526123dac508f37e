/** Cuts one direction of an event socket into whole frames, as Latin-1 text. */
export class FrameSplitter {
  private text = '';

  push(bytes: Buffer): string[] {
    this.text += bytes.toString('latin1');
    const frames = [];
    for (let length = this.nextLength(); length > 0; length = this.nextLength()) {
      frames.push(this.text.slice(0, length));
      this.text = this.text.slice(length);
    }
    return frames;
  }

  private nextLength() {
    const end = this.text.indexOf('\n\n');
    if (end < 0) return 0;
    const body = /^Content-Length: ?(\d+)$/im.exec(this.text.slice(0, end))?.[1] ?? 0;
    const length = end + 2 + Number(body);
    return length <= this.text.length ? length : 0;
  }
}

/** Edits a frame, and keeps its Content-Length true. */
export function editFrame(frame: string, edit: (text: string) => string) {
  const edited = edit(frame);
  const length = edited.length - edited.indexOf('\n\n') - 2;
  return edited.replace(/^(Content-Length: ?)\d+$/im, `$1${length}`);
}
