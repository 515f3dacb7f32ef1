const dates = new WeakMap<Blob, number>();
let latest = 0;
const dateOf = (content: Blob) => dates.get(content) ?? dates.set(content, ++latest).get(content);

/** A folder as the File System Access API shows it, with a log of every state that a reader could have seen. */
export class MemoryFolder {
  files = new Map<string, Blob>();
  folders = new Map<string, MemoryFolder>();
  /** Open in another program. */
  held = new Set<string>();
  isFull = false;
  writes: string[] = [];
  seenEmpty = new Set<string>();

  async *keys() {
    yield* [...this.files.keys(), ...this.folders.keys()];
  }

  async getDirectoryHandle(name: string) {
    return this.folders.get(name) ?? this.folders.set(name, new MemoryFolder()).get(name);
  }

  /** As after a move, or with a new drive letter. */
  async isSameEntry() {
    return false;
  }

  async removeEntry(name: string) {
    this.files.delete(name);
  }

  async getFileHandle(name: string, { create = false } = {}) {
    if (!this.files.has(name)) {
      if (!create) throw new DOMException('', 'NotFoundError');
      this.files.set(name, new Blob([]));
      this.seenEmpty.add(name);
    }
    const put = (to: string, content: Blob) => {
      if (this.held.has(to)) throw new DOMException('In use', 'InvalidStateError');
      if (this.isFull) throw new DOMException('Over its quota', 'QuotaExceededError');
      this.files.set(to, content);
      if (!to.endsWith('.tmp')) this.writes.push(to);
    };
    return {
      getFile: async () =>
        new File([this.files.get(name)], name, { lastModified: dateOf(this.files.get(name)) }),
      createWritable: async () => {
        const pieces: Blob[] = [];
        return {
          write: async (piece) => void pieces.push(new Blob([piece])),
          close: async () => put(name, new Blob(pieces)),
          abort: async () => undefined,
        };
      },
      move: async (to: string) => {
        put(to, this.files.get(name));
        this.files.delete(name);
      },
    };
  }

  /** The values in each CSV file, by its name. */
  async values() {
    const csv = [...this.files].filter(([name]) => name.endsWith('.csv'));
    const valuesOf = (text: string) =>
      text
        .split('\r\n')
        .slice(1, -1)
        .map((row) => Number(row.split(',')[3]));
    return Object.fromEntries(
      await Promise.all(csv.map(async ([name, it]) => [name, valuesOf(await it.text())])),
    );
  }
}
