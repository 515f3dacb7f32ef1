import type { Bus } from '../../bus/bus';
import { consoleRead, requestOf } from '../../bus/tools/console';
import { effectsOf } from '../../bus/tools/console-effects';
import { ConsoleWrite } from '../../bus/tools/console-write';
import { framesOf, type Dictionary } from '../../bus/tools/monitor';
import {
  atFactoryAddress,
  byQueryAddress,
  commonBaudRate,
  freeAddress,
  type Sighting,
} from '../../bus/tools/set-up';
import { frameHex } from '../../bus/writes/mask';
import { clashProblem } from '../../bus/writes/move';
import type { Master } from '../../modbus/master';
import { requestFrame } from '../../modbus/request';
import { isWrite, type ConsoleEffect, type ConsoleOutcome, type ConsoleRequest } from '../../model/console';
import type { Frame } from '../../model/frame';
import type { Instrument } from '../../model/instrument';
import { onBus, samePlace, type BusPlace } from '../../model/line';
import { attempt, DONE, ProblemError, unwrap, type Result } from '../../model/problem';
import type { Arrivals, SetUpProposal } from '../../model/set-up';
import { entriesAt } from '../../rules/places';
import type { BusContext } from '../context';

/** The frame monitor, the register console and setting up. Each call names its bus. No method throws. */
export class ToolsService {
  constructor(private readonly context: Pick<BusContext, 'bench' | 'clock' | 'records' | 'demo'>) {}

  /** Those after the frame with this number, oldest first. */
  frames(on: string, after: number): Promise<Result<Frame[]>> {
    const bus = this.context.bench.bus(on);
    return attempt(async () => {
      const dictionaryWith = await this.dictionaries(bus);
      return bus.traffic
        .since(Math.floor(after / 2) + 1)
        .flatMap(({ index, traffic, entries }) => framesOf(2 * index, traffic, dictionaryWith(entries)));
    });
  }

  clearFrames(on: string): Promise<Result> {
    this.context.bench.bus(on).traffic.clear();
    return Promise.resolve(DONE);
  }

  /** The frame that would be sent, in hex. */
  preview(on: string, asked: ConsoleRequest): Promise<Result<string>> {
    const bus = this.context.bench.bus(on);
    return attempt(async () => {
      const request = requestOf(asked);
      return frameHex(requestFrame(asked.address, request), request, await this.secrets(bus));
    });
  }

  read(on: string, asked: ConsoleRequest): Promise<Result<ConsoleOutcome>> {
    const bus = this.context.bench.bus(on);
    const { clock } = this.context;
    return bus.command(async (master) => {
      if (isWrite(asked.code)) throw new ProblemError({ code: 'danger-unconfirmed' });
      return { rows: unwrap(await consoleRead(master, asked)), time: clock.wallTime() };
    });
  }

  /** What the user must know before agreeing to a write. It only reads. */
  effects(on: string, asked: ConsoleRequest): Promise<Result<ConsoleEffect[]>> {
    const bus = this.context.bench.bus(on);
    return bus.command((master) =>
      effectsOf(bus.catalogue, master, bus.entries, asked, this.entryAt(onBus(on, asked))),
    );
  }

  /** Call it only once the user has seen the frame and agreed, and has been warned of any clash. */
  write(
    on: string,
    asked: ConsoleRequest,
    operator: string,
    clashAccepted = false,
  ): Promise<Result<ConsoleOutcome>> {
    const bus = this.context.bench.bus(on);
    const { clock } = this.context;
    const { entries } = bus;
    return attempt(async () => {
      const secrets = await this.secrets(bus);
      const written = await bus.command(async (master, sharedLine) => {
        const addressed = this.entryAt(onBus(on, asked));
        const effects = await effectsOf(bus.catalogue, master, entries, asked, addressed);
        for (const { instrument, taken } of effects) {
          if (bus.station(instrument.id).underTest) throw new ProblemError({ code: 'under-calibration' });
          if (taken?.collides && !clashAccepted) throw new ProblemError(clashProblem(taken));
        }
        const changes = this.context.records('changes');
        const context = {
          clock,
          catalogue: bus.catalogue,
          master,
          sharedLine,
          entries,
          changes,
          secrets,
          operator,
          addressed,
          effects,
        };
        return new ConsoleWrite(context, asked).run();
      });
      await this.context.demo?.keepPasswords(this.context.bench);
      return unwrap(written);
    });
  }

  findNew(on: string): Promise<Result<Arrivals>> {
    return this.welcome(on, atFactoryAddress);
  }

  /** Call it only once the user has said that a single instrument is connected. */
  findLone(on: string): Promise<Result<Arrivals>> {
    return this.welcome(on, byQueryAddress);
  }

  propose(id: string): Promise<Result<SetUpProposal>> {
    return attempt(async () => unwrap(await this.proposeOn(this.context.bench.busOf(id), id)));
  }

  private proposeOn(bus: Bus, id: string): Promise<Result<SetUpProposal>> {
    return bus.command(async (master) => {
      const { instrument } = bus.station(id);
      const driver = bus.catalogue.driverFor(instrument.model);
      if (!driver) throw new ProblemError({ code: 'setting-unavailable' });
      const others = bus.entries.present.filter((other) => other.id !== id);
      const baudRate = commonBaudRate(instrument, driver, others);
      const lines = [instrument.line, ...(baudRate ? [{ ...instrument.line, baudRate }] : [])];
      return { address: await freeAddress(bus.catalogue, master, driver, lines, others), baudRate };
    });
  }

  private welcome(
    on: string,
    look: (bus: Bus, master: Master) => Promise<Sighting>,
  ): Promise<Result<Arrivals>> {
    const bus = this.context.bench.bus(on);
    return bus.command(async (master) => {
      const { found, garbled } = await look(bus, master);
      const instruments: string[] = [];
      for (const each of found) instruments.push(await bus.adopt(each));
      return { instruments, garbled };
    });
  }

  /** Of several entries at one place, the one that is answering. */
  private entryAt(place: BusPlace): Instrument | undefined {
    const here = this.context.bench.view.filter(({ instrument }) => samePlace(instrument, place));
    return (here.find(({ gap }) => gap === undefined) ?? here[0])?.instrument;
  }

  private async secrets(bus: Bus): Promise<Dictionary['secrets']> {
    return (await this.dictionaries(bus))([]).secrets;
  }

  /** A frame is named by the entry that was at its place then, or else by the one that has been found there since. */
  private async dictionaries(bus: Bus): Promise<(then: readonly Instrument[]) => Dictionary> {
    const configurations = new Map(
      await Promise.all(
        bus.catalogue.offered.map(async (driver) => [driver.model, await driver.configuration()] as const),
      ),
    );
    const secrets = [...configurations.values()].flatMap(({ registers }) =>
      registers.filter(({ secret }) => secret),
    );
    const { present } = bus.entries;
    return (then) => ({
      secrets,
      at(place) {
        const entries = entriesAt(onBus(bus.id, place), [...present, ...then]);
        const model = entries.findLast((entry) => configurations.has(entry.model))?.model ?? '';
        const registers = configurations.get(model)?.registers;
        return registers && { model, registers };
      },
    });
  }
}
