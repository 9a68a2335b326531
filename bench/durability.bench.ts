import { formatTable } from '../main/hosts/cli/terminal.ts';
import { type Crash, crashAndCheck } from '../main/project/testing/crash.ts';
import { ACTIVITIES } from '../main/project/testing/workload.ts';

/** usage: durability [ROUNDS]    Any loss or damage ends it with an error. */
export async function run(args: string[]): Promise<void> {
  const rounds = Number(args.at(0) ?? 100);
  const crashes: Crash[] = [];
  let seed = 0;
  const work = async (): Promise<void> => {
    while (seed < rounds) crashes.push(await crashAndCheck(++seed));
  };
  await Promise.all([work(), work()]);

  const row = (title: string, some: Crash[]): string[] => [
    title,
    String(some.length),
    String(some.filter(({ midWrite }) => midWrite).length),
    String(some.reduce((sum, { acknowledged }) => sum + acknowledged, 0)),
  ];
  console.log(
    formatTable([
      ['Killed during', 'Kills', 'Inside a transaction', 'Results found again'],
      ...ACTIVITIES.map((activity) =>
        row(
          activity,
          crashes.filter(({ during }) => during === activity),
        ),
      ),
      row('all', crashes),
    ]),
  );
  console.log(
    'Every project opened, passed the integrity check and held every acknowledged result.',
  );
}
