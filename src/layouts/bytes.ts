const CHUNK_BYTES = 64 * 1024;

/** Collects text as UTF-8. Copying short ASCII fields one by one is several times faster than joining them first. */
export class Bytes {
  private readonly full: Buffer[] = [];
  private chunk = Buffer.allocUnsafe(1024);
  private used = 0;

  write(text: string): void {
    const { length } = text;
    // No UTF-16 unit takes more than three bytes.
    if (this.used + length * 3 > this.chunk.length) {
      this.full.push(this.chunk.subarray(0, this.used));
      this.chunk = Buffer.allocUnsafe(Math.max(CHUNK_BYTES, length * 3));
      this.used = 0;
    }
    const { chunk, used } = this;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) return void (this.used += chunk.write(text, used));
      chunk[used + at] = code;
    }
    this.used += length;
  }

  get chunks(): Buffer[] {
    return [...this.full, this.chunk.subarray(0, this.used)];
  }
}
