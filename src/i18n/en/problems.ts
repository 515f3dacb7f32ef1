export const problems = {
  'problem.no-reply': 'No reply. Check its power and wiring.',
  'problem.echo-only':
    'No reply: only the adapter’s echo came back. Check the instrument’s power and wiring.',
  'problem.garbled':
    'The replies arrive damaged. Check the wiring, and that no other instrument has this address.',
  'problem.line-busy': 'The line is never quiet for long enough to send a request.',
  'problem.echo-unknown':
    'What came back is a copy of the request, which could be a reply or the adapter’s echo. Read the value to find out.',
  'problem.refused': 'The instrument refused the request: {meaning} (exception {exception}).',
  'problem.odd-reply':
    'The reply is intact but not standard Modbus: {oddity}. Ask the maker for a standard Modbus RTU mode or newer firmware.',
  'problem.took-other-value':
    'The instrument replied that it took {value}, not the value sent. It may limit or round this setting.',
  'problem.port-lost': 'The adapter was unplugged or has stopped working.',
  'problem.line-unsupported': 'This adapter cannot be set to that baud rate or parity.',
  'problem.implausible': 'The reply made no sense for this instrument, and was discarded.',
  'problem.replaced': 'A different instrument answers at this address. Nothing is logged under this name.',
  'problem.not-connected': 'No adapter is connected. Click “Connect adapter” on the bench.',
  'problem.other-tab':
    'Another tab has the bus. Work there, or close it and this tab takes over. You can still export stored data here.',
  'problem.unsupported-browser':
    'This browser has no Web Serial, so it cannot reach an adapter. Use Chrome or Edge on a laptop or desktop. Firefox has Web Serial from version 151, but Probebook is untried there. The demo and stored data work here too.',
  'problem.insecure-origin':
    'This page was not loaded securely, so the browser hides adapters from it. Open Probebook over HTTPS, or at localhost.',
  'problem.chooser-dismissed':
    'No adapter was chosen. If yours was not in the list, plug it in again or try another USB port; on Windows it may need its driver (CH340, CP210x or FTDI).',
  'problem.chooser-blocked':
    'The browser blocked the list of adapters. Allow serial ports in this site’s settings, or ask whoever manages this computer.',
  'problem.port-will-not-open':
    'The port could not be opened. Check that the adapter is plugged in, and close any other program that uses it. On Linux, your user must be in the dialout group, brltty can take over CH340 adapters, and a Snap browser needs its raw-usb connection. ({detail})',
  'problem.adapter-missing': 'The adapter is not plugged in, or the browser no longer allows its use.',
  'problem.adapter-ambiguous':
    'This computer has been used with identical adapters, and Probebook cannot tell which one leads to these instruments.',
  'problem.not-a-number': 'Enter a number, such as 2.5 or 2,5.',
  'problem.ambiguous-comma':
    'That comma could mark thousands or decimals. Write thousands with no comma, and decimals with a point.',
  'problem.out-of-range': 'Enter a number from {min} to {max}.',
  'problem.not-whole': 'Enter a whole number from {min} to {max}.',
  'problem.not-a-choice': 'Choose one of the values offered.',
  'problem.range-reversed': 'The high end of the range must be above the low end.',
  'problem.name-empty': 'Enter a name.',
  'problem.name-too-long': 'A name can have at most {max} characters.',
  'problem.name-taken':
    'Another instrument, on the bench or in the archive, is called “{name}”. Exports tell instruments apart by name.',
  'problem.place-taken': '“{name}” is already on the bench at this address.',
  'problem.no-such-instrument': 'This instrument is not on the bench.',
  'problem.storage-failed':
    'The browser’s storage failed. Free some disk space, and check that this site may store data. ({detail})',
  'problem.storage-newer':
    'The stored data was written by a newer Probebook, and has not been touched. Close every Probebook tab, then open it again with a network.',
  'problem.cancelled': 'Cancelled.',
  'problem.internal':
    'Probebook ran into an error of its own. Reload the page; stored data is safe. ({detail})',

  'oddity.swapped-crc': 'the two bytes of its CRC are swapped',
  'oddity.wide-count': 'its byte count takes two bytes instead of one',
  'oddity.count': 'its byte count does not match its data',
  'oddity.length': 'it holds more or less data than was asked for',
  'oddity.function': 'it has another function code than the request',
  'oddity.address': 'it carries another address than the request',
  'oddity.refusal': 'it is a refusal with no proper exception code',
  'oddity.acknowledgement': 'it does not repeat what was written',
  'exception.1': 'illegal function',
  'exception.2': 'illegal data address',
  'exception.3': 'illegal data value',
  'exception.4': 'device failure',
  'exception.5': 'acknowledged, still working',
  'exception.6': 'busy',
  'exception.8': 'memory parity error',
  'exception.10': 'gateway path unavailable',
  'exception.11': 'gateway target device failed to respond',
  'exception.other': 'no standard meaning',
} as const;
