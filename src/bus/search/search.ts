import type { SearchDepth, SearchState } from '../../model/bus-state';
import { attempt, endsSending } from '../../model/problem';
import { LineWatch } from '../line-watch';
import { Agenda } from './agenda';
import { Asker } from './asker';
import { Findings } from './findings';
import type { SearchHost } from './host';
import { searchPlan } from './plan';
import { Sweeper } from './sweeper';

/** After this many spoiled probes in a row on a babbling line, there is no point in going on. */
const HOPELESS_PROBES = 8;

/** The first probes are the slowest, and would make an estimate far too long. */
const PROBES_BEFORE_ESTIMATE = 150;

/** `waiting` goes on when the line is back. */
type Ending = 'finished' | 'stopped' | 'interrupted' | 'waiting';

/** One search, for as long as one link lasts. It only reads. */
export class Search {
  private readonly agenda: Agenda;
  private readonly findings: Findings;
  private readonly watch: LineWatch;
  private readonly start: { readonly at: number; readonly sent: number };
  private ending: Ending | undefined;

  /** It goes on where an `earlier` one was interrupted. */
  constructor(
    readonly depth: SearchDepth,
    private readonly host: SearchHost,
    earlier?: Search,
  ) {
    this.agenda = earlier?.agenda ?? new Agenda(searchPlan(host.catalogue.families, depth));
    this.findings = earlier?.findings ?? new Findings(host.catalogue, depth);
    this.watch = new LineWatch(host.clock);
    this.agenda.rewind();
    this.agenda.drop(this.findings.isNeedless);
    this.start = { at: host.clock.now(), sent: this.agenda.sent };
  }

  get running(): boolean {
    return this.ending === undefined;
  }

  get waiting(): boolean {
    return this.ending === 'waiting';
  }

  get state(): SearchState {
    const { agenda, findings, ending } = this;
    const common = { depth: this.depth, found: findings.all.length };
    if (ending === 'waiting') return { ...common, phase: 'interrupted', resumes: true, diagnoses: [] };
    if (ending) {
      const diagnoses = [...findings.warnings, ...this.watch.afterSearch(common.found)];
      return { ...common, phase: ending, diagnoses };
    }
    const { next } = agenda;
    const sent = agenda.sent - this.start.sent;
    const elapsed = this.host.clock.now() - this.start.at;
    return {
      ...common,
      phase: 'running',
      fraction: agenda.fraction,
      ...(next && { at: { address: next.address, line: next.line } }),
      ...(next?.stage === 'wide' && { widened: true }),
      ...(sent > PROBES_BEFORE_ESTIMATE && { remainingMs: (elapsed * agenda.left) / sent }),
    };
  }

  end(ending: Ending): void {
    if (this.running || this.waiting) this.ending = ending;
  }

  async run(): Promise<void> {
    const { host, watch } = this;
    const asker = new Asker(host, () => !this.running);
    const sweeper = new Sweeper(host, asker, this.agenda, this.findings);
    const stopObserving = host.master.observe((traffic) => {
      if (traffic.kind !== 'exchange' || asker.asking) watch.record(traffic);
      asker.observe(traffic);
      sweeper.observe(traffic);
    });
    const result = await attempt(async () => {
      while (this.running && (await sweeper.step())) {
        if (sweeper.spoiledInARow >= HOPELESS_PROBES && watch.babbles) this.end('interrupted');
        host.changed();
      }
    });
    stopObserving();
    this.ending ??= result.ok ? 'finished' : endsSending(result.problem) ? 'waiting' : 'interrupted';
    host.changed();
  }
}
