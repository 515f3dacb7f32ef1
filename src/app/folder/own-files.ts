/** Writes files in a folder that others use too. A reader sees a file whole or not at all. */
import type { Folder } from '../../model/folder';
import { startsWith } from './hash';

/** For a file that is about to lose readings. Nothing in it is changed again. */
const KEPT_FOLDER = 'replaced';

type Fill = (file: FileSystemFileHandle) => Promise<unknown>;
type Movable = FileSystemFileHandle & { move?: (name: string) => Promise<void> };

function undefinedIfAbsent(error: unknown): undefined {
  if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
  throw error;
}

/** The browser writes to a copy, which takes the file's place when it is closed. */
export function withContent(content: Blob): Fill {
  return async (file) => {
    const stream = await file.createWritable();
    try {
      await stream.write(content);
      await stream.close();
    } catch (error) {
      await stream.abort().catch(() => undefined);
      throw error;
    }
  };
}

export class OwnFiles {
  private canMove = true;

  constructor(
    private readonly directory: FileSystemDirectoryHandle,
    private readonly id: Folder['id'],
  ) {}

  private get temporary(): string {
    return `probebook-${this.id}.tmp`;
  }

  /** Rejects if the folder is out of reach. */
  async names(): Promise<Set<string>> {
    const names = new Set<string>();
    for await (const name of this.directory.keys()) names.add(name);
    return names;
  }

  async read(name: string): Promise<File | undefined> {
    return (await this.directory.getFileHandle(name).catch(undefinedIfAbsent))?.getFile();
  }

  /**
   * The first of `stem.csv`, `stem (2).csv` and so on that is free. A file that only holds the start of `content` counts
   * as free: it was written from these very readings, before the browser forgot the folder.
   */
  async freeName(stem: string, extension: string, content?: Blob): Promise<string> {
    for (let number = 1; ; number++) {
      const name = `${stem}${number > 1 ? ` (${number})` : ''}.${extension}`;
      const file = await this.read(name);
      if (!file) return name;
      if (content && file.size > 0 && (await startsWith(content, file))) return name;
    }
  }

  async write(name: string, fill: Fill): Promise<void> {
    const existing = await this.directory.getFileHandle(name).catch(undefinedIfAbsent);
    if (existing) await fill(existing);
    else if (!(this.canMove && (await this.writeAndMove(name, fill)))) await this.create(name, fill);
  }

  async remove(name: string): Promise<void> {
    await this.directory.removeEntry(name).catch(undefinedIfAbsent);
  }

  /** A browser that is killed leaves its half-written copies behind. What cannot be removed does no harm. */
  async sweep(names: ReadonlySet<string>, own: readonly (string | undefined)[]): Promise<void> {
    for (const name of names) {
      const copied = /^(.+?)(\.\d+)?\.crswap$/.exec(name)?.[1];
      if ((copied ?? name) === this.temporary || (copied && own.includes(copied)))
        await this.remove(name).catch(() => undefined);
    }
  }

  async keepCopy(file: File): Promise<void> {
    const kept = new OwnFiles(
      await this.directory.getDirectoryHandle(KEPT_FOLDER, { create: true }),
      this.id,
    );
    await kept.write(await kept.freeName(file.name.replace(/\.csv$/, ''), 'csv', file), withContent(file));
  }

  /** A new file would be there, and empty, until it is closed. False where the browser cannot rename one. */
  private async writeAndMove(name: string, fill: Fill): Promise<boolean> {
    const { temporary } = this;
    const file: Movable = await this.create(temporary, (each: Movable) =>
      each.move ? fill(each) : Promise.resolve(),
    );
    this.canMove = await (file.move?.(name).then(
      () => true,
      () => false,
    ) ?? false);
    if (!this.canMove) await this.remove(temporary);
    return this.canMove;
  }

  private async create(name: string, fill: Fill): Promise<FileSystemFileHandle> {
    const file = await this.directory.getFileHandle(name, { create: true });
    try {
      await fill(file);
      return file;
    } catch (error) {
      await this.remove(name).catch(() => undefined);
      throw error;
    }
  }
}
