/** For each diagnosis: what is wrong, and the next physical check. */
export const diagnoses = {
  'diagnosis.silence': 'The line is silent: nothing answers.',
  'diagnosis.silence.next':
    'Check that the instruments have power. Then try with A and B swapped: makers label them both ways, and it does no harm. If that fails, the address or baud rate may have been changed.',
  'diagnosis.echo-only': 'Only the adapter’s own echo comes back.',
  'diagnosis.echo-only.next':
    'The adapter works, and no instrument answers it. Check their power, then try with A and B swapped, then check the address.',
  'diagnosis.garbage': 'Something answers, but only garbage arrives.',
  'diagnosis.garbage.next':
    'Check the baud rate and parity, and that A and B are not swapped. On a long cable, fit a 120 Ω termination at each end, add bias resistors, and connect the signal ground.',
  'diagnosis.babble': 'The line is full of noise that never stops.',
  'diagnosis.babble.next':
    'Unplug the instruments one at a time to find one that is sending without being asked. If it goes on with none, the line is floating: add bias resistors. It can also be another master at another baud rate.',
  'diagnosis.other-master': 'Another master is on this bus.',
  'diagnosis.other-master.next':
    'A PLC, logger or second computer is sending requests, and they collide with Probebook’s. Disconnect it, or take the instrument off its bus.',
  'diagnosis.shared-address': 'Two instruments probably share address {address}.',
  'diagnosis.shared-address.next':
    'Only this address gives damaged replies. New instruments all start at address 1: connect them one at a time, and give each an address of its own.',
  'diagnosis.silent-instrument': 'Address {address} is silent while others answer.',
  'diagnosis.silent-instrument.next':
    'Check that instrument’s power and its A and B wires. If its address or baud rate was changed, search again.',
  'diagnosis.odd-replies': 'Address {address} sends replies that are intact but not standard.',
  'diagnosis.odd-replies.next':
    'The line is sound. No value is taken from such a reply. The frame monitor says what is odd about each.',
  'diagnosis.bystander': 'Address {address} refuses requests that are meant for other addresses.',
  'diagnosis.bystander.next':
    'Probebook skips these refusals. If other instruments’ replies arrive damaged, they collide with them: update that device’s firmware, or give it a bus of its own.',
  'diagnosis.every-address': 'One device answers at every address.',
  'diagnosis.every-address.next':
    'It is shown once, at address {address}. Other instruments at its baud rate may be hidden by it. Give it an address of its own, or a bus of its own.',
  'diagnosis.stray-bytes': 'Stray bytes arrive around the replies.',
  'diagnosis.stray-bytes.next':
    'Probebook skips them, and no reading is affected. They usually mean that the line floats when idle: bias resistors cure that.',
  'diagnosis.late-replies': 'Some replies come too late.',
  'diagnosis.late-replies.next':
    'Probebook never takes them for another request’s, and now waits longer. If it goes on, set a longer reply timeout on the instrument’s page.',
} as const;
