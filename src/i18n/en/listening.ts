export const listening = {
  'listen.only': 'Listen only',
  'gap.other-master': 'Another master',
  'gap.not-heard': 'Not overheard',
  'problem.listening-only': 'Probebook sends nothing on this line.',
} as const;
