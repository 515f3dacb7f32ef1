import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { mkdtemp, rm, statfs, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A real file system of 64 MB. Only root can mount one. */
export class SmallDisk {
  private toppingUp: NodeJS.Timeout | undefined;

  private constructor(readonly path: string) {}

  static async mount(): Promise<SmallDisk> {
    const path = await mkdtemp(join(tmpdir(), 'probebook-disk-'));
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=64m', 'tmpfs', path]);
    return new SmallDisk(path);
  }

  private get filler(): string {
    return join(this.path, 'filler');
  }

  /** And keeps it full: the browser frees a little as it reopens its files, which would end the fault. */
  fill(): void {
    this.add(64 * 2 ** 20);
    this.toppingUp = setInterval(() => this.add(2 ** 20), 10);
  }

  async leaveFree(bytes: number): Promise<void> {
    await writeFile(this.filler, Buffer.alloc((await statfs(this.path)).bavail * 4096 - bytes));
  }

  async free(): Promise<void> {
    clearInterval(this.toppingUp);
    await rm(this.filler);
  }

  async unmount(): Promise<void> {
    clearInterval(this.toppingUp);
    execFileSync('umount', ['--lazy', this.path]);
    await rm(this.path, { recursive: true });
  }

  private add(bytes: number): void {
    try {
      appendFileSync(this.filler, Buffer.alloc(bytes));
    } catch {
      // The disk is full.
    }
  }
}
