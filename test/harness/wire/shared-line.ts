import { wireMs } from '../../../src/modbus/timing';
import { compatibleLines, type LineSettings } from '../../../src/model/line';
import { PacedLine, type SimulatorOptions } from './paced-line';
import type { Terminal } from './terminal';

const PORT_CHECK_MS = 10;

/** A line that a native master owns, at its own terminal. The app's terminal hears all of it. */
export class SharedLine {
  private sent = 0;
  private appLine: LineSettings | undefined;

  constructor(app: Terminal, master: Terminal, options: SimulatorOptions) {
    let line: LineSettings;
    const overhear = (bytes: Uint8Array, time: number) => {
      const readable = this.appLine && compatibleLines(this.appLine, line);
      app.send(readable ? bytes : bytes.map((byte) => byte ^ 0xff), time);
    };
    master.listen((request) => {
      line = request.line;
      overhear(request.bytes, request.time + wireMs(line, request.bytes.length));
    });
    new PacedLine(
      {
        listen: (listener) => master.listen(listener),
        state: () => master.state(),
        send(bytes, time) {
          master.send(bytes, time);
          overhear(bytes, time);
        },
      },
      options,
    );
    app.listen(({ bytes }) => (this.sent += bytes.length));
    setInterval(async () => (this.appLine = (await app.state()).line), PORT_CHECK_MS);
  }

  /** How many bytes the app has sent. */
  bytesFromApp(): number {
    return this.sent;
  }
}
