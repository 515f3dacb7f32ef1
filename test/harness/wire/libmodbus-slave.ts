import { compatibleLines, type Place } from '../../../src/model/line';
import { Program } from './program';
import type { Terminal } from './terminal';

/** The native slave names a table by the function that reads it. */
const TABLES = { coils: 1, discrete: 2, holding: 3, input: 4 } as const;

type Table = keyof typeof TABLES;

/** Runs of values by the wire address of the first, for each table. Nothing else exists. */
type Registers = { readonly [table in Table]?: Readonly<Record<number, readonly number[]>> };

export interface LibmodbusOptions extends Place, Registers {
  /** How it answers for a register or function that it lacks. The default is an exception. */
  readonly unknown?: 'exception' | 'silence';
}

/** A libmodbus slave behind a terminal. It answers at once, with no wire delay. */
export class LibmodbusSlave {
  private readonly functions: number[] = [];
  private readonly program: Program;

  constructor(slaveProgram: string, terminal: Terminal, options: LibmodbusOptions) {
    const args = [String(options.address), options.unknown ?? 'exception'];
    this.program = new Program(slaveProgram, args, 'answer', ([functionCode, reply]) => {
      this.functions.push(Number(functionCode));
      terminal.send(Buffer.from(reply, 'hex'));
    });
    this.set(options);
    terminal.listen(({ bytes, line }) => {
      if (compatibleLines(line, options.line))
        this.program.tell(`frame ${Buffer.from(bytes).toString('hex')}`);
    });
  }

  /** Changes or adds registers, all between one request and the next. */
  set(registers: Registers): void {
    for (const [table, code] of Object.entries(TABLES)) {
      for (const [first, values] of Object.entries(registers[table as Table] ?? {})) {
        values.forEach((value, offset) =>
          this.program.tell(`set ${code} ${Number(first) + offset} ${value}`),
        );
      }
    }
  }

  async get(table: Table, first: number, count = 1): Promise<number[]> {
    const questions = Array.from({ length: count }, (_, offset) => `get ${TABLES[table]} ${first + offset}`);
    return (await Promise.all(questions.map((question) => this.program.ask(question)))).map(([value]) =>
      Number(value),
    );
  }

  /** The function code of every request to its address or to all, in order. */
  functionCodes(): number[] {
    return this.functions;
  }

  stop(): Promise<void> {
    return this.program.end();
  }
}
