/** Units as loggers spell them. */

/** Each symbol, with its spellings in lower case and without spaces, dots or underscores. */
const SPELLINGS: Readonly<Record<string, RegExp>> = {
  '°C': /^(([°º˚ø]|deg|degrees?)(c|с|celsius)|celsius)$/,
  '°F': /^(([°º˚ø]|deg|degrees?)(f|fahrenheit)|fahrenheit)$/,
  'mg/L': /^(mg\/?l|мг\/(л|дм3)|milligrams?perlit(er|re))$/,
  'µg/L': /^([μu]g\/?l|мкг\/(л|дм3)|micrograms?perlit(er|re))$/,
  'g/L': /^g\/l$/,
  'µS/cm': /^([μu]s\/?cm|мксм\/см|microsiemens?percentimet(er|re)(at25.*)?)$/,
  'mS/cm': /^(ms\/?cm|мсм\/см|millisiemens?percentimet(er|re))$/,
  '%-sat': /^(%-?(air)?sat(uration)?|percent(of)?saturation)$/,
  '%': /^(%|percent|pct)$/,
  NTU: /^(ntu\+?|nephelometricturbidityunits?)$/,
  FNU: /^(fnu|formazinnephelometricunits?(\(fnu\))?)$/,
  PSU: /^(psu|practicalsalinityunits?)$/,
  mV: /^(mv|мв|millivolts?)$/,
  V: /^volts?$/,
  m: /^(met(er|re)s?|м)$/,
  cm: /^(cm|см|centimet(er|re)s?)$/,
  mm: /^(mm|мм|millimet(er|re)s?)$/,
  ft: /^(ft|feet|foot)$/,
  'ft³/s': /^(cfs|ft3\/s|cubicfeetpersecond)$/,
  'm³/s': /^(m3\/s|cubicmet(er|re)s?persecond)$/,
  mbar: /^(mbar|millibars?)$/,
  hPa: /^(hpa|hectopascals?)$/,
  kPa: /^(kpa|кпа|kilopascals?)$/,
  mmHg: /^mmhg$/,
  pH: /^(ph|standardunits)$/,
};

/** These keep the file's spelling. */
const OTHERS =
  /^(ppm|ppb|ppt|ftu|fau|rfu|qsu|pa|mpa|d?bar|psi[ag]?|atm|inhg|[cm]?mh2o|ma|lux|rpm|hz|kwh?|[μu]s|cells\/ml|%rh|%local|[kmμu]?(g|l|m[23]?|w|mol|s)\/(s|min|h|d|l|m[23]?|kg))$/;

export function knownUnit(text: string): string | undefined {
  if (text.length > 80) return undefined;
  const key = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s._]+/g, '');
  return (
    Object.keys(SPELLINGS).find((symbol) => SPELLINGS[symbol]?.test(key)) ??
    (OTHERS.test(key) ? text : undefined)
  );
}
