import type { Cell } from '../grid.ts';

/** A pattern for a whole cell, in any letter case, from alternatives between spaces. */
export function anyOf(alternatives: string): RegExp {
  return new RegExp(`^(?:${alternatives.trim().split(/\s+/).join('|')})$`, 'iu');
}

const MISSING = anyOf(String.raw`
  [-+]?nan [-+]?inf(?:inity)? -?1\.#\w+ n[/.]?a\.? null none nil [-–—?*#]+ #[\p{L}\d/]+[!?]?
  bad(?:\s\w+)? no\s(?:data|value|sample|result) error err fault invalid missing
  i/o\stimeout comm\sfail calc\sfailed scan\soff intf\sshut shutdown pt\screated configure
  (?:over|under)\s?(?:range|flow)? not\sconnect(?:ed)? out\sof\sserv(?:ice)?`);

/** Whether a cell is one of the usual ways to write "no value". */
export const meansMissing = (cell: Cell): boolean => MISSING.test(String(cell));

const ON = anyOf('true on yes open(?:ed)? run(?:ning)? active wahr vrai ein');
const OFF = anyOf('false off no closed? stop(?:ped)? inactive falsch faux aus');

/** 1 or 0 for the state of a switch, else NaN. */
export function stateOf(text: string): number {
  if (ON.test(text)) return 1;
  return OFF.test(text) ? 0 : NaN;
}

const UNIT_PART = anyOf(`
  [%‰] [°º][cfk]? deg(?:rees?)?[cfk]? celsius c f k [mkcµμun]?m [mkµμu]?g t(?:onnes?|ons?) lbs? [mhdµμu]?l
  [mµμun]?s se[ckg]s? seconds? mins? minutes? h hrs? hours? d days? [mk]?v [mk]?a [mk]?wh? [mk]?j
  [hkm]?pa m?bar[ga]? psi[gad]? atm torr mmhg [mk]?hz rpm [km]?n [mk]?mol pp[mbt] ph ntu db bits?
  ft in gal gp[mh] [sa]?cf[mh] s?lp[mh] slm sccm bbl btu k?cal ohms? [mk]?Ω rad cp pct percent rh sm
  k?va[r]? counts? utc`);

const TIME_PATTERN = /^[dmyhs]{2,4}(?:[-/.: ][dmyhsf0]{1,4})+$/i;

/** Whether some text reads as a unit, such as `m3/h`, `°C`, `[anything]` or `hh:mm:ss`. */
export function isUnit(text: string): boolean {
  if (text.length > 30) return false;
  if (/^(?:\[.*\]|\(.*\)|-+)$/.test(text) || TIME_PATTERN.test(text)) return true;
  const parts = text
    .normalize('NFKC')
    .replace(/(?<=m|ft|in|s)\^?[23]|\^?[-−]1|^(?:1|t)(?=\/)/gi, '')
    .split(/[/·*. ]+/)
    .filter(Boolean);
  return parts.length > 0 && parts.every((part) => UNIT_PART.test(part));
}

const TIME_NAME = anyOf(String.raw`
  (?:elapsed|rel(?:ative)?|abs(?:olute)?|local|utc|unix|epoch|excel|log|test|sim)?(?:time(?:stamp|string)?|date(?:time)?)(?:utc|local)?
  dateandtime elapsed epoch tstamp tout xvalue zeit(?:stempel)? datum(?:zeit)? uhrzeit temps heure horodatage
  tiempo fecha hora tempo tijd tid czas aika время дата 时间 時間 時刻 日時 시간`);

const UNIT_ENDING =
  /(?:[\s_-]+(?:in\s+)?|(?<=time))([mun]?s|secs?|(?:milli)?seconds?|mins?|minutes?|h|hrs?|hours?|d|days?)$/i;

/** The unit in a name such as `time_ms` or `Time in minutes`. */
export const unitEnding = (name: string): string | undefined => UNIT_ENDING.exec(name)?.[1];

/** Whether a name can only be that of a time column. */
export function isTimeName(name: string): boolean {
  return TIME_NAME.test(name.replace(UNIT_ENDING, '').replace(/[\s_/-]+/g, ''));
}

export const SAMPLE_TIME_NAME = anyOf(
  String.raw`t_?s dt sampl(?:e|ing)[\s_]?(?:time|period|interval)`,
);
