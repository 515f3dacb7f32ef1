export const listening = {
  'listen.only': 'Listen only',
  'listen.share': 'Share the line…',
  'listen.stop': 'Stop listening',
  'listen.stopSharing': 'Stop sharing',
  'listen.yield': 'Another master was heard on this line, so Probebook has stopped sending.',
  'listen.yield.next':
    'Nothing is logged. Listen only logs what the other master reads. Polling resumes once it has been quiet for a minute or more.',
  'listen.never': 'Listening only: Probebook sends nothing.',
  'listen.always': 'Sharing the line with another master. Its reads and Probebook’s can spoil each other.',
  'listen.quiet': 'No other master is heard. If one is running, check the wires A and B.',
  'listen.hunting': 'Finding the baud rate and parity…',
  'listen.hearing': 'Another master is heard at {line}.',
  'gap.other-master': 'Another master',
  'gap.listening': 'Waiting to overhear',
  'gap.not-heard': 'Not overheard',
  'word.notAsked': 'The other master does not ask for: {channels}',
  'word.notHeardLately': 'Not overheard lately: {channels}',
  'word.otherFunction':
    'The other master reads with another function than the map’s, so this may be another register. If the value is right, change the function in the map',
  'word.overheard': 'Another master’s write',
  'problem.listening-only':
    'Probebook sends nothing on this line, which is left to another master. To send, change that on the bench.',
  'problem.never-asked': 'The other master does not ask this address.',
  'problem.values-not-asked': 'The other master asks this address, but not for this model’s values.',
  'problem.replies-uncertain':
    'Its replies are damaged, or cannot be matched to their requests with certainty.',
  'problem.other-line':
    'The other master asks this address at {line}. If it is this instrument, edit its line settings.',
} as const;
