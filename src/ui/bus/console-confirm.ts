/** The question before a write from the register console: its frame, what it would do, and who does it. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import { BROADCASTS, type ConsoleEffect, type ConsoleRequest } from '../../model/console';
import { lineLabel, onBus, samePlace } from '../../model/line';
import { fail, type Result } from '../../model/problem';
import { app } from '../app';
import { tick } from '../instrument/write/consent';
import { operatorField, takeOperator } from '../instrument/write/operator-field';
import { takenWarning } from '../instrument/write/taken-warning';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';
import { adapterOf } from '../parts/places';
import { busPrefix } from './adapter-select';

function effectText(effect: ConsoleEffect, request: ConsoleRequest): TemplateResult {
  const { instrument, to, taken, strands, endsCalibration } = effect;
  const { name } = instrument;
  const own = samePlace(instrument, onBus(instrument.bus, request));
  const listed = t(own ? 'console.confirmKnown' : 'console.mayObey', { name });
  const newBroadcast = to && to.address !== instrument.address && BROADCASTS.includes(to.address);
  return html`<p>
      ${listed} ${endsCalibration ? t('console.mayEnd') : nothing}
      ${to ? t('console.moves', { address: to.address, line: lineLabel(to.line) }) : nothing}
    </p>
    ${taken ? takenWarning(taken, 'console.collides') : nothing}
    ${newBroadcast ? banner('warning', t('console.toBroadcast', to)) : nothing}
    ${strands ? banner('danger', t('console.strands', { name })) : nothing}
    ${endsCalibration && instrument.correction ? banner('warning', t('console.deletesCorrection', { name })) : nothing}`;
}

export function confirmWrite(
  bus: string,
  request: ConsoleRequest,
  frame: string,
  effects: readonly ConsoleEffect[],
  send: (operator: string, clashAccepted: boolean) => Promise<Result>,
): void {
  const { address } = request;
  const broadcast = BROADCASTS.includes(address);
  const clashes = effects.some(({ taken }) => taken?.collides);
  const fields = [
    ...(effects.length > 0 ? [operatorField(false)] : []),
    ...(broadcast ? [tick('accept', t('console.broadcastAccept'))] : []),
    ...(clashes || effects.some(({ strands }) => strands) ? [tick('danger', t('write.accept'))] : []),
  ];
  // An adapter that has been away may be on another line when it is back.
  let lapsed = false;
  const watch = (): void => {
    lapsed ||= !app.state || adapterOf(app.state, bus)?.connection.phase !== 'connected';
  };
  app.addEventListener('change', watch);
  openDialog(
    busPrefix(bus) + t('console.confirmTitle', { address }),
    (close) =>
      html`<p class="hex frame-preview">${frame}</p>
        ${broadcast ? banner('danger', t('console.broadcast', { address })) : nothing}
        ${effects.some(({ to, strands }) => to ?? strands) ? nothing : html`<p>${t('console.confirm')}</p>`}
        ${effects.map((effect) => effectText(effect, request))}
        ${form({
          fields: () => fields,
          submit: async (values) =>
            lapsed ? fail({ code: 'adapter-changed' }) : send(takeOperator(values), clashes),
          submitLabel: t('console.send'),
          danger: true,
          binding: true,
          close,
        })}`,
    () => app.removeEventListener('change', watch),
  );
}
