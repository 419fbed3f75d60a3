const CHUNK_BYTES = 64 * 1024;
const [ZERO, POINT, QUOTE] = [0x30, 0x2e, 0x22];

/** Collects a file as UTF-8. Copying short ASCII fields one by one is several times faster than joining them first. */
export class Bytes {
  private readonly full: Buffer[] = [];
  private chunk = Buffer.allocUnsafe(1024);
  private used = 0;

  private makeRoom(size: number): void {
    if (this.used + size <= this.chunk.length) return;
    this.full.push(this.chunk.subarray(0, this.used));
    this.chunk = Buffer.allocUnsafe(Math.max(CHUNK_BYTES, size));
    this.used = 0;
  }

  write(text: string): void {
    if (this.writeIfWithin(text, 0, 0x7f, -1)) return;
    // No UTF-16 unit takes more than three bytes.
    this.makeRoom(text.length * 3);
    this.used += this.chunk.write(text, this.used);
  }

  writeByte(code: number): void {
    this.makeRoom(1);
    this.chunk[this.used++] = code;
  }

  /** Writes text only if every character is in a range of ASCII, and is neither a quote nor one other. */
  writeIfWithin(text: string, lowest: number, highest: number, except: number): boolean {
    const { length } = text;
    this.makeRoom(length);
    const { chunk, used } = this;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code < lowest || code > highest || code === except || code === QUOTE) return false;
      chunk[used + at] = code;
    }
    this.used += length;
    return true;
  }

  /** Writes whole cents, from 0 up to 2^31, as `1234.56`. */
  writeCents(cents: number): void {
    let size = 4;
    for (let limit = 1000; cents >= limit; limit *= 10) size++;
    this.makeRoom(size);
    const { chunk, used } = this;
    for (let at = size - 1, rest = cents | 0; at >= 0; at--) {
      if (at === size - 3) chunk[used + at--] = POINT;
      chunk[used + at] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    }
    this.used += size;
  }

  get chunks(): Buffer[] {
    return [...this.full, this.chunk.subarray(0, this.used)];
  }
}
