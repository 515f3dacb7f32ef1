import type { CellPoint, CellOwner } from '../../csv/read/row-reader';
import type { ImportAnswers } from '../../model/archive';
import { demoName } from '../../rules/names';
import type { Inlet, Intake } from '../../storage/intake';
import { finest, type FilePoint } from '../../storage/matcher';
import { byTime } from '../../storage/points';

/** Leads the readings of one table to the series that they belong to. */
export class CsvFeed {
  private readonly inlets = new Map<CellOwner, Inlet>();
  /** Those first met in this block. Their readings may show which instrument they are of. */
  private readonly waiting = new Map<CellOwner, CellPoint[]>();

  constructor(
    private readonly intake: Intake,
    private readonly foreign: boolean,
    private readonly answers: ImportAnswers,
  ) {}

  add(origin: CellOwner, point: CellPoint): void {
    const inlet = this.inlets.get(origin);
    if (inlet) inlet.points.push(this.forMatching(point));
    else if (!this.waiting.get(origin)?.push(point)) this.waiting.set(origin, [point]);
  }

  async endBlock(): Promise<void> {
    const { intake, foreign, waiting } = this;
    const arrivals = [...waiting].map(([origin, points]) => ({
      origin,
      points,
      named: this.answers.markDemo ? { ...origin, name: demoName(origin.name), serial: '' } : origin,
      timeStep: finest(points, 'timeStep') ?? 1,
    }));
    waiting.clear();
    for (const { named, points, timeStep } of arrivals) {
      // The user has just named the instrument of another logger's table.
      if (intake.instruments.idByName(named) !== undefined || foreign) continue;
      await intake.likeness.compare(named.name, { ...named, points: points.toSorted(byTime), timeStep });
    }
    for (const { origin, named, points, timeStep } of arrivals) {
      const instrument = intake.instruments.idForCsv(named, timeStep > 1);
      const inlet = intake.inlet({ ...named, instrument }, foreign ? 'foreign' : 1);
      this.inlets.set(origin, inlet);
      for (const point of points) inlet.points.push(this.forMatching(point));
    }
    await intake.drain();
  }

  private forMatching(point: CellPoint): FilePoint {
    const { time, value, quality } = point;
    return this.answers.exactOnly ? { time, value, quality } : point;
  }
}
